"""Each drill passes careful clients, and fails one that has its flaw, for that reason."""

import json
import re
import shlex
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

from isosim.core.formats import yamlfile
from isosim.scenario import commands, library, reading, reports, running
from tests.support.manual import blocks
from tests.support.programs import ROOT

DRILLS = {library.name_of(path).split("/")[1]: path for path in library.find("drills")}
FLAWED = Path(__file__).with_name("flawed.py")


def play(server, path, *arguments):
    client = (
        commands.parse(shlex.join([sys.executable, *map(str, arguments)])) if arguments else None
    )
    (case,) = reading.read(path, client, None)
    return running.play(case, server)


def failures(server, folder, names, *arguments):
    """Side by side, since several spend their time waiting."""
    # Its clock would reach the close in 40 real seconds. From two hours earlier it takes 520.
    unhurried = changed(folder, "outage-before-close", "2025-07-15 10:50", "2025-07-15 08:50")
    paths = DRILLS | {"outage-before-close": unhurried}
    with ThreadPoolExecutor(len(names)) as pool:
        results = pool.map(lambda name: play(server, paths[name], *arguments), names)
        return [reports.failure_text(result) for result in results if result.failure]


def test_the_reference_client_passes_them_all(iso_server, tmp_path):
    assert failures(iso_server, tmp_path, DRILLS) == []


def test_so_does_a_careful_client_that_works_another_way(iso_server, tmp_path):
    assert failures(iso_server, tmp_path, DRILLS, FLAWED, "none") == []


def test_a_slow_start_fails_no_drill_with_a_fast_clock(iso_server, tmp_path):
    names = ["outage-before-close", "late-results"]
    assert failures(iso_server, tmp_path, names, FLAWED, "starts-slowly") == []


@pytest.mark.parametrize("drill", DRILLS)
def test_a_client_that_does_nothing_fails(iso_server, drill):
    result = play(iso_server, DRILLS[drill], "-c", "pass")
    assert result.failure.message.startswith("the number of")
    assert result.steps[-2].label.startswith("The client")


@pytest.mark.parametrize(
    ("drill", "flaw", "step", "evidence"),
    [
        ("long-day", "counts-hours", "All 25 hours", "isDuplicateHour"),
        ("long-day", "extra-hour-last", "All 25 hours", "81.3"),
        ("short-day", "counts-hours", "All 23 hours", "0 of the 0 records"),
        ("short-day", "skips-hour-2", "All 23 hours", "0 of the 0 records"),
        ("lost-reply-emkt", "sends-once", "The bid stands", "0 of the 0 records"),
        ("lost-reply-emkt", "sends-twice", "After the lost reply", "outcome accepted"),
        ("lost-reply-nextt", "retries-blindly", "There is one transaction", "2 of the 3 records"),
        ("lost-reply-nextt", "sends-once", "There is one transaction", "0 of the 1 records"),
        ("lost-reply-nextt", "takes-any-transaction", "There is one transaction", "0 of the 1 records"),
        ("expired-login", "trusts-200", "All 24 hours", "0 of the 0 records"),
        ("expired-login", "logs-in-every-time", "Nothing else", "sso.login-per-request"),
        ("outage-before-close", "gives-up", "The bid was in", "0 of the 0 records"),
        ("outage-before-close", "waits-15-minutes", "The bid was in", "0 of the 0 records"),
        ("late-results", "gives-up", "The client got", "at least 1"),
        ("late-results", "wrong-day", "The client got", "ClearedMW"),
        ("partial-meter-upload", "trusts-200", "All 24 hours", "22 of the 22 records"),
        ("partial-meter-upload", "replaces-all", "All 24 hours", "record/mw"),
        ("holiday-deadline", "knows-no-holidays", "Wednesday's schedule", "0 of the 1 records"),
        ("holiday-deadline", "one-file", "Wednesday's schedule", "0 of the 0 records"),
        ("curtailed-tag", "trusts-200", "No hour was denied", "DENIED"),
        ("curtailed-tag", "replaces-all", "No hour was denied", "record/cleared_mw"),
        ("curtailed-tag", "posts-the-change", "There is one transaction", "2 of the 2 records"),
        ("long-day", "rounds", "All 25 hours", "71.8"),
        ("short-day", "bids-more", "All 23 hours", "PriceSensitiveDemand"),
        ("lost-reply-emkt", "a-day-late", "The bid stands", "record/day"),
        ("lost-reply-emkt", "checks-another-day", "The answer that it got", "at least 1"),
        ("lost-reply-nextt", "retries-once", "After each lost reply", "fault.lost-reply"),
        ("lost-reply-nextt", "changes-the-other", "It is as it was", "[50, 50]"),
        ("expired-login", "rounds", "All 24 hours", "record/mw"),
        ("holiday-deadline", "sends-another-day", "No other schedule", "3 of the 3 records"),
        ("holiday-deadline", "wrong-user", "No other schedule", "bolt"),
        ("offer-long-day", "counts-hours", "Each of the four", "[2, 2, 3, 18]"),
        ("offer-long-day", "labels-by-start", "Each of the four", "[2, 2, 3, 18]"),
        ("offer-long-day", "slopes", "The day's offer", "slope"),
        ("offer-long-day", "rounds", "The day's offer", "133.3"),
        ("rebid-after-results", "ignores-results", "The client got", "at least 1"),
        ("rebid-after-results", "trusts-200", "The client got", "at least 1"),
        ("rebid-after-results", "replaces-all", "Hours ending 17", "31.1"),
        ("rebid-after-results", "waits-45-minutes", "Hours ending 17", "[16, 18]"),
        ("hourly-update", "leads-by-60", "The two hours", "0 of the 0 records"),
        ("hourly-update", "leads-by-125", "The two hours", "[16, 17]"),
        ("hourly-update", "resends-the-day", "The two hours", "0 of the 0 records"),
        ("rate-limit", "gives-up", "The schedule is in", "0 of the 0 records"),
    ],
)  # fmt: skip
def test_a_flawed_client_fails(iso_server, drill, flaw, step, evidence):
    result = play(iso_server, DRILLS[drill], FLAWED, flaw)
    assert result.failure
    assert result.steps[-1].label.startswith(step)
    assert evidence in (text := reports.failure_text(result))
    assert "Traceback" not in text


