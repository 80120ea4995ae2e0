"""Windows that shut while the day-ahead market clears, and what a delay of the results does."""

import pytest

from isosim.core.timetext import parse_time
from tests.support.schedules import curve, fired, hourly, tags
from tests.support.transactions import prd_curve

CLOSED, NOT_YET = ["emkt.market-closed"], ["emkt.market-not-open-yet"]
UPDATES = {
    "offer": hourly("ScheduleOfferUpdate", {15: curve((400, 20))}),
    "demand offer": hourly("DSRScheduleOfferUpdate", {15: curve((5, 20))}),
    "detail": hourly("ScheduleDetailUpdate", {15: tags(MinimumRuntime=1)}),
    "availability": hourly("ScheduleAvailabilityUpdate", {15: tags(Available=1)}),
}


def over_the_day(box, gateway, sent, times):
    found = {}
    for time in times:
        box.clock.set(f"2025-07-15 {time}")
        found[time] = fired(gateway, sent)
    return found


def listed(box, name):
    (found,) = (d for d in box.clock.deadlines() if d.service == "emkt" and name in d.name)
    return found.at, found.name[-10:]


@pytest.mark.parametrize("name", UPDATES)
def test_hourly_updates_are_shut_while_clearing_and_after_rebidding(box, gateway, name):
    expected = {
        "10:59:00": [],
        "10:59:59": ["emkt.last-moment"],
        "11:00:00": NOT_YET,
        "13:29:59": NOT_YET,
        "13:30:00": [],
        "14:14:59": ["emkt.last-moment"],
        "14:15:00": NOT_YET,
        "18:29:59": NOT_YET,
        "18:30:00": [],
    }
    assert over_the_day(box, gateway, UPDATES[name], expected) == expected


@pytest.mark.parametrize(
    ("until", "expected"),
    [
        ("14:00", {"13:59:59": NOT_YET, "14:00": [], "14:15": NOT_YET}),
        ("14:15", {"14:14": NOT_YET, "14:15": NOT_YET, "18:30": []}),
        ("20:00", {"14:00": NOT_YET, "19:59:59": NOT_YET, "20:00": []}),
    ],
)
def test_hourly_updates_wait_for_late_results(box, gateway, until, expected):
    box.market.delay_results(until=f"2025-07-15 {until}")
    assert over_the_day(box, gateway, UPDATES["offer"], expected) == expected


def test_a_refusal_names_the_time_at_which_updates_really_open(box, gateway):
    box.market.delay_results(until="2025-07-15 15:00")
    over_the_day(box, gateway, UPDATES["offer"], ["12:00"])
    assert "18:30" in box.journal.last().findings[0].fix


@pytest.mark.parametrize(
    ("until", "expected"),
    [
        ("14:00", {"13:59:59": NOT_YET, "14:00": [], "14:15": CLOSED}),
        ("15:00", {"10:59": [], "14:00": CLOSED, "15:00": CLOSED}),
    ],
)
def test_a_price_responsive_curve_waits_for_late_results(box, gateway, until, expected):
    box.market.delay_results(until=f"2025-07-15 {until}")
    assert over_the_day(box, gateway, prd_curve((1, 5, 100)), expected) == expected


def test_the_clocks_deadlines_follow_a_delay_and_its_end(box):
    box.market.delay_results(until="2025-07-15 20:00")
    box.clock.set("2025-07-15 19:00")
    late = parse_time("2025-07-15 20:00"), "2025-07-16"
    assert (listed(box, "results post"), listed(box, "Intraday")) == (late, late)
    box.market.clear()
    assert listed(box, "results post") == (parse_time("2025-07-16 13:30"), "2025-07-17")
    assert listed(box, "Intraday") == (parse_time("2025-07-16 18:30"), "2025-07-17")
