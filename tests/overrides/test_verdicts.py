"""A stub, or a rule that is off, does not pass for a check."""

import json
import sys

import pytest

from tests.support import programs
from tests.support.emkt import SUBMIT, demand_bid, envelope

BID = envelope("SubmitRequest", demand_bid())
STUB = {"stubs": {"canned": {"match": {"path": SUBMIT}, "reply": {"body": "<Success/>"}}}}
OFF = {"rules": {"emkt.market-closed": "off"}}
LATE = "2025-07-15 12:00"
CLIENT = f"""import os, sys, isosim
iso = isosim.connect(os.environ["ISOSIM_URL"].partition("/s/")[0]).existing()
iso.request("POST", {SUBMIT!r}, {BID!r}, user=sys.argv[1] or None)"""
STUBBED = "1 request got the reply of the stub canned, and no check"
BROKEN = "1 request broke emkt.market-closed, which the world turns off"


@pytest.fixture
def isosim_in(tmp_path):
    def run(world, command, *arguments):
        (tmp_path / "world.yaml").write_text(json.dumps({"extends": "demo"} | world))
        return programs.isosim(command, "--world", "world.yaml", *arguments, cwd=tmp_path)

    return run


@pytest.mark.parametrize(
    ("world", "user", "status", "said"),
    [
        (STUB, "acme", 0, f"Warning: {STUBBED}"),
        (STUB, "", 1, "Stubs answered every request"),
        (OFF, "acme", 0, f"Warning: {BROKEN}"),
    ],
)
def test_exec(isosim_in, world, user, status, said):
    done = isosim_in(world, "exec", "--strict", "--now", LATE, sys.executable, "-c", CLIENT, user)
    assert (done.returncode, said in done.stderr) == (status, True), done.stderr


@pytest.mark.parametrize(
    ("world", "status", "note", "total"),
    [
        (STUB, 1, "all of it, since the stub canned answered", "0 accepted, 1 stubbed"),
        (OFF, 0, "emkt.market-closed, which it breaks and the world turns off", "1 accepted"),
    ],
)
def test_check(isosim_in, tmp_path, world, status, note, total):
    (tmp_path / "sent").mkdir()
    (tmp_path / "sent/bid.xml").write_text(BID)
    done = isosim_in(world, "check", "--strict", "--now", LATE, "sent")
    assert done.stdout == f"sent/bid.xml: not checked: {note}\n1 file: {total}\n"
    assert done.returncode == status


@pytest.mark.parametrize(("world", "said"), [(STUB, STUBBED), (OFF, BROKEN)])
def test_a_scenario(isosim_in, tmp_path, world, said):
    scenario = {"format": 1, "title": "Late", "start": LATE, "steps": [{"submit": demand_bid()}]}
    (tmp_path / "late.yaml").write_text(json.dumps(scenario))
    done = isosim_in(world, "run", "late.yaml")
    assert (done.returncode, done.stderr) == (0, f"Warning: late.yaml:1: {said}\n")


def test_a_client_that_is_late_fails_its_drill_in_a_world_without_the_deadline(isosim_in):
    late = "sh -c 'isosim clock set 2025-07-15 11:30 && python -m isosim.reference'"
    done = isosim_in(OFF, "run", "outage-before-close", "--client", late)
    assert (done.returncode, "emkt.market-closed" in done.stdout) == (1, True), done.stdout
