from datetime import date

import pytest
from lxml import etree

from isosim.core import calendar
from isosim.core.clock import Clock
from isosim.core.formats.schemas import Schemas
from isosim.core.timetext import parse_time
from isosim.sandbox import state
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG
from isosim.services.emkt import service
from isosim.services.emkt.families.schedules import in_effect
from isosim.services.sso.service import Caller
from isosim.world.loading import load
from tests.support.emkt import DAY, envelope
from tests.support.schedules import (
    DSR,
    FUELS,
    STEAM,
    curve,
    hourly,
    limits,
    message,
    offer,
    schedule_list,
    selection,
    switch,
    tags,
)
from tests.support.units import detail, startup_costs


class Market:
    def __init__(self, now):
        store = state.new_store(Clock(parse_time(now)), load("demo"))
        self.sandbox = Sandbox("test", store, CATALOG, Schemas())

    def submit(self, *messages):
        body = envelope("SubmitRequest", "".join(messages)).encode()
        with self.sandbox, self.sandbox.store.transaction():
            caller = Caller("acme", "ACME", read_only=False)
            service.submit(self.sandbox, caller, etree.fromstring(body)[0][0], body)

    def at(self, ending, location=STEAM, day=DAY, duplicate=False):
        world = self.sandbox.world
        resource = (world.demand_resources if location == DSR else world.units)[int(location)]
        hour = calendar.find_hour(date.fromisoformat(day), ending, duplicate)
        return in_effect.of_resource(self.sandbox.store, world, resource, str(location), hour)

    def numbers(self, ending):
        return [schedule.number for schedule in self.at(ending)]


@pytest.fixture
def market():
    return Market("2025-07-15 09:00")


def test_an_hours_curve_overrides_the_days_and_counts_up_to_the_cap(market):
    assert market.at(15) == []
    market.submit(
        offer((100, 20), slope="true"),
        hourly("ScheduleOfferUpdate", {15: curve((100, 30), (400, 2500))}),
    )
    assert [(s.curve, s.slope) for s in market.at(14)] == [(((100, 20),), True)]
    assert [(s.curve, s.slope) for s in market.at(15)] == [(((100, 30), (400, 2000)), True)]


def test_the_two_hours_ending_2_are_told_apart():
    market, day = Market("2025-11-01 09:00"), "2025-11-02"
    market.submit(hourly("ScheduleOfferUpdate", {"2*": curve((100, 30))}, day=day))
    assert [len(market.at(2, day=day, duplicate=second)) for second in (False, True)] == [0, 1]


def test_an_hours_details_override_the_days_value_by_value(market):
    times = tags(Runtimes=tags(MinimumRuntime=4, HotNotificationTime=1))
    costs = tags(StartupCosts=tags(NoLoadCost=500, ColdStartupCost=900))
    update = tags(NotificationTime=0, StartupCosts=tags(NoLoadCost=0))
    market.submit(
        offer((100, 20)),
        message("ScheduleDetail", limits("EconomicLimits", 120, 380) + times + costs + FUELS),
        hourly("ScheduleDetailUpdate", {15: update}),
    )
    (plain,), (updated,) = market.at(14), market.at(15)
    assert (plain.no_load_cost, plain.notification_time) == (500, 1)
    assert (updated.no_load_cost, updated.notification_time) == (0, 0)
    assert (updated.cold_startup_cost, updated.minimum_runtime) == (900, 4)
    assert updated.economic_limits.maxMW == 380


def test_selection_then_hourly_availability_then_the_switch_decide(market):
    market.submit(
        schedule_list({2: "OIL", 99: "PRICE"}), *(offer((9, 9), schedule=n) for n in (1, 2, 99))
    )
    market.submit(
        selection("false", schedule=2),
        hourly("ScheduleAvailabilityUpdate", {10: tags(Available=0)}),
        hourly("ScheduleAvailabilityUpdate", {10: tags(Available=1)}, schedule=2),
        switch(12),
    )
    assert [market.numbers(hour) for hour in (10, 11, 12, 24)] == [[2, 99], [1, 99], [1], [1]]
    market.submit(switch(12, "false"), schedule_list({1: None}))
    assert market.numbers(12) == [99]


def test_a_demand_resource_has_a_market_and_can_be_withdrawn(market):
    market.submit(
        offer((10, 50), name="DSRScheduleOffer"),
        hourly("DSRScheduleOfferUpdate", {15: curve((5, 80))}),
    )
    assert [(s.curve, s.market) for s in market.at(14, DSR)] == [(((10, 50),), "Both")]
    market.submit(message("DSRScheduleDetail", tags(Market="Balancing")))
    assert [(s.curve, s.market) for s in market.at(15, DSR)] == [(((5, 80),), "Balancing")]
    market.submit(selection("false", "DSRScheduleSelection"))
    assert market.at(15, DSR) == []


@pytest.mark.parametrize(("day", "cold"), [("2025-09-30", 900), ("2025-10-01", 950)])
def test_costs_fall_back_on_the_units_for_that_half_of_the_year(day, cold):
    market = Market("2025-09-29 09:00")
    market.submit(
        detail(costs=startup_costs(900) + startup_costs(950, interval=2), day="2025-09-30"),
        offer((100, 20), day=day),
        message("ScheduleDetail", tags(StartupCosts=tags(HotStartupCost=7)) + FUELS, day=day),
    )
    (found,) = market.at(15, day=day)
    assert (found.no_load_cost, found.cold_startup_cost) == (50, cold)
