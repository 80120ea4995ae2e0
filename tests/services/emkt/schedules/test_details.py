import pytest

from tests.support.schedules import (
    FUELS,
    HYBRID,
    HYDRO,
    PUMPED,
    STEAM,
    STORAGE,
    fired,
    hourly,
    limits,
    message,
    tags,
)


def detail(before="", after="", **where):
    return message("ScheduleDetail", before + FUELS + after, **where)


def runtimes(**values):
    return tags(Runtimes=tags(**values))


def stored(gateway):
    return gateway.query(message("QueryScheduleDetail"))


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ((100, 100, 100, 100), []),
        ((100.1, 100, 400, 400), ["emkt.limit-order"]),
        ((100, 400.1, 400, 500), ["emkt.limit-order"]),
        ((100, 100, 400.1, 400), ["emkt.limit-order"]),
        ((0, 0, 400, 400), []),
        ((-0.1, 0, 400, 400), ["emkt.negative-mw"]),
    ],
)
def test_limits_are_in_order(gateway, values, expected):
    lowest, low, high, highest = values
    both = limits("EconomicLimits", low, high) + limits("EmergencyLimits", lowest, highest)
    assert fired(gateway, detail(both)) == expected


def test_order_is_judged_together_with_what_is_stored(gateway):
    gateway.submit(detail(limits("EmergencyLimits", 50, 400)))
    assert fired(gateway, detail(limits("EconomicLimits", 50, 401))) == ["emkt.limit-order"]


@pytest.mark.parametrize(
    ("group", "first", "second", "rule"),
    [
        ("Runtimes", "HotToColdTime", "HotToIntermediateTime", "schedule-runtime-order"),
        ("Runtimes", "ColdStartupTime", "IntermediateStartupTime", "startup-order"),
        ("Runtimes", "IntermediateStartupTime", "HotStartupTime", "startup-order"),
        ("Runtimes", "ColdNotificationTime", "HotNotificationTime", "startup-order"),
        ("StartupCosts", "ColdStartupCost", "IntermediateStartupCost", "startup-order"),
        ("StartupCosts", "IntermediateStartupCost", "HotStartupCost", "startup-order"),
    ],
)
def test_the_colder_value_is_no_smaller(gateway, group, first, second, rule):
    def sent(value):
        return detail(tags(**{group: tags(**{first: 0.5, second: value})}))

    assert fired(gateway, sent(0.51)) == [f"emkt.{rule}"]
    assert fired(gateway, sent(0.5)) == []


@pytest.mark.parametrize(("daily", "expected"), [(5, []), (6, ["emkt.schedule-runtime-order"])])
def test_daily_starts_fit_in_the_weeks(gateway, daily, expected):
    sent = detail(runtimes(MaximumDailyStarts=daily, MaximumWeeklyStarts=5))
    assert fired(gateway, sent) == expected


@pytest.mark.parametrize(
    ("unit", "energy", "expected"),
    [
        (HYDRO, 0, []),
        (PUMPED, 500, []),
        (HYDRO, -0.1, ["emkt.negative-mw"]),
        (STEAM, 500, ["emkt.wrong-unit-kind"]),
    ],
)
def test_daily_energy_is_for_hydro_units(gateway, unit, energy, expected):
    assert fired(gateway, detail(runtimes(MaximumDailyEnergy=energy), location=unit)) == expected


@pytest.mark.parametrize("field", ["ChargeEconomicLimits", "ChargeEmergencyLimits"])
def test_charge_limits_are_for_units_that_charge_from_the_grid(box, gateway, field):
    def charge(unit, low=0):
        return fired(gateway, detail(after=limits(field, low, 40), location=unit))

    assert charge(STORAGE) == charge(HYBRID) == []
    assert charge(STORAGE, 40.1) == ["emkt.minimum-above-maximum"]
    assert charge(STEAM) == ["emkt.wrong-unit-kind"]
    box.world.patch(generation={"units": {str(HYBRID): {"closed_loop": True}}})
    assert charge(HYBRID) == ["emkt.wrong-unit-kind"]


def test_fuel_types_are_required_once_a_day(gateway):
    bare = tags(UseStartupNoLoad="true")
    refused = gateway.try_submit(message("ScheduleDetail", bare))
    assert refused.all("Error/Text") == [
        "EnergyFuelTypes is required",
        "StartupFuelTypes is required",
    ]
    assert fired(gateway, detail(), message("ScheduleDetail", bare)) == []
    next_day = fired(gateway, message("ScheduleDetail", bare, day="2025-07-17"))
    assert set(next_day) == {"emkt.schedule-fuel-missing"}


