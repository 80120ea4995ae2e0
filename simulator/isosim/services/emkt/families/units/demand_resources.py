"""A demand resource's daily (4.21) and hourly (4.22) parameters.

QueryDSRUpdate is in `families/demand_resource_areas.py`.
"""

from decimal import Decimal
from typing import Any

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.units import quantities, sizes
from isosim.services.emkt.families.units.quantities import Range
from isosim.services.emkt.families.units.whole_request import ResourceSubmittal
from isosim.services.emkt.rules import spec
from isosim.world.grid import DemandResource

_TIMES = ("MinimumDownTime", "NotificationTime")

NEGATIVE_TIME = Rule(
    id="emkt.dsr-detail-negative-time",
    basis=Basis.SPECIFIED,
    source=spec("4.21.3"),
    text="{field} must not be negative",
    fix="Send zero or more hours, not {value}.",
)


def default_limits(resource: DemandResource) -> Range:
    return Range(Decimal(0), round(resource.max_mw, 1))


def detail_is_sound(context: SubmitContext) -> None:
    segments.check_not_negative(context, context.sent, *_TIMES, rule=NEGATIVE_TIME)
    quantities.check_not_negative(context, context.sent, "ShutdownCost1", "ShutdownCost2")


def update_is_sound(context: SubmitContext) -> None:
    for hour in context.sent.DSRUpdateHourly:
        whole = default_limits(context.resource)
        economic = whole.updated(hour.EconomicLimits)
        limits.check_limit_order(context, economic, None, hour)
        # 4.22.3 bounds it by an emergency maximum, which no message gives. The size stands in.
        if economic.maxMW > whole.maxMW * sizes.MAX_MULTIPLE:
            rule = limits.LIMIT_ORDER.based_on(Basis.ASSUMED)
            limits.check_limit_order(context, economic, whole, hour, rule=rule)
        quantities.check_mw(context, hour, "EconomicLimits")
        quantities.check_not_negative(context, hour, *_TIMES, "ShutdownCost")


def _detail_example(builder: ExampleBuilder) -> dict[str, Any]:
    location, _ = builder.pick(DEMAND_RESOURCE)
    return {
        "location": location,
        "day": builder.day,
        "ShutdownCost1": builder.about(250, 2),
        "ShutdownCost2": builder.about(300, 2),
        "MinimumDownTime": Decimal(2),
        "NotificationTime": Decimal("0.5"),
        "Flexible": True,
    }


def _update_example(builder: ExampleBuilder) -> dict[str, Any]:
    location, resource = builder.pick(DEMAND_RESOURCE)
    hours = [
        hour
        | {
            "EconomicLimits": {"minMW": Decimal(0), "maxMW": builder.load(resource.max_mw, hour)},
            "CommitStatus": "Economic",
        }
        for hour in builder.hours(13, 20)
    ]
    return {"location": location, "day": builder.day, "DSRUpdateHourly": hours}


DSR_DETAIL = Submittal(
    "DSRDetail",
    section="4.21",
    location=DEMAND_RESOURCE,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[detail_is_sound],
    example=_detail_example,
)
DSR_UPDATE = ResourceSubmittal(
    "DSRUpdate",
    section="4.22",
    location=DEMAND_RESOURCE,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    checks=[update_is_sound],
    example=_update_example,
)
old_read_back(DSR_DETAIL)
