"""Turns the states of units and demand resources into offers of energy, reserves and regulation."""

from collections.abc import Iterator, Mapping, Sequence
from datetime import date
from decimal import Decimal
from itertools import pairwise
from typing import Any, NamedTuple

from msgspec.structs import replace

from isosim.core.calendar import Hour
from isosim.market.case import REGULATION, Charging, Curve, Product, ReserveOffer, ResourceOffer
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing.inputs import MarketInputs, ResourceInput
from isosim.services.emkt.clearing.states import (
    RESPONSE_CURVE,
    ResourceState,
    ResourceStates,
    ScheduleState,
)
from isosim.services.emkt.clearing.timetable import Posting
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import ancillary
from isosim.services.emkt.families.ancillary.product import ZERO, OfferInEffect, ProductMessages
from isosim.services.emkt.families.price_responsive import PRD_RESPONSE_CURVE
from isosim.services.emkt.families.schedules import offers
from isosim.services.emkt.families.schedules.in_effect import ScheduleInEffect
from isosim.services.emkt.families.units.demand_resources import DSR_UPDATE
from isosim.services.emkt.families.units.detail import UNIT_DETAIL
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.world.grid import Resource, Unit
from isosim.world.model import World

_STEPS_IN_A_SLOPE = 10
_MINUTES = {product: minute for minute, product in REGULATION.items()}


class _Kind(NamedTuple):
    """A resource takes part in a day for which it has any of `messages`, or of `products`."""

    locations: Locations[Resource]
    messages: tuple[Submittal[Any, Any], ...]
    products: Mapping[Product, ProductMessages[Any, Any]]


_UNITS = _Kind(
    UNIT,
    (offers.SCHEDULE_OFFER, offers.SCHEDULE_OFFER_UPDATE, UNIT_UPDATE),
    {
        Product.SYNCHRONIZED: ancillary.SYNCHRONIZED_RESERVE,
        Product.NON_SYNCHRONIZED: ancillary.NON_SYNCHRONIZED_RESERVE,
        Product.SECONDARY: ancillary.SECONDARY_RESERVE,
        **dict.fromkeys(REGULATION.values(), ancillary.REGULATION),
    },
)
_DEMAND_RESOURCES = _Kind(
    DEMAND_RESOURCE,
    (offers.DSR_SCHEDULE_OFFER, offers.DSR_SCHEDULE_OFFER_UPDATE, DSR_UPDATE, PRD_RESPONSE_CURVE),
    {
        Product.SYNCHRONIZED: ancillary.DSR_SYNCHRONIZED_RESERVE,
        Product.SECONDARY: ancillary.DSR_SECONDARY_RESERVE,
        **dict.fromkeys(REGULATION.values(), ancillary.DSR_REGULATION),
    },
)


def gather(
    sandbox: Sandbox, day: date, hours: Sequence[Hour], *, real_time: bool
) -> tuple[tuple[ResourceInput, ...], ...]:
    """For each hour, every resource that takes part."""
    states, by_hour = ResourceStates(sandbox, day), {hour: list[ResourceInput]() for hour in hours}
    for kind in (_UNITS, _DEMAND_RESOURCES):
        for number in _taking_part(sandbox, kind, day):
            resource = kind.locations.among(sandbox.world)[number]
            for hour, state in zip(hours, states.of(number, resource, hours), strict=True):
                reserves = dict(_available(sandbox, kind, state, hour, real_time))
                by_hour[hour].append(_input(state, reserves, real_time))
    return tuple(tuple(found) for found in by_hour.values())


def by_default(
    sandbox: Sandbox, posting: Posting, day: date, hours: Sequence[Hour]
) -> MarketInputs | None:
    """The inputs of hours for which nothing was sent in time: the units that run by default.

    A UnitDetail closes before any results of its day post, so this never changes afterwards.
    """
    if not (numbers := sorted(_running_by_default(sandbox, posting.world, day))):
        return None
    states = ResourceStates(sandbox, day, posting.at)
    by_unit = (
        [_input(s, {}, False) for s in states.by_default(posting.world, n, hours)] for n in numbers
    )
    return MarketInputs(day, (), tuple(zip(*by_unit, strict=True)))


def _running_by_default(sandbox: Sandbox, world: World, day: date) -> set[int]:
    return {
        int(detail.location)
        for account, detail in UNIT_DETAIL.of_everyone(sandbox.store, day)
        if detail.DefaultCommitStatus in ("MustRun", "Charge")
        and UNIT.usable(world, account, detail.location)
    }


def _taking_part(sandbox: Sandbox, kind: _Kind, day: date) -> list[int]:
    """Without those that the world has since lost, or given to another account."""
    store, world = sandbox.store, sandbox.world
    sent = {(a, m.location) for each in kind.messages for a, m in each.of_everyone(store, day)}
    sent.update(*(product.sellers(store, day) for product in set(kind.products.values())))
    found = {int(at) for account, at in sent if kind.locations.usable(world, account, at)}
    return sorted(found | _running_by_default(sandbox, world, day) if kind is _UNITS else found)


