"""What each finding says of its evidence."""

import pytest

from tests.support.inschedule import CONTRACT, engrec, intsch

LATE_SCHEDULE = intsch("0-1 1", day="07/01/2025")
LATE_RECONCILIATION = engrec("0-1 1", day="01/10/2025")


@pytest.mark.usefixtures("third_company")
@pytest.mark.parametrize(
    ("settings", "file", "user", "rule", "basis"),
    [
        ({}, LATE_SCHEDULE, "acme", "deadline-passed", "observed"),
        ({"due_time": "12:00"}, LATE_SCHEDULE, "acme", "deadline-passed", "assumed"),
        ({"due_business_days": 1}, LATE_SCHEDULE, "acme", "deadline-passed", "assumed"),
        (
            {"contracts": {CONTRACT: {"day_ahead": True}}},
            LATE_SCHEDULE,
            "acme",
            "deadline-passed",
            "assumed",
        ),
        ({}, LATE_RECONCILIATION, "bolt", "reconciliation-late", "specified"),
        (
            {"reconciliation_lag_months": 1},
            LATE_RECONCILIATION,
            "bolt",
            "reconciliation-late",
            "assumed",
        ),
        ({}, engrec("0-1 1"), "acme", "not-distribution-company", "specified"),
        ({}, engrec("0-1 1"), "core", "not-distribution-company", "assumed"),
        ({}, intsch("0-1 1", day="16/07/2025"), "acme", "bad-date", "specified"),
        ({}, intsch("0-1 1", day="07/16/1969"), "acme", "bad-date", "assumed"),
    ],
)
def test_a_guess_is_reported_as_one(desk, box, settings, file, user, rule, basis):
    box.world.patch(inschedule=settings)
    desk.upload(file, user)
    assert [(f.rule, f.basis) for f in box.journal.last().findings] == [
        (f"inschedule.{rule}", basis)
    ]
