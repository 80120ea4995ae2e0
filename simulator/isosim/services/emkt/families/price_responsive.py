"""Price-responsive demand: hourly parameters (4.24) and response curves (4.25)."""

from collections.abc import Iterable
from decimal import Decimal
from itertools import pairwise
from typing import TypeAlias

from isosim.core.calendar import MINUTE
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt import rules
from isosim.services.emkt.deadlines import UNTIL_REBID_CLOSE, Window, while_clearing
from isosim.services.emkt.engine.context import Located, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import bid_warnings, limits, segments
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.generated import replies, requests
from isosim.world.grid import DemandResource

_Curve: TypeAlias = SubmitContext[requests.PRDResponseCurve, DemandResource]

THREE_HOURS_AHEAD = Window(
    "3 hours before each hour",
    lambda settings, _, start: start - MINUTE * settings.price_responsive_lead_minutes,
    hourly=True,
)
DAY_AHEAD_OR_REBID = Window(
    "day-ahead close, and again from the results to the end of rebidding",
    UNTIL_REBID_CLOSE.closes,
    pauses=lambda sandbox, day: [while_clearing(sandbox, day)],
)

NOT_PRICE_RESPONSIVE = Rule(
    id="emkt.not-price-responsive",
    basis=Basis.SPECIFIED,
    source=rules.spec("4.24.3 and 4.25.3"),
    text="Location for Price-Responsive-Demand resource does not exist: {location}",
    fix="Use a demand resource that the world lists in bidding.price_responsive.",
)
CURVE_FALLS = Rule(
    id="emkt.response-curve-order",
    basis=Basis.SPECIFIED,
    source=rules.spec("4.25.1"),
    text="Price curve segments must be in monotonic increasing order: segment {id} has {price}",
    fix="The segment before it has {previous}. Send the segments from the lowest price up.",
)
CURVE_ORDER_IN_DOUBT = Rule(
    id="emkt.response-curve-numbering",
    basis=Basis.ASSUMED,
    source=rules.spec("4.25.1, which does not say whether ids or places give the order"),
    severity=Severity.WARNING,
    text="The prices of hour {hour:02d} rise {rising}, but fall {falling}",
    fix="Both send and number the segments from the lowest price up.",
)


def is_price_responsive(context: SubmitContext[Located, DemandResource]) -> None:
    listed, location = context.world.bidding.price_responsive, context.sent.location
    if listed is not None and int(location) not in listed:
        context.report(NOT_PRICE_RESPONSIVE, location=location)


def hours_are_sound(context: SubmitContext[requests.PRDHourlyDaily, DemandResource]) -> None:
    for hour in context.sent.PRDHourly:
        segments.check_not_negative(
            context, hour.numbers("MaxMW", "MinMW", "UpResponseRate", "DownResponseRate")
        )
        limits.check_min_max(context, "PRDHourly", hour.MinMW, hour.MaxMW, hour.field("MinMW"))
        sizes.check_mw(context, hour, hour.MaxMW)


def curves_rise(context: _Curve) -> None:
    for hour in context.sent.PRDResponseCurveHourly:
        curve = sorted(hour.PRDResponseCurveSegment, key=lambda segment: segment.id)
        segments.check_sent(context, curve)
        for segment in curve:
            if segment.MW is None and segment.Price is None:
                context.report(rules.CANNOT_DELETE, segment, element="PRDResponseCurveSegment")
        as_sent, by_id = _falls(hour.PRDResponseCurveSegment), _falls(curve)
        if as_sent and by_id:
            for previous, each in as_sent:
                context.report(CURVE_FALLS, each, id=each.id, price=each.Price, previous=previous)
        elif as_sent or by_id:
            rising, falling = ("by id", "as sent") if as_sent else ("as sent", "by id")
            context.report(
                CURVE_ORDER_IN_DOUBT, hour, hour=hour.hour, rising=rising, falling=falling
            )


