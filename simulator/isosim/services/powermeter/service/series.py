"""Values over time, read from the store, and their arithmetic."""

from collections.abc import Iterable, Sequence
from datetime import date, datetime
from decimal import ROUND_HALF_UP, Decimal

from isosim.core.store import Table
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import rules
from isosim.services.powermeter.messages.periods import FIVE_MINUTES, interval_at
from isosim.services.powermeter.records import FIVE_MINUTE, HOURLY, Series, Value

ZERO = Decimal("0.000")

_INTERVALS_PER_HOUR = 12


class IntervalCounter:
    """Counts the intervals of one request against `limits.intervals`."""

    def __init__(self, sandbox: Sandbox) -> None:
        self._limit = sandbox.world.limits.intervals
        self._count = 0

    def add(self, intervals: int, line: int | None = None) -> None:
        self._count += intervals
        if self._count > self._limit:
            raise rules.TOO_MANY_INTERVALS.refusal(line, limit=self._limit, unit="intervals")


def stored(sandbox: Sandbox, table: Table[Value], number: int, days: Sequence[date]) -> Series:
    """A meter's or zone's values, as their submitter sent them."""
    return {row.start: row.mw for day in days for row in sandbox.store.rows(table, (number, day))}


def hourly(sandbox: Sandbox, number: int, days: Sequence[date]) -> Series:
    """A meter's hours. Five-minute values are integrated (BR17), with a missing one as zero."""
    sums: Series = {}
    for start, mw in stored(sandbox, FIVE_MINUTE, number, days).items():
        hour = interval_at(start, FIVE_MINUTES).hour
        sums[hour] = sums.get(hour, ZERO) + mw
    integrated = {hour: rounded(mw / _INTERVALS_PER_HOUR) for hour, mw in sums.items()}
    sent = stored(sandbox, HOURLY, number, days)
    # A meter has both kinds only if the world changed its kind. Its present kind wins.
    five_minute = sandbox.world.powermeter.meters[number].five_minute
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
