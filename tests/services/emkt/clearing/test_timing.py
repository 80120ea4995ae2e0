"""When results post, and that they never change."""

import pytest

from tests.support.emkt import DAY, Gateway
from tests.support.market import (
    AECO,
    RESULTS,
    STEAM,
    at,
    daily,
    demand,
    dispatch,
    in_hour,
    market_prices,
    market_results,
    offer,
    points,
    submit_examples,
)

PRICES = market_prices("Public", at(AECO))


def update(hour, *curve):
    hourly = (
        f'<ScheduleOfferUpdateHourly hour="{hour}">{points(*curve)}</ScheduleOfferUpdateHourly>'
    )
    return f'<ScheduleOfferUpdate location="{STEAM}" schedule="1" day="{DAY}">{hourly}</ScheduleOfferUpdate>'


def real_time_mw(box):
    return [hour["units"][str(STEAM)]["mw"] for hour in box.data("emkt.real_time")]


@pytest.mark.parametrize("day", ["2025-07-14", "1970-01-01"])
def test_a_past_day_has_prices_on_a_fresh_server(gateway, box, day):
    assert len(gateway.query(market_prices("Public", at(AECO), day)).all("//LMP")) == 24
    assert "emkt.day_ahead" not in box.tables()


def test_prices_have_a_daily_and_a_seasonal_shape(box):
    summer, spring = (box.market.prices(1, day) for day in ("2025-07-14", "2025-04-14"))
    assert summer[16].lmp > max(summer[3].lmp, spring[16].lmp) + 5


def test_the_seed_decides_the_prices(boxes):
    def prices(seed):
        with boxes.sandbox(now=RESULTS, world={"extends": "demo", "seed": seed}) as box:
            return box.market.prices(AECO, DAY)

    assert prices(1) == prices(1) != prices(2)


def test_a_stored_day_equals_one_worked_out_when_read(gateway, box):
    with box.fork(now="2025-07-16 03:00") as idle:
        gateway.submit(demand(0))
        box.clock.set("2025-07-16 03:00")
        assert box.tables()["emkt.day_ahead"] == 1
        for market in ("day_ahead", "real_time"):
            assert box.market.prices(AECO, DAY, market) == idle.market.prices(AECO, DAY, market)


def test_one_jump_and_many_steps_end_alike(box):
    submit_examples(box)
    with box.fork() as stepped:
        box.clock.set("2025-07-17 09:00")
        for _ in range(32):
            stepped.clock.advance("90m")
        for table in ("emkt.day_ahead", "emkt.real_time"):
            assert box.data(table) == stepped.data(table) != []


def test_an_idle_century_clears_only_the_day_that_was_bid(gateway, box):
    gateway.submit(demand(100))
    box.clock.set("2125-07-15")
    assert (box.tables()["emkt.day_ahead"], box.tables()["emkt.real_time"]) == (1, 24)
    assert in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW") == [100]


def test_real_time_posts_as_each_hour_starts(box):
    for now, hours in (("00:00", 1), ("05:59:59", 6), ("06:00", 7)):
        box.clock.set(f"{DAY} {now}")
        assert len(box.market.prices(AECO, DAY, "real_time")) == hours


def test_an_offer_after_the_close_counts_only_in_real_time(gateway, box):
    gateway.submit(offer((400, 1)))
    box.clock.set("2025-07-15 13:30")
    gateway.submit(update(2, (400, 900)))
    box.clock.set("2025-07-16 01:00")
    assert in_hour(gateway.query(market_results("Generation", at(STEAM))), 2, "ClearedMW") == [400]
    assert real_time_mw(box) == ["400.0", "0.0"]


def test_a_first_offer_during_the_day_changes_nothing_posted(gateway, box):
    box.clock.set("2025-07-16 08:30")
    before = gateway.query(PRICES).text, box.market.prices(AECO, DAY, "real_time")
    gateway.submit(update(11, (400, 1)))
    box.clock.set("2025-07-16 10:00")
    assert (gateway.query(PRICES).text, box.market.prices(AECO, DAY, "real_time")[:9]) == before
    assert real_time_mw(box) == ["0.0", "400.0"]


