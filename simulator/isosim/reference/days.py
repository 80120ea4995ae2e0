"""The market's calendar. Count hours in UTC, and turn them into Eastern labels last."""

from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from decimal import Decimal
from typing import TypeAlias
from zoneinfo import ZoneInfo

from .errors import SetupError

EASTERN = ZoneInfo("America/New_York")
HOUR, DAY = timedelta(hours=1), timedelta(days=1)

# MW by the start of the hour, in UTC. In Eastern time, Python takes the two 01:00s to be equal.
HourlyMW: TypeAlias = dict[datetime, Decimal]

_MONDAY, _THURSDAY, _FRIDAY = 0, 3, 4
_FIXED_HOLIDAYS = ((1, 1), (6, 19), (7, 4), (11, 11), (12, 25))
# A month, the first of the seven days on which the holiday can fall, and its weekday.
_MOVING_HOLIDAYS = (
    (1, 15, _MONDAY),  # Martin Luther King Jr. Day
    (2, 15, _MONDAY),  # Washington's Birthday
    (5, 25, _MONDAY),  # Memorial Day
    (9, 1, _MONDAY),  # Labor Day
    (10, 8, _MONDAY),  # Columbus Day
    (11, 22, _THURSDAY),  # Thanksgiving
)


def at(day: date, hour: int) -> datetime:
    """An Eastern time of day, in UTC."""
    return datetime.combine(day, time(hour), EASTERN).astimezone(UTC)


def hourly_mw(start: datetime, values: Sequence[Decimal]) -> HourlyMW:
    return {start.astimezone(UTC) + n * HOUR: mw for n, mw in enumerate(values)}


def whole_day(day: date, values: Sequence[Decimal]) -> HourlyMW:
    hours = (at(day + DAY, 0) - at(day, 0)) // HOUR
    if len(values) != hours:
        raise SetupError(f"{day} has {hours} hours, but the task has {len(values)} values for it")
    return hourly_mw(at(day, 0), values)


def business_days_after(day: date, count: int) -> date:
    while count:
        day += DAY
        count -= is_business_day(day)
    return day


def is_business_day(day: date) -> bool:
    """By today's US federal holidays. One on a weekend is observed on the nearest weekday."""
    weekday = day.weekday()
    observed = {_FRIDAY: day + DAY, _MONDAY: day - DAY}.get(weekday, day)
    fixed = any((each.month, each.day) in _FIXED_HOLIDAYS for each in (day, observed))
    moving = any((day.month, day.day - n, weekday) in _MOVING_HOLIDAYS for n in range(7))
    return weekday <= _FRIDAY and not (fixed or moving)