def test_a_fuel_must_be_a_listed_pair(box, gateway):
    diesel = detail().replace("Natural Gas", "Diesel", 1)
    assert fired(gateway, diesel) == ["emkt.schedule-fuel-invalid"]
    box.world.patch(schedules={"fuel_types": {"Gas": ["Natural Gas", "Diesel"]}})
    assert fired(gateway, diesel) == []
    listed = gateway.query("<QueryFuelTypes/>").all("//FuelType[@primaryType='Gas']/@subType")
    assert listed == ["Natural Gas", "Diesel"]


@pytest.mark.parametrize(
    ("startup", "excuse", "expected"),
    [
        (20, {}, []),
        (20.01, {"Reason": "Repairs"}, ["emkt.start-tolerance-unexplained"]),
        (20.01, {"Reason": "Repairs", "EndDay": "2025-08-01"}, []),
    ],
)
def test_a_start_beyond_the_tolerance_wants_a_reason(gateway, startup, excuse, expected):
    times = runtimes(
        TtsTolerance=24, ExtendedColdStartupTime=startup, ExtendedColdNotificationTime=4, **excuse
    )
    assert fired(gateway, detail(times)) == expected


def test_an_empty_group_and_a_nil_value_clear_what_they_name(gateway):
    costs = tags(StartupCosts=tags(NoLoadCost=1, ColdStartupCost=2))
    gateway.submit(detail(runtimes(MinimumRuntime=2) + costs))
    nil = tags(StartupCosts='<ColdStartupCost xsi:nil="true"/>')
    gateway.submit(message("ScheduleDetail", f"<Runtimes/>{nil}"))
    assert stored(gateway).all("//Runtimes | //StartupCosts/*") == ["1.00"]


@pytest.mark.parametrize("group", ["<Runtimes/>", "<StartupCosts/>"])
def test_clearing_a_group_that_was_never_stored_is_no_error(gateway, group):
    assert fired(gateway, message("ScheduleDetail", group, schedule="01")) == []
    assert stored(gateway).all("//ScheduleDetail") == []


@pytest.mark.parametrize(
    ("field", "inside", "outside"),
    [("EconomicLimits", 400, 400.1), ("EmergencyLimits", 400, 399.9)],
)
def test_the_units_defaults_stand_in_for_limits_left_out(gateway, field, inside, outside):
    assert fired(gateway, detail(limits(field, 200.1, 200))) == ["emkt.limit-order"]
    warned = fired(gateway, detail(limits(field, 100, outside)))
    assert warned == ["emkt.schedule-limits-against-defaults"]
    assert fired(gateway, detail(limits(field, 100, inside))) == []


@pytest.mark.parametrize("content", ["", "<StartupCosts/>"])
def test_an_hour_sent_without_values_loses_them(gateway, content):
    gateway.submit(hourly("ScheduleDetailUpdate", dict.fromkeys((15, 16), tags(MinimumRuntime=2))))
    assert fired(gateway, hourly("ScheduleDetailUpdate", {15: content})) == []
    assert gateway.query(message("QueryScheduleDetailUpdate")).all("//@hour") == ["16"]


def test_an_empty_demand_resource_detail_restores_the_default(gateway):
    gateway.submit(message("DSRScheduleDetail", tags(Market="Balancing")))
    assert fired(gateway, message("DSRScheduleDetail")) == []
    assert gateway.query(message("QueryDSRScheduleDetail")).all("//Market") == []


def test_an_empty_detail_deletes_nothing(gateway):
    gateway.submit(detail())
    assert fired(gateway, message("ScheduleDetail")) == ["emkt.empty-element-ignored"]
    assert stored(gateway).all("//Primary") == ["Gas", "Gas"]


@pytest.mark.parametrize(
    ("content", "expected"),
    [
        (tags(StartupCosts=tags(ColdStartupCost=5, HotStartupCost=5)), []),
        (
            tags(StartupCosts=tags(ColdStartupCost=5, HotStartupCost=5.01)),
            ["emkt.startup-cost-order"],
        ),
        (tags(StartupCosts='<ColdStartupCost xsi:nil="true"/>' + tags(HotStartupCost=5)), []),
        (tags(ReferenceSchedule=13), ["emkt.schema"]),
    ],
)
def test_an_hours_details(gateway, content, expected):
    assert fired(gateway, hourly("ScheduleDetailUpdate", {15: content})) == expected
