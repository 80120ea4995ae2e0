"""The yes-or-no choices about a resource, which a linear program cannot make."""

from collections.abc import Iterator, Sequence
from enum import Enum, auto
from math import inf
from typing import NamedTuple

from msgspec.structs import replace

from isosim.market.case import (
    HALF_HOURS,
    Curve,
    Dispatch,
    Product,
    Requirement,
    ReserveOffer,
    ResourceOffer,
    hours_of,
)
from isosim.market.dispatch import Plan

_TOLERANCE = 1e-4
_NEEDS_RUNNING = (Product.SYNCHRONIZED, *HALF_HOURS)


class _Mode(Enum):
    UNDECIDED = auto()  # It may run or charge below its minimum, and holds no reserve.
    OFF = auto()
    ON = auto()
    CHARGING = auto()


class LocalPrices(NamedTuple):
    """The prices at one resource. `needs` has each requirement with its price."""

    lmp: float
    needs: Sequence[tuple[Requirement, float]]
    in_subzone: bool

    def of(self, product: Product) -> float:
        return sum(price for need, price in self.needs if need.counts(product, self.in_subzone))


class Commitment:
    """One resource's schedule, mode and reserve offers, as far as they are decided.

    Each decision takes the last dispatch, and returns whether that dispatch is now out of date.
    """

    def __init__(self, offer: ResourceOffer) -> None:
        self.offer, self._fallback = offer, 0
        self._mode = _first_mode(offer)
        self._withdrawn: set[Product] = set()
        self._in_band = False

    def plan(self) -> Plan:
        plan = self._plan_with_regulation()
        floor = self._floor_to_regulate(plan)
        if self._in_band or (floor == plan.floor and not _band_limits_output(plan)):
            return plan._replace(floor=floor)
        return plan._replace(
            reserves=[None if o and o.product in HALF_HOURS else o for o in plan.reserves]
        )

    def choose_schedule(self, awarded: Dispatch, prices: LocalPrices) -> bool:
        """A resource that would not run takes the first other schedule that the price pays for."""
        if self.offer.must_run or _mode_at(self.offer, awarded.mw):
            return False
        for n, other in enumerate(self.offer.fallbacks, 1):
            if any(_pays(other, mode, prices.lmp) for mode in (_Mode.ON, _Mode.CHARGING)):
                self.offer, self._fallback, self._mode = other, n, _first_mode(other)
                return True
        return False

    def choose_mode(self, awarded: Dispatch, _prices: LocalPrices) -> bool:
        if self._mode is not _Mode.UNDECIDED:
            return False
        running = _mode_at(self.offer, awarded.mw)
        self._mode = running or _idle_mode(self.offer)
        return bool(self.offer.reserves) or (not running and bool(awarded.mw))

    def enter_band(self, _awarded: Dispatch, prices: LocalPrices) -> bool:
        """A band that limits output is entered only if regulating pays for the energy lost."""
        plan = self._plan_with_regulation()
        if self._floor_to_regulate(plan) > plan.floor:
            self._in_band = True
            return True
        offers = _regulation_offers(plan)
        if not offers or not _band_limits_output(plan):
            return False
        (low, high), top = plan.band, _top(plan)
        mw = min(max(o.mw for o in offers), (high - low) / 2, top - low, high - plan.floor)
        if mw <= 0:
            return False
        earned = sum(
            min(o.mw, mw) * max(prices.of(o.product) - o.price, 0) * hours_of(o.product)
            for o in offers
        )
        free = _best_margin(plan, prices.lmp, -inf, inf)
        self._in_band = (
            any(offer.self_scheduled for offer in offers)
            or _best_margin(plan, prices.lmp, low, high) >= free - _TOLERANCE
            or _best_margin(plan, prices.lmp, low + mw, high - mw) + earned >= free
        )
        return self._in_band

    def withdraw(self, awarded: Dispatch, prices: LocalPrices, *, final: bool) -> bool:
        """Takes back what the dispatch shows to be impossible, or to run at a loss.

        If `final`, an offer with a minimum is also withdrawn when nothing of it has cleared.
        """
        before = self._mode, self._in_band, len(self._withdrawn)
        awards = list(zip(self.offer.reserves, awarded.reserves, strict=True))
        held = {offer.product for offer, mw in awards if mw > _TOLERANCE}
        self._withdrawn.update(
            offer.product
            for offer, mw in awards
            if mw < offer.min_mw - _TOLERANCE and (final or mw > _TOLERANCE)
        )
        if Product.NON_SYNCHRONIZED in held and held.intersection(_NEEDS_RUNNING):
            self._withdrawn.add(Product.NON_SYNCHRONIZED)
        self._in_band &= not held.isdisjoint(HALF_HOURS)
        if self._runs_at_a_loss(prices.lmp):
            self._mode, self._in_band = _idle_mode(self.offer), False
        return before != (self._mode, self._in_band, len(self._withdrawn))

    def _floor_to_regulate(self, plan: Plan) -> float:
        """A unit without an energy offer runs, at any price, as high as its regulation needs."""
        if self.offer.curve or self.offer.charging:
            return plan.floor
        (low, high), offered = plan.band, [offer.mw for offer in _regulation_offers(plan)]
        mw = min(max(offered, default=0), (high - low) / 2, high)
        return max(plan.floor, low + mw) if mw > 0 else plan.floor

    def _runs_at_a_loss(self, lmp: float) -> bool:
        offer, charging = self.offer, self.offer.charging
        if self._mode is _Mode.CHARGING and charging:
            chose_to = charging.min_mw > 0 and not charging.required
        else:
            chose_to = self._mode is _Mode.ON and _may_be_off(offer) and offer.min_mw > 0
        return chose_to and not _pays(offer, self._mode, lmp)

    def _plan_with_regulation(self) -> Plan:
        offer, mode, charging = self.offer, self._mode, self.offer.charging
        low, high, ceiling = 0.0, offer.max_mw, offer.max_mw
        floor, steps = 0.0, []
        if mode is _Mode.ON and _sells_energy(offer):
            low = floor = offer.min_mw
        if mode in (_Mode.ON, _Mode.UNDECIDED):
            steps = list(_steps(offer.curve, floor, high))
        if charging and (mode in (_Mode.UNDECIDED, _Mode.CHARGING) or _is_two_way(offer, mode)):
            # Charging less is like generating more, so its steps count up from the most it draws.
            least = charging.min_mw if mode is _Mode.CHARGING else 0
            drawn = list(_steps(charging.curve, least, charging.max_mw))
            floor, low = -least - sum(mw for mw, _ in drawn), -charging.max_mw
            steps = [*reversed(drawn), *steps]
            if mode is _Mode.CHARGING:
                high, ceiling = -least, 0
        if offer.band and (_sells_energy(offer) or charging):
            band = max(offer.band[0], low), min(offer.band[1], high)
        elif offer.band:
            band = max(offer.band[0], offer.min_mw or -inf), min(offer.band[1], high)
        else:
            band = low or -inf, high
        return Plan(
            offer.place, floor, steps, ceiling, band, list(self._reserves()), self._fallback
        )

    def _reserves(self) -> Iterator[ReserveOffer | None]:
        """Each offer as it counts in this mode, or None where it cannot clear."""
        offer, mode, charging = self.offer, self._mode, self.offer.charging
        barred = set(self._withdrawn)
        if mode is _Mode.OFF:
            barred.update(_NEEDS_RUNNING)
        elif mode is _Mode.CHARGING or _sells_energy(offer):
            barred.add(Product.NON_SYNCHRONIZED)
        limits = charging.reserve_mw if charging and mode is _Mode.CHARGING else None
        for n, each in enumerate(offer.reserves):
            mw = limits[n] if limits else each.mw
            if mode is _Mode.UNDECIDED or each.product in barred or not 0 < mw >= each.min_mw:
                yield None
            else:
                yield each if mw == each.mw else replace(each, mw=mw)


