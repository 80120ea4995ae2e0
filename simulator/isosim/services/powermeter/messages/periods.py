"""Power Meter's months, hours and five-minute intervals, and what it calls them."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta
from functools import lru_cache

from msgspec import Struct

from isosim.core import calendar, timetext
from isosim.services.powermeter.messages import wording

FIVE_MINUTES = timedelta(minutes=5)

# Every meter has the same intervals. This many cover a month of them.
_MAX_CACHED = 10_000
_MINUTES = [calendar.MINUTE * n for n in range(60)]


class Interval(Struct, frozen=True, gc=False):
    """`hour` is the start of its hour, and `period` is what a results file calls it."""

    start: datetime
    end: datetime
    day: date
    hour: datetime
    period: str


@lru_cache(maxsize=_MAX_CACHED)
def interval_at(start: datetime, step: timedelta) -> Interval:
    """`start` is on a whole minute."""
    hour, day, before, after = _hour_at(start - _MINUTES[start.minute])
    return Interval(start, start + step, day, hour, f"{before}{start.minute:02d}{after}")


@lru_cache(maxsize=16)
def _hour_at(hour: datetime) -> tuple[datetime, date, str, str]:
    """The hour and its day, and its wording on either side of the minutes."""
    before, _, after = wording.hour(hour).rpartition("00:00.000")
    return hour, calendar.day_of(hour), before, f":00.000{after}"


@lru_cache(maxsize=_MAX_CACHED)
def bounds_text(start: datetime, step: timedelta) -> tuple[str, str]:
    """An interval's start and end, as a download writes them."""
    return timetext.iso(start), timetext.iso(start + step)


def is_on_grid(instant: datetime, step: timedelta) -> bool:
    return not (instant.minute * 60 % step.seconds or instant.second or instant.microsecond)


def last_day(month: date) -> date:
    return (month.replace(day=1) + calendar.DAY * 31).replace(day=1) - calendar.DAY


def hour_label(start: datetime) -> str:
    """The hour ending on PJM's screens: 1, 3, 4 in spring (BR14) and 1, 2, 2*, 3 in autumn."""
    hour = calendar.hour_at(start)
    if hour.ending == 2 and len(calendar.hours_of(calendar.day_of(start))) == 23:
        return "3"
    return f"{hour.ending}{'*' if hour.duplicate else ''}"


def interval_ending(start: datetime) -> str:
    """A five-minute interval's name in CSV: "0:05" to "24:00", and "1:05*" in the repeated hour."""
    local = calendar.eastern(start)
    hour, minute = divmod(local.hour * 60 + local.minute + 5, 60)
    return f"{hour}:{minute:02d}{'*' if local.fold else ''}"


def starts(first: datetime, end: datetime, step: timedelta) -> Iterator[datetime]:
    return (first + step * n for n in range((end - first) // step))
