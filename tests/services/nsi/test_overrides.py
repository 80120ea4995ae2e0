"""Which intervals each way of steering the neighbour touches, and the figures that result."""

from datetime import UTC, datetime, timedelta

import pytest

from isosim.client.transport import SimulatorError
from isosim.services.nsi.records.periods import Window
from isosim.world.limits import Limits
from tests.support.nsi import HOUR, flows, getnsi, payload

MIDDLE = ("2025-07-15T17:15Z", "2025-07-15T17:45Z")


def column(box, name, **options):
    return [getattr(interval, name) for interval in box.nsi.intervals("MISO", **options)]


def test_one_flag_is_not_a_checkout(tagged):
    tagged.nsi.push(payload())
    assert column(tagged, "checked_out") == [False] * 4
    tagged.nsi.push(payload(99, verified="true"))
    assert column(tagged, "checked_out") == [False] * 4
    tagged.nsi.push(payload(verified="true"))
    assert column(tagged, "checked_out") == [True] * 4


def test_the_gap_between_two_tags_has_no_figure(box):
    box.tags.create("A", ["MISO", "PJM"], [(HOUR[0], MIDDLE[0], 100)])
    box.tags.create("B", ["PJM", "MISO"], [(MIDDLE[1], HOUR[1], 20)])
    root = getnsi(box, integrated="t")
    assert flows(root) == [("PJM", 100), ("MISO", 20)]
    assert flows(root, "IntegratedInterval") == [("PJM", 20)]


def test_clearing_overrides_keeps_those_of_other_times_and_areas(tagged):
    for area in ("MISO", "DUK"):
        tagged.nsi.override(area, *HOUR, mw=7, sink=area)
    tagged.nsi.clear_overrides("MISO", *MIDDLE)
    assert flows(getnsi(tagged)) == [("MISO", 7), ("PJM", 100), ("PJM", 100), ("MISO", 7)]
    assert column(tagged, "overridden") == [True, False, False, True]
    assert column(tagged, "overridden", period="hour") == [False]
    assert [i.own_mw for i in tagged.nsi.intervals("DUK", *HOUR)] == [7] * 4


def test_an_override_counts_only_in_its_own_hour(box):
    box.nsi.override("MISO", "2025-07-15T16:45Z", "2025-07-15T18:15Z", mw=8, sink="PJM")
    assert column(box, "own_mw", period="hour") == [2, 8, 2]
    assert column(box, "own_mw", period="day") == [12]


def test_agreeing_on_part_of_a_difference(tagged):
    tagged.nsi.differ("MISO", -30)
    tagged.nsi.agree("MISO", *MIDDLE)
    assert column(tagged, "own_mw") == [70, 100, 100, 70]
    assert column(tagged, "checked_out") == [False, True, True, False]


@pytest.mark.parametrize(
    ("window", "whole"),
    [(HOUR, True), ((HOUR[0], MIDDLE[1]), False), ((MIDDLE[0], HOUR[1]), False)],
)
def test_an_hour_is_agreed_only_whole(tagged, window, whole):
    tagged.nsi.agree("MISO", *window)
    assert column(tagged, "checked_out", period="hour") == [whole]


def test_a_quarter_hour_is_agreed_if_the_window_touches_it(tagged):
    tagged.nsi.agree("MISO", "2025-07-15T17:20Z", "2025-07-15T17:25Z")
    assert column(tagged, "checked_out") == [False, True, False, False]


def test_differing_in_part_of_an_hour_leaves_the_partner_the_tags_net(tagged):
    tagged.nsi.differ("MISO", 10, *MIDDLE)
    (hour,) = tagged.nsi.intervals("MISO", period="hour")
    assert (hour.own_mw, hour.partner_mw, hour.own_verified) == (105, 100, False)


def test_a_difference_from_a_zero_net_flows_in_and_outlasts_the_tags(tagged):
    tagged.tags.create("BACK", ["PJM", "MISO"], [(*HOUR, 100)])
    tagged.nsi.differ("MISO", 10)
    assert flows(getnsi(tagged)) == [("PJM", 10)] * 4
    for name in ("T", "BACK"):
        tagged.tags.delete(name)
    assert flows(getnsi(tagged)) == [("PJM", 10)] * 4


def test_an_overridden_interval_cannot_be_made_to_differ(tagged):
    tagged.nsi.override("MISO", *MIDDLE, mw=1, sink="PJM")
    with pytest.raises(SimulatorError, match="13:15:00 EDT is overridden"):
        tagged.nsi.differ("MISO", 10)


def test_the_usual_window_is_today_and_tomorrow(box):
    days = box.nsi.intervals("CPLW", period="day")
    assert [(f"{day.start:%d}", day.own_mw) for day in days] == [("15", 1200), ("16", 1200)]
    with pytest.raises(SimulatorError, match="after the start"):
        box.nsi.intervals("CPLW", HOUR[0], HOUR[0])


@pytest.mark.parametrize("days", [("14", "15"), ("16", "17"), ("17", "18")])
def test_replacing_a_tag_unverifies_every_day_that_it_left(box, days):
    box.tags.create(
        "T", ["MISO", "PJM"], [("2025-07-14", "2025-07-15", 5), ("2025-07-16", "2025-07-18", 5)]
    )
    box.nsi.agree("MISO", "2025-07-14", "2025-07-18")
    box.tags.create("T", ["MISO", "PJM"], [(*(f"2025-07-{day}" for day in days), 5)])
    listed = box.nsi.intervals("MISO", "2025-07-14", "2025-07-18", period="day")
    assert [f"{day.start:%d}" for day in listed if day.own_verified] == [days[0]]


def test_a_tag_that_hides_a_standing_one_unverifies_its_other_days(box):
    box.nsi.agree("CPLW")
    box.tags.create("CPLW_BOLT01BASE002_PJM", ["CPLW", "PJM"], [("2025-08-01", "2025-08-02", 50)])
    assert [day.own_verified for day in box.nsi.intervals("CPLW", period="day")] == [False] * 2


def test_a_verified_zero_outlasts_a_change_elsewhere(box):
    box.nsi.push(payload(0))
    box.tags.create("T", ["MISO", "PJM"], [("2025-07-15T20:00Z", "2025-07-15T21:00Z", 1)])
    assert column(box, "own_verified", start=HOUR[0], stop=HOUR[1]) == [True] * 4


@pytest.mark.parametrize(
    ("minutes", "areas", "limit"),
    [(49 * 60, 1, None), (49 * 60 + 1, 1, "days"), (1500, 2, None), (1515, 2, "intervals")],
)
def test_the_longest_window(minutes, areas, limit):
    start = datetime(2025, 7, 15, tzinfo=UTC)
    excess = Window(start, start + timedelta(minutes=minutes)).excess(
        Limits(days=2, intervals=200), areas
    )
    assert (excess and excess.split()[1]) == limit
