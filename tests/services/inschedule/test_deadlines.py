from datetime import datetime, timedelta

import pytest

from tests.support.inschedule import engrec, intsch


def findings_around(desk, deadline, file):
    """Eleven seconds before the deadline, ten before, one before, and at it."""
    found = []
    for seconds in (11, 10, 1, 0):
        desk.box.clock.set(datetime.fromisoformat(deadline) - timedelta(seconds=seconds))
        answer = desk.upload(file, "bolt")
        found.append((answer.successful, [rule for rule, _ in answer.findings]))
    return found


IN_TIME = [(True, []), (True, ["last-moment"]), (True, ["last-moment"])]


@pytest.mark.parametrize(
    ("day", "deadline"),
    [
        pytest.param("07/15/2025", "2025-07-17 16:00", id="tuesday"),
        pytest.param("07/18/2025", "2025-07-22 16:00", id="friday"),
        pytest.param("07/20/2025", "2025-07-22 16:00", id="sunday"),
        pytest.param("07/03/2025", "2025-07-08 16:00", id="before-independence-day"),
        pytest.param("03/09/2025", "2025-03-11 16:00", id="short-day"),
        pytest.param("11/02/2025", "2025-11-04 16:00", id="long-day"),
        pytest.param("12/31/2025", "2026-01-05 16:00", id="new-year"),
    ],
)
def test_schedules_are_due_two_business_days_later(desk, day, deadline):
    found = findings_around(desk, deadline, intsch("7-23 1", day=day))
    assert found == [*IN_TIME, (False, ["deadline-passed"])]


@pytest.mark.parametrize(
    ("day", "deadline"),
    [
        ("01/01/2025", "2025-04-01"),
        ("01/31/2025", "2025-04-01"),
        ("10/15/2025", "2026-01-01"),
        ("12/31/2023", "2024-03-01"),
    ],
)
def test_reconciliations_are_due_when_the_second_month_after_ends(desk, day, deadline):
    found = findings_around(desk, deadline, engrec("0-1 1", day=day))
    assert found == [*IN_TIME, (False, ["reconciliation-late"])]


def test_a_range_that_begins_too_early_is_refused_whole(desk):
    assert not desk.upload(intsch("0-1 1", day="07/10/2025", stop="07/20/2025")).successful
    assert desk.stored() == []


def test_the_deadlines_are_settings(desk, box):
    settings = {"due_business_days": 1, "due_time": "09:00", "reconciliation_lag_months": 0}
    box.world.patch(inschedule=settings)
    assert desk.upload(intsch("0-1 1", day="07/14/2025")).findings == [("deadline-passed", 3)]
    assert not desk.upload(engrec("0-1 1", day="06/30/2025"), "bolt").successful
    box.world.patch(business_days={"holidays": ["2025-07-15"]})
    assert desk.upload(intsch("0-1 1", day="07/14/2025")).findings == []


@pytest.mark.parametrize(
    ("now", "due", "through"),
    [("15:59", "2025-07-15", "2025-07-13"), ("16:00", "2025-07-16", "2025-07-14")],
)
def test_the_clock_lists_the_next_deadlines(box, now, due, through):
    box.clock.set(f"2025-07-15 {now}")
    listed = box.control.call("GET", "/clock")["deadlines"]
    assert [(d["at"], d["name"]) for d in listed if d["service"] == "inschedule"] == [
        (f"{due}T16:00:00-04:00", f"Schedules through {through} are due"),
        ("2025-08-01T00:00:00-04:00", "Reconciliations for 2025-05 are due"),
    ]


def test_a_party_that_never_confirms_is_blamed_only_if_it_uploads(desk, box):
    desk.upload(intsch("0-1 1"))
    box.clock.set("2025-07-18 15:59:59")
    with box.fork(now="2025-07-18 16:00") as without_bolt:
        without_bolt.journal.assert_clean()
    desk.upload(intsch("0-1 1", day="07/25/2025"), "bolt")
    box.journal.assert_clean()
    box.clock.advance("1s")
    [finding] = box.journal.summary().outstanding
    assert finding.rule == "inschedule.never-confirmed"
    assert finding.message.startswith("BOLT left 1 day(s) of contract 123456789")
