"""Which schedules may be used: by day (5.6, 4.19), by hour (5.17), and after a switch (5.16)."""

from dataclasses import replace
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule
from isosim.services.emkt import checks
from isosim.services.emkt.deadlines import INTRADAY, UNTIL_DAY_AHEAD_CLOSE, UNTIL_END_OF_DAY
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.schedules import rosters
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec

SCHEDULE_NOT_COST_BASED = Rule(
    id="emkt.schedule-not-cost-based",
    basis=Basis.SPECIFIED,
    source=spec("5.17.1"),
    text="Schedule {schedule} is not cost-based",
    fix="Only a cost-based schedule's availability can change by the hour. Use ScheduleSelection.",
)

# The hour is an element's text, which a window cannot see: `switch_is_in_time` narrows this.
_BEFORE_STARTING_HOUR = replace(UNTIL_END_OF_DAY, description="start of its StartingHour")


def starting_hour(switch: Node) -> Hour | None:
    return calendar.find_hour(switch.day, switch.StartingHour, bool(switch.isDuplicate))


def schedule_is_cost_based(context: SubmitContext) -> None:
    if (number := context.sent.schedule) not in context.world.schedules.cost_based:
        context.report(SCHEDULE_NOT_COST_BASED, schedule=number)


def switch_is_in_time(context: SubmitContext) -> None:
    """Nor can a switch that has taken effect be moved or withdrawn."""
    sent, before = context.sent, context.before
    hour = context.hour(sent.StartingHour, bool(sent.isDuplicate))
    if hour is None or context.findings:
        return
    earlier = starting_hour(before) if before is not None and before.ToCostBased else None
    first = min(hour, earlier or hour, key=lambda candidate: candidate.start)
    window = replace(_BEFORE_STARTING_HOUR, closes=lambda *_: first.start)
    checks.check_window(context, f"ScheduleSwitch at hour ending {first.label}", window)


def _update_example(builder: ExampleBuilder) -> dict[str, Any]:
    hours = [hour | {"Available": True} for hour in builder.hours(17, 19)]
    return rosters.example_unit(builder)[0] | {"ScheduleAvailabilityUpdateHourly": hours}


def _switch_example(builder: ExampleBuilder) -> dict[str, Any]:
    location = rosters.example_unit(builder)[0]["location"]
    return {"location": location, "day": builder.day, "ToCostBased": True, "StartingHour": 17}


SCHEDULE_SELECTION = UNITS.declare(
    "ScheduleSelection",
    section="5.6",
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.IGNORED,
    example=lambda builder: rosters.example_unit(builder)[0] | {"Available": True},
)
DSR_SCHEDULE_SELECTION = DEMAND_RESOURCES.declare(
    "DSRScheduleSelection",
    section="4.19",
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.IGNORED,
    example=lambda builder: rosters.example_demand_resource(builder)[0] | {"Available": True},
)
SCHEDULE_AVAILABILITY_UPDATE = UNITS.declare(
    "ScheduleAvailabilityUpdate",
    section="5.17",
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    empty_part=Empty.REFUSED,
    checks=[schedule_is_cost_based],
    example=_update_example,
)
SCHEDULE_SWITCH = Submittal(
    "ScheduleSwitch",
    section="5.16",
    location=UNIT,
    window=_BEFORE_STARTING_HOUR,
    merge=Merge.REPLACE,
    empty=Empty.REFUSED,
    checks=[switch_is_in_time],
    example=_switch_example,
)
