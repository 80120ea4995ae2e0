"""When results post, and what clears."""

from decimal import Decimal

import pytest

from isosim import SimulatorError
from tests.support.nextt import EXPORT, NEW_BRUNSWICK, NORTHPORT, THROUGH, Desk, at, da, rt


def test_day_ahead_results_post_a_day_at_a_time(box, desk):
    isone_id = desk.create(da((23, 25, 20)))
    for time, cleared in [("15 13:29:59", []), ("15 13:30", ["20"]), ("16 13:30", ["20", "20"])]:
        box.clock.set(f"2025-07-{time}")
        assert desk.get(isone_id).all("CLEARED_MW") == cleared


def test_real_time_results_post_at_the_hours_end_and_only_approved_mw_clear(box, desk):
    isone_id = desk.create(rt((10, 11, 20), (11, 12, 101)))
    for time, cleared in [("10:59:59", []), ("11:00", ["20"]), ("12:00", ["20", "0"])]:
        box.clock.set(f"2025-07-16 {time}")
        assert desk.get(isone_id).all("CLEARED_MW") == cleared


@pytest.mark.parametrize(
    ("header", "kind", "price", "cleared"),
    [
        ({}, "PRICED", 30, [5, 5, 0]),
        (EXPORT, "PRICED", 42, [0, 5, 5]),
        (THROUGH, "PRICED", 12, [0, 5, 5]),
        ({}, "UPTO_CONGESTION", 4, [0, 5, 5]),
        (EXPORT, "UPTO_CONGESTION", 8, [0, 5, 5]),
    ],
)
def test_priced_bids_a_cent_either_side_of_the_pinned_price(
    box, desk, header, kind, price, cleared
):
    for location, pinned in [(NEW_BRUNSWICK, 30), (".Z.MAINE", 34), (NORTHPORT, 42)]:
        box.nextt.pin_price(location, pinned, day="2025-07-16")
    bids = [(10 + n, 11 + n, 5, price + Decimal(n - 1) / 100) for n in range(3)]
    location = ".Z.MAINE" if kind == "UPTO_CONGESTION" else None
    isone_id = desk.create(da(*bids, kind=kind, location=location), **header)
    box.clock.set("2025-07-15 13:30")
    hours = box.nextt.get(isone_id).day_ahead
    assert [hour.cleared_mw for hour in hours] == cleared
    assert {hour.clearing_price for hour in hours} == {price}


def test_a_pin_is_for_its_market_and_hours(box, desk):
    bid = (10, 12, 5, 500)
    isone_id = desk.create(da(bid, kind="PRICED"), rt(bid, kind="PRICED"))
    box.nextt.pin_price(NEW_BRUNSWICK, 999.99, start=at(11), market="RT")
    box.clock.set("2025-07-17 00:00")
    assert desk.get(isone_id).all("CLEARED_MW") == ["0", "0", "0", "5"]


def test_unpinned_prices_depend_only_on_the_seed(boxes):
    def prices(seed):
        with boxes.sandbox(now="2025-07-15 09:00", world={"extends": "demo", "seed": seed}) as box:
            isone_id = Desk(box).create(da((0, 24, 5)))
            box.clock.set("2025-07-16 00:00")
            return Desk(box).get(isone_id).all("CLEARING_PRICE")

    assert prices(1) == prices(1) != prices(2)


@pytest.mark.parametrize(
    ("change", "complaint"),
    [
        ({"location": ".Z.MAIN"}, "Did you mean '.Z.MAINE'"),
        ({"price": "NaN"}, "not a number"),
        ({"price": "1.005"}, "whole cents"),
        ({"start": None}, "either day, or start"),
        ({"day": "2025-07-16"}, "either day, or start"),
        ({"end": at(10)}, "end after start"),
        ({"start": at(10.5)}, "on the hour"),
        ({"end": "2399-01-01"}, "limits.days"),
        ({"start": at(-1), "market": "DA"}, "posted at 2025-07-14 13:30"),
    ],
)
def test_a_bad_pin_is_explained(box, change, complaint):
    with pytest.raises(SimulatorError, match=complaint):
        box.nextt.pin_price(**{"location": ".Z.MAINE", "price": 1, "start": at(10)} | change)
    assert box.data("nextt.prices") == []


@pytest.mark.parametrize(
    ("now", "expected"),
    [
        ("09:00", ["15 10:00", "15 10:30", "15 13:30"]),
        ("10:30", ["15 11:00", "15 13:30", "16 10:30"]),
        ("13:30", ["15 14:00", "16 10:30", "16 13:30"]),
    ],
)
def test_the_clock_lists_the_next_deadlines(box, now, expected):
    box.clock.set(f"2025-07-15 {now}")
    assert [f"{d.at:%d %H:%M}" for d in box.clock.deadlines() if d.service == "nextt"] == expected
