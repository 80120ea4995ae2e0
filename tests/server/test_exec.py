"""Unmodified clients, under `isosim exec` and `iso.env()`. They know only hosts under .test."""

import json
import re
import sys
from pathlib import Path

import pytest

import isosim
from tests.support import programs, wire

CLIENTS = Path(__file__).parent / "clients"
FILES = ("bid.xml", "query.xml")
# Names that cannot resolve, so a client that used them would fail without reaching anything.
INHERITED = {
    **dict.fromkeys(("https_proxy", "HTTPS_PROXY", "all_proxy"), "http://company.invalid:1"),
    **dict.fromkeys(("no_proxy", "NO_PROXY"), "*"),
    "JAVA_TOOL_OPTIONS": "-Dhttps.proxyHost=company.invalid",
    "_JAVA_OPTIONS": "-Dhttp.nonProxyHosts=*",
}


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "world.yaml").write_text(json.dumps(wire.HOSTS))
    (tmp_path / "bid.xml").write_bytes(wire.BID)
    (tmp_path / "query.xml").write_bytes(wire.QUERY)
    (tmp_path / "temporary files").mkdir()
    return tmp_path


def execute(folder, *arguments, now="2025-07-15 09:00"):
    options = ["--now", now, "--world", "world.yaml"]
    variables = INHERITED | {"TMPDIR": str(folder / "temporary files")}
    result = programs.isosim("exec", *options, *arguments, cwd=folder, env=variables)
    assert list((folder / "temporary files").glob("isosim-*")) == []
    return result


@pytest.mark.parametrize("client", ["bid.py", "bid_httpx.py", "bid.sh", "Bid.java"])
def test_a_client_with_fixed_urls_logs_in_bids_and_reads_back(folder, client):
    needs = {".sh": ["bash", "curl"], ".java": ["java", "javac"]}.get(Path(client).suffix, [])
    runner = [*map(programs.need, needs), sys.executable][0]
    result = execute(folder, "--strict", "--", runner, CLIENTS / client, *FILES)
    assert result.returncode == 0, result.stderr
    assert re.search(r"<FixedDemand>42(\.0*)?</FixedDemand>", result.stdout)
    assert "isosim: 3 requests" in result.stderr
    assert "1  accepted  emkt DemandBid" in result.stderr


@pytest.mark.parametrize(("options", "status"), [([], 0), (["--strict"], 1)])
def test_a_refusal_is_explained_and_fails_only_strict(folder, options, status):
    client = [sys.executable, CLIENTS / "bid.py", *FILES]
    result = execute(folder, *options, *client, now="2025-07-15 11:00")
    assert result.returncode == status
    assert "emkt.market-closed" in result.stderr


def test_as_picks_the_certificate(folder):
    result = execute(folder, "--as", "bolt", "--", sys.executable, CLIENTS / "bid.py", *FILES)
    assert "this one belongs to bolt" in result.stderr


@pytest.mark.parametrize(
    ("arguments", "status", "said"),
    [
        (["--strict", "--", sys.executable, "-c", "raise SystemExit(7)"], 7, "no request came"),
        (["--strict", "--", sys.executable, "-c", "pass"], 1, "no request came"),
        (["--", sys.executable, "-c", "pass"], 0, "nothing was checked"),
        (["--", "no-such-program"], 2, "Cannot run no-such-program"),
        (["--as", "amce", "--", sys.executable], 2, "Did you mean 'acme'"),
    ],
    ids=["own", "silent-strict", "silent", "missing", "user"],
)
def test_the_exit_status(folder, arguments, status, said):
    result = execute(folder, *arguments)
    assert result.returncode == status
    assert said in result.stderr


def test_env_leads_to_its_own_sandbox(sandbox, folder):
    variables = sandbox.env()
    programs.run(sys.executable, CLIENTS / "bid.py", *FILES, cwd=folder, env=variables)
    assert wire.stored_mw(sandbox) == [42]
    assert variables["ISOSIM_URL"] == sandbox.url
    assert variables["no_proxy"] == variables["NO_PROXY"] == "localhost,127.0.0.1,::1"
    key = Path(variables["ISOSIM_CLIENT_KEY"])
    assert key.read_text().startswith("-----BEGIN PRIVATE KEY-----")
    assert sys.platform == "win32" or key.stat().st_mode & 0o077 == 0
    sandbox.delete()
    assert not key.exists()


def test_env_never_replaces_a_file_that_a_client_may_have_open(sandbox):
    def files(user):
        paths = (Path(value) for name, value in sandbox.env(user).items() if "ISOSIM_C" in name)
        return {path: (path.stat().st_ino, path.read_bytes()) for path in paths}

    first = files("acme")
    assert len(first) == 4
    assert len(files("bolt").items() & first.items()) == 1  # The authority's certificate.
    assert files("acme") == first


def test_env_takes_the_first_user_of_a_world_without_acme(server):
    with server.sandbox(world={"users": {"trader": {}}}) as sandbox:
        assert "trader" in sandbox.env()["ISOSIM_CLIENT_CERT"]
        with pytest.raises(isosim.SimulatorError, match="no user 'acme'"):
            sandbox.env("acme")
