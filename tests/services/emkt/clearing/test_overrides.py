from datetime import datetime
from decimal import Decimal

import pytest

from isosim.client.transport import SimulatorError
from tests.support.emkt import DAY
from tests.support.manual import blocks, run_shell
from tests.support.market import (
    AECO,
    AEP,
    BGE,
    RESULTS,
    STEAM,
    TRIANGLE,
    at,
    daily,
    demand,
    in_hour,
    market_prices,
    market_results,
    offer,
)
from tests.support.schedules import schedule_list

SEASONS = ["2025-01-15", "2025-04-20", "2025-07-14", "2024-10-13"]


def lmps(box, node=AECO, day=DAY, market="day_ahead"):
    return [price.lmp for price in box.market.prices(node, day, market)]


@pytest.mark.parametrize(("pin", "mw"), [(150.01, 100), (150, 110), (Decimal("-5.25"), 125)])
def test_awards_follow_a_pinned_price(gateway, box, pin, mw):
    gateway.submit(demand(100, (10, 150), (15, 20)))
    box.market.pin_price(AECO, pin, hours=18)
    box.clock.set(RESULTS)
    cleared = in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW", "ClearedPrice")
    assert cleared == [mw, Decimal(str(pin))]
    assert 20 < lmps(box)[16] < 100
    assert 20 < lmps(box, BGE)[17] < 100


@pytest.mark.iso(world=TRIANGLE)
def test_load_and_limits_move_prices_in_their_hours_and_market(box):
    box.market.scale_load(0.5, hours=1)
    box.market.scale_load(0.5, hours=2, region="WEST")
    box.market.limit_interface("LINE", 500, hours=3, market="day_ahead")
    box.market.limit_interface("LINE", 500, hours=4, market="real_time", day=DAY)
    box.clock.set("2025-07-16 03:00")
    assert lmps(box)[:4] == [10, 50, 10, 50]
    assert lmps(box, market="real_time") == [10, 50, 50, 10]


def test_a_price_capped_unit_clears_on_its_cost_schedule_and_says_why(gateway, box):
    gateway.submit(schedule_list({99: "PRICE"}), offer((400, 2)), offer((400, 1), schedule=99))
    box.market.cap_price(STEAM, constraint="MILL 138 KV", contingency="L230 Mill", hours=2)
    box.clock.set(RESULTS)
    answer = gateway.query(market_results("Generation", at(STEAM)))
    assert answer.all("//Schedule")[:3] == ["99", "1", "99"]
    assert answer.all("//*[PriceCapped='true']/@hour") == ["02"]
    assert answer.all("//ConstraintName | //ContingencyName") == ["MILL 138 KV", "L230 Mill"]


def test_a_unit_that_is_taken_out_clears_nothing(gateway, box):
    gateway.submit(offer((400, 1)))
    box.market.take_out(STEAM, hours=[2])
    box.clock.set(RESULTS)
    cleared = gateway.query(market_results("Generation", at(STEAM))).all("//ClearedMW")
    assert cleared[:3] == ["400.0", "0.0", "400.0"]


@pytest.mark.parametrize("has_bids", [False, True])
def test_results_wait_for_a_delay(gateway, box, has_bids):
    if has_bids:
        gateway.submit(demand(100))
    assert box.market.delay_results("2h") == datetime.fromisoformat("2025-07-15T15:30-04:00")
    box.clock.set("2025-07-15 15:29:59")
    for query in (market_prices(), f'<QueryRASchedMW day="{DAY}"/>'):
        assert list(gateway.try_query(query).rules) == ["emkt.market-not-cleared"]
    box.market.pin_price(AECO, 77)
    box.clock.advance("1s")
    cleared = gateway.query(market_results("Demand", at(AECO)))
    assert in_hour(cleared, 18, "ClearedMW", "ClearedPrice") == [100 * has_bids, 77]


