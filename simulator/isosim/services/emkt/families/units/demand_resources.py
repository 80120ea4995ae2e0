"""A demand resource's daily (4.21) and hourly (4.22) parameters.

QueryDSRUpdate is in `families/demand_resource_areas.py`.
"""

from decimal import Decimal

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.units import quantities, sizes
from isosim.services.emkt.families.units.quantities import Range
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import DemandResource

NEGATIVE_TIME = Rule(
    id="emkt.dsr-detail-negative-time",
    basis=Basis.SPECIFIED,
    source=spec("4.21.3"),
    text="{field} must not be negative",
    fix="Send zero or more hours, not {value}.",
)


def default_limits(resource: DemandResource) -> Range:
    return Range(Decimal(0), round(resource.max_mw, 1))


def check_detail(context: SubmitContext[requests.DSRDetail, DemandResource]) -> None:
    times = context.sent.numbers("MinimumDownTime", "NotificationTime")
    segments.check_not_negative(context, times, rule=NEGATIVE_TIME)
    quantities.check_not_negative(context, context.sent.numbers("ShutdownCost1", "ShutdownCost2"))


def check_update(context: SubmitContext[requests.DSRUpdate, DemandResource]) -> None:
    for hour in context.sent.DSRUpdateHourly:
        whole = default_limits(context.resource)
        economic = whole.updated(hour.EconomicLimits)
        limits.check_limit_order(context, economic, None, hour)
        # 4.22.3 bounds it by an emergency maximum, which no message gives. The size is used.
        if economic.maxMW > whole.maxMW * sizes.MAX_MULTIPLE:
            rule = limits.LIMIT_ORDER.based_on(Basis.ASSUMED)
            limits.check_limit_order(context, economic, whole, hour, rule=rule)
        quantities.check_mw(context, hour.given("EconomicLimits"))
        others = hour.numbers("MinimumDownTime", "NotificationTime", "ShutdownCost")
        quantities.check_not_negative(context, others)


def _detail_example(builder: ExampleBuilder) -> requests.DSRDetail:
    return requests.DSRDetail(
        location=builder.pick(DEMAND_RESOURCE)[0],
        day=builder.day,
        ShutdownCost1=builder.about(250, 2),
        ShutdownCost2=builder.about(300, 2),
        MinimumDownTime=Decimal(2),
        NotificationTime=Decimal("0.5"),
        Flexible=True,
    )


def _update_example(builder: ExampleBuilder) -> requests.DSRUpdate:
    location, resource = builder.pick(DEMAND_RESOURCE)
    hours = []
    for hour in builder.hours(13, 20):
        ends = requests.UnitOptionalMinMax(
            minMW=Decimal(0), maxMW=builder.load(resource.max_mw, hour)
        )
        hours.append(requests.DSRUpdateHourly(**hour, EconomicLimits=ends, CommitStatus="Economic"))
    return requests.DSRUpdate(location=location, day=builder.day, DSRUpdateHourly=tuple(hours))


DSR_DETAIL = Submittal(
    requests.DSRDetail,
    section="4.21",
    location=DEMAND_RESOURCE,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[check_detail],
    rules=[NEGATIVE_TIME, quantities.NEGATIVE_PARAMETER],
    example=_detail_example,
)
DSR_UPDATE = Submittal(
    requests.DSRUpdate,
    section="4.22",
    location=DEMAND_RESOURCE,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    checks=[check_update],
    rules=[limits.LIMIT_ORDER, segments.NEGATIVE_MW, quantities.NEGATIVE_PARAMETER],
    moves_results=["EconomicLimits", "CommitStatus"],
    example=_update_example,
)
MESSAGES = (
    DSR_DETAIL,
    read_back(DSR_DETAIL, requests.QueryDSRDetail, replies.DSRDetailSet),
    DSR_UPDATE,
)
