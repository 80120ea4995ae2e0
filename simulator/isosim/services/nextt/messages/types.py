"""The typed values that requests are read into and replies are written from."""

from collections.abc import Sequence
from datetime import date, datetime
from decimal import Decimal
from enum import StrEnum

from msgspec import Struct

from isosim.core.rules import Finding
from isosim.services.nextt.records import (
    BidType,
    ExternalTransaction,
    Header,
    Hour,
    MarketType,
    Status,
)


class Bid(Struct, frozen=True, gc=False):
    """One hour of an upload. `ambiguous` is a time as written that could have meant two.

    A `continued` hour is not the first of its interval.
    """

    market: MarketType
    start: datetime
    mw: Decimal
    price: Decimal | None = None
    line: int | None = None
    ambiguous: str | None = None
    continued: bool = False


class Detail(Struct, frozen=True, kw_only=True):
    """An upload's section for one market, with its hours in time order."""

    kind: BidType | None = None
    bids: Sequence[Bid] = ()


class Options(Struct, frozen=True):
    gis_id: str | None = None


class Upload(Struct, frozen=True, kw_only=True):
    """`reservations` and `options` are None where their section is absent, which keeps them.

    `lines` gives the line of each element outside the intervals. `warnings` are about its form.
    """

    isone_id: int | None = None
    header: Header
    details: dict[MarketType, Detail] = {}
    congestion_location: str | None = None
    reservations: tuple[int, ...] | None = None
    options: Options | None = None
    lines: dict[str, int | None] = {}
    warnings: Sequence[Finding] = ()

    @property
    def bids(self) -> list[Bid]:
        return [bid for detail in self.details.values() for bid in detail.bids]

    def bids_in(self, market: MarketType) -> Sequence[Bid]:
        return self.details[market].bids if market in self.details else ()


class Level(StrEnum):
    """An issue's severity."""

    WARNING = "WARNING"
    ERROR = "ERROR"
    FATAL = "FATAL"


class Issue(Struct, frozen=True, gc=False):
    """An interval issue has an `hour`: its market and start. A transaction issue has none."""

    level: Level
    finding: Finding
    hour: tuple[MarketType, datetime] | None = None


class UploadStatus(StrEnum):
    SUCCESS = "SUCCESS"
    ACCEPTED_WITH_ERROR = "ACCEPTED WITH ERROR"
    REJECTED = "REJECTED"


class UploadResult(Struct, frozen=True, kw_only=True):
    """`issues` go into the reply. `warnings` are warnings for the journal alone."""

    isone_id: int | None = None
    header: Header | None = None
    issues: Sequence[Issue] = ()
    warnings: Sequence[Finding] = ()

    @property
    def status(self) -> UploadStatus:
        levels = {issue.level for issue in self.issues}
        if Level.FATAL in levels:
            return UploadStatus.REJECTED
        if Level.ERROR in levels:
            return UploadStatus.ACCEPTED_WITH_ERROR
        return UploadStatus.SUCCESS


class Criteria(Struct, frozen=True, kw_only=True):
    first: date
    last: date
    market: MarketType | None = None
    status: Status | None = None
    clip: bool = True


class Download(Struct, frozen=True):
    """A transaction with its hours in each market, in time order."""

    transaction: ExternalTransaction
    day_ahead: Sequence[Hour]
    real_time: Sequence[Hour]


class Selection(Struct, frozen=True):
    downloads: Sequence[Download]
    truncated: bool
