"""The bids and offers for some hours of a day, in the form that the clearing reads."""

from datetime import date
from decimal import Decimal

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
    """A unit or demand resource in one hour. `offered_mw` is each reserve offer before limits."""

    number: int
    is_unit: bool
    account: str
    node: int
    status: str
    schedule: int | None
    emergency_max_mw: Decimal
    resource: ResourceOffer
    offered_mw: tuple[Decimal, ...]


class MarketInputs(Record, frozen=True):
    """`sellers` has each hour's."""

    day: date
    orders: tuple[BidInput, ...]
    sellers: tuple[tuple[ResourceInput, ...], ...]


# Kept from the close of the day-ahead market until its results post.
INPUTS_AT_CLOSE = Table(
    "emkt.closed_books", MarketInputs, key=lambda b: b.day, holds=Holds.BOOKKEEPING
)
