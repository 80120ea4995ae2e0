import os
import sys

import pytest
from click.testing import CliRunner

import isosim
from isosim.cli.main import main
from tests.support import emkt, wire
from tests.support.keeping import NOW, bid, bids, submit, transaction_id
from tests.support.manual import blocks, run_shell
from tests.support.programs import run

MIB = 2**20


def snapshot(*arguments, **options):
    return CliRunner().invoke(
        main, ["snapshot", *map(str, arguments)], catch_exceptions=False, **options
    )


def test_save_and_load_through_a_file_and_a_pipe(server, sandbox, tmp_path):
    bid(sandbox, 42)
    assert snapshot("save", file := tmp_path / "s.json", "--url", sandbox.url).exit_code == 0
    assert os.name != "posix" or file.stat().st_mode & 0o777 == 0o600
    piped = snapshot("save", "--url", sandbox.url).stdout_bytes
    assert piped.strip() == file.read_bytes()
    bid(sandbox, 7)
    assert "09:00" in snapshot("load", file, "--url", sandbox.url).output
    loaded = snapshot(
        "load",
        "-",
        "--url",
        server.url,
        "--sandbox",
        "piped",
        "--now",
        "2025-07-15 10:30",
        input=piped,
    )
    assert "10:30" in loaded.output
    with server.existing("piped") as other:
        assert bids(sandbox) == bids(other) == {(51291, 7): 42}


@pytest.mark.parametrize(
    ("action", "name", "reason"),
    [
        ("load", "missing.json", "Cannot read"),
        ("load", "other.json", "other.json: This is not a snapshot"),
        ("save", "no/folder.json", "Cannot write"),
    ],
)
def test_a_wrong_file_is_named(sandbox, tmp_path, action, name, reason):
    (tmp_path / "other.json").write_text('{"name": "package"}')
    result = snapshot(action, tmp_path / name, "--url", sandbox.url)
    assert (result.exit_code, reason in result.output) == (2, True)


def test_a_snapshot_may_pass_the_body_limit(server, sandbox):
    for mw in (1, 2, 3):
        transaction_id(submit(sandbox, emkt.demand_bid(mw, hours=[7]), f"<!--{' ' * 9 * MIB}-->"))
    saved = sandbox.control.send("GET", "/snapshot").body
    assert len(saved) > 32 * MIB
    with server.sandbox(snapshot=saved) as restored:
        assert bids(restored) == {(51291, 7): 3}


@pytest.mark.parametrize(
    ("headers", "status"),
    [
        ({"Content-Length": 512 * MIB + 1}, 413),
        ({"Content-Length": 33 * MIB, "Origin": "null"}, 403),
    ],
)
def test_too_large_a_snapshot_or_a_strangers_is_refused_unread(server, headers, status):
    with wire.dial(server.url) as sock:
        assert wire.ask(sock, "PUT", "/_isosim/sandboxes/large/snapshot", headers).status == status


def test_the_limit_is_a_setting(box):
    size = len(saved := box.control.send("GET", "/snapshot").body)
    server = isosim.connect(isosim.create_app(max_snapshot_bytes=size))
    assert server.sandbox(snapshot=saved).clock.now() == box.clock.now()
    with pytest.raises(isosim.SimulatorError, match="--max-snapshot-bytes"):
        server.sandbox(snapshot=saved + b" ")


def test_the_manual(tmp_path):
    with isosim.Simulator(NOW) as server:
        printed = run_shell(blocks("docs/keeping-data.md", "sh")[0], server, tmp_path)
        assert "/s/replay is frozen at" in printed
        assert [sandbox.id for sandbox in server.sandboxes()] == ["default", "replay", "copy"]
        (tmp_path / "test_it.py").write_text(blocks("docs/keeping-data.md", "python")[0])
        result = run(sys.executable, "-m", "pytest", "--isosim-url", server.url, cwd=tmp_path)
    assert "1 passed" in result.stdout, result.stdout
