"""The background load, fleet and ties. Their figures are invented, so these tests state them."""

from decimal import Decimal

import pytest
from pytest import approx  # noqa: PT013

from tests.support.ancillary import fields, query
from tests.support.emkt import DAY, Gateway
from tests.support.market import AECO, daily, demand, in_hour, needs, paper_world

LOAD = {"EAST": {"peak_load_mw": 10_000, "capacity_mw": 32_000}}
FLEET = {"EAST": {"capacity_mw": 3200}}


def numbers(gateway, asked, path):
    return [float(text) for text in gateway.query(asked).all(path)]


def forecast(gateway, day):
    return numbers(gateway, daily("DemandSummary", day), '//*[Area="RTO"]/ForecastMW')


@pytest.mark.iso(world=paper_world(LOAD, daily_shape=True), now="2025-08-01 09:00")
@pytest.mark.parametrize(
    ("day", "hour", "mw"),
    [
        # A weekday peaks at 90% of the region's peak load in summer, 82% in winter and 64% between.
        ("2025-07-22", 17, 9000),
        ("2025-07-22", 4, 9000 * 0.6),
        ("2025-01-20", 19, 8200),
        ("2025-01-20", 3, 8200 * 0.8),
        ("2025-04-22", 4, 6400 * (0.6 + 0.81) / 2 - 3),  # Not quite halfway to winter.
        # Two months before the hottest day, the season's cosine is 0.498.
        ("2025-05-22", 4, (6400 + 2600 * 0.498**2) * (0.749 * 0.6 + 0.251 * 0.81)),
        # A weekend has 93% of a weekday's load.
        ("2022-07-22", 17, 9000),
        ("2023-07-22", 17, 9000 * 0.93),
    ],
)
def test_load_follows_the_hour_the_weekday_and_the_season(gateway, day, hour, mw):
    assert forecast(gateway, day)[hour - 1] == approx(mw, abs=1)


@pytest.mark.iso(world=paper_world(LOAD, daily_shape=True))
def test_seeded_load_is_within_six_percent_of_the_typical(gateway, box):
    with box.fork() as varied:
        varied.world.patch(market={"variation": 1})
        days = [f"2025-07-{day}" for day in range(17, 21)]
        for each in (box, varied):
            each.clock.set(days[-1])
        seeded = Gateway(varied)
        ratios = [forecast(seeded, day)[0] / forecast(gateway, day)[0] for day in days]
    assert ratios == approx([1] * 4, abs=0.056)
    assert max(ratios) - min(ratios) > 0.005


@pytest.mark.iso(world=paper_world(LOAD, variation=1, day_ahead_share=0.9))
def test_load_is_a_share_of_the_forecast_day_ahead_and_within_two_percent_in_real_time(
    gateway, box
):
    gateway.submit(demand(0))
    box.clock.set(f"{DAY} 23:00")
    expected = forecast(gateway, DAY)[0]
    bid = numbers(gateway, daily("DemandSummary"), '//*[Area="RTO"]/DemandBidMW')
    assert bid == approx([expected * 0.9] * 24, abs=0.1)
    misses = [float(h["areas"][0]["demand_mw"]) / expected - 1 for h in box.data("emkt.real_time")]
    assert -0.02 <= min(misses) < -0.01 < 0.01 < max(misses) <= 0.02


@pytest.mark.parametrize("variation", [0.5, 1])
def test_a_tie_swings_by_15_percent_about_a_seeded_level(boxes, variation):
    ties = {"MISO": {"region": "EAST", "mw": -10_000}} | dict.fromkeys(["NYISO", "DUK", "TVA"])
    with boxes.sandbox(now=DAY, world=paper_world(LOAD, variation=variation, ties=ties)) as box:
        mw = numbers(Gateway(box), daily("NetTieSchedule"), "//MW")
    level, swing = mw[9], 0.15 * variation
    assert level == approx(-10_000, rel=0.2 * variation)
    shares = [1 - swing, 1 + swing / 2, 1 + swing, 1]
    assert [mw[hour - 1] for hour in (4, 12, 16, 22)] == approx(
        [level * s for s in shares], abs=1.5
    )


CURVE = [[0, 4], [0.5, 20], [1, 84]]


@pytest.mark.iso(world=paper_world({"EAST": FLEET["EAST"] | {"cost": 1.5}}, supply_curve=CURVE))
def test_the_fleet_is_32_blocks_each_priced_at_its_top(gateway, box):
    # Blocks of 100 MW, which rise by $1 up to half of the capacity and by $4 from there.
    asked = {1: 5, 99: 5, 101: 6, 1599: 20, 1601: 24, 2450: 56, 3199: 84}
    gateway.submit(*(demand(mw, hour=hour) for hour, mw in enumerate([*asked, 3201], 1)))
    box.clock.set(DAY)
    lmps = [price.lmp for price in box.market.prices(AECO, DAY)]
    assert lmps[:8] == [*(price * 1.5 for price in asked.values()), 3700]


