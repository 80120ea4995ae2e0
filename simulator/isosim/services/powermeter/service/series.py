"""Values over time, read from the store, and their arithmetic."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal
from typing import TypeAlias

from isosim.core import calendar
from isosim.core.blocking import leave_event_loop
from isosim.core.store import Table
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import rules
from isosim.services.powermeter.records import FIVE_MINUTE, HOURLY, Value

# By the interval's start, in time order. An interval that nobody sent is missing, not zero.
Series: TypeAlias = dict[datetime, Decimal]

ZERO = Decimal("0.000")

_QUICK_INTERVALS = 600
_QUICK_LOOKUPS = 10_000
_INTERVALS_PER_HOUR = 12


class Budget:
    """Counts the intervals of one request against `limits.intervals`."""

    def __init__(self, sandbox: Sandbox) -> None:
        self._limit = sandbox.world.limits.intervals
        self._spent = 0

    def spend(self, intervals: int, line: int | None = None) -> None:
        self._spent += intervals
        if self._spent > self._limit:
            raise rules.TOO_MANY_INTERVALS.refusal(line, limit=self._limit, unit="intervals")
        if self._spent > _QUICK_INTERVALS:
            leave_event_loop()


class Reader:
    """Reads stored values for one request, as their submitters sent them."""

    def __init__(self, sandbox: Sandbox) -> None:
        self._sandbox = sandbox
        self._work = 0

    def values(self, table: Table[Value], number: int, days: Sequence[date]) -> Series:
        rows = self._sandbox.store.rows
        found = {value.start: value.mw for day in days for value in rows(table, (number, day))}
        self._work += len(days) + len(found)
        if self._work > _QUICK_LOOKUPS:
            leave_event_loop()
        return found

    def hourly(self, number: int, days: Sequence[date]) -> Series:
        """A meter's hours. Five-minute values are integrated (BR17), with a missing one as zero."""
        sums: Series = {}
        for start, mw in self.values(FIVE_MINUTE, number, days).items():
            hour = calendar.floor(start, calendar.HOUR)
            sums[hour] = sums.get(hour, ZERO) + mw
        integrated = {hour: rounded(mw / _INTERVALS_PER_HOUR) for hour, mw in sums.items()}
        sent = self.values(HOURLY, number, days)
        # A meter has both kinds only if the world changed its kind. Its present kind wins.
        five_minute = self._sandbox.world.powermeter.meters[number].five_minute
        return dict(sorted((sent | integrated if five_minute else integrated | sent).items()))


def rounded(mw: Decimal) -> Decimal:
    """To three decimals. Adding zero turns -0.000 into 0.000."""
    return mw.quantize(ZERO, ROUND_HALF_UP) + ZERO


def scaled(series: Series, factor: Decimal | int) -> Series:
    return {start: rounded(mw * factor) for start, mw in series.items()}


def added(parts: Iterable[Series], hours: Iterable[datetime] = ()) -> Series:
    """The sum for each interval that any part has, and zero for the rest of `hours`."""
    sums = dict.fromkeys(hours, ZERO)
    for series in parts:
        for start, mw in series.items():
            sums[start] = sums.get(start, ZERO) + mw
    return dict(sorted(sums.items()))
