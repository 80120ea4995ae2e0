"""Which schedules may be used: by day (5.6, 4.19), by hour (5.17), and after a switch (5.16)."""

from dataclasses import replace

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule
from isosim.services.emkt import checks
from isosim.services.emkt.deadlines import INTRADAY, UNTIL_DAY_AHEAD_CLOSE, UNTIL_END_OF_DAY
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.schedules.lists import (
    ScheduleSubmittal,
    example_demand_resource,
    example_unit,
)
from isosim.services.emkt.generated import requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit

SCHEDULE_NOT_COST_BASED = Rule(
    id="emkt.schedule-not-cost-based",
    basis=Basis.SPECIFIED,
    source=spec("5.17.1"),
    text="Schedule {schedule} is not cost-based",
    fix="Only a cost-based schedule's availability can change by the hour. Use ScheduleSelection.",
)

# The hour is an element's text, which a window cannot see: `switch_is_in_time` narrows this.
_BEFORE_STARTING_HOUR = replace(UNTIL_END_OF_DAY, description="start of its StartingHour")


def starting_hour(switch: requests.ScheduleSwitch) -> Hour | None:
    return calendar.find_hour(switch.day, switch.StartingHour, bool(switch.isDuplicate))


def schedule_is_cost_based(
    context: SubmitContext[requests.ScheduleAvailabilityUpdate, Unit],
) -> None:
    if (number := context.sent.schedule) not in context.world.schedules.cost_based:
        context.report(SCHEDULE_NOT_COST_BASED, schedule=number)


def switch_is_in_time(context: SubmitContext[requests.ScheduleSwitch, Unit]) -> None:
    """A switch must precede its hour, and cannot be moved or withdrawn once it is in effect."""
    sent, before = context.sent, context.before
    hour = context.hour(sent.StartingHour, bool(sent.isDuplicate))
    if hour is None or context.findings:
        return
    earlier = starting_hour(before) if before is not None and before.ToCostBased else None
    first = min(hour, earlier or hour, key=lambda candidate: candidate.start)
    window = replace(_BEFORE_STARTING_HOUR, closes=lambda *_: first.start)
    checks.check_window(context, f"ScheduleSwitch at hour ending {first.label}", window)


def _update_example(builder: ExampleBuilder) -> requests.ScheduleAvailabilityUpdate:
    hourly = requests.ScheduleAvailabilityUpdateHourly
    hours = tuple(hourly(**hour, Available=True) for hour in builder.hours(17, 19))
    where, _ = example_unit(builder)
    return requests.ScheduleAvailabilityUpdate(**where, ScheduleAvailabilityUpdateHourly=hours)


def _switch_example(builder: ExampleBuilder) -> requests.ScheduleSwitch:
    unit, day = example_unit(builder)[0]["location"], builder.day
    return requests.ScheduleSwitch(location=unit, day=day, ToCostBased=True, StartingHour=17)


SCHEDULE_SELECTION = ScheduleSubmittal(
    requests.ScheduleSelection,
    section="5.6",
    location=UNIT,
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.IGNORED,
    moves_results=["Available"],
    example=lambda builder: requests.ScheduleSelection(**example_unit(builder)[0], Available=True),
)
DSR_SCHEDULE_SELECTION = ScheduleSubmittal(
    requests.DSRScheduleSelection,
    section="4.19",
    location=DEMAND_RESOURCE,
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.IGNORED,
    moves_results=["Available"],
    example=lambda b: requests.DSRScheduleSelection(
        **example_demand_resource(b)[0], Available=True
    ),
)
SCHEDULE_AVAILABILITY_UPDATE = ScheduleSubmittal(
    requests.ScheduleAvailabilityUpdate,
    section="5.17",
    location=UNIT,
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    empty_part=Empty.REFUSED,
    checks=[schedule_is_cost_based],
    rules=[SCHEDULE_NOT_COST_BASED],
    moves_results=["Available"],
    example=_update_example,
)
SCHEDULE_SWITCH = Submittal(
    requests.ScheduleSwitch,
    section="5.16",
    location=UNIT,
    window=_BEFORE_STARTING_HOUR,
    merge=Merge.REPLACE,
    empty=Empty.REFUSED,
    checks=[switch_is_in_time],
    moves_results=["ToCostBased", "StartingHour", "isDuplicate"],
    example=_switch_example,
)
MESSAGES = SCHEDULE_SELECTION, DSR_SCHEDULE_SELECTION, SCHEDULE_AVAILABILITY_UPDATE, SCHEDULE_SWITCH