def _sells_energy(offer: ResourceOffer) -> bool:
    return bool(offer.curve) or offer.must_run


def _offers_offline_reserve(offer: ResourceOffer) -> bool:
    return any(each.product is Product.NON_SYNCHRONIZED for each in offer.reserves)


def _may_be_off(offer: ResourceOffer) -> bool:
    return (
        bool(offer.curve)
        and not offer.must_run
        and (offer.min_mw > 0 or _offers_offline_reserve(offer))
    )


def _is_two_way(offer: ResourceOffer, mode: _Mode) -> bool:
    """Whether it moves between charging and generating without a gap or a change of reserves."""
    charging = offer.charging
    if mode is not _Mode.ON or not charging or _offers_offline_reserve(offer):
        return False
    return not offer.min_mw and not charging.min_mw and charging.reserve_mw is None


def _first_mode(offer: ResourceOffer) -> _Mode:
    if offer.charging and offer.charging.required:
        return _Mode.CHARGING
    may_charge = offer.charging and not (offer.must_run and offer.min_mw)
    if _may_be_off(offer) or (may_charge and not _is_two_way(offer, _Mode.ON)):
        return _Mode.UNDECIDED
    return _Mode.ON


def _idle_mode(offer: ResourceOffer) -> _Mode:
    return _Mode.OFF if _may_be_off(offer) else _Mode.ON


def _mode_at(offer: ResourceOffer, mw: float) -> _Mode | None:
    """None at zero, or short of a minimum."""
    if mw >= max(offer.min_mw - _TOLERANCE, _TOLERANCE):
        return _Mode.ON
    if offer.charging and -mw >= max(offer.charging.min_mw - _TOLERANCE, _TOLERANCE):
        return _Mode.CHARGING
    return None


def _pays(offer: ResourceOffer, mode: _Mode, lmp: float) -> bool:
    """Whether `lmp` is on the right side of the curve's price at the minimum of that mode."""
    side, sign = (offer, 1) if mode is _Mode.ON else (offer.charging, -1)
    if side is None or side.max_mw <= 0:
        return False
    least = max(side.min_mw - _TOLERANCE, _TOLERANCE)
    price = next((price for mw, price in side.curve if mw >= least), None)
    return price is not None and sign * (lmp - price) >= -_TOLERANCE


def _steps(curve: Curve, low: float, high: float) -> Iterator[tuple[float, float]]:
    """The width and price of each step of the curve from `low` to `high`."""
    for mw, price in curve:
        if (top := min(mw, high)) > low:
            yield top - low, price
            low = top


def _regulation_offers(plan: Plan) -> list[ReserveOffer]:
    return [offer for offer in plan.reserves if offer and offer.product in HALF_HOURS]


def _top(plan: Plan) -> float:
    return plan.floor + sum(mw for mw, _ in plan.steps)


def _band_limits_output(plan: Plan) -> bool:
    return plan.band[0] > plan.floor + 1e-9 or plan.band[1] < _top(plan) - 1e-9


def _best_margin(plan: Plan, lmp: float, low: float, high: float) -> float:
    """The most that its steps earn at `lmp`, with an output from `low` to `high`."""
    margin, output = 0.0, plan.floor
    for width, price in plan.steps:
        taken = min(max((high if price < lmp else low) - output, 0), width)
        margin, output = margin + taken * (lmp - price), output + width
    return margin
