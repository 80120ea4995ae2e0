"""Price-responsive demand: hourly parameters (4.24) and response curves (4.25)."""

from collections.abc import Iterable
from itertools import pairwise
from typing import Any

from isosim.core.calendar import MINUTE
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt import rules
from isosim.services.emkt.deadlines import UNTIL_REBID_CLOSE, Window, day_before
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import bid_warnings, limits, segments
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.messages.record import Node

THREE_HOURS_AHEAD = Window(
    "3 hours before each hour",
    lambda settings, _, start: start - MINUTE * settings.price_responsive_lead_minutes,
    hourly=True,
)
DAY_AHEAD_OR_REBID = Window(
    "day-ahead close, and again from the results to the end of rebidding",
    UNTIL_REBID_CLOSE.closes,
    pause=lambda settings, day: (
        day_before(day, settings.day_ahead_close),
        day_before(day, settings.results_post),
    ),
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


def is_price_responsive(context: SubmitContext) -> None:
    listed, location = context.world.bidding.price_responsive, context.sent.location
    if listed is not None and int(location) not in listed:
        context.report(NOT_PRICE_RESPONSIVE, location=location)


def hours_are_sound(context: SubmitContext) -> None:
    for hour in context.sent.PRDHourly:
        segments.check_not_negative(
            context, hour, "MaxMW", "MinMW", "UpResponseRate", "DownResponseRate"
        )
        limits.check_min_max(context, "PRDHourly", hour.MinMW, hour.MaxMW, hour, "MinMW")
        sizes.check_mw(context, hour, hour.MaxMW)


def curves_rise(context: SubmitContext) -> None:
    for hour in context.sent.PRDResponseCurveHourly:
        curve = sorted(hour.PRDResponseCurveSegment, key=lambda segment: segment.id)
        segments.check_sent(context, curve)
        for segment in curve:
            if segment.MW is None and segment.Price is None:
                context.report(rules.CANNOT_DELETE, segment, element="PRDResponseCurveSegment")
        as_sent, by_id = _falls(hour.PRDResponseCurveSegment), _falls(curve)
        if as_sent and by_id:
            for first, second in as_sent:
                context.report(
                    CURVE_FALLS, second, id=second.id, price=second.Price, previous=first.Price
                )
        elif as_sent or by_id:
            rising, falling = ("by id", "as sent") if as_sent else ("as sent", "by id")
            context.report(
                CURVE_ORDER_IN_DOUBT, hour, hour=hour.hour, rising=rising, falling=falling
            )


def curves_are_plausible(context: SubmitContext) -> None:
    for hour in context.sent.PRDResponseCurveHourly:
        curve = hour.PRDResponseCurveSegment
        bid_warnings.check_selling_prices(context, hour, curve)
        sizes.check_mw(context, hour, *(segment.MW for segment in curve))


def _falls(curve: Iterable[Node]) -> list[tuple[Node, Node]]:
    priced = (segment for segment in curve if segment.Price is not None)
    return [(first, second) for first, second in pairwise(priced) if second.Price < first.Price]


def _pick(builder: ExampleBuilder) -> tuple[str, Any]:
    world = builder.params.world
    listed = world.bidding.price_responsive
    suitable = [world.demand_resources[number] for number in listed or ()]
    return builder.pick(DEMAND_RESOURCE, lambda resource: listed is None or resource in suitable)


def _hourly_example(builder: ExampleBuilder) -> dict[str, Any]:
    location, resource = _pick(builder)
    rates = {"UpResponseRate": builder.about(2, 2), "DownResponseRate": builder.about(3, 2)}
    hours = [
        hour | {"MaxMW": builder.load(resource.max_mw, hour), "MinMW": 0} | rates
        for hour in builder.hours(13, 20)
    ]
    return {"location": location, "day": builder.day, "PRDHourly": hours}


def _curve_example(builder: ExampleBuilder) -> dict[str, Any]:
    location, resource = _pick(builder)
    curve = [
        {"id": number, "MW": builder.about(resource.max_mw / 4), "Price": builder.about(price, 2)}
        for number, price in enumerate((150, 400, 850), 1)
    ]
    hours = [hour | {"PRDResponseCurveSegment": curve} for hour in builder.hours(13, 20)]
    return {"location": location, "day": builder.day, "PRDResponseCurveHourly": hours}


PRD_HOURLY = Submittal(
    "PRDHourlyDaily",
    section="4.24",
    location=DEMAND_RESOURCE,
    window=THREE_HOURS_AHEAD,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    checks=[is_price_responsive, hours_are_sound],
    example=_hourly_example,
)
PRD_RESPONSE_CURVE = Submittal(
    "PRDResponseCurve",
    section="4.25",
    location=DEMAND_RESOURCE,
    window=DAY_AHEAD_OR_REBID.specified(pause=True),
    merge=Merge.BY_PART,
    unique=["PRDResponseCurveSegment"],
    checks=[is_price_responsive, curves_rise, curves_are_plausible],
    example=_curve_example,
)
old_read_back(PRD_HOURLY, "QueryPRDHourly")
old_read_back(PRD_RESPONSE_CURVE)