def _available(
    sandbox: Sandbox, kind: _Kind, state: ResourceState, hour: Hour, real_time: bool
) -> Iterator[tuple[Product, OfferInEffect]]:
    account, location = state.resource.account, str(state.number)
    for product, messages in kind.products.items():
        if state.operating.commit_status != "Unavailable" and (
            real_time or product not in _MINUTES
        ):
            minute = _MINUTES.get(product, 0)
            offer = messages.in_effect(sandbox.store, account, location, hour, minute)
            if offer is not None and offer.available:
                yield product, offer


def _input(
    state: ResourceState, offered: dict[Product, OfferInEffect], real_time: bool
) -> ResourceInput:
    operating, is_unit = state.operating, isinstance(state.resource, Unit)
    band = state.regulation_band(next((offered[p] for p in _MINUTES if p in offered), None))
    half = (band.maxMW - band.minMW) / 2 if band else None
    mws = _reserve_mw(offered, operating.synchronized_max, operating.secondary_max, half)
    mileage = state.world.market.reserves.regulation_mileage
    reserves = tuple(
        ReserveOffer(
            product,
            mw,
            float(o.price) + float(o.mileage_price) * mileage,
            o.self_scheduled,
            float(o.min_mw),
        )
        for (product, o), mw in zip(offered.items(), mws, strict=True)
    )
    while_charging = None
    if charge := operating.charge:
        own = (
            (charge.synchronized_max, operating.synchronized_max),
            (charge.secondary_max, operating.secondary_max),
        )
        synchronized, secondary = (usual if stated is None else stated for stated, usual in own)
        limited = _reserve_mw(offered, synchronized, secondary, half if charge.regulates else ZERO)
        while_charging = None if limited == mws else limited
    choices = state.choices(real_time=real_time)
    first, *others = (
        replace(
            _energy_offer(state, choice, while_charging),
            reserves=reserves,
            # A demand resource's band is of its load, so it says nothing of its reduction.
            band=(float(band.minMW), float(band.maxMW)) if band and is_unit else None,
        )
        for choice in choices
    )
    numbers = [
        c.schedule.number if c.schedule and c.schedule.number != RESPONSE_CURVE else None
        for c in choices
    ]
    return ResourceInput(
        number=state.number,
        is_unit=is_unit,
        account=state.resource.account,
        node=state.resource.node,
        status=operating.commit_status,
        schedule=numbers[0],
        emergency_max_mw=operating.emergency_max,
        resource=replace(first, fallbacks=tuple(others)),
        offered_mw=tuple(offer.mw for offer in offered.values()),
        fallback_schedules=tuple(numbers[1:]),
    )


def _reserve_mw(
    offered: dict[Product, OfferInEffect],
    synchronized: Decimal | None,
    secondary: Decimal | None,
    regulation: Decimal | None,
) -> tuple[float, ...]:
    """Each offer's MW within those limits."""
    most = {Product.SYNCHRONIZED: synchronized, Product.SECONDARY: secondary}
    most |= dict.fromkeys(_MINUTES, regulation)
    return tuple(
        float(max(offer.mw if (limit := most.get(product)) is None else min(offer.mw, limit), ZERO))
        for product, offer in offered.items()
    )


def _energy_offer(
    state: ResourceState, choice: ScheduleState, reserve_mw: tuple[float, ...] | None
) -> ResourceOffer:
    status, points = state.operating.commit_status, _points(choice.schedule)
    curve = () if state.only_charges else tuple(point for point in points if point[0] > 0)
    if status == "Emergency":
        cap = float(state.world.emkt.offer_price_cap)
        curve = tuple((mw, max(price, cap)) for mw, price in curve)
    must_run = status == "MustRun" and state.trades_energy
    charging = None
    if choice.charge:
        least, most = map(float, choice.charge)
        bid = _charging_curve(state, points, most)
        required = state.only_charges and (must_run or (status == "Charge" and not points))
        if bid or (required and least):
            charging = Charging(most, least, bid, required, reserve_mw)
    low, high = (0, 0) if charging and state.only_charges else map(float, choice.output)
    return ResourceOffer(state.resource.node, high, low, curve, must_run, charging=charging)


def _charging_curve(state: ResourceState, points: Curve, most: float) -> Curve:
    """The points below zero, read outwards from zero as those above it are.

    Without any, a unit that is told to charge pays up to its first price, and a pump pays up to
    what the water will earn at that price.
    """
    if below := tuple((-mw, price) for mw, price in reversed(points) if mw < 0):
        return below
    charge = state.operating.charge
    factor = 1 if state.operating.commit_status == "Charge" else charge and charge.pumping_factor
    if not points or factor is None:
        return ()
    return ((most, min(points[0][1] * float(factor), points[0][1])),)


def _points(schedule: ScheduleInEffect | None) -> Curve:
    """A slope becomes small steps, each priced at its end away from zero."""
    points = [(float(mw), float(price)) for mw, price in schedule.curve] if schedule else []
    if schedule is None or not schedule.slope:
        return tuple(points)
    shares = [n / _STEPS_IN_A_SLOPE for n in range(1, _STEPS_IN_A_SLOPE + 1)]
    between = (
        (left + (right - left) * share, low + (high - low) * share)
        for (left, low), (right, high) in pairwise(points)
        for share in shares
    )
    return (points[0], *between)
