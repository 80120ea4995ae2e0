"""Statuses, defaults, schedules and limitations, as the reports show them. Energy costs $30."""

import pytest

from tests.support import schedules, transactions
from tests.support.ancillary import DSR
from tests.support.emkt import DAY
from tests.support.market import (
    AECO,
    BGE,
    RESULTS,
    at,
    cleared_mw,
    demand,
    dispatch,
    dispatched,
    market_prices,
    market_results,
    steady_world,
    virtual,
)
from tests.support.schedules import FUELS, offer
from tests.support.units import STEAM, daily, detail, hourly, limitation, span, tags

pytestmark = pytest.mark.iso(world=steady_world())

HYDRO = 90000009
SCHEDULES = schedules.schedule_list({1: "OIL", 2: "GAS", 99: "MARKET"})


@pytest.mark.parametrize("day", [DAY, "2025-07-25"], ids=["its own day", "a later day"])
def test_a_default_status_holds_on_a_day_with_no_other_message(gateway, box, day):
    gateway.submit(detail(status="MustRun"))
    box.clock.set(f"{day} 10:10")
    assert cleared_mw(gateway, day=day) == [100] * 24
    assert dispatched(gateway, STEAM, "LambdaMW", "EnergyMin", "CapacityMax") == [100, 100, 420]


def test_a_later_default_leaves_posted_results_alone(gateway, box):
    gateway.submit(detail(status="MustRun"))
    box.clock.set("2025-07-20 09:00")
    gateway.submit(detail(status="Unavailable", day="2025-07-21"))
    box.clock.set("2025-07-21 10:10")
    assert cleared_mw(gateway, day="2025-07-20") == [100] * 24
    assert cleared_mw(gateway, day="2025-07-21") == [0] * 24
    assert dispatch(gateway)["Status"] == "Unavailable"


@pytest.mark.parametrize(("low", "price", "mw"), [(0, 10, 0), (20, 10, 20), (20, 30.01, 0)])
def test_fixed_generation_holds_a_unit_at_any_minimum(gateway, box, low, price, mw):
    fixed = span("EconomicLimits", low, 90) + tags(FixedGen="true")
    gateway.submit(offer((90, price), location=HYDRO), hourly("UnitUpdate", HYDRO, {1: fixed}))
    box.clock.set(RESULTS)
    assert cleared_mw(gateway, HYDRO)[0] == mw


@pytest.mark.parametrize(("unit", "high"), [(STEAM, 400), (HYDRO, 90)])
@pytest.mark.parametrize(
    ("price", "held"), [(None, [20, 0]), (10, [20, 0]), (5000, [0, 30])], ids=str
)
def test_a_unit_holds_the_reserve_of_one_that_is_on_or_of_one_that_is_off(
    gateway, box, unit, high, price, held
):
    gateway.submit(
        offer((high, price), location=unit) if price else "",
        daily("SynchronizedReserveOffer", unit, tags(OfferMW=20)),
        daily("NonSynchronizedReserveOffer", unit, tags(OfferMW=30)),
    )
    box.clock.set(RESULTS)
    awards = (
        gateway.query(
            f'<QueryDA{kind}ReserveAward day="{DAY}">{at(unit)}</QueryDA{kind}ReserveAward>'
        )
        for kind in ("Synchronized", "NonSynchronized")
    )
    assert [float(each.all("//AwardedMW")[0]) for each in awards] == held


@pytest.mark.parametrize(
    "cheapest",
    [
        [offer((99.9, 5))],
        [offer((100, 31), (400, 31)), offer((150, 20), (400, 90), schedule=2)],
        [
            offer((400, 5)),
            schedules.message(
                "ScheduleDetail",
                span("EconomicLimits", 10, 90) + span("EmergencyLimits", 10, 90) + FUELS,
            ),
        ],
    ],
    ids=["ends below the minimum", "is too dear at the minimum", "has limits out of reach"],
)
def test_a_unit_that_cannot_run_on_its_cheapest_schedule_uses_another(gateway, box, cheapest):
    gateway.submit(SCHEDULES, offer((150, 20), (400, 90), schedule=2), *cheapest)
    box.clock.set(f"{DAY} 00:10")
    day_ahead = gateway.query(market_results("Generation", at(STEAM)))
    assert set(day_ahead.all("//Schedule")) == {"2"}
    assert cleared_mw(gateway) == [150] * 24
    assert dispatch(gateway)["ScheduleDescription"] == "GAS"


