"""One hour's auction: the clients' bids and offers, the background, and any conditions."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core.calendar import Hour
from isosim.market import clearing, prices
from isosim.market.background import Background
from isosim.market.case import REGULATION, Bid, Case, Outcome, Place, Product, Requirement, Site
from isosim.market.network import Network
from isosim.market.prices import PublishedPrices
from isosim.services.emkt.clearing.conditions import InForce
from isosim.services.emkt.clearing.inputs import ResourceInput
from isosim.services.emkt.clearing.records import ReserveService
from isosim.world.market import CapPrice, LimitInterface, PinPrice, ScaleLoad, TakeOut
from isosim.world.model import World

OUTAGE = "Outage"
# Scalings multiply, and must stop short of what the solver takes for infinity.
_MAX_LOAD_MW = 10_000_000
# The products that count towards each service.
SERVICES: dict[ReserveService, tuple[Product, ...]] = {
    "synchronized": (Product.SYNCHRONIZED,),
    "primary": (Product.SYNCHRONIZED, Product.NON_SYNCHRONIZED),
    "thirty_minute": (Product.SYNCHRONIZED, Product.NON_SYNCHRONIZED, Product.SECONDARY),
}


class AreaRequirement(NamedTuple):
    """A reserve requirement, of which `transfer_mw` comes from outside the subzone."""

    service: ReserveService
    subzone: bool
    mw: float
    transfer_mw: float


@dataclass(frozen=True, kw_only=True)
class Auction:
    """The case's bids and resources start with the clients', and its requirements with `needs`."""

    world: World
    hour: Hour
    real_time: bool
    sellers: Sequence[ResourceInput]
    forecast: dict[str, float]
    ties: dict[str, float]
    needs: list[AreaRequirement]
    pins: dict[int, float]
    published: PublishedPrices | None
    caps: dict[int, CapPrice]
    case: Case
    outcome: Outcome


def run(
    world: World,
    background: Background,
    hour: Hour,
    bids: Sequence[Bid],
    sellers: Sequence[ResourceInput],
    conditions: Sequence[InForce],
    *,
    real_time: bool,
) -> Auction:
    market, penalties = world.market, world.market.penalties
    forecast, ties = background.forecast(hour), background.ties(hour)
    limits = {name: interface.limit_mw for name, interface in market.interfaces.items()}
    pins: dict[int, float] = {}
    caps: dict[int, CapPrice] = {}
    published = None
    for condition in conditions:
        if isinstance(condition, PinPrice):
            pins[condition.node] = round(condition.price, 2)
        elif isinstance(condition, PublishedPrices):
            published = condition
        elif isinstance(condition, CapPrice):
            caps[condition.unit] = condition
        elif isinstance(condition, LimitInterface) and condition.interface in limits:
            limits[condition.interface] = condition.limit_mw
        elif isinstance(condition, ScaleLoad):
            for region in (name for name in market.regions if condition.region in (None, name)):
                forecast[region] = min(forecast[region] * condition.factor, _MAX_LOAD_MW)
        elif isinstance(condition, TakeOut):
            sellers = [
                replace(s.idle(), status=OUTAGE) if s.number == condition.unit else s
                for s in sellers
            ]
    sellers = [s.only_on(world.schedules.cost_based) if s.number in caps else s for s in sellers]
    sites = _sites(world, bids, sellers)
    share = background.forecast_error(hour) if real_time else market.day_ahead_share
    load = [Bid(mw * share, sink=region) for region, mw in forecast.items()]
    # An export is a negative injection, so that it does not count as demand.
    imports = [Bid(mw, source=market.ties[name].region) for name, mw in ties.items()]
    needs = _needs(world)
    requirements = [
        Requirement(SERVICES[n.service], n.mw - n.transfer_mw, penalties.reserve, n.subzone)
        for n in needs
    ]
    if real_time:
        mw = market.reserves.regulation_mw
        requirements += [Requirement((p,), mw, penalties.regulation) for p in REGULATION.values()]
    case = Case(
        sites=sites,
        limits=tuple(limits.values()),
        bids=(*bids, *load, *imports),
        resources=(*(s.resource for s in sellers), *background.fleet(hour, regulating=real_time)),
        requirements=tuple(requirements),
        pins=_fixed_prices(sites, pins, published),
        shortage_penalty=penalties.shortage,
        surplus_penalty=penalties.surplus,
        interface_penalty=penalties.interface,
    )
    return Auction(
        world=world,
        hour=hour,
        real_time=real_time,
        sellers=sellers,
        forecast=forecast,
        ties=ties,
        needs=needs,
        pins=pins,
        published=published,
        caps=caps,
        case=case,
        outcome=clearing.clear(case),
    )


def _fixed_prices(
    sites: dict[Place, Site], pins: dict[int, float], published: PublishedPrices | None
) -> dict[Place, float]:
    """With published prices, every client takes the price that will be posted at its node."""
    fixed: dict[Place, float] = {}
    if published is not None:
        listed = dict(published.nodes)
        for node, site in sites.items():
            if isinstance(node, int):
                modelled = prices.price(site, float(published.energy), (0,) * len(site.shifts))
                fixed[node] = float(listed.get(node, modelled).lmp)
    fixed.update(pins.items())
    return fixed


def _needs(world: World) -> list[AreaRequirement]:
    reserves = world.market.reserves
    return [
        AreaRequirement(service, subzone, mw, min(reserves.transfer_mw, mw) if subzone else 0)
        for subzone, needs in ((False, reserves.rto), (True, reserves.subzone))
        for service, mw in zip(
            SERVICES, (needs.synchronized_mw, needs.primary_mw, needs.thirty_minute_mw), strict=True
        )
        if mw
    ]


def _sites(
    world: World, bids: Sequence[Bid], sellers: Sequence[ResourceInput]
) -> dict[Place, Site]:
    network = Network(world)
    places = {b.source for b in bids} | {b.sink for b in bids} | {s.node for s in sellers}
    sites: dict[Place, Site] = {name: network.of_region(name) for name in world.market.regions}
    sites.update({node: network.of_node(node) for node in places if isinstance(node, int)})
    return sites
