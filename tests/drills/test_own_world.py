"""Drills in a user's world, and picked by service."""

import json
import sys
from concurrent.futures import ThreadPoolExecutor
from typing import get_args

import pytest
from click.testing import CliRunner
from lxml import etree

from isosim.cli.main import main
from isosim.core.errors import InputError
from isosim.scenario import commands, library, reading, reports, running
from isosim.world import loading
from isosim.world.grid import UnitKind

SMALL = """
extends: base
accounts: {ZEPH: {}}
users: {zephyr: {accounts: [ZEPH]}}
powermeter: {meters: {77: {submitter: ZEPH, max_mw: 5}}}
"""
# All that could lead a drill astray: a first choice that does not fit, and unusual settings.
AWKWARD = """
extends: base
accounts: {ZEPH: {}, Z2: {}, OTHER: {}}
users:
  viewer: {accounts: [ZEPH], read_only: true}
  other: {accounts: [OTHER]}
  z.1: {accounts: [Z2, ZEPH], password: "0$(x) 1"}
default_user: z.1
nodes: {900: {name: TOWN, type: Aggregate, demand: [ZEPH]}, 901: {name: BUS, type: Bus}}
units:
  6: {name: BARE, account: ZEPH, kind: steam, node: 901, max_mw: 50}
  7: {name: W, account: ZEPH, kind: wind, node: 901, max_mw: 4.55, schedules: {99: {name: P}}}
emkt: {day_ahead_close: "08:00", intraday_lead_minutes: 30, clears_submits: false}
schedules: {available_by_default: false}
business_days: {federal_holidays: false}
network: {hosts: [pjm.zephyr.test]}
powermeter:
  deadline: "08:00"
  meters:
    75: {submitter: ZEPH, terminates: 2020-01-01}
    76: {submitter: ZEPH, five_minute: true}
    77: {submitter: ZEPH, max_mw: 5}
inschedule:
  due_business_days: 1
  contracts:
    4: {seller: ZEPH, buyer: OTHER, start: 2026-01-01}
    5: {seller: OTHER, buyer: ZEPH, max_mw: 1}
nextt: {customers: {8: {users: [z.1]}}}
etags: {standing: {HQT_ZEPH01IMPORT1_ISNE: {path: [HQT, ISNE], daily: [{mw: 9}]}}}
"""


@pytest.fixture
def world(tmp_path):
    def write(text):
        (tmp_path / "mine.yaml").write_text(text)
        return tmp_path / "mine.yaml"

    return write


@pytest.fixture
def run(iso_server):
    return lambda *words: CliRunner().invoke(
        main, ["run", "--url", iso_server.url, *map(str, words)], catch_exceptions=False
    )


def test_the_reference_client_passes_every_drill_in_an_awkward_world(iso_server, world):
    mine = loading.load(world(AWKWARD))
    cases = [case for path in library.find("drills") for case in reading.read(path, world=mine)]
    with ThreadPoolExecutor(len(cases)) as pool:
        results = pool.map(lambda case: running.play(case, iso_server), cases)
        assert [reports.failure_text(result) for result in results if result.failure] == []
    picked = {name: value for case in cases for name, value in case.values.items()}
    ids = {"user": "z.1", "account": "ZEPH", "node": 900, "unit": 7, "schedule": 99, "meter": 77}
    ids |= {"contract": 5, "customer": 8, "interface": ".I.HQHIGATE120 2", "max_mw": 4.5}
    assert {name: picked[name] for name in ids} == ids
    assert all("pjm.zephyr.test" in case.world.network.hosts for case in cases)


@pytest.mark.parametrize("kind", get_args(UnitKind))
def test_every_kind_of_unit_clears_as_the_rebid_drill_expects(iso_server, world, kind):
    unit = f"name: U, account: ZEPH, kind: {kind}, node: PECO, min_mw: 8, max_mw: 10"
    mine = loading.load(world(f"{SMALL}units: {{7: {{{unit}, schedules: {{1: {{name: C}}}}}}}}"))
    idle = commands.Command([sys.executable, "-S", "-c", ""], world(SMALL).parent)
    (case,) = reading.read(*library.find("rebid-after-results"), idle, world=mine)
    assert running.play(case, iso_server).steps[-1].label == "The client got the results"


def test_a_five_minute_meter_and_a_unit_without_schedules_will_do(run, world):
    unit = "units: {7: {name: U, account: ZEPH, kind: steam, node: PECO, max_mw: 90}}"
    mine = world(SMALL.replace("max_mw: 5", "five_minute: true") + unit)
    result = run("partial-meter-upload", "hourly-update", "--world", mine, "-q")
    assert (result.exit_code, result.stdout) == (0, "2 passed\n")


def test_drills_that_cannot_run_are_skipped_and_not_passed(run, world, tmp_path):
    for name in ("expired-login", "rate-limit", "hourly-update"):
        (path,) = library.find(name)
        (tmp_path / path.name).write_text(path.read_text())
    result = run(tmp_path, "--world", world(SMALL), "-q", "--junit", tmp_path / "out.xml")
    first, second, count = result.stdout.splitlines()
    assert (result.exit_code, count) == (0, "1 passed, 2 skipped")
    assert first.startswith(f"SKIPPED {tmp_path}/hourly-update: this world has no unit for")
    assert "no contract" in second
    report = etree.parse(tmp_path / "out.xml")
    assert report.xpath("concat(//testsuite/@tests, //testsuite/@skipped)") == "32"
    assert len(report.xpath("//testcase/skipped")) == 2


@pytest.mark.parametrize(
    "asked",
    [
        ["long-day", "rate-limit"],
        ["--service", "inschedule"],
        ["drills", "--service", "inschedule", "--service", "emkt"],
    ],
)
def test_a_drill_or_service_that_was_asked_for_must_be_able_to_run(run, world, asked):
    result = run(*asked, "--world", world(SMALL))
    assert (result.exit_code, result.stdout) == (2, "")
    assert "drills/rate-limit cannot run: this world has no contract" in result.stderr


def test_a_world_without_participants_is_no_pass(run):
    assert run("drills", "--world", "base").exit_code == 2


def test_a_scenario_whose_own_world_lacks_its_needs_is_invalid(tmp_path):
    fields = {"format": 1, "title": "T", "start": "2025-07-15", "steps": [{"say": "x"}]}
    (path := tmp_path / "a.yaml").write_text(
        json.dumps(fields | {"needs": "unit", "world": "base"})
    )
    with pytest.raises(InputError, match=r"a.yaml:1: needs: this world has no unit"):
        reading.read(path)


def test_scenarios_are_picked_by_service(run):
    def listed(*words):
        return {line.split()[0] for line in run("--list", *words).stdout.splitlines()}

    assert listed("drills", "--service", "NEXTT") == {
        "drills/curtailed-tag",
        "drills/lost-reply-nextt",
    }
    assert {name.split("/")[0] for name in listed("--service", "nsi")} == {"nsi"}
    result = run("drills", "--service", "nsi")
    assert (result.exit_code, "None of these scenarios is for nsi" in result.stderr) == (2, True)
