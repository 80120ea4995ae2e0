"""What NEXTT stores. Only `storage` writes transactions and hours, so that the indexes hold."""

from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum

from msgspec.structs import astuple

from isosim.core.store import Holds, Record, Table


class MarketType(StrEnum):
    DAY_AHEAD = "DA"
    REAL_TIME = "RT"

    @property
    def label(self) -> str:
        return "day-ahead" if self is MarketType.DAY_AHEAD else "real-time"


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


SOURCE, SINK = "SOURCE_INTERFACE_PNODE_NAME", "SINK_INTERFACE_PNODE_NAME"
# In the order of the file, and of the fields of `Header`.
HEADER_ELEMENTS = (
    "OUTSIDE_REFERENCE_NAME",
    "OUTSIDE_REFERENCE_ID",
    "RESPONSIBLE_CUSTOMER_ID",
    "DIRECTION",
    SOURCE,
    SINK,
    "ETAG_ID",
    "IMPORT_RESOURCE_ID",
    "SUBACCOUNT_ID",
)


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

    @property
    def by_element(self) -> dict[str, str | int | None]:
        return dict(zip(HEADER_ELEMENTS, astuple(self), strict=True))


class ExternalTransaction(Record, frozen=True, kw_only=True):
    """A market's type is None while the transaction has no hours in it."""

    isone_id: int
    header: Header
    day_ahead_type: BidType | None = None
    congestion_location: str | None = None
    real_time_type: BidType | None = None
    reservations: tuple[int, ...] = ()
    gis_id: str | None = None

    def type_in(self, market: MarketType) -> BidType | None:
        return self.day_ahead_type if market is MarketType.DAY_AHEAD else self.real_time_type


_MAY_FLOW = (Status.APPROVED, Status.PENDING, Status.ISOREVIEW)


class Hour(Record, frozen=True, kw_only=True):
    """One hour of a transaction in one market.

    Only real-time hours have a `status`, a `reason` why it is not APPROVED, and `closed`, which is
    set at their deadline. The last two fields are set when results post.
    """

    isone_id: int
    market: MarketType
    start: datetime
    mw: Decimal
    price: Decimal | None = None
    status: Status | None = None
    reason: str | None = None
    closed: bool = False
    cleared_mw: Decimal | None = None
    clearing_price: Decimal | None = None

    @property
    def active_mw(self) -> Decimal:
        """The real-time MW that may still flow."""
        return self.mw if self.status in _MAY_FLOW else Decimal(0)


class PinnedPrice(Record, frozen=True):
    market: MarketType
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


class TagUse(Record, frozen=True):
    tag: str
    start: datetime
    mw: Decimal


class ReservationSet(Record, frozen=True):
    """Reservations that some transaction has together, in order. Hourly totals use the `id`."""

    reservations: tuple[int, ...]
    id: int


class ReservationUse(Record, frozen=True):
    """The MW of the transactions that have exactly one set of reservations."""

    set_id: int
    start: datetime
    mw: Decimal


class Fingerprint(Record, frozen=True):
    """A hash of a new transaction, by which a second copy of it is noticed."""

    digest: str
    isone_id: int


class HourStage(StrEnum):
    """A timed step for a transaction's hours: a deadline, or the posting of results."""

    DAY_AHEAD_RESULTS = "day-ahead-results"
    SELF_SCHEDULE_DEADLINE = "self-schedule-deadline"
    PRICED_DEADLINE = "priced-deadline"
    REAL_TIME_RESULTS = "real-time-results"


class Awaiting(Record, frozen=True):
    """A transaction that waits for a stage of the hour, or operating day, from `start`."""

    stage: HourStage
    start: datetime
    isone_id: int


TRANSACTIONS = Table("nextt.transactions", ExternalTransaction, key=lambda t: t.isone_id)
HOURS = Table("nextt.hours", Hour, key=lambda h: h.start, group=lambda h: (h.isone_id, h.market))
PRICES = Table(
    "nextt.prices",
    PinnedPrice,
    key=lambda p: p.start,
    group=lambda p: (p.market, p.location),
    holds=Holds.TEST_INPUT,
)

# Indexes, so that nothing reads more transactions than it concerns.
BY_DAY = Table(
    "nextt.by_day",
    OnDay,
    key=lambda e: e.isone_id,
    group=lambda e: (e.customer, e.day, e.kind),
    holds=Holds.BOOKKEEPING,
)
# Only release 1.0.0 wrote this. `storage` moves its transactions into the MW totals below.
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
# The real-time MW that may still flow in each hour, added up over all transactions.
TAG_USE = Table(
    "nextt.tag_use", TagUse, key=lambda u: u.start, group=lambda u: u.tag, holds=Holds.BOOKKEEPING
)
RESERVATION_SETS = Table(
    "nextt.reservation_sets",
    ReservationSet,
    key=lambda s: s.reservations,
    group=lambda s: s.reservations[0],
    holds=Holds.BOOKKEEPING,
)
RESERVATION_USE = Table(
    "nextt.reservation_use",
    ReservationUse,
    key=lambda u: u.start,
    group=lambda u: u.set_id,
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
