"""The quarter hours, hours and days for which NSI is totalled."""

from datetime import datetime, timedelta
from enum import StrEnum
from itertools import accumulate, repeat
from operator import add
from typing import NamedTuple

from isosim.core import calendar
from isosim.world.limits import Limits

QUARTER_HOUR = timedelta(minutes=15)


class Period(StrEnum):
    QUARTER = "quarter"
    HOUR = "hour"
    DAY = "day"

    def floor(self, instant: datetime) -> datetime:
        """The start of the period that holds `instant`."""
        if self is Period.DAY:
            return calendar.start_of(calendar.day_of(instant))
        return calendar.floor(instant, QUARTER_HOUR if self is Period.QUARTER else calendar.HOUR)

    def ceiling(self, instant: datetime) -> datetime:
        start = self.floor(instant)
        return instant if start == instant else self.end_of(start)

    def end_of(self, start: datetime) -> datetime:
        if self is Period.DAY:
            return calendar.end_of(calendar.day_of(start))
        return start + (QUARTER_HOUR if self is Period.QUARTER else calendar.HOUR)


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
        start, stop = self.widened(period)
        if stop <= start:
            return []
        if period is Period.DAY:
            days = calendar.days(calendar.day_of(start), calendar.day_of(stop) - calendar.DAY)
            return [calendar.start_of(day) for day in days]
        step = period.end_of(start) - start
        return list(accumulate(repeat(step, (stop - start) // step - 1), add, initial=start))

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
