"""Times and durations as users write and read them."""

import re
from datetime import UTC, date, datetime, timedelta

from isosim.core import calendar
from isosim.core.errors import InputError

_UNITS = {"w": 604_800, "d": 86_400, "h": 3600, "m": 60, "s": 1, "ms": 0.001}
_PART = r"([0-9]{1,12}(?:\.[0-9]{1,6})?)\s*(ms|[wdhms])\s*"
_LONGEST = calendar.LAST_DAY - calendar.FIRST_DAY


def parse_time(text: str) -> datetime:
    """Read ISO 8601 as a UTC instant. Without an offset it is Eastern prevailing time.

    Of the two 01:30s in autumn, the first is meant; the second needs its offset.
    """
    try:
        written = datetime.fromisoformat(text.strip().upper())
    except ValueError:
        raise InputError(
            f"{text!r} is not a time. Write ISO 8601, such as 2025-07-15T10:30:00"
        ) from None
    _require_supported(written.date(), text)
    if written.tzinfo is not None:
        return written.astimezone(UTC)
    instant = written.replace(tzinfo=calendar.EASTERN).astimezone(UTC)
    if calendar.eastern(instant).replace(tzinfo=None) != written:
        raise InputError(f"{text!r} does not exist: Eastern clocks skip that hour in spring")
    return instant


def parse_day(text: str) -> date:
    try:
        day = date.fromisoformat(text.strip())
    except ValueError:
        raise InputError(f"{text!r} is not a day. Write YYYY-MM-DD") from None
    _require_supported(day, text)
    return day


def parse_duration(text: str) -> timedelta:
    """Read "1h30m", "2d" or "250ms". A day is 24 hours."""
    if not re.fullmatch(f"(?:{_PART})+", text.strip()):
        raise InputError(f"{text!r} is not a duration. Write it like 90s, 1h30m or 2d")
    seconds = sum(float(count) * _UNITS[unit] for count, unit in re.findall(_PART, text))
    if seconds > _LONGEST.total_seconds():
        raise InputError(f"{text!r} is longer than the {_LONGEST.days} days that the clock spans")
    return timedelta(seconds=seconds)


def iso(instant: datetime) -> str:
    """ISO 8601 in Eastern time, with its offset."""
    return calendar.eastern(instant).isoformat()


def spoken(instant: datetime) -> str:
    """For sentences: "2025-07-15 11:00:00 EDT"."""
    return f"{calendar.eastern(instant):%Y-%m-%d %H:%M:%S %Z}"


def _require_supported(day: date, text: str) -> None:
    if not calendar.is_supported(day):
        raise InputError(
            f"{text!r} is outside the years {calendar.FIRST_DAY.year} to {calendar.LAST_DAY.year}"
        )
