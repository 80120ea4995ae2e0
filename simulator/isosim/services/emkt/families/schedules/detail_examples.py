"""The examples of a unit's schedule details, which keep to its parameter limits."""

from decimal import Decimal
from functools import partial

from isosim.core.errors import InputError
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.families.schedules.lists import (
    example_unit,
)
from isosim.services.emkt.families.units import parameter_limits
from isosim.services.emkt.generated import requests
from isosim.world.grid import Unit

_EXAMPLE_FUELS = {
    "nuclear": "Nuclear",
    "hydro": "Hydro",
    "pumped_storage": "Hydro",
    "wind": "Wind",
    "solar": "Solar",
    "hybrid": "Solar",
    "storage": "Storage",
}


def _costs(builder: ExampleBuilder, unit: Unit) -> requests.ScheduleStartupCosts:
    no_load, cold, warm, hot = (builder.about(int(unit.max_mw) * n, 2) for n in (2, 30, 22, 15))
    return requests.ScheduleStartupCosts(
        NoLoadCost=no_load, ColdStartupCost=cold, IntermediateStartupCost=warm, HotStartupCost=hot
    )


def daily(builder: ExampleBuilder) -> requests.ScheduleDetail:
    where, unit = example_unit(builder)
    fuels = {p: subs[0] for p, subs in builder.params.world.schedules.fuel_types.items() if subs}
    if not fuels:
        raise InputError("This world lists no fuel type in schedules.fuel_types")
    usual = _EXAMPLE_FUELS.get(unit.kind, "Gas")
    primary = usual if usual in fuels else next(iter(fuels))
    fuel = requests.ScheduleFuel(Primary=primary, Sub=fuels[primary])
    output = requests.ScheduleLimits(minMW=round(unit.min_mw, 1), maxMW=round(unit.max_mw, 1))
    limit = partial(parameter_limits.in_world, builder.params.world, where["location"])
    cold = min(Decimal(6), limit("ColdStartupTime"))
    intermediate = min(Decimal(4), limit("IntermediateStartupTime"), cold)
    starts = max(2, int(limit("MaximumDailyStarts")))
    return requests.ScheduleDetail(
        **where,
        EconomicLimits=output,
        EmergencyLimits=output,
        Runtimes=requests.ScheduleRuntimes(
            MinimumRuntime=min(Decimal(4), limit("MinimumRuntime")),
            MinimumDowntime=min(Decimal(4), limit("MinimumDowntime")),
            ColdStartupTime=cold,
            IntermediateStartupTime=intermediate,
            HotStartupTime=min(Decimal(2), limit("HotStartupTime"), intermediate),
            MaximumDailyStarts=starts,
            MaximumWeeklyStarts=max(11, int(limit("MaximumWeeklyStarts")), starts),
        ),
        UseStartupNoLoad=True,
        StartupCosts=_costs(builder, unit),
        EnergyFuelTypes=fuel,
        StartupFuelTypes=fuel,
    )


def hourly_update(builder: ExampleBuilder) -> requests.ScheduleDetailUpdate:
    where, unit = example_unit(builder)
    costs, hourly = _costs(builder, unit), requests.ScheduleDetailUpdateHourly
    limit = partial(parameter_limits.in_world, builder.params.world, where["location"])
    runtime = min(Decimal(3), limit("MinimumRuntime"))
    notice = min(Decimal(1), limit("HotNotificationTime"))
    hours = tuple(
        hourly(**hour, MinimumRuntime=runtime, NotificationTime=notice, StartupCosts=costs)
        for hour in builder.hours(17, 19)
    )
    return requests.ScheduleDetailUpdate(**where, ScheduleDetailUpdateHourly=hours)
