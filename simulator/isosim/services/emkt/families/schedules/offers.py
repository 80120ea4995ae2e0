"""Price curves, for the day (5.4, 4.17) and for single hours (5.15, 4.26)."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import Any

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import INTRADAY, UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import SubmitContext, periods
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.families.limits import STORAGE_KINDS
from isosim.services.emkt.families.schedules import rosters
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit

_SPECIFIED_DSR_CAP = 1000

OFFER_NOT_RISING = Rule(
    id="emkt.offer-not-rising",
    basis=Basis.SPECIFIED,
    source=spec("5.4.3 and 4.17.3. It is assumed for an hour's curve"),
    text="Offer segments must be specified in monotonic increasing order",
    fix="{mw} MW at ${price} follows {last_mw} MW at ${last_price}. Each segment needs more MW "
    "than the one before, and no lower a price.",
)
OFFER_MW_NOT_POSITIVE = Rule(
    id="emkt.offer-mw-not-positive",
    basis=Basis.SPECIFIED,
    source=spec("5.4.3 and 4.17.3. It is assumed for an hour's curve"),
    text="MW values must be positive: {mw}",
    fix="Start the curve above 0 MW. Only storage and hybrid units may offer 0 or less.",
)
OFFER_ABOVE_CAP = Rule(
    id="emkt.offer-above-cap",
    basis=Basis.ASSUMED,
    source="World setting emkt.offer_price_cap",
    severity=Severity.WARNING,
    text="An offer price of {price} counts only up to ${limit}",
    fix="The offer is kept as sent. QueryScheduleOfferPriceCaps shows each hour's cap.",
)
DSR_OFFER_ABOVE_CAP = Rule(
    id="emkt.dsr-offer-above-cap",
    basis=Basis.SPECIFIED,
    source=spec("4.17.3. It is assumed for an hour's curve, and for another cap"),
    text="Offer prices may not exceed ${limit}: {price}",
    fix="Lower the price, or raise schedules.demand_resource_price_cap in the world.",
)


def unit_curves_are_sound(context: SubmitContext) -> None:
    limit, can_charge = (
        context.world.emkt.offer_price_cap,
        context.resource.kind in STORAGE_KINDS,
    )
    for curve, basis in _curves(context):
        _check_shape(context, curve, basis, can_charge=can_charge)
        _check_prices(context, curve, limit, OFFER_ABOVE_CAP)


def demand_curves_are_sound(context: SubmitContext) -> None:
    limit = context.world.schedules.demand_resource_price_cap
    for curve, basis in _curves(context):
        _check_shape(context, curve, basis, can_charge=False)
        cap_basis = basis if limit == _SPECIFIED_DSR_CAP else Basis.ASSUMED
        _check_prices(context, curve, limit, DSR_OFFER_ABOVE_CAP.based_on(cap_basis))


def _curves(context: SubmitContext) -> list[tuple[Sequence[Node], Basis]]:
    """Each with the basis of the rules on it: 5.15 and 4.26 state none for an hour's curve."""
    hours = [hour for listed in periods(context.sent) for hour in listed]
    if hours:
        return [(hour.OfferSegment, Basis.ASSUMED) for hour in hours]
    return [(context.sent.OfferSegment, Basis.SPECIFIED)]


def _check_shape(
    context: SubmitContext, curve: Sequence[Node], basis: Basis, *, can_charge: bool
) -> None:
    for point in curve:
        if point.MW <= 0 and not can_charge:
            context.report(OFFER_MW_NOT_POSITIVE.based_on(basis), point, mw=point.MW)
        sizes.check_mw(context, point, point.MW)
    check_rising(context, curve, OFFER_NOT_RISING.based_on(basis))


def check_rising(context: SubmitContext, curve: Sequence[Node], rule: Rule) -> None:
    for last, point in pairwise(curve):
        if point.MW <= last.MW or point.price < last.price:
            context.report(
                rule,
                point,
                mw=point.MW,
                price=point.price,
                last_mw=last.MW,
                last_price=last.price,
            )


