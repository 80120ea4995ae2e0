"""The bids and offers for some hours of a day, in the form that the clearing reads."""

from collections.abc import Container
from datetime import date
from decimal import Decimal

from msgspec.structs import replace

from isosim.core.store import Holds, Record, Table
from isosim.market.case import Bid, ResourceOffer
from isosim.services.emkt.clearing.records import AwardKind


class BidInput(Record, frozen=True):
    """A bid or transaction. `bids` has each hour's segments."""

    account: str
    kind: AwardKind
    source: int | None
    sink: int | None
    bids: tuple[tuple[Bid, ...], ...]
    transaction_id: Decimal | None = None


class ResourceInput(Record, frozen=True):
    """A unit or demand resource in one hour. `offered_mw` is each reserve offer before limits.

    `schedule` is the number of the one that `resource` offers, and `fallback_schedules` those of
    its fallbacks. A number is None without a schedule.
    """

    number: int
    is_unit: bool
    account: str
    node: int
    status: str
    schedule: int | None
    emergency_max_mw: Decimal
    resource: ResourceOffer
    offered_mw: tuple[Decimal, ...]
    fallback_schedules: tuple[int | None, ...] = ()

    @property
    def schedules(self) -> list[tuple[int | None, ResourceOffer]]:
        """The number and the offer of each, in order."""
        numbers = self.schedule, *self.fallback_schedules
        return list(zip(numbers, (self.resource, *self.resource.fallbacks), strict=True))

    def only_on(self, wanted: Container[int | None]) -> "ResourceInput":
        """Without its other schedules, if it offers any of those `wanted`."""
        if not (kept := [each for each in self.schedules if each[0] in wanted]):
            return self
        numbers, offers = zip(*kept, strict=True)
        offer = replace(offers[0], fallbacks=offers[1:])
        return replace(self, schedule=numbers[0], resource=offer, fallback_schedules=numbers[1:])

    def idle(self) -> "ResourceInput":
        """With its reserve offers listed, but no capacity for them or for energy."""
        nothing = ResourceOffer(self.node, 0, reserves=self.resource.reserves)
        return replace(self, schedule=None, resource=nothing, fallback_schedules=())


class MarketInputs(Record, frozen=True):
    """`sellers` has each hour's."""

    day: date
    orders: tuple[BidInput, ...]
    sellers: tuple[tuple[ResourceInput, ...], ...]


# Kept from the close of the day-ahead market until its results post.
INPUTS_AT_CLOSE = Table(
    "emkt.closed_books", MarketInputs, key=lambda b: b.day, holds=Holds.BOOKKEEPING
)
