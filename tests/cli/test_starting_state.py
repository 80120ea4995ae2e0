"""`isosim exec --setup` and `--snapshot`."""

import json
import sys

import click
import pytest

from isosim import connect, create_app
from isosim.cli import starting_state
from isosim.core.errors import InputError
from tests.support import programs

BID = """submit: '<DemandBid location="51291" day="2025-07-16"><DemandBidHourly hour="17">
      <FixedDemand>125.3</FixedDemand></DemandBidHourly></DemandBid>'"""
HALF_A_DAY = "example: PowerMeterHourly\n    remove: (//intervalValue)[position() > 12]"
READER = """
import os, isosim
iso = isosim.connect(os.environ["ISOSIM_URL"].partition("/s/")[0]).existing()
query = '<QueryMarketResults type="Demand" day="2025-07-16"><All/></QueryMarketResults>'
print(iso.request("POST", "/marketsgateway/xml/query", user="acme", body=(
    '<Envelope xmlns="http://schemas.xmlsoap.org/soap/envelope/"><Body><QueryRequest '
    f'xmlns="http://emkt.pjm.com/emkt/xml">{query}</QueryRequest></Body></Envelope>')).text)
"""


@pytest.fixture
def setup(tmp_path):
    def write(*steps, head=""):
        path = tmp_path / "setup.isosim.yaml"
        listed = "".join(f"  - {step}\n" for step in steps)
        path.write_text(f"format: 1\ntitle: T\nstart: 2025-07-15 09:00\n{head}steps:\n{listed}")
        return str(path)

    return write


def prepare(world="demo", **given):
    options = {"snapshot": None, "setup": None, "now": None, "has_world": world != "demo"}
    return starting_state.prepare(connect(create_app(world=world)), **options | given)


def test_a_reader_finds_results_and_is_not_blamed_for_the_setup(setup):
    late = "example: DemandBid\n    day: 2025-07-16\n    expect: {rules: emkt.market-closed}"
    file = setup(BID, HALF_A_DAY, "clock: '14:00'", late)
    done = programs.isosim("exec", "--setup", file, "--strict", "--", sys.executable, "-c", READER)
    assert (done.returncode, "<ClearedMW>125.3" in done.stdout) == (0, True), done.stderr
    assert done.stderr.startswith("isosim: 2 requests\n")


def test_the_setups_requests_do_not_pass_for_the_clients(setup):
    done = programs.isosim("exec", "--setup", setup(BID), "--strict", sys.executable, "-c", "")
    assert (done.returncode, "no request came" in done.stderr) == (1, True)


def test_faults_world_and_speed_carry_over(setup):
    steps = ("fault: outage", "steer: PUT /clock\n    with: {speed: 2}")
    sandbox = prepare(setup=setup(*steps, head="world: {extends: demo, seed: 7}\n"))
    assert (sandbox.world.get()["seed"], sandbox.clock.speed()) == (7, 2)
    assert sandbox.request("POST", "/marketsgateway/xml/query", "<a/>").status == 503


@pytest.mark.parametrize("head", ["", "world: congestion\n", "world: {extends: demo, seed: 7}\n"])
def test_a_chosen_world_replaces_the_scenarios(setup, head):
    assert prepare("base", setup=setup("advance: 1h", head=head)).world.get()["users"] == {}


def test_a_setup_for_another_world_says_how_to_fit_it(setup):
    with pytest.raises(InputError, match="written for another world"):
        prepare("base", setup=setup("example: DemandBid"))
    with pytest.raises(InputError, match="DemandBud") as raised:
        prepare("base", setup=setup("example: DemandBud"))
    assert "another world" not in str(raised.value)


def test_a_setup_is_played_on_a_snapshot_and_now_moves_on(setup, tmp_path):
    file = str(tmp_path / "bid.json")
    prepare(setup=setup(BID)).snapshot(file)
    assert prepare(snapshot=file).clock.now().isoformat() == "2025-07-15T09:00:00-04:00"
    sandbox = prepare(snapshot=file, setup=setup("example: INTSCH"), now="2025-07-15 15:00")
    assert sandbox.clock.now().isoformat() == "2025-07-15T15:00:00-04:00"
    assert "125.3" in json.dumps(sandbox.data("emkt.DemandBid"))
    assert len(sandbox.data("inschedule.schedules")) == 1
    with pytest.raises(InputError, match="--now is before 2025-07-15 09:00"):
        prepare(snapshot=file, now="2025-07-15 08:59")
    with pytest.raises(click.UsageError, match="its own world"):
        prepare("base", snapshot=file)


def test_a_failed_setup_stops_the_command(setup):
    with pytest.raises(click.ClickException, match=r"(?s)was not run.*yaml:5: "):
        prepare(setup=setup("stored: emkt.DemandBid"))


def test_what_cannot_be_a_setup(setup):
    for name, problem in (("drills", "one scenario"), ("long-day", "no `run: client`")):
        with pytest.raises(InputError, match=problem):
            prepare(setup=name)
    with pytest.raises(InputError, match="only one row"):
        prepare(setup=setup("advance: 1h", head="for_each: [{n: 1}, {n: 2}]\n"))


def test_a_fault_of_the_setup_that_the_client_never_met_is_named(setup):
    file = setup("{fault: lost_reply, match: {operation: DemandBid}}")
    done = programs.isosim("exec", "--setup", file, sys.executable, "-c", READER)
    assert "Warning: the lost_reply fault matched no request" in done.stderr
