"""The input and output of one hour's clearing. MW and $/MWh throughout."""

from collections.abc import Mapping
from enum import StrEnum
from typing import NamedTuple, TypeAlias

from msgspec import Struct

from isosim.core.store import Record

# A pricing node's id, or a region's name.
Place: TypeAlias = int | str
Curve: TypeAlias = tuple[tuple[float, float], ...]


class Product(StrEnum):
    SYNCHRONIZED = "synchronized"
    NON_SYNCHRONIZED = "non_synchronized"
    SECONDARY = "secondary"
    # Regulation is sold by the half hour.
    REGULATION_00 = "regulation_00"
    REGULATION_30 = "regulation_30"


REGULATION = {0: Product.REGULATION_00, 30: Product.REGULATION_30}
HALF_HOURS = tuple(REGULATION.values())


def hours_of(product: Product) -> float:
    """How long an award lasts."""
    return 0.5 if product in HALF_HOURS else 1


class Site(NamedTuple):
    """What a MW injected at a place does: 1 + `loss` arrives, and each interface takes a shift."""

    loss: float = 0
    shifts: tuple[float, ...] = ()
    in_subzone: bool = False


class Bid(Record, frozen=True):
    """Injects up to `mw` at `source` and withdraws it at `sink`. One of them may be missing.

    `price` is the least that a seller takes, or the most that a buyer pays: with both ends, for
    the sink's LMP less the source's. Without a price it clears in full.
    """

    mw: float
    price: float | None = None
    source: Place | None = None
    sink: Place | None = None


class ReserveOffer(Record, frozen=True):
    """It clears at least `min_mw`, or nothing."""

    product: Product
    mw: float
    price: float = 0
    self_scheduled: bool = False
    min_mw: float = 0


class Charging(Record, frozen=True):
    """A bid to charge or pump, in positive MW: from `min_mw` to `max_mw`, or not at all.

    `curve` holds (MW, price) points: the most that it pays for drawing up to each MW. If it is
    `required`, it draws its minimum at any price. `reserve_mw` replaces the MW of each of the
    resource's reserve offers while it charges.
    """

    max_mw: float
    min_mw: float = 0
    curve: Curve = ()
    required: bool = False
    reserve_mw: tuple[float, ...] | None = None


class ResourceOffer(Record, frozen=True):
    """`curve` holds (MW, price) points: output up to each MW costs that price.

    It runs between `min_mw` and `max_mw`, or not at all. Without a curve it sells no energy,
    unless it must run or regulates, and the rest of `max_mw` is free for reserves.

    While it regulates, its output stays inside `band` by the MW of its regulation. `fallbacks`
    are its other schedules, with the same reserve offers, for when it would not run on this one.
    """

    place: Place
    max_mw: float
    min_mw: float = 0
    curve: Curve = ()
    must_run: bool = False
    reserves: tuple[ReserveOffer, ...] = ()
    charging: Charging | None = None
    band: tuple[float, float] | None = None
    fallbacks: "tuple[ResourceOffer, ...]" = ()


class Requirement(Struct, frozen=True):
    products: tuple[Product, ...]
    mw: float
    penalty: float
    subzone_only: bool = False

    def counts(self, product: Product, in_subzone: bool) -> bool:
        return product in self.products and (in_subzone or not self.subzone_only)


class Case(Struct, frozen=True, kw_only=True):
    """`limits` are the interfaces', in the order of each site's shifts.

    What is bid at a place in `pins` trades at that price, outside the network.
    """

    sites: Mapping[Place, Site]
    limits: tuple[float, ...] = ()
    bids: tuple[Bid, ...] = ()
    resources: tuple[ResourceOffer, ...] = ()
    requirements: tuple[Requirement, ...] = ()
    pins: Mapping[Place, float] = {}
    shortage_penalty: float
    surplus_penalty: float
    interface_penalty: float


class Dispatch(NamedTuple):
    """`mw` is negative while charging. `reserves` has the MW of each of the resource's offers.

    `fallback` counts from 1, and is 0 if the resource's first schedule was used.
    """

    mw: float
    reserves: tuple[float, ...]
    fallback: int = 0


class Outcome(Struct, frozen=True, kw_only=True):
    """Each tuple is in the order of the case's. A shadow price has the sign of its flow."""

    energy_price: float
    shadow_prices: tuple[float, ...]
    flows: tuple[float, ...]
    cleared: tuple[float, ...]
    dispatch: tuple[Dispatch, ...]
    requirement_prices: tuple[float, ...]
    deficiencies: tuple[float, ...]
    shortage: float
    surplus: float
