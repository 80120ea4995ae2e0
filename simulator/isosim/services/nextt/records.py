"""What NEXTT stores. Only `ledger` writes transactions and hours, so that the indexes hold."""

from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum

from isosim.core.store import Holds, Record, Table


class Market(StrEnum):
    DAY_AHEAD = "DA"
    REAL_TIME = "RT"

    @property
    def format_local(self) -> str:
        return "day-ahead" if self is Market.DAY_AHEAD else "real-time"


class Direction(StrEnum):
    IMPORT = "IMPORT"
    EXPORT = "EXPORT"
    THROUGH = "THROUGH"


class BidType(StrEnum):
    FIXED = "FIXED"
    SELF_SCHEDULED = "SELF_SCHEDULED"
    PRICED = "PRICED"
    UPTO_CONGESTION = "UPTO_CONGESTION"

    @property
    def has_price(self) -> bool:
        return self in (BidType.PRICED, BidType.UPTO_CONGESTION)


class Status(StrEnum):
    APPROVED = "APPROVED"
    PENDING = "PENDING ACTION"
    DENIED = "DENIED"
    ISOREVIEW = "ISOREVIEW"
    WITHDRAWN = "WITHDRAWN"


class Header(Record, frozen=True, kw_only=True):
    outside_name: str | None = None
    outside_id: str | None = None
    customer: int
    direction: Direction
    source: str | None = None
    sink: str | None = None
    tag: str | None = None
    import_resource: int | None = None
    subaccount: int | None = None

    @property
    def interfaces(self) -> list[str]:
        return [name for name in (self.source, self.sink) if name is not None]


# In the order of the file.
HEADER_ELEMENTS = {
    "outside_name": "OUTSIDE_REFERENCE_NAME",
    "outside_id": "OUTSIDE_REFERENCE_ID",
    "customer": "RESPONSIBLE_CUSTOMER_ID",
    "direction": "DIRECTION",
    "source": "SOURCE_INTERFACE_PNODE_NAME",
    "sink": "SINK_INTERFACE_PNODE_NAME",
    "tag": "ETAG_ID",
    "import_resource": "IMPORT_RESOURCE_ID",
    "subaccount": "SUBACCOUNT_ID",
}


class Transaction(Record, frozen=True, kw_only=True):
    """A market's type is None while the transaction has no hours in it."""

    isone_id: int
    header: Header
    day_ahead_type: BidType | None = None
    congestion_location: str | None = None
    real_time_type: BidType | None = None
    reservations: tuple[int, ...] = ()
    gis_id: str | None = None

    def type_in(self, market: Market) -> BidType | None:
        return self.day_ahead_type if market is Market.DAY_AHEAD else self.real_time_type


class Hour(Record, frozen=True, kw_only=True):
    """One hour of a transaction in one market.

    Only real-time hours have a `status`, a `reason` why it is not APPROVED, and `closed`, which is
    set at their deadline. The last two fields are set when results post.
    """

    isone_id: int
    market: Market
    start: datetime
    mw: Decimal
    price: Decimal | None = None
    status: Status | None = None
    reason: str | None = None
    closed: bool = False
    cleared_mw: Decimal | None = None
    clearing_price: Decimal | None = None

    @property
    def standing_mw(self) -> Decimal:
        """The real-time MW that may still flow."""
        stands = self.status in (Status.APPROVED, Status.PENDING, Status.ISOREVIEW)
        return self.mw if stands else Decimal(0)


class PinnedPrice(Record, frozen=True):
    market: Market
    location: str
    start: datetime
    price: Decimal


class OnDay(Record, frozen=True):
    """How many of a transaction's hours on a day are day-ahead, or have one real-time status."""

    customer: int
    day: date
    kind: str
    isone_id: int
    hours: int


class OnTag(Record, frozen=True):
    tag: str
    isone_id: int


class ResourceUse(Record, frozen=True):
    resource: int
    start: datetime
    mw: Decimal


class Fingerprint(Record, frozen=True):
    digest: str
    isone_id: int


class Stage(StrEnum):
    """What the clock does to a transaction's hours."""

    DAY_AHEAD_RESULTS = "day-ahead-results"
    SELF_SCHEDULE_DEADLINE = "self-schedule-deadline"
    PRICED_DEADLINE = "priced-deadline"
    REAL_TIME_RESULTS = "real-time-results"


class Awaiting(Record, frozen=True):
    """`start` is that of the hour, or of the operating day for day-ahead results."""

    stage: Stage
    start: datetime
    isone_id: int


TRANSACTIONS = Table("nextt.transactions", Transaction, key=lambda t: t.isone_id)
HOURS = Table("nextt.hours", Hour, key=lambda h: h.start, group=lambda h: (h.isone_id, h.market))
PRICES = Table(
    "nextt.prices",
    PinnedPrice,
    key=lambda p: p.start,
    group=lambda p: (p.market, p.location),
    holds=Holds.STEERING,
)

# Indexes, so that nothing reads more transactions than it concerns.
BY_DAY = Table(
    "nextt.by_day",
    OnDay,
    key=lambda e: e.isone_id,
    group=lambda e: (e.customer, e.day, e.kind),
    holds=Holds.BOOKKEEPING,
)
BY_TAG = Table(
    "nextt.by_tag", OnTag, key=lambda e: e.isone_id, group=lambda e: e.tag, holds=Holds.BOOKKEEPING
)
# Transactions that may have an hour in PENDING ACTION. A pass drops those that have none.
UNAPPROVED = Table(
    "nextt.unapproved",
    OnTag,
    key=lambda e: e.isone_id,
    group=lambda e: e.tag,
    holds=Holds.BOOKKEEPING,
)
RESOURCE_USE = Table(
    "nextt.resource_use",
    ResourceUse,
    key=lambda u: u.start,
    group=lambda u: u.resource,
    holds=Holds.BOOKKEEPING,
)
FINGERPRINTS = Table(
    "nextt.fingerprints", Fingerprint, key=lambda f: f.digest, holds=Holds.BOOKKEEPING
)
AWAITING = Table(
    "nextt.awaiting",
    Awaiting,
    key=lambda a: a.isone_id,
    group=lambda a: (a.stage, a.start),
    holds=Holds.BOOKKEEPING,
)
