"""The bids and offers for some hours of a day, as the market takes them."""

from datetime import date
from decimal import Decimal

from isosim.core.store import Holds, Record, Table
from isosim.market.case import Bid, Resource
from isosim.services.emkt.clearing.records import AwardKind


class Order(Record, frozen=True):
    """A bid or transaction. `bids` has each hour's segments."""

    account: str
    kind: AwardKind
    source: int | None
    sink: int | None
    bids: tuple[tuple[Bid, ...], ...]
    transaction_id: Decimal | None = None


class Seller(Record, frozen=True):
    """A unit or demand resource in one hour. `offered_mw` is each reserve offer before limits."""

    number: int
    is_unit: bool
    account: str
    node: int
    status: str
    schedule: int | None
    emergency_max_mw: Decimal
    resource: Resource
    offered_mw: tuple[Decimal, ...]


class Book(Record, frozen=True):
    """`sellers` has each hour's."""

    day: date
    orders: tuple[Order, ...]
    sellers: tuple[tuple[Seller, ...], ...]


# Kept from the close of the day-ahead market until its results post.
CLOSED_BOOKS = Table("emkt.closed_books", Book, key=lambda b: b.day, holds=Holds.BOOKKEEPING)
