"""The hours in which a unit has moved from a price-based schedule to a cost-based one (7.31).

The simulator runs no three pivotal supplier test, so only a ScheduleSwitch moves a unit.
"""

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing.records import DAY_AHEAD, REAL_TIME
from isosim.services.emkt.clearing.states import ResourceStates, mean_price
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.schedules import availability, lists
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import Unit


def _switches(context: QueryContext[requests.QueryTPSScheduleSwitch]) -> XmlRecord:
    store, day = context.sandbox.store, context.sent.day or calendar.day_of(context.sandbox.now)
    units = context.resources(UNIT)
    starts = {
        switch.location: first.start
        for switch in availability.SCHEDULE_SWITCH.of_account(store, context.account, day)
        if switch.ToCostBased and switch.location in units
        if (first := availability.starting_hour(switch))
    }
    states, hours = ResourceStates(context.sandbox, day), []
    for hour in calendar.hours_of(day):
        switched = (location for location, start in starts.items() if start <= hour.start)
        if moves := [
            m for at in switched if (m := _move(context.sandbox, states, at, units[at], hour))
        ]:
            hours.append(
                replies.TPSScheduleSwitchHourly(
                    **hour_attributes(hour), TPSScheduleSwitchByLocation=moves
                )
            )
    found = replies.TPSScheduleSwitch(day=day, TPSScheduleSwitchHourly=hours) if hours else None
    return replies.TPSScheduleSwitchSet(TPSScheduleSwitch=found)


def _move(
    sandbox: Sandbox, states: ResourceStates, location: str, unit: Unit, hour: Hour
) -> replies.TPSScheduleSwitchByLocation | None:
    """None unless the unit has a schedule to leave and one to go to."""
    store, world, codes = sandbox.store, sandbox.world, sandbox.world.schedules
    names = {p.schedule: p.ScheduleName for p in lists.of_unit(store, location, unit).UnitSchedule}
    schedules = [ScheduleHour(store, world, unit, location, n, hour) for n in sorted(names)]
    schedules.sort(key=lambda schedule: mean_price(schedule.curve()))
    left = [s.number for s in schedules if s.number in codes.price_based and s.is_selected()]
    taken = [s.number for s in schedules if s.number in codes.cost_based and s.is_available()]
    if not (left and taken):
        return None
    (state,) = states.of(int(location), unit, [hour])
    choices = [each.schedule.number for each in state.choices(real_time=True) if each.schedule]
    used = (*_cleared_on(sandbox, int(location), hour), *choices, *taken)
    new = next(number for number in used if number in taken)

    def label(number: int, basis: str) -> str:
        return f"{number}-{basis}{'-PLS' if number in codes.parameter_limited else ''}"

    return replies.TPSScheduleSwitchByLocation(
        location=location,
        OrigScheduleName=names[left[0]] or "",
        OrigScheduleType=label(left[0], "Price"),
        NewScheduleName=names[new] or "",
        NewScheduleType=label(new, "Cost"),
    )


def _cleared_on(sandbox: Sandbox, unit: int, hour: Hour) -> list[int]:
    """The unit's schedule in the results that have posted for the hour, real time first."""
    day_ahead = sandbox.store.get(DAY_AHEAD, calendar.day_of(hour.start))
    posted = sandbox.store.get(REAL_TIME, hour.start), *(day_ahead.hours if day_ahead else ())
    found = (each.units.get(unit) for each in posted if each and each.start == hour.start)
    return [result.schedule for result in found if result and result.schedule]


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryTPSScheduleSwitch,
        section="7.31",
        reply=replies.TPSScheduleSwitchSet,
        answer=_switches,
        needs=[requests.UnitSchedules, requests.ScheduleSwitch],
        description="Private: the hours in which a ScheduleSwitch has put a unit on cost offers",
    )
]