@pytest.mark.iso(world=paper_world(FLEET, supply_curve=[[0, 0], [1, 320]], variation=1))
def test_seeded_blocks_stay_near_their_typical_size_and_price(gateway, box):
    # Edges move by up to 15 MW, except the last, and the day's fuel price by up to 6%.
    # The zone's loss factor moves loads and prices by up to 0.6% more.
    loads = [100 * block + side for block in range(2, 13) for side in (-77, -23)]
    gateway.submit(*(demand(mw, hour=hour) for hour, mw in enumerate([*loads, 3180, 3220], 1)))
    box.clock.set(DAY)
    *lmps, top, short = (float(price.lmp) for price in box.market.prices(AECO, DAY))
    assert (top, short) == (approx(320, rel=0.066), approx(3700, rel=0.0061))
    assert lmps[::2] == lmps[1::2]
    moved = [lmp / top * 3200 - 100 * block for block, lmp in enumerate(lmps[::2], 2)]
    assert -15.1 < min(moved) < -5 < 5 < max(moved) < 15.1


@pytest.mark.iso(world=paper_world(FLEET, daily_shape=True), now="2025-04-20 09:00")
@pytest.mark.parametrize(
    ("day", "mw"), [("2025-04-22", 2688), ("2025-05-22", 2815), ("2025-07-22", 3200)]
)
def test_up_to_16_percent_of_the_fleet_is_out_for_maintenance(gateway, box, day, mw):
    box.clock.set(f"{day[:-2]}21 09:00")
    gateway.submit(demand(mw - 1, hour=1, day=day), demand(mw + 1, hour=2, day=day))
    box.clock.set(day)
    assert [price.lmp for price in box.market.prices(AECO, day)[:2]] == [10, 3700]


@pytest.mark.parametrize(
    ("share", "price"), [(3.1, 6), (2.9, 18), (1.6, 18), (1.4, 30), (0.9, 850)]
)
def test_the_fleet_offers_reserve_in_three_blocks_up_to_twice_the_price(boxes, share, price):
    # At a third, the whole and five thirds of $9, times the region's cost.
    regions = {"EAST": FLEET["EAST"] | {"cost": 2}}
    world = paper_world(regions, reserves={"rto": needs(300), "fleet_share": share})
    with boxes.sandbox(now=DAY, world=world) as box:
        answer = Gateway(box).query(query("DASynchronizedReserveResults"))
    assert in_hour(answer, 1, "SRMCP") == [price]


@pytest.mark.iso(now=DAY, world=paper_world(FLEET, variation=1, reserves={"rto": needs(300)}))
def test_seeded_reserve_prices_are_within_a_quarter_of_the_typical(gateway):
    prices = numbers(gateway, query("DASynchronizedReserveResults"), "//SRMCP")
    assert 6.75 <= min(prices) < 8 < 10 < max(prices) <= 11.25


SHORT = {
    "fleet_share": 0.5,
    "rto": needs(400, 1200, 2400),
    "subzone": needs(0, 0, 1000),
    "transfer_mw": 0,
    "regulation_mw": 100,
}
TWO_REGIONS = {
    "WEST": {"capacity_mw": 9000, "peak_load_mw": 700},
    "EAST": {"capacity_mw": 3000, "peak_load_mw": 200},
}


@pytest.mark.iso(now=DAY, world=paper_world(TWO_REGIONS, reserves=SHORT))
def test_regions_hold_the_fleets_reserve_by_their_capacity(gateway):
    # Half of: the synchronized requirement, a third of the primary, half of the 30-minute.
    parts = "SRAssignedMW", "NSRAssignedMW", "SecondaryAssignedMW"
    for area, mw in (("RTO", [200, 200, 600]), ("MAD", [50, 50, 150])):
        answer = gateway.query(query("DA30MinuteReserveResults", fields(AreaName=area)))
        assert in_hour(answer, 1, *parts) == mw
    summary = gateway.query(daily("DemandSummary"))
    totals = in_hour(summary, 1, "ForecastMW", "DemandBidMW", "ReserveMW")
    assert totals == [900, 900, 1000, 200, 200, 250]
    regulation = in_hour(
        gateway.query(daily("RegulationResults")), 1, "TotalMW", "PerformanceScore"
    )
    assert regulation == [50, Decimal("0.92")] * 2