def curves_are_plausible(context: _Curve) -> None:
    for hour in context.sent.PRDResponseCurveHourly:
        curve = hour.PRDResponseCurveSegment
        bid_warnings.check_selling_prices(context, hour, curve)
        sizes.check_mw(context, hour, *(segment.MW for segment in curve))


def _falls(curve: Iterable[requests.BidSegment]) -> list[tuple[Decimal, requests.BidSegment]]:
    """Each segment that is cheaper than the one before it, after that one's price."""
    priced = ((each.Price, each) for each in curve if each.Price is not None)
    return [(last, each) for (last, _), (price, each) in pairwise(priced) if price < last]


def _pick(builder: ExampleBuilder) -> tuple[str, DemandResource]:
    world = builder.params.world
    listed = world.bidding.price_responsive
    suitable = [world.demand_resources[number] for number in listed or ()]
    return builder.pick(DEMAND_RESOURCE, lambda resource: listed is None or resource in suitable)


def _hourly_example(builder: ExampleBuilder) -> requests.PRDHourlyDaily:
    location, resource = _pick(builder)
    up, down = builder.about(2, 2), builder.about(3, 2)
    hours = tuple(
        requests.PRDHourly(
            **hour,
            MaxMW=builder.load(resource.max_mw, hour),
            MinMW=Decimal(0),
            UpResponseRate=up,
            DownResponseRate=down,
        )
        for hour in builder.hours(13, 20)
    )
    return requests.PRDHourlyDaily(location=location, day=builder.day, PRDHourly=hours)


def _curve_example(builder: ExampleBuilder) -> requests.PRDResponseCurve:
    location, resource = _pick(builder)
    curve = tuple(
        requests.BidSegment(
            id=n, MW=builder.about(resource.max_mw / 4), Price=builder.about(price, 2)
        )
        for n, price in enumerate((150, 400, 850), 1)
    )
    hours = tuple(
        requests.PRDResponseCurveHourly(**hour, PRDResponseCurveSegment=curve)
        for hour in builder.hours(13, 20)
    )
    return requests.PRDResponseCurve(
        location=location, day=builder.day, PRDResponseCurveHourly=hours
    )


PRD_HOURLY = Submittal(
    requests.PRDHourlyDaily,
    section="4.24",
    location=DEMAND_RESOURCE,
    window=THREE_HOURS_AHEAD,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    checks=[is_price_responsive, hours_are_sound],
    rules=[NOT_PRICE_RESPONSIVE, segments.NEGATIVE_MW, limits.MIN_ABOVE_MAX, sizes.BEYOND_SIZE],
    moves_results=["MaxMW", "MinMW"],
    example=_hourly_example,
)
PRD_RESPONSE_CURVE = Submittal(
    requests.PRDResponseCurve,
    section="4.25",
    location=DEMAND_RESOURCE,
    window=DAY_AHEAD_OR_REBID.specified(pause=True),
    merge=Merge.BY_PART,
    unique=["PRDResponseCurveSegment"],
    checks=[is_price_responsive, curves_rise, curves_are_plausible],
    rules=[
        NOT_PRICE_RESPONSIVE,
        CURVE_FALLS,
        CURVE_ORDER_IN_DOUBT,
        segments.SEGMENT_INCOMPLETE,
        segments.NEGATIVE_MW,
        bid_warnings.PRICE_OUT_OF_REACH,
        sizes.BEYOND_SIZE,
    ],
    moves_results=["PRDResponseCurveSegment"],
    example=_curve_example,
)
MESSAGES = (
    PRD_HOURLY,
    PRD_RESPONSE_CURVE,
    read_back(PRD_HOURLY, requests.QueryPRDHourly, replies.PRDHourlyDailySet),
    read_back(PRD_RESPONSE_CURVE, requests.QueryPRDResponseCurve, replies.PRDResponseCurveSet),
)