def test_a_client_that_hammers_at_the_rate_limit_fails(iso_server, tmp_path):
    """Here the clock is frozen, so that the machine's speed does not matter."""
    path = changed(tmp_path, "rate-limit", "speed: 1\n", "speed: 0\n")
    result = play(iso_server, path, FLAWED, "hammers")
    assert result.failure
    assert result.steps[-1].label.startswith("The limit turned away")


def test_a_client_that_floods_the_gateway_for_results_fails(iso_server, tmp_path):
    """Here the results post after 40 queries, rather than with the clock."""
    path = changed(tmp_path, "late-results", 'clock: "13:30"', 'clock: "13:50"')
    path.write_text(path.read_text().replace("times: 1\n", "times: 40\n"))
    result = play(iso_server, path, FLAWED, "hammers")
    assert result.failure
    assert result.steps[-1].label.startswith("It asked too early")


def test_a_client_that_hammers_through_the_outage_fails(iso_server, tmp_path):
    """Here the outage lasts for 101 requests, rather than by the clock."""
    path = changed(tmp_path, "outage-before-close", "duration: 1m", "times: 100")
    path.write_text(path.read_text().replace("speed: 15", "speed: 0"))
    result = play(iso_server, path, FLAWED, "hammers")
    assert "actual:   101" in result.failure.message
    assert result.steps[-1].label.startswith("The outage turned away")


def changed(folder, drill, old, new):
    text = DRILLS[drill].read_text()
    assert text.count(old) == 1
    path = folder / DRILLS[drill].name
    path.write_text(text.replace(old, new))
    return path


@pytest.mark.parametrize("drill", DRILLS)
def test_a_drill_names_only_hosts_that_resolve_nowhere(drill):
    hosts = yamlfile.read(DRILLS[drill]).value["world"]["network"]["hosts"]
    assert sorted(hosts) == sorted(host for task in tasks(drill) for host in hosts_of(task))
    assert all(host.endswith(".test") for host in hosts)


@pytest.mark.parametrize("drill", DRILLS)
def test_the_manual_has_the_drill_and_every_field_of_its_task(drill):
    page = (ROOT / "docs/drills.md").read_text()
    (task,) = tasks(drill)
    assert f"| `{drill}` | `{task['job']}` |" in page
    section = page.split(f"### `{task['job']}`")[1].split("\n#")[0]
    assert [
        f for f in task.keys() - {"job", "urls", "password", "account"} if f"`{f}`" not in section
    ] == []


def test_the_manuals_task_is_one_that_a_client_gets(iso_server, tmp_path):
    script = "import os, shutil, sys; shutil.copy(os.environ['ISOSIM_TASK'], sys.argv[1])"
    play(iso_server, DRILLS["late-results"], "-c", script, tmp_path / "task.json")
    given, shown = (tmp_path / "task.json").read_text(), blocks("docs/drills.md", "json")[0]
    given, shown = json.loads(given), json.loads(shown)
    assert given.pop("started") > 0 < shown.pop("started")
    assert given.pop("now")[:15] == shown.pop("now")[:15]
    assert given == shown


def test_the_manuals_adapter_passes_the_drills_that_it_names(iso_server, tmp_path):
    for name, code in zip(
        ("trader", "drill_adapter"), blocks("docs/drills.md", "python"), strict=True
    ):
        (tmp_path / f"{name}.py").write_text(code)
    assert (
        failures(iso_server, tmp_path, ["long-day", "short-day"], tmp_path / "drill_adapter.py")
        == []
    )


def tasks(drill):
    return [s["task"] for s in yamlfile.read(DRILLS[drill]).value["steps"] if "run" in s]


def hosts_of(task):
    return [re.match("https://(.*?)/", url)[1] for url in task["urls"].values()]
