"""Adds an auction's outcome up into what is posted."""

from collections import defaultdict
from decimal import Decimal

from isosim.market.case import REGULATION, Dispatch, Product
from isosim.market.prices import cents, tenths
from isosim.services.emkt.clearing.auction import SERVICES, AreaRequirement, Auction
from isosim.services.emkt.clearing.inputs import ResourceInput
from isosim.services.emkt.clearing.records import (
    AreaResult,
    HourResult,
    InterfaceResult,
    RegulationResult,
    ReserveAward,
    ReserveResult,
    ReserveService,
    ResourceResult,
)

_ZERO = tenths(0)
_MAX_MW = 9_999_999.9


def total_mw(value: float) -> Decimal:
    """A sum of many bids may be more than a report can hold."""
    return tenths(max(min(value, _MAX_MW), -_MAX_MW))


def hour_result(auction: Auction) -> HourResult:
    case, outcome = auction.case, auction.outcome
    interfaces = auction.world.market.interfaces.items()
    energy_price, duals = outcome.energy_price, outcome.shadow_prices
    if auction.published is not None:
        energy_price, duals = float(auction.published.energy), (0.0,) * len(duals)
    limited = zip(interfaces, outcome.flows, case.limits, duals, strict=True)
    sold = list(zip(auction.sellers, outcome.dispatch, strict=False))
    has_subzone = any(region.in_subzone for region in auction.world.market.regions.values())
    return HourResult(
        start=auction.hour.start,
        energy_price=round(energy_price, 7),
        pins=auction.pins,
        published=auction.published,
        interfaces=tuple(
            InterfaceResult(name, each.contingency, total_mw(flow), tenths(limit), round(dual, 7))
            for (name, each), flow, limit, dual in limited
        ),
        ties={name: tenths(mw) for name, mw in auction.ties.items()},
        supply_mw=total_mw(sum(dispatch.mw for dispatch in outcome.dispatch)),
        shortage_mw=total_mw(outcome.shortage),
        areas=tuple(_area(auction, inner) for inner in (False, True)[: 1 + has_subzone]),
        regulation=tuple(_regulation(auction, m) for m in REGULATION if auction.real_time),
        units={s.number: _resource(auction, s, dispatch) for s, dispatch in sold if s.is_unit},
        demand_resources={
            s.number: _resource(auction, s, dispatch) for s, dispatch in sold if not s.is_unit
        },
    )


def _resource(auction: Auction, seller: ResourceInput, dispatch: Dispatch) -> ResourceResult:
    names, (schedule, resource) = auction.world.market.reserves, seller.schedules[dispatch.fallback]
    low, high = resource.min_mw, resource.max_mw
    if charging := resource.charging:
        low, high = -charging.max_mw, high if resource.curve else -charging.min_mw
    offers = zip(resource.reserves, seller.offered_mw, dispatch.reserves, strict=True)
    cap = auction.caps.get(seller.number)
    return ResourceResult(
        capped_for=(cap.constraint, cap.contingency) if cap else None,
        account=seller.account,
        node=seller.node,
        area=names.subzone_name if auction.case.sites[seller.node].in_subzone else names.rto_name,
        status=seller.status,
        schedule=schedule,
        min_mw=total_mw(low),
        max_mw=total_mw(high),
        emergency_max_mw=total_mw(float(seller.emergency_max_mw)),
        mw=total_mw(dispatch.mw),
        reserves=tuple(
            ReserveAward(
                offer.product, stated, cents(offer.price), offer.self_scheduled, tenths(mw)
            )
            for offer, stated, mw in offers
        ),
    )


def _cleared_reserves(auction: Auction, subzone: bool) -> dict[tuple[Product, bool], float]:
    """An area's cleared MW, by product and by whether they are self-scheduled."""
    held: dict[tuple[Product, bool], float] = defaultdict(float)
    for resource, dispatch in zip(auction.case.resources, auction.outcome.dispatch, strict=True):
        if not subzone or auction.case.sites[resource.place].in_subzone:
            for offer, mw in zip(resource.reserves, dispatch.reserves, strict=True):
                held[offer.product, offer.self_scheduled] += mw
    return held


def _area(auction: Auction, subzone: bool) -> AreaResult:
    case, outcome, names = auction.case, auction.outcome, auction.world.market.reserves
    inside = {place for place, site in case.sites.items() if site.in_subzone or not subzone}
    bought = zip(case.bids, outcome.cleared, strict=True)
    held = _cleared_reserves(auction, subzone)

    def price(service: ReserveService) -> Decimal:
        """A MW earns the price of every requirement that it counts towards."""
        product = SERVICES[service][-1]
        needs = zip(case.requirements, outcome.requirement_prices, strict=True)
        counted = (p for n, p in needs if n.counts(product, subzone))
        return cents(sum(counted))

    return AreaResult(
        name=names.subzone_name if subzone else names.rto_name,
        forecast_mw=total_mw(sum(mw for name, mw in auction.forecast.items() if name in inside)),
        demand_mw=total_mw(sum(mw for b, mw in bought if b.source is None and b.sink in inside)),
        reserve_mw=total_mw(sum(mw for k, mw in held.items() if k[0] in SERVICES["thirty_minute"])),
        synchronized_price=price("synchronized"),
        primary_price=price("primary"),
        thirty_minute_price=price("thirty_minute"),
        reserves=tuple(
            _reserve(need, held, deficiency)
            for need, deficiency in zip(auction.needs, outcome.deficiencies, strict=False)
            if need.subzone is subzone
        ),
    )


def _reserve(
    need: AreaRequirement, held: dict[tuple[Product, bool], float], short: float
) -> ReserveResult:
    def counted(product: Product) -> Decimal:
        mw = held[product, False] + held[product, True]
        return total_mw(mw) if product in SERVICES[need.service] else _ZERO

    parts = (
        tenths(need.transfer_mw),
        total_mw(held[Product.SYNCHRONIZED, True]),
        total_mw(held[Product.SYNCHRONIZED, False]),
        counted(Product.NON_SYNCHRONIZED),
        counted(Product.SECONDARY),
    )
    total = total_mw(float(sum(parts)))
    return ReserveResult(need.service, tenths(need.mw), *parts, total, tenths(short))


def _regulation(auction: Auction, minute: int) -> RegulationResult:
    world, product, held = auction.world, REGULATION[minute], _cleared_reserves(auction, False)
    settings = world.market.reserves
    row = [need.products for need in auction.case.requirements].index((product,))
    total = held[product, True] + held[product, False]
    scored = total * settings.fleet_performance_score
    for seller, dispatch in zip(auction.sellers, auction.outcome.dispatch, strict=False):
        better = float(world.ancillary.score_of(seller.number)) - settings.fleet_performance_score
        offers = zip(seller.resource.reserves, dispatch.reserves, strict=True)
        scored += sum(mw * better for offer, mw in offers if offer.product is product)
    own, procured = total_mw(held[product, True]), total_mw(held[product, False])
    return RegulationResult(
        minute=minute,
        requirement_mw=tenths(settings.regulation_mw),
        self_scheduled_mw=own,
        procured_mw=procured,
        total_mw=total_mw(float(own + procured)),
        deficiency_mw=tenths(auction.outcome.deficiencies[row]),
        price=cents(auction.outcome.requirement_prices[row]),
        performance_score=round(Decimal(abs(scored / total) if total else 0), 6),
        mileage=tenths(settings.regulation_mileage),
    )