@pytest.mark.parametrize("has_bids", [False, True])
def test_a_changed_world_leaves_posted_results_alone(gateway, box, has_bids):
    if has_bids:
        gateway.submit(demand(100))
    box.clock.set(RESULTS)
    before = gateway.query(PRICES).text
    dear = {"regions": {"EAST": {"loss": 0.3}}, "supply_curve": [[0, 500], [1, 500]]}
    box.world.patch(market=dear, emkt={"results_post": "16:00"})
    assert gateway.query(PRICES).text == before
    box.clock.set("2025-07-16 16:00")
    assert gateway.query(PRICES).text == before
    assert box.market.prices(AECO, "2025-07-17")[0].lmp > 400


@pytest.mark.parametrize(("posts", "refused_at"), [("12:00", "11:59"), ("15:00", "14:59")])
def test_results_follow_a_changed_timetable(gateway, box, posts, refused_at):
    gateway.submit(demand(100))
    box.world.patch(emkt={"results_post": posts})
    box.clock.set(f"2025-07-15 {refused_at}")
    assert list(gateway.try_query(PRICES).rules) == ["emkt.market-not-cleared"]
    box.clock.set(f"2025-07-15 {posts}")
    assert in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW") == [100]


@pytest.mark.parametrize("when", ["10:00", "12:00"])
def test_bids_at_what_the_world_has_lost_are_dropped(boxes, when):
    unit = {
        "name": "U",
        "account": "ACME",
        "node": 7,
        "kind": "steam",
        "max_mw": 50,
        "schedules": {1: {"name": "C"}},
    }
    world = {"extends": "demo", "nodes": {7: {"name": "Z", "type": "Zone"}}, "units": {8: unit}}
    with boxes.sandbox(now="2025-07-15 09:00", world=world) as box:
        gateway = Gateway(box)
        gateway.submit(demand(5), demand(9, node=7), offer((50, 1), unit=8))
        box.clock.set(f"2025-07-15 {when}")
        box.world.patch(nodes={7: None}, units={8: None})
        box.clock.set("2025-07-16 18:00")
        assert in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW") == [5]


def test_a_day_clears_after_the_clock_was_set_back_over_it(gateway, box):
    gateway.submit(f'<DemandBid location="{AECO}" day="{DAY}"/>')
    box.clock.set(RESULTS)
    box.clock.set("2025-07-15 09:00")
    gateway.submit(demand(100))
    box.clock.set(RESULTS)
    assert in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW") == [100]


@pytest.mark.parametrize("when", ["2025-07-15 12:00", "2025-07-16 01:30"])
def test_a_snapshot_goes_on_to_the_same_results(boxes, box, when):
    submit_examples(box)
    box.market.pin_price(AECO, 77, hours=[1, 3])
    box.market.delay_results("1h")
    box.clock.set(when)
    with boxes.sandbox(snapshot=box.snapshot()) as restored:
        for each in (box, restored):
            each.clock.set("2025-07-16 03:00")
        for table in ("emkt.day_ahead", "emkt.real_time"):
            assert restored.data(table) == box.data(table) != []
        assert Gateway(restored).query(PRICES).text == Gateway(box).query(PRICES).text


def test_reliability_results_post_the_worlds_minutes_after_rebidding(gateway, box):
    box.world.patch(market={"reliability_minutes": 20})
    for now, rules in (("14:34:59", ["emkt.market-not-cleared"]), ("14:35", [])):
        box.clock.set(f"2025-07-15 {now}")
        assert list(gateway.try_query(daily("RASchedMW")).rules) == rules


@pytest.mark.parametrize("now", [RESULTS, f"{DAY} 00:00"])
def test_a_new_owner_does_not_see_what_the_unit_cleared_before(gateway, box, now):
    gateway.submit(offer((400, 1)))
    box.clock.set(now)
    box.world.patch(units={str(STEAM): {"account": "BOLT"}})
    bolt = gateway.of("bolt")
    assert set(bolt.query(market_results("Generation", at(STEAM))).all("//ClearedMW")) == {"0.0"}
    box.clock.set(DAY)
    assert dispatch(bolt)["Status"] == "No offer"
