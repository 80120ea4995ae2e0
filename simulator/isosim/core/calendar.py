"""Turns UTC instants into Eastern market days, hours ending and business days, and back."""

from collections.abc import Callable
from datetime import UTC, date, datetime, time, timedelta, timezone
from functools import lru_cache
from typing import NamedTuple
from zoneinfo import ZoneInfo

EASTERN = ZoneInfo("America/New_York")
DAY = timedelta(days=1)
HOUR = timedelta(hours=1)
MINUTE = timedelta(minutes=1)

# Far enough from the ends of `datetime` that no deadline arithmetic can overflow.
FIRST_DAY = date(1970, 1, 1)
LAST_DAY = date(2399, 12, 31)

_EPOCH = datetime(1970, 1, 1, tzinfo=UTC)


class Hour(NamedTuple):
    """One hour of a market day. The autumn day has two hours ending 2; spring has no 3."""

    ending: int
    duplicate: bool
    start: datetime

    @property
    def end(self) -> datetime:
        return self.start + HOUR

    @property
    def label(self) -> str:
        return f"{self.ending:02d}{'*' if self.duplicate else ''}"


def is_supported(day: date) -> bool:
    return FIRST_DAY <= day <= LAST_DAY


def eastern(instant: datetime) -> datetime:
    """For display only: arithmetic on the result would ignore daylight saving."""
    return instant.astimezone(EASTERN)


def with_eastern_offset(instant: datetime) -> datetime:
    """The same instant with Eastern time's offset, fixed so that arithmetic on it is exact."""
    return instant.astimezone(timezone(eastern(instant).utcoffset() or timedelta()))


def day_of(instant: datetime) -> date:
    return instant.astimezone(EASTERN).date()


@lru_cache(maxsize=4096)
def at(day: date, time_of_day: str) -> datetime:
    """The UTC instant at which Eastern clocks show `time_of_day` ("11:00") on `day`."""
    return datetime.combine(day, time.fromisoformat(time_of_day), EASTERN).astimezone(UTC)


def start_of(day: date) -> datetime:
    return at(day, "00:00")


def end_of(day: date) -> datetime:
    return at(day + DAY, "00:00")


@lru_cache(maxsize=1024)
def hours_of(day: date) -> tuple[Hour, ...]:
    """The day's 23, 24 or 25 hours, in time order."""
    first = start_of(day)
    starts = (first + HOUR * n for n in range((end_of(day) - first) // HOUR))
    return tuple(Hour(eastern(s).hour + 1, bool(eastern(s).fold), s) for s in starts)


@lru_cache(maxsize=1024)
def hours_by_label(day: date) -> dict[tuple[int, bool], Hour]:
    return {(hour.ending, hour.duplicate): hour for hour in hours_of(day)}


def find_hour(day: date, ending: int, duplicate: bool = False) -> Hour | None:
    return hours_by_label(day).get((ending, duplicate))


def hour_at(instant: datetime) -> Hour:
    day = day_of(instant)
    return hours_of(day)[(instant - start_of(day)) // HOUR]


def floor(instant: datetime, step: timedelta) -> datetime:
    """The last multiple of `step` (an hour or a divisor of one) at or before `instant`."""
    return instant - (instant - _EPOCH) % step


def days(first: date, last: date) -> list[date]:
    """Every day from `first` to `last`, both included."""
    return [first + DAY * n for n in range((last - first).days + 1)]


def add_business_days(day: date, count: int, is_holiday: Callable[[date], bool]) -> date:
    """The `count`th weekday that is no holiday after `day`, or before it when negative."""
    step = DAY if count > 0 else -DAY
    for _ in range(abs(count)):
        day += step
        while day.weekday() >= 5 or is_holiday(day):
            day += step
    return day
