"""Runs the examples of the pages that belong to no one service."""

import sys

import isosim
from isosim.world import loading
from tests.support.manual import blocks, run_shell
from tests.support.programs import run


def test_the_pytest_examples(tmp_path, iso_server):
    (tmp_path / "test_client.py").write_text(blocks("docs/testing.md", "python")[0])
    (tmp_path / "test_time.py").write_text(blocks("docs/time.md", "python")[0])
    result = run(sys.executable, "-m", "pytest", "--isosim-url", iso_server.url, cwd=tmp_path)
    assert "3 passed" in result.stdout, result.stdout


def test_the_example_without_pytest():
    result = run(sys.executable, "-c", blocks("docs/testing.md", "python")[1])
    assert result.stdout.endswith("2025-07-15 11:00:00-04:00\n"), result.stderr


def test_checking_a_file(tmp_path, iso_server):
    printed = run_shell(blocks("docs/testing.md", "sh")[0], iso_server, tmp_path)
    assert "bid.xml: accepted" in printed
    assert printed.endswith("refused, as it should be\n")


def test_the_world_file(tmp_path):
    (tmp_path / "mine.yaml").write_text(blocks("docs/worlds.md", "yaml")[0])
    world = loading.load(tmp_path / "mine.yaml")
    assert (world.units[70000001].account, 91000101 in world.demand_resources) == ("ZEPH", False)


def test_bidding_with_curl(tmp_path):
    with isosim.Simulator(now="2025-07-15 10:00") as server:
        printed = run_shell(blocks("docs/emkt.md", "sh")[0], server, tmp_path)
    assert printed.index("<Success>") < printed.index("ORA-20034") < printed.index("<DemandBidSet>")
    assert printed.count("<FixedDemand>") == 24
    assert "[emkt.market-closed, specified]" in printed


def test_the_control_api_with_curl(tmp_path, iso_server):
    printed = run_shell(blocks("docs/control-api.md", "sh")[0], iso_server, tmp_path)
    assert '"now":"2025-07-15T11:00:00-04:00"' in printed
    assert '"rule":"sso.bad-credentials"' in printed
    assert "mine" not in [sandbox.id for sandbox in iso_server.sandboxes()]
