"""The quarter hours, hours and days for which NSI is totalled."""

from bisect import bisect_left, bisect_right
from datetime import date, datetime, timedelta
from enum import StrEnum
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from isosim.core import calendar
from isosim.world.limits import Limits

QUARTER_HOUR = timedelta(minutes=15)

_TICK = timedelta(microseconds=1)


class Period(StrEnum):
    QUARTER = "quarter"
    HOUR = "hour"
    DAY = "day"

    @lru_cache(maxsize=4096)  # Every area asks about the same few days.
    def floor(self, instant: datetime) -> datetime:
        """The start of the period that holds `instant`."""
        if self is Period.DAY:
            return calendar.start_of(calendar.day_of(instant))
        return calendar.floor(instant, QUARTER_HOUR if self is Period.QUARTER else calendar.HOUR)

    def ceiling(self, instant: datetime) -> datetime:
        start = self.floor(instant)
        return instant if start == instant else self.end_of(start)

    @lru_cache(maxsize=4096)
    def end_of(self, start: datetime) -> datetime:
        if self is Period.DAY:
            return calendar.end_of(calendar.day_of(start))
        return start + (QUARTER_HOUR if self is Period.QUARTER else calendar.HOUR)


@lru_cache(maxsize=64)
def _starts_on(day: date, period: Period) -> tuple[datetime, ...]:
    starts = [calendar.start_of(day)]
    while (following := period.end_of(starts[-1])) < calendar.end_of(day):
        starts.append(following)
    return tuple(starts)


class Window(NamedTuple):
    start: datetime
    stop: datetime

    def widened(self, period: Period) -> "Window":
        """To whole periods. An empty window stays empty."""
        if self.stop <= self.start:
            return self
        return Window(period.floor(self.start), period.ceiling(self.stop))

    def starts(self, period: Period) -> list[datetime]:
        """The starts of the periods that the window touches."""
        if self.stop <= self.start:
            return []
        days = calendar.days(calendar.day_of(self.start), calendar.day_of(self.stop - _TICK))
        starts = list(chain.from_iterable(_starts_on(day, period) for day in days))
        return starts[bisect_right(starts, self.start) - 1 : bisect_left(starts, self.stop)]

    def excess(self, limits: Limits, areas: int = 1) -> str | None:
        """The limit that the window is past, in words."""
        length = self.stop - self.start
        # The extra hour is that of a 25-hour day.
        if (length - calendar.HOUR) / calendar.DAY > limits.days:
            return f"{limits.days:,} days (limits.days)"
        if length // QUARTER_HOUR * areas > limits.intervals:
            return f"{limits.intervals:,} intervals (limits.intervals)"
        return None


class RequestType(StrEnum):
    RT = "RT"
    DAY = "DAY"

    @property
    def period(self) -> Period:
        return Period.QUARTER if self is RequestType.RT else Period.DAY

    def covers(self, asked: Window) -> Window:
        """The quarter hours wholly inside the window, or the days that it touches."""
        if self is RequestType.RT:
            start = Period.QUARTER.ceiling(asked.start)
            return Window(start, max(start, Period.QUARTER.floor(asked.stop)))
        start = Period.DAY.floor(asked.start)
        return Window(start, max(Period.DAY.end_of(start), Period.DAY.ceiling(asked.stop)))