def _check_prices(
    context: SubmitContext, curve: Sequence[Node], limit: Decimal, rule: Rule
) -> None:
    if above := [point for point in curve if point.price > limit]:
        context.report(rule, above[0], limit=limit, price=above[0].price)


def _curve(
    builder: ExampleBuilder, low: Decimal, high: Decimal, *prices: int
) -> list[dict[str, Any]]:
    step = (high - low) / (len(prices) - 1)
    by_mw = {round(low + step * n, 1): builder.about(price, 2) for n, price in enumerate(prices)}
    return [{"MW": mw, "price": price} for mw, price in by_mw.items() if mw > 0]


def _unit_curve(builder: ExampleBuilder, unit: Unit, *prices: int) -> list[dict[str, Any]]:
    return _curve(builder, unit.min_mw or unit.max_mw / 4, unit.max_mw, *prices)


def _select_first(builder: ExampleBuilder, selection: str) -> None:
    if not builder.params.world.schedules.available_by_default:
        builder.needs.append(selection)


def _offer_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, unit = rosters.example_unit(builder)
    _select_first(builder, "ScheduleSelection")
    return where | {"slope": False, "OfferSegment": _unit_curve(builder, unit, 18, 24, 31, 42)}


def _update_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, unit = rosters.example_unit(builder)
    _select_first(builder, "ScheduleSelection")
    curve = _unit_curve(builder, unit, 20, 27, 35, 48)
    hours = [hour | {"OfferSegment": curve} for hour in builder.hours(17, 19)]
    # The last tenth of a MW in one hour is dear enough for QueryScheduleOfferPriceCaps to show.
    settings, top = builder.params.world.emkt, curve[-1]
    dear = min(settings.offer_verification_price + 150, settings.offer_price_cap)
    peak = [top | {"MW": top["MW"] - Decimal("0.1")}, top | {"price": max(dear, top["price"])}]
    hours[-1]["OfferSegment"] = curve[:-1] + peak
    return where | {"ScheduleOfferUpdateHourly": hours}


def _demand_offer_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, resource = rosters.example_demand_resource(builder)
    _select_first(builder, "DSRScheduleSelection")
    curve = _curve(builder, resource.max_mw / 2, resource.max_mw, 40, 55)
    return where | {"slope": False, "OfferSegment": curve}


def _demand_update_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, resource = rosters.example_demand_resource(builder)
    _select_first(builder, "DSRScheduleSelection")
    curve = _curve(builder, resource.max_mw / 2, resource.max_mw, 44, 57)
    hours = [hour | {"OfferSegment": curve} for hour in builder.hours(17, 19)]
    # The last tenth of a MW in one hour is dear enough for QueryDSRScheduleCompositeOffer to show.
    if curve and (top := curve[-1])["MW"] >= 1:
        dear = max(builder.params.world.schedules.demand_resource_price_cap, top["price"])
        peak = [top | {"MW": top["MW"] - Decimal("0.1")}, top | {"price": dear}]
        hours[0]["OfferSegment"] = curve[:-1] + peak
    return where | {"DSRScheduleOfferUpdateHourly": hours}


SCHEDULE_OFFER = UNITS.declare(
    "ScheduleOffer",
    section="5.4",
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[unit_curves_are_sound],
    example=_offer_example,
)
SCHEDULE_OFFER_UPDATE = UNITS.declare(
    "ScheduleOfferUpdate",
    section="5.15",
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    checks=[unit_curves_are_sound],
    example=_update_example,
)
DSR_SCHEDULE_OFFER = DEMAND_RESOURCES.declare(
    "DSRScheduleOffer",
    section="4.17",
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[demand_curves_are_sound],
    example=_demand_offer_example,
)
DSR_SCHEDULE_OFFER_UPDATE = DEMAND_RESOURCES.declare(
    "DSRScheduleOfferUpdate",
    section="4.26",
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    ignored=("slope",),
    checks=[demand_curves_are_sound],
    example=_demand_update_example,
)
