"""What the neighbour keeps about each area. MW are signed: positive flows into the neighbour."""

from datetime import date, datetime

from isosim.core import calendar
from isosim.core.store import Holds, Record, Table
from isosim.services.nsi.records.periods import Period, RequestType


class Report(Record, frozen=True):
    """The partner's latest figure for one interval, and both sides' verified flags."""

    area: str
    period: Period
    start: datetime
    mw: int
    own_verified: bool
    partner_verified: bool


class Adjustment(Record, frozen=True):
    """For one quarter hour. An override replaces the tags' net; otherwise `mw` is added to it."""

    area: str
    start: datetime
    mw: int
    override: bool


class LastFetched(Record, frozen=True):
    """The figures that getnsi last gave for a day, by quarter hours from midnight to the start."""

    area: str
    period: Period
    day: date
    mw: dict[int, int]


class Partner(Record, frozen=True, kw_only=True):
    """An area's own NSI endpoint. Certificates and the key are PEM text."""

    area: str
    url: str
    every_seconds: int | None = None
    behind_seconds: int = 0
    ahead_seconds: int = 86_400
    types: tuple[RequestType, ...] = (RequestType.RT,)
    integrated: bool = True
    tag: bool = False
    timeout_seconds: float = 10
    user: str | None = None
    password: str | None = None
    headers: tuple[tuple[str, str], ...] = ()
    certificate: str | None = None
    key: str | None = None
    ca: str | None = None


def _area_and_day(record: Report | Adjustment) -> tuple[str, date]:
    return record.area, calendar.day_of(record.start)


REPORTS = Table(
    "nsi.reports",
    Report,
    key=lambda report: (report.period.value, report.start),
    group=_area_and_day,
    holds=Holds.RESULTS,
)
ADJUSTMENTS = Table(
    "nsi.adjustments",
    Adjustment,
    key=lambda a: a.start,
    group=_area_and_day,
    holds=Holds.TEST_INPUT,
)
LAST_FETCHED = Table(
    "nsi.served",
    LastFetched,
    key=lambda fetched: (fetched.period.value, fetched.day),
    group=lambda fetched: fetched.area,
    holds=Holds.BOOKKEEPING,
)
# Bookkeeping, which keeps its secrets out of the journal and of the listed data.
PARTNERS = Table("nsi.partners", Partner, key=lambda p: p.area, holds=Holds.BOOKKEEPING)
