"""Works out a place's price, and its parts, from the linear program's duals."""

from collections.abc import Sequence
from decimal import Decimal
from functools import lru_cache
from typing import NamedTuple

from isosim.core.store import Record
from isosim.market.case import Site


class Price(NamedTuple):
    """In cents. The three components add up to `lmp` exactly."""

    lmp: Decimal
    energy: Decimal
    congestion: Decimal
    loss: Decimal


class PublishedPrices(Record, frozen=True):
    """One hour's prices from `files`. The parts of each may miss its LMP by a cent."""

    energy: Decimal
    nodes: tuple[tuple[int, Price], ...]
    files: tuple[str, ...]


def lmp(site: Site, energy_price: float, shadow_prices: Sequence[float]) -> float:
    return energy_price * (1 + site.loss) + _congestion(site, shadow_prices)


@lru_cache(maxsize=8192)  # Clients poll for the same prices.
def price(
    site: Site, energy_price: float, shadow_prices: tuple[float, ...], pin: float | None = None
) -> Price:
    """The loss component takes up the rounding, and congestion the distance to a pin."""
    energy = cents(energy_price)
    if pin is not None:
        loss = cents(energy_price * site.loss)
        return Price(cents(pin), energy, cents(pin) - energy - loss, loss)
    congestion = _congestion(site, shadow_prices)
    total, rounded = cents(energy_price * (1 + site.loss) + congestion), cents(congestion)
    if not site.loss:
        rounded = total - energy
    return Price(total, energy, rounded, total - energy - rounded)


def cents(value: float) -> Decimal:
    return Decimal(round(value * 100)).scaleb(-2)


def tenths(value: float) -> Decimal:
    return Decimal(round(value * 10)).scaleb(-1)


def _congestion(site: Site, shadow_prices: Sequence[float]) -> float:
    return -sum([shift * dual for shift, dual in zip(site.shifts, shadow_prices, strict=True)])