def test_clearing_the_steering_posts_delayed_results_at_once(gateway, box):
    gateway.submit(demand(100))
    box.market.delay_results(until="2025-07-15 20:00")
    box.market.pin_price(AECO, 777)
    box.market.post_message("Results are late")
    assert [len(kind) for kind in box.market.steering().values()] == [1, 1, 1]
    box.clock.set("2025-07-15 14:00")
    box.market.clear()
    mw, lmp = in_hour(gateway.query(market_results("Demand")), 18, "ClearedMW", "ClearedPrice")
    assert (mw, lmp < 100) == (100, True)
    assert not any(box.market.steering().values())


def test_withdrawing_leaves_what_has_posted(box):
    condition = box.market.pin_price(AECO, 777)
    box.clock.set("2025-07-16 01:30")
    box.market.withdraw(condition)
    box.clock.advance("1h")
    assert set(lmps(box)) == {777}
    assert [lmp == 777 for lmp in lmps(box, market="real_time")] == [True, True, False]
    with pytest.raises(SimulatorError, match="no condition 1"):
        box.market.withdraw(condition)


def test_steering_outlasts_setting_the_clock_back(box):
    box.market.pin_price(AECO, 777)
    for now in ("2025-07-20", "2025-07-10", RESULTS):
        box.clock.set(now)
    assert set(lmps(box)) == {777}


@pytest.mark.iso(now=RESULTS)
def test_the_default_day_is_the_next_to_clear(box):
    box.market.scale_load(1.1)
    box.market.scale_load(1.1, market="real_time")
    days = [each["condition"]["day"] for each in box.market.steering()["conditions"]]
    assert days == ["2025-07-17", "2025-07-15"]


@pytest.mark.iso(now=RESULTS)
@pytest.mark.parametrize(
    ("steer", "status", "words"),
    [
        (lambda m: m.pin_price(AECO, 1, day=DAY), 409, "posted at 2025-07-15 13:30:00 EDT"),
        (lambda m: m.pin_price(AECO, 1, hours=[14, 15], market="real_time"), 409, "ending 14"),
        (lambda m: m.delay_results("1h", day=DAY), 409, "never change"),
        (lambda m: m.prices(AECO, "2025-07-17"), 409, "post at 2025-07-16 13:30"),
        (lambda m: m.prices(7, DAY), 404, "no node 7"),
        (lambda m: m.withdraw("²"), 404, "no condition"),
        (lambda m: m.pin_price(7, 1), 400, "no node 7"),
        (lambda m: m.pin_price(AECO, 1e300), 400, "price"),
        (lambda m: m.pin_price(AECO, 1, day="9999-12-31"), 400, "outside the years"),
        (lambda m: m.pin_price(AECO, 1, day="0001-01-01"), 400, "outside the years"),
        (lambda m: m.pin_price(AECO, 1, day="2026-03-08", hours=3), 400, "no hour ending 3"),
        (lambda m: m.pin_price(AECO, 1, hours=[]), 400, "hours"),
        (lambda m: m.scale_load(-1), 400, "factor"),
        (lambda m: m.scale_load(1, region="NORTH"), 400, "no region 'NORTH'"),
        (lambda m: m.take_out(7), 400, "no unit or demand resource 7"),
        (lambda m: m.limit_interface("NORTH", 1), 400, "no interface 'NORTH'"),
        (lambda m: m.delay_results(), 400, "either until or by"),
        (lambda m: m.delay_results("11h"), 400, "by the start of that day"),
        (lambda m: m.delay_results("150000d"), 400, "by the start of that day"),
        (lambda m: m.delay_results(until="2025-07-16 12:00"), 400, "not due until"),
        (lambda m: m.post_message("a\x00b"), 400, "text"),
        (lambda m: m.post_message("a", end=RESULTS), 400, "after the start"),
    ],
)
def test_bad_overrides_are_explained(box, steer, status, words):
    with pytest.raises(SimulatorError, match=words) as raised:
        steer(box.market)
    assert raised.value.status == status
    assert not any(box.market.steering().values())


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"regions": {"EAST": None}}, "no region 'EAST'"),
        ({"regions": {"EAST": {"zones": [AEP]}}}, "already in the region WEST"),
        ({"supply_curve": [[0, 9], [1, 8]]}, "may not fall"),
        ({"supply_curve": []}, "from 0 to 1"),
        ({"reserves": {"subzone_name": "RTO"}}, "the RTO's name"),
        ({"conditions": {"x": {"type": "take_out", "unit": 7}}}, "conditions.x.unit"),
    ],
)
def test_a_bad_market_is_explained(box, change, words):
    with pytest.raises(SimulatorError, match=words):
        box.world.patch(market=change)


