"""MW, prices and times that NEXTT works out, each against a value worked out here."""

from decimal import Decimal

import pytest

from tests.support.nextt import APPROVED, NEW_BRUNSWICK, NORTHPORT, PENDING, THROUGH, at, da, rt

RESOURCE = {"resource": 12345}


def test_a_bid_may_be_sent_again_unchanged_after_the_obligation_has_come_down(box, desk):
    isone_id = desk.create(rt((10, 11, 90)), **RESOURCE)
    box.world.patch(nextt={"import_resources": {"12345": {"obligation_mw": 50}}})
    assert desk.put(isone_id, rt((10, 11, 90)), **RESOURCE).status == "SUCCESS"
    desk.rejects("obligation-exceeded", desk.put, isone_id, rt((10, 11, "90.001")), **RESOURCE)


def test_the_last_fraction_of_an_obligation(desk):
    desk.create(rt((10, 11, 100)), **RESOURCE)
    reply = desk.rejects("obligation-exceeded", desk.post, rt((10, 11, "0.5")), **RESOURCE)
    assert "total 100.5 MW" in reply.text
    other = desk.create(rt((10, 11, "0.5")))
    reply = desk.rejects("obligation-exceeded", desk.put, other, **RESOURCE)
    assert "total 100.5 MW" in reply.text


def test_hours_that_are_sent_with_a_new_resource_count_in_full(desk):
    desk.create(rt((10, 11, 60)), **RESOURCE)
    other = desk.create(rt((10, 11, 41)))
    desk.rejects("obligation-exceeded", desk.put, other, rt((10, 11, 41)), **RESOURCE)


@pytest.mark.parametrize("parts", [[(9, 10, 50)], [(10, 10.25, 50), (10.5, 11, 50)]])
def test_a_tag_with_a_gap_in_the_hour_backs_nothing(desk, parts):
    desk.tag(*parts)
    assert "eTag's 0 MW" in desk.post(rt((10, 11, "0.001"))).text
    assert desk.post(rt((10, 11, 0))).status == "SUCCESS"


def test_seeded_prices_keep_to_their_peak_and_off_peak_ranges(box, desk):
    isone_id = desk.create(da((0, 24 * 20, 5)), tag=None)
    wheel = desk.create(da((0, 24 * 20, 5)), tag=None, **THROUGH)
    box.clock.set("2025-08-05")
    prices = [Decimal(text) for text in desk.get(isone_id).all("CLEARING_PRICE")]
    for hour in range(24):
        low, high = (33, 77) if 7 <= hour < 23 else (20, 40)
        assert low <= min(prices[hour::24]) < max(prices[hour::24]) <= high
    assert all(price == round(price, 2) for price in prices)
    spreads = [Decimal(text) for text in desk.get(wheel).all("CLEARING_PRICE")]
    assert -4 <= min(spreads) < 0 < max(spreads) <= 4


def test_a_through_transaction_is_priced_at_its_sink_less_its_source(box, desk):
    for location, price in [(NEW_BRUNSWICK, "30.25"), (NORTHPORT, 0)]:
        box.nextt.pin_price(location, price, day="2025-07-16")
    isone_id = desk.create(da((10, 11, 5)), tag=None, **THROUGH)
    box.clock.set("2025-07-15 13:30")
    assert desk.get(isone_id).all("CLEARING_PRICE") == ["-30.25"]


def test_a_source_priced_at_zero_clears_an_offer_of_zero(box, desk):
    box.nextt.pin_price(NEW_BRUNSWICK, 0, day="2025-07-16")
    isone_id = desk.create(da((10, 11, 5, 0), (11, 12, 5, "0.01"), kind="PRICED"))
    box.clock.set("2025-07-15 13:30")
    hours = box.nextt.get(isone_id).day_ahead
    assert [(hour.cleared_mw, hour.clearing_price) for hour in hours] == [(5, 0), (0, 0)]


def test_priced_and_self_scheduled_hours_close_at_their_own_deadlines(box, desk):
    box.world.patch(nextt={"priced_lead_minutes": 150, "self_schedule_lead_minutes": 45})
    listed = {d.name: f"{d.at:%H:%M}" for d in box.clock.deadlines() if d.service == "nextt"}
    assert listed["Priced transactions close for hour ending 13"] == "09:30"
    assert listed["Self-scheduled transactions close for hour ending 11"] == "09:15"
    desk.tag(status="Pending")
    ids = desk.create(rt((10, 11, 5, 1), kind="PRICED")), desk.create(rt((10, 11, 5)))
    for time, denied in [("07:29", 0), ("07:30", 1), ("09:14", 1), ("09:15", 2)]:
        box.clock.set(f"2025-07-16 {time}")
        assert [desk.statuses(n)[0] for n in ids] == ["DENIED"] * denied + [PENDING] * (2 - denied)


def test_a_pass_that_is_due_survives_the_curtailment_at_a_deadline(box, desk):
    box.world.patch(nextt={"self_schedule_lead_minutes": 58})
    desk.tag((10, 11, 100), (11, 12, 10))
    isone_id = desk.create(rt((10, 12, 50)))
    box.clock.set("2025-07-16 09:01")
    desk.tag((10, 12, 100))
    box.clock.set("2025-07-16 09:05")
    assert desk.statuses(isone_id) == [APPROVED, APPROVED]


def test_a_status_query_follows_each_hour_out_of_its_status(box, desk):
    desk.tag(status="Pending")
    isone_id = desk.create(rt((10, 12, 5)))
    box.nextt.withdraw(isone_id, end=at(11))
    assert desk.query(rtstatus="PENDING").ids == [isone_id]
    box.nextt.withdraw(isone_id)
    assert (desk.query(rtstatus="PENDING").ids, desk.query(rtstatus="WITHDRAWN").ids) == (
        [],
        [isone_id],
    )
    box.nextt.release(isone_id)
    assert desk.query(rtstatus="WITHDRAWN").ids == []


def test_the_header_closes_with_the_first_hour_whether_stored_or_sent(box, desk):
    isone_id = desk.create(rt((10, 11, 5), (14, 15, 5)))
    box.clock.set("2025-07-16 09:00")
    desk.rejects("header-closed", desk.put, isone_id, rt((14, 15, 6)), reference="new")
