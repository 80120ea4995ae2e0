"""The hours in which a unit has moved from a price-based schedule to a cost-based one (7.31).

The simulator runs no three pivotal supplier test, so only a ScheduleSwitch moves a unit.
"""

from collections.abc import Iterator
from datetime import date
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder, hour_attributes
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.schedules import availability, lists
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.world.grid import Unit


def _switches(context: QueryContext) -> dict[str, Any]:
    store, day = context.sandbox.store, context.sent.day or calendar.day_of(context.sandbox.now)
    units = context.resources(UNIT)
    stored = availability.SCHEDULE_SWITCH.of_account(store, context.account, day)
    switches = [switch for switch in stored if switch.ToCostBased and switch.location in units]
    by_hour: dict[Hour, list[dict[str, Any]]] = {hour: [] for hour in calendar.hours_of(day)}
    for switch in switches:
        first = availability.starting_hour(switch)
        for hour, move in _moves(context, switch.location, units[switch.location], day):
            if first and first.start <= hour.start:
                by_hour[hour].append(move)
    hours = [
        hour_attributes(hour) | {"TPSScheduleSwitchByLocation": moves}
        for hour, moves in by_hour.items()
        if moves
    ]
    return {"TPSScheduleSwitch": {"day": day, "TPSScheduleSwitchHourly": hours} if hours else None}


def _moves(
    context: QueryContext, location: str, unit: Unit, day: date
) -> Iterator[tuple[Hour, dict[str, Any]]]:
    """Each hour in which the unit has a schedule to leave and one to go to."""
    store, world = context.sandbox.store, context.world
    names = {p.schedule: p.ScheduleName for p in lists.of_unit(store, location, unit).UnitSchedule}
    for hour in calendar.hours_of(day):
        schedules = [ScheduleHour(store, world, unit, location, n, hour) for n in sorted(names)]
        schedules.sort(key=lambda schedule: not schedule.curve())
        left = [
            each.number
            for each in schedules
            if each.number in world.schedules.price_based and each.is_selected()
        ]
        taken = [
            each.number
            for each in schedules
            if each.number in world.schedules.cost_based and each.is_available()
        ]
        if left and taken:
            move = {
                "location": location,
                "OrigScheduleName": names[left[0]],
                "OrigScheduleType": _label(context, left[0], "Price"),
                "NewScheduleName": names[taken[0]],
                "NewScheduleType": _label(context, taken[0], "Cost"),
            }
            yield hour, move


def _label(context: QueryContext, number: int, basis: str) -> str:
    limited = number in context.world.schedules.parameter_limited
    return f"{number}-{basis}{'-PLS' if limited else ''}"


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    builder.needs += [lists.UNIT_SCHEDULES.record, availability.SCHEDULE_SWITCH.record]
    return {"day": builder.day, "All": {}}


Query(
    "QueryTPSScheduleSwitch",
    section="7.31",
    reply="TPSScheduleSwitchSet",
    answer=_switches,
    example=_example,
    description="Private: the hours in which a ScheduleSwitch has moved a unit to its cost offer",
)
