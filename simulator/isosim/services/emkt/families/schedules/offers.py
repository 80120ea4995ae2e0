"""Price curves, for the day (5.4, 4.17) and for single hours (5.15, 4.26)."""

from collections.abc import Sequence
from decimal import Decimal
from itertools import pairwise
from typing import TypeAlias

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import INTRADAY, UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import Context, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.families.limits import TWO_WAY_KINDS
from isosim.services.emkt.families.schedules.lists import (
    ScheduleSubmittal,
    example_demand_resource,
    example_unit,
)
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.generated import requests
from isosim.services.emkt.generated.requests import OfferSegment
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource, Unit

Curve: TypeAlias = tuple[OfferSegment, ...]
DailyOffer: TypeAlias = requests.ScheduleOffer | requests.DSRScheduleOffer
OfferUpdate: TypeAlias = requests.ScheduleOfferUpdate | requests.DSRScheduleOfferUpdate
HourlyOffer: TypeAlias = requests.ScheduleOfferUpdateHourly | requests.DSRScheduleOfferUpdateHourly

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


def hourly_offers(update: OfferUpdate) -> Sequence[HourlyOffer]:
    if isinstance(update, requests.ScheduleOfferUpdate):
        return update.ScheduleOfferUpdateHourly
    return update.DSRScheduleOfferUpdateHourly


def curves_of(offer: DailyOffer | OfferUpdate) -> list[Curve]:
    parts = [offer] if isinstance(offer, DailyOffer) else hourly_offers(offer)
    return [part.OfferSegment for part in parts]


def curves_are_valid(context: SubmitContext[DailyOffer | OfferUpdate, Resource]) -> None:
    resource, world = context.resource, context.world
    # 5.15 and 4.26 state no rules for an hour's curve.
    basis = Basis.SPECIFIED if isinstance(context.sent, DailyOffer) else Basis.ASSUMED
    can_charge = isinstance(resource, Unit) and resource.kind in TWO_WAY_KINDS
    if isinstance(resource, Unit):
        cap, above_cap = world.emkt.offer_price_cap, OFFER_ABOVE_CAP
    else:
        cap = world.schedules.demand_resource_price_cap
        cap_basis = basis if cap == _SPECIFIED_DSR_CAP else Basis.ASSUMED
        above_cap = DSR_OFFER_ABOVE_CAP.based_on(cap_basis)
    for curve in curves_of(context.sent):
        for point in curve:
            if point.MW <= 0 and not can_charge:
                context.report(OFFER_MW_NOT_POSITIVE.based_on(basis), point, mw=point.MW)
            sizes.check_mw(context, point, point.MW)
        check_rising(context, curve, OFFER_NOT_RISING.based_on(basis))
        if above := [point for point in curve if point.price > cap]:
            context.report(above_cap, above[0], limit=cap, price=above[0].price)


def check_rising(
    context: Context[object], curve: Sequence[OfferSegment | requests.IFPOfferSegment], rule: Rule
) -> None:
    for last, point in pairwise(curve):
        if point.MW <= last.MW or point.price < last.price:
            before = {"last_mw": last.MW, "last_price": last.price}
            context.report(rule, point, mw=point.MW, price=point.price, **before)


def _example_curve(builder: ExampleBuilder, resource: Resource, *prices: int) -> Curve:
    """It also asks for the schedule to be selected, in a world that needs that."""
    high = resource.max_mw
    low = (resource.min_mw or high / 4) if isinstance(resource, Unit) else high / 2
    if not builder.params.world.schedules.available_by_default:
        is_unit = isinstance(resource, Unit)
        builder.needs.append(
            requests.ScheduleSelection if is_unit else requests.DSRScheduleSelection
        )
    step = (high - low) / (len(prices) - 1)
    by_mw = {round(low + step * n, 1): builder.about(price, 2) for n, price in enumerate(prices)}
    return tuple(OfferSegment(MW=mw, price=price) for mw, price in by_mw.items() if mw > 0)