@pytest.mark.parametrize(("oil", "name"), [(15, "GAS"), (11, "OIL")])
def test_the_switch_report_names_the_schedule_that_is_dispatched(gateway, box, oil, name):
    curves = offer((400, oil)), offer((400, 12), schedule=2), offer((400, 10), schedule=99)
    gateway.submit(SCHEDULES, *curves, schedules.switch(2))
    box.clock.set(f"{DAY} 00:10")
    assert dispatch(gateway)["ScheduleDescription"] == "MARKET"
    box.clock.set(f"{DAY} 01:10")
    assert dispatch(gateway)["ScheduleDescription"] == name
    switched = gateway.query(schedules.for_all("QueryTPSScheduleSwitch"))
    assert switched.all("//NewScheduleName") == [name] * 23


def test_all_covers_a_node_whose_only_bid_was_deleted(gateway, box):
    gateway.submit(demand(10), virtual("Increment", (5, 10), node=BGE))
    gateway.submit(daily("DemandBid", AECO))
    box.clock.set(RESULTS)
    # Results list nodes with demand bids (7.7.1), and prices those with virtuals too (7.6.1).
    assert gateway.query(market_results("Demand")).all("//@location") == [str(AECO)]
    assert gateway.query(market_prices("Demand")).all("//@location") == [str(AECO), str(BGE)]


@pytest.mark.parametrize(("reduced", "mw"), [("false", 0), ("true", 200)])
def test_a_limitation_binds_from_when_its_hours_run_out_to_its_end(gateway, box, reduced, mw):
    terms = {"EndHour": f"{DAY}T05:00:00-04:00", "HrsRemainAtFullLoad": 3}
    gateway.submit(offer((400, 10)), limitation(**terms, UnlimitedAtReducedOutput=reduced))
    box.clock.set(f"{DAY} 03:10")
    assert cleared_mw(gateway)[:6] == [400, 400, 400, mw, mw, 400]
    assert dispatched(gateway, STEAM, "LambdaMW", "EnergyMax") == [mw, mw]


def test_deleting_a_limitation_leaves_posted_results_alone(gateway, box):
    terms = {"EndHour": "2025-07-19T00:00:00-04:00", "UnlimitedAtReducedOutput": "false"}
    gateway.submit(detail(status="MustRun"), limitation(**terms))
    box.clock.set("2025-07-17 09:00")
    gateway.submit(tags(UnitLimitationsDelete=tags(LimitationId=100001)))
    box.clock.set("2025-07-17 13:30")
    assert cleared_mw(gateway, day="2025-07-17") == [100] * 6 + [0] * 18
    assert cleared_mw(gateway, day="2025-07-18") == [100] * 24


@pytest.mark.parametrize(
    ("second_price", "limits", "mw"),
    [
        (29.99, {}, 12),
        (30.01, {}, 5),
        (20, {"MaxMW": 8, "MinMW": 0}, 8),
        (40, {"MaxMW": 12, "MinMW": 5.1}, 0),
    ],
)
def test_price_responsive_demand_reduces_by_each_segment_that_the_price_reaches(
    gateway, box, second_price, limits, mw
):
    curve = transactions.prd_curve((1, 5, 20), (2, 7, second_price))
    gateway.submit(curve, transactions.prd_hour(**limits) if limits else "")
    box.clock.set(RESULTS)
    assert cleared_mw(gateway, DSR, "LoadResponse")[6:9] == [0, mw, 0]
