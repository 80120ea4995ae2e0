"""Gathers what units and demand resources offer: energy, reserves and regulation."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from isosim.core.calendar import Hour
from isosim.core.store import Store
from isosim.market.case import REGULATION, Product, ReserveOffer, ResourceOffer
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing.inputs import ResourceInput
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import ancillary
from isosim.services.emkt.families.schedules import in_effect as schedules
from isosim.services.emkt.families.schedules import offers
from isosim.services.emkt.families.schedules.in_effect import ScheduleInEffect
from isosim.services.emkt.families.units import in_effect as limits
from isosim.services.emkt.families.units.in_effect import Operating
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.world.grid import Resource
from isosim.world.model import World

_STEPS_IN_A_SLOPE = 10


class _Kind(NamedTuple):
    """A resource takes part in a day for which it has any of `messages`, or of `products`."""

    locations: Locations[Resource]
    messages: tuple[Submittal[Any, Any], ...]
    products: Mapping[Product, ancillary.Product]
    schedules: Callable[[Store, World, str, Hour], list[ScheduleInEffect]]
    limits: Callable[[Sandbox, int, date], dict[Hour, Operating]]


_UNITS = _Kind(
    UNIT,
    (offers.SCHEDULE_OFFER, offers.SCHEDULE_OFFER_UPDATE, UNIT_UPDATE),
    {
        Product.SYNCHRONIZED: ancillary.SYNCHRONIZED_RESERVE,
        Product.NON_SYNCHRONIZED: ancillary.NON_SYNCHRONIZED_RESERVE,
        Product.SECONDARY: ancillary.SECONDARY_RESERVE,
        **dict.fromkeys(REGULATION.values(), ancillary.REGULATION),
    },
    schedules.unit_schedules,
    limits.unit_hours,
)
_DEMAND_RESOURCES = _Kind(
    DEMAND_RESOURCE,
    (offers.DSR_SCHEDULE_OFFER, offers.DSR_SCHEDULE_OFFER_UPDATE),
    {
        Product.SYNCHRONIZED: ancillary.DSR_SYNCHRONIZED_RESERVE,
        Product.SECONDARY: ancillary.DSR_SECONDARY_RESERVE,
        **dict.fromkeys(REGULATION.values(), ancillary.DSR_REGULATION),
    },
    schedules.demand_resource_schedules,
    limits.demand_resource_hours,
)
_MINUTES = {product: minute for minute, product in REGULATION.items()}


def gather(
    sandbox: Sandbox, day: date, hours: Sequence[Hour], *, real_time: bool
) -> tuple[tuple[ResourceInput, ...], ...]:
    by_hour: dict[Hour, list[ResourceInput]] = {hour: [] for hour in hours}
    for kind in (_UNITS, _DEMAND_RESOURCES):
        for number in _taking_part(sandbox, kind, day):
            operating = kind.limits(sandbox, number, day)
            for hour, found in by_hour.items():
                found.append(_seller(sandbox, kind, number, hour, operating[hour], real_time))
    return tuple(tuple(found) for found in by_hour.values())


def _taking_part(sandbox: Sandbox, kind: _Kind, day: date) -> list[int]:
    """Without those that the world has since lost, or given to another account."""
    store = sandbox.store
    sent = {(a, m.location) for each in kind.messages for a, m in each.of_everyone(store, day)}
    sent.update(*(product.sellers(store, day) for product in set(kind.products.values())))
    return sorted(
        int(location)
        for account, location in sent
        if kind.locations.usable(sandbox.world, account, location)
    )


def _seller(
    sandbox: Sandbox, kind: _Kind, number: int, hour: Hour, operating: Operating, real_time: bool
) -> ResourceInput:
    world, status = sandbox.world, operating.commit_status
    listed = kind.locations.among(world)[number]
    no_energy = operating.ancillary_only or status in ("Unavailable", "Charge")
    no_energy |= kind is _UNITS and number in world.ancillary.non_energy_units
    markets = ("Both", "Balancing" if real_time else "DayAhead")
    available = [] if no_energy else kind.schedules(sandbox.store, world, str(number), hour)
    schedule = min((s for s in available if s.market in markets), key=_mean_price, default=None)
    low, high = _range(operating, schedule)
    curve = _curve(schedule) if schedule else ()
    if status == "Emergency":
        curve = tuple((mw, max(price, float(world.emkt.offer_price_cap))) for mw, price in curve)
    offered = list(_reserves(sandbox, kind, listed.account, number, hour, operating, real_time))
    must_run = status == "MustRun" and not no_energy
    resource = ResourceOffer(listed.node, high, low, curve, must_run, tuple(o for o, _ in offered))
    return ResourceInput(
        number=number,
        is_unit=kind is _UNITS,
        account=listed.account,
        node=listed.node,
        status=status,
        schedule=schedule.number if schedule else None,
        emergency_max_mw=operating.emergency_max,
        resource=resource,
        offered_mw=tuple(mw for _, mw in offered),
    )


def _mean_price(schedule: ScheduleInEffect) -> Decimal:
    points = [(Decimal(0), Decimal(0)), *(point for point in schedule.curve if point.mw > 0)]
    cost = sum((mw - before) * price for (before, _), (mw, price) in pairwise(points))
    return cost / points[-1][0] if points[-1][0] else Decimal("Infinity")


def _range(operating: Operating, schedule: ScheduleInEffect | None) -> tuple[float, float]:
    """Where the schedule has limits too, the tighter one holds."""
    low, high = operating.economic_min, operating.economic_max
    if schedule and (own := schedule.economic_limits) is not None:
        low = low if own.minMW is None else max(low, own.minMW)
        high = high if own.maxMW is None else min(high, own.maxMW)
    high = max(high, Decimal(0))
    low = min(max(low, Decimal(0)), high)
    return float(low), float(low if operating.fixed_gen and low else high)


def _curve(schedule: ScheduleInEffect) -> tuple[tuple[float, float], ...]:
    """A slope becomes small steps, each priced at its top so that none clears below its offer."""
    points = [(float(mw), float(price)) for mw, price in schedule.curve]
    if not schedule.slope:
        return tuple(points)
    shares = [n / _STEPS_IN_A_SLOPE for n in range(1, _STEPS_IN_A_SLOPE + 1)]
    between = (
        (left + (right - left) * share, low + (high - low) * share)
        for (left, low), (right, high) in pairwise(points)
        for share in shares
    )
    return (points[0], *between)


def _reserves(
    sandbox: Sandbox,
    kind: _Kind,
    account: str,
    number: int,
    hour: Hour,
    operating: Operating,
    real_time: bool,
) -> Iterator[tuple[ReserveOffer, Decimal]]:
    """Each available offer within the resource's limits, and the MW that it stated."""
    most = {
        Product.SYNCHRONIZED: operating.synchronized_max,
        Product.SECONDARY: operating.secondary_max,
    }
    if (band := operating.regulation) is not None:
        most |= dict.fromkeys(_MINUTES, (band.maxMW - band.minMW) / 2)
    mileage = sandbox.world.market.reserves.regulation_mileage
    for product, messages in (
        () if operating.commit_status == "Unavailable" else kind.products.items()
    ):
        if product in _MINUTES and not real_time:
            continue
        minute = _MINUTES.get(product, 0)
        offer = messages.in_effect(sandbox.store, account, str(number), hour, minute)
        if offer is not None and offer.available:
            limit = most.get(product)
            mw = max(offer.mw if limit is None else min(offer.mw, limit), Decimal(0))
            price = float(offer.price) + float(offer.mileage_price) * mileage
            yield ReserveOffer(product, float(mw), price, offer.self_scheduled), offer.mw