def _with_high_end(curve: Curve, price: Decimal) -> Curve:
    """The last tenth of a MW costs `price`, so that the reports on high offers show something."""
    *rest, top = curve
    below = OfferSegment(MW=top.MW - Decimal("0.1"), price=top.price)
    return *rest, below, OfferSegment(MW=top.MW, price=max(price, top.price))


def _offer_example(builder: ExampleBuilder) -> requests.ScheduleOffer:
    where, unit = example_unit(builder)
    curve = _example_curve(builder, unit, 18, 24, 31, 42)
    return requests.ScheduleOffer(**where, OfferSegment=curve)


def _update_example(builder: ExampleBuilder) -> requests.ScheduleOfferUpdate:
    where, unit = example_unit(builder)
    curve, settings = _example_curve(builder, unit, 20, 27, 35, 48), builder.params.world.emkt
    high = min(settings.offer_verification_price + 150, settings.offer_price_cap)
    curves = zip(builder.hours(17, 19), (curve, curve, _with_high_end(curve, high)), strict=True)
    hours = tuple(requests.ScheduleOfferUpdateHourly(**h, OfferSegment=c) for h, c in curves)
    return requests.ScheduleOfferUpdate(**where, ScheduleOfferUpdateHourly=hours)


def _demand_offer_example(builder: ExampleBuilder) -> requests.DSRScheduleOffer:
    where, resource = example_demand_resource(builder)
    curve = _example_curve(builder, resource, 40, 55)
    return requests.DSRScheduleOffer(**where, OfferSegment=curve)


def _demand_update_example(builder: ExampleBuilder) -> requests.DSRScheduleOfferUpdate:
    where, resource = example_demand_resource(builder)
    first = curve = _example_curve(builder, resource, 44, 57)
    if curve and curve[-1].MW >= 1:
        first = _with_high_end(curve, builder.params.world.schedules.demand_resource_price_cap)
    curves = zip(builder.hours(17, 19), (first, curve, curve), strict=True)
    hours = tuple(requests.DSRScheduleOfferUpdateHourly(**h, OfferSegment=c) for h, c in curves)
    return requests.DSRScheduleOfferUpdate(**where, DSRScheduleOfferUpdateHourly=hours)


_CURVE_RULES = (OFFER_MW_NOT_POSITIVE, OFFER_NOT_RISING, sizes.BEYOND_SIZE)

SCHEDULE_OFFER = ScheduleSubmittal(
    requests.ScheduleOffer,
    section="5.4",
    location=UNIT,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[curves_are_valid],
    rules=[*_CURVE_RULES, OFFER_ABOVE_CAP],
    moves_results=["slope", "OfferSegment"],
    example=_offer_example,
)
SCHEDULE_OFFER_UPDATE = ScheduleSubmittal(
    requests.ScheduleOfferUpdate,
    section="5.15",
    location=UNIT,
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    checks=[curves_are_valid],
    rules=[*_CURVE_RULES, OFFER_ABOVE_CAP],
    moves_results=["OfferSegment"],
    example=_update_example,
)
DSR_SCHEDULE_OFFER = ScheduleSubmittal(
    requests.DSRScheduleOffer,
    section="4.17",
    location=DEMAND_RESOURCE,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[curves_are_valid],
    rules=[*_CURVE_RULES, DSR_OFFER_ABOVE_CAP],
    moves_results=["slope", "OfferSegment"],
    example=_demand_offer_example,
)
DSR_SCHEDULE_OFFER_UPDATE = ScheduleSubmittal(
    requests.DSRScheduleOfferUpdate,
    section="4.26",
    location=DEMAND_RESOURCE,
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    ignored=("slope",),
    checks=[curves_are_valid],
    rules=[*_CURVE_RULES, DSR_OFFER_ABOVE_CAP],
    moves_results=["OfferSegment"],
    example=_demand_update_example,
)
MESSAGES = SCHEDULE_OFFER, SCHEDULE_OFFER_UPDATE, DSR_SCHEDULE_OFFER, DSR_SCHEDULE_OFFER_UPDATE
