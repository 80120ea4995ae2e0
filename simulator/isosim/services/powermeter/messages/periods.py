"""Power Meter's months, hours and five-minute intervals, and what it calls them."""

from collections.abc import Iterator
from datetime import date, datetime, timedelta

from isosim.core import calendar

FIVE_MINUTES = timedelta(minutes=5)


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
