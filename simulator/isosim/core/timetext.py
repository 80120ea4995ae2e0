"""Times and durations as users write and read them."""

import contextlib
import re
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache

from isosim.core import calendar
from isosim.core.errors import InputError

_UNITS = {"w": 604_800, "d": 86_400, "h": 3600, "m": 60, "s": 1, "ms": 0.001}
_PART = r"([0-9]{1,12}(?:\.[0-9]{1,6})?)\s*(ms|[wdhms])\s*"
# `fromisoformat` alone reads "2025-07-15-04:00" as four in the morning, and "T10.5" as ten.
_TIME = re.compile(
    r"(?P<day>[0-9]{4}-?(?:[0-9]{2}-?[0-9]{2}|W[0-9]{2}-?[0-9]))"
    r"(?:[T ](?P<clock>[0-9]{2}(?::?[0-9]{2}(?::?[0-9]{2}(?:[.,][0-9]+)?)?)?)"
    r" ?(?P<offset>Z|[+-][0-9]{2}(?::?[0-5][0-9])?)?)?"
)
_END_OF_DAY = re.compile(r"24[:.,0]*")
_MAX_PARTS = 20
_LONGEST = calendar.LAST_DAY - calendar.FIRST_DAY


def parse_time(text: str) -> datetime:
    """Read ISO 8601 as a UTC instant. Without an offset it is Eastern prevailing time.

    Of the two 01:30s in autumn, the first is meant; the second needs its offset. A day
    may end at 24:00.
    """
    parts = _TIME.fullmatch(text.strip().upper())
    day, clock, offset = parts.groups("") if parts else ("", "", "")
    ends_day = _END_OF_DAY.fullmatch(clock)
    try:
        time_of_day = time.fromisoformat(("00" if ends_day or not clock else clock) + offset)
        written = datetime.combine(date.fromisoformat(day), time_of_day)
    except ValueError:
        raise InputError(
            f"{text!r} is not a time. Write ISO 8601, such as 2025-07-15T10:30:00"
        ) from None
    _require_supported(written.date(), text)
    if ends_day:
        written += calendar.DAY
    if written.tzinfo is not None:
        return written.astimezone(UTC)
    instant = written.replace(tzinfo=calendar.EASTERN).astimezone(UTC)
    if calendar.eastern(instant).replace(tzinfo=None) != written:
        raise InputError(f"{text!r} does not exist: Eastern clocks skip that hour in spring")
    return instant


def optional_time(text: str | None) -> datetime | None:
    return None if text is None else parse_time(text)


def parse_day(text: str) -> date:
    try:
        day = date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"{text!r} is not a day. Write YYYY-MM-DD") from None
    _require_supported(day, text)
    return day


def day_in(text: str, *layouts: re.Pattern[str]) -> date | None:
    """The day, if `text` is one in any of the layouts, whose groups are year, month and day."""
    for layout in layouts:
        if parts := layout.fullmatch(text):
            with contextlib.suppress(ValueError):
                return date(int(parts["year"]), int(parts["month"]), int(parts["day"]))
    return None


def parse_duration(text: str) -> timedelta:
    """Read "1h30m", "2d" or "250ms". A day is 24 hours."""
    if not re.fullmatch(f"(?:{_PART}){{1,{_MAX_PARTS}}}", text.strip()):
        raise InputError(f"{text!r} is not a duration. Write it like 90s, 1h30m or 2d")
    seconds = sum(float(count) * _UNITS[unit] for count, unit in re.findall(_PART, text))
    if seconds > _LONGEST.total_seconds():
        raise InputError(f"{text!r} is longer than the {_LONGEST.days} days that the clock spans")
    return timedelta(seconds=seconds)


def iso(instant: datetime) -> str:
    """ISO 8601 in Eastern time, with its offset."""
    return calendar.eastern(instant).isoformat()


@lru_cache(maxsize=256)  # A deadline is quoted for every interval that misses it.
def format_local(instant: datetime) -> str:
    """For sentences: "2025-07-15 11:00:00 EDT"."""
    return f"{calendar.eastern(instant):%Y-%m-%d %H:%M:%S %Z}"


def _require_supported(day: date, text: str) -> None:
    if not calendar.is_supported(day):
        raise InputError(
            f"{text!r} is outside the years {calendar.FIRST_DAY.year} to {calendar.LAST_DAY.year}"
        )