@pytest.mark.iso(world="price-spike")
@pytest.mark.parametrize("day", SEASONS)
def test_the_price_spike_world(box, day):
    prices = lmps(box, 1, day)
    assert prices[16:19] == [3700] * 3
    assert max(prices[:14]) < 100


@pytest.mark.iso(world="negative-prices")
@pytest.mark.parametrize("day", SEASONS)
def test_the_negative_prices_world(box, day):
    for node in (AECO, AEP):
        assert [lmp < 0 for lmp in lmps(box, node, day)] == [True] * 5 + [False] * 19


@pytest.mark.iso(world="congestion")
@pytest.mark.parametrize("day", SEASONS)
def test_the_congestion_world(gateway, box, day):
    binding = gateway.query(f'<QueryBindingLimits day="{day}"/>')
    assert binding.all("//BranchName").count("EASTERN") == 24
    assert all(
        east > west + 10
        for east, west in zip(lmps(box, AECO, day), lmps(box, AEP, day), strict=True)
    )


def test_the_manual_in_python(box):
    (example,) = blocks("docs/market.md", "python")
    names = {}
    exec(example, names)
    names["test_a_price_spike"](box)


def test_the_manual_in_a_shell(iso_server, tmp_path):
    printed = run_shell(blocks("docs/market.md", "sh")[0], iso_server, tmp_path)
    assert '"lmp":950.0' in printed


def test_results_can_be_delayed_to_the_very_start_of_the_day(box):
    with pytest.raises(SimulatorError, match="by the start of that day"):
        box.market.delay_results(until=f"{DAY} 00:00:01", day=DAY)
    box.market.delay_results(until=f"{DAY} 00:00", day=DAY)
    box.clock.set("2025-07-15 23:59:59")
    assert len(box.market.steering()["delays"]) == 1
    box.clock.advance("1s")
    assert (len(lmps(box)), box.market.steering()["delays"]) == (24, [])


@pytest.mark.iso(now=f"{DAY} 01:00")
def test_a_real_time_hour_is_past_steering_from_the_instant_that_it_starts(box):
    with pytest.raises(SimulatorError, match="hour ending 02"):
        box.market.pin_price(AECO, 777, hours=[2, 3], market="real_time")
    condition = box.market.pin_price(AECO, 777, market="real_time")
    box.clock.advance("1h")
    box.market.withdraw(condition)
    box.clock.set(f"{DAY} 23:00")
    assert [n for n, lmp in enumerate(lmps(box, market="real_time"), 1) if lmp == 777] == [3]
    with pytest.raises(SimulatorError, match="hour ending 24"):
        box.market.pin_price(AECO, 777, market="real_time")


def test_a_standing_condition_holds_on_its_day_and_in_its_market_and_hours(box):
    pin = {"type": "pin_price", "node": AECO, "price": 777, "hours": [2]}
    box.world.patch(market={"conditions": {"pin": pin | {"day": DAY, "market": "real_time"}}})
    box.clock.set("2025-07-17 02:00")
    assert [n for n, lmp in enumerate(lmps(box, market="real_time"), 1) if lmp == 777] == [2]
    assert 777 not in lmps(box) + lmps(box, day="2025-07-17", market="real_time")


@pytest.mark.iso(world=TRIANGLE)
def test_scalings_multiply(gateway, box):
    box.market.scale_load(2)
    box.market.scale_load(1.5, region="EAST", hours=1)
    box.clock.set(RESULTS)
    summary = gateway.query(daily("DemandSummary"))
    assert summary.all('//*[Area="RTO"]/ForecastMW')[:2] == ["900.0", "600.0"]
