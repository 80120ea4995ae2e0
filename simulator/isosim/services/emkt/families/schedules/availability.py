"""Which schedules may be used: by day (5.6, 4.19), by hour (5.17), and after a switch (5.16)."""

from dataclasses import replace
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine import deadlines
from isosim.services.emkt.engine.context import Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.windows import INTRADAY, UNTIL_DAY_AHEAD_CLOSE, UNTIL_END_OF_DAY
from isosim.services.emkt.families.schedules import rosters
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.families.units.whole_request import ResourceSubmittal
from isosim.services.emkt.messages.shapes import Node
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


def schedule_is_cost_based(submission: Submission) -> None:
    if (number := submission.sent.schedule) not in submission.world.schedules.cost_based:
        submission.report(SCHEDULE_NOT_COST_BASED, schedule=number)


def switch_is_in_time(submission: Submission) -> None:
    """Nor can a switch that has taken effect be moved or withdrawn."""
    sent, before = submission.sent, submission.before
    hour = submission.hour(sent.StartingHour, bool(sent.isDuplicate))
    if hour is None or submission.findings:
        return
    earlier = starting_hour(before) if before is not None and before.ToCostBased else None
    first = min(hour, earlier or hour, key=lambda candidate: candidate.start)
    window = replace(_BEFORE_STARTING_HOUR, closes=lambda *_: first.start)
    deadlines.check_window(submission, f"ScheduleSwitch at hour ending {first.label}", window)


def _update_example(draft: Draft) -> dict[str, Any]:
    hours = [hour | {"Available": True} for hour in draft.hours(17, 19)]
    return rosters.example_unit(draft)[0] | {"ScheduleAvailabilityUpdateHourly": hours}


def _switch_example(draft: Draft) -> dict[str, Any]:
    location = rosters.example_unit(draft)[0]["location"]
    return {"location": location, "day": draft.day, "ToCostBased": True, "StartingHour": 17}


SCHEDULE_SELECTION = UNITS.declare(
    "ScheduleSelection",
    section="5.6",
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.IGNORED,
    example=lambda draft: rosters.example_unit(draft)[0] | {"Available": True},
)
DSR_SCHEDULE_SELECTION = DEMAND_RESOURCES.declare(
    "DSRScheduleSelection",
    section="4.19",
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.IGNORED,
    example=lambda draft: rosters.example_demand_resource(draft)[0] | {"Available": True},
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
SCHEDULE_SWITCH = ResourceSubmittal(
    "ScheduleSwitch",
    section="5.16",
    location=UNIT,
    window=_BEFORE_STARTING_HOUR,
    merge=Merge.REPLACE,
    empty=Empty.REFUSED,
    checks=[switch_is_in_time],
    example=_switch_example,
)
