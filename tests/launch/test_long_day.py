"""Unmodified clients, with fixed URLs and their own clocks, bid for the 25-hour day."""

import json
import sys
from pathlib import Path

import pytest

from tests.support import programs

pytestmark = pytest.mark.usefixtures("namespaces", "libfaketime")

CLIENTS = Path(__file__).parent / "clients"
RUNNERS = {
    "tomorrow.py": sys.executable,
    "tomorrow.mjs": "node",
    "Tomorrow.java": "java",
    "tomorrow.sh": "bash",
}


@pytest.mark.parametrize("client", RUNNERS)
def test_every_hour_of_tomorrow_is_bid(launch, sandbox, client):
    launch(programs.need(RUNNERS[client]), CLIENTS / client, isolate=True, sync_clock=True)
    (bid,) = sandbox.data("emkt.DemandBid")
    assert bid["day"] == "2025-11-02"
    assert json.dumps(bid).count('"FixedDemand"') == 25
    sandbox.journal.assert_clean()


def test_exec_serves_the_isos_own_names(tmp_path):
    """The whole command runs where there is no network, so a fault in it could reach nothing."""
    text = (CLIENTS / "tomorrow.py").read_text().replace("sso.iso.test", "sso.pjm.com")
    (client := tmp_path / "bid.py").write_text(
        text.replace("gateway.iso.test", "marketsgateway.pjm.com")
    )
    offline = [
        programs.need("unshare"),
        "-rn",
        "sh",
        "-ec",
        '"$0" link set lo up; "$@"',
        programs.need("ip"),
    ]
    options = ["--isolate", "--sync-clock", "--strict", "--now", "2025-11-01 09:00"]
    result = programs.run(*offline, *programs.ISOSIM, "exec", *options, sys.executable, client)
    assert result.returncode == 0, result.stderr
    assert "1  accepted  emkt DemandBid" in result.stderr


def test_drills_take_both_flags():
    """The clock runs at speed 240 in one, and the other's connections are cut."""
    result = programs.isosim("run", "late-results", "lost-reply-emkt", "--isolate", "--sync-clock")
    assert result.stdout.endswith("2 passed\n"), result.stdout + result.stderr
