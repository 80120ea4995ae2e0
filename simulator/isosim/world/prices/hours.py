"""Places the rows of a price file in time."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from datetime import UTC, date, datetime
from typing import NamedTuple, TypeAlias

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import csvtimes
from isosim.core.formats.csvtimes import Order

UTC_COLUMN, EASTERN_COLUMN = "datetime_beginning_utc", "datetime_beginning_ept"

# A row's UTC cell and Eastern cell. One may be empty.
Times: TypeAlias = tuple[str, str]
# The time that they give, naive if it is Eastern, or why there is none.
_Starts: TypeAlias = Mapping[Times, datetime | str]


class Repeated(NamedTuple):
    """An Eastern time that is the hour at `position` of `day`, or else the one after it."""

    day: date
    position: int
    problem: str


# An operating day and a position among its hours, or else the problem.
Place: TypeAlias = tuple[date, int] | Repeated | str


def place(times: Collection[Times]) -> dict[Times, Place]:
    return {
        each: start if isinstance(start, str) else _position(start, each[0] or each[1])
        for each, start in _likeliest_starts(times).items()
    }


def settled_by_order(rows: Sequence[tuple[int, Place, int]]) -> Iterator[tuple[int, Place]]:
    """`rows` are one node's lines, places and versions. Gives the repeated hours' lines and places.

    Two rows must lie between the hour before and the hour after. Falling order settles nothing,
    since a spreadsheet that sorts so leaves equal times as they were. Nor do two versions, which
    may be one hour and its correction.
    """
    for before, first, second, after in zip(rows, rows[1:], rows[2:], rows[3:], strict=False):
        if isinstance(first[1], Repeated) and isinstance(second[1], Repeated):
            day, n, _ = first[1]
            if (before[1], after[1], first[2]) == ((day, n - 1), (day, n + 2), second[2]):
                yield from ((first[0], (day, n)), (second[0], (day, n + 1)))


def _position(written: datetime, cell: str) -> Place:
    try:
        start = timetext.parse_time(written.isoformat())
    except InputError as error:
        return str(error)
    if start.minute or start.second:
        return f"{cell!r} is not the start of an hour. Export the hourly prices"
    day = calendar.day_of(start)
    position = (start - calendar.start_of(day)) // calendar.HOUR
    if written.tzinfo is None and calendar.hour_at(start + calendar.HOUR).duplicate:
        problem = (
            f"{cell!r} could be either of two hours, as Eastern clocks go back, and the order of "
            f"the rows does not say which. Export the column {UTC_COLUMN} too"
        )
        return Repeated(day, position, problem)
    return day, position


def _likeliest_starts(times: Collection[Times]) -> _Starts:
    """07/08/2025 is two days. The whole file decides: what is valid, its style, its length."""
    readings = {order: {each: _start(each, order) for each in times} for order in csvtimes.ORDERS}
    first, second = readings.values()
    if first == second:
        return first
    if _problems(first) != _problems(second):
        return min(first, second, key=_problems)
    if order := csvtimes.usual_order([cell for each in times for cell in each if cell]):
        return readings[order]
    if _length(first) != _length(second):
        return min(first, second, key=_length)
    advice = "could have its day or its month first. Write it as YYYY-MM-DD HH:MM"
    return {
        each: start if start == second[each] else f"{each[0] or each[1]!r} {advice}"
        for each, start in first.items()
    }


def _problems(starts: _Starts) -> int:
    return sum(isinstance(start, str) for start in starts.values())


def _length(starts: _Starts) -> int:
    """In weeks, so that a clock change does not count."""
    days = [start.toordinal() for start in starts.values() if not isinstance(start, str)]
    return (max(days, default=0) - min(days, default=0)) // 7


def _start(times: Times, order: Order) -> datetime | str:
    try:
        utc, eastern = (_read(cell, order) if cell else None for cell in times)
    except InputError as error:
        return str(error)
    if utc is None:
        return eastern or "this row has no time"
    start = utc.replace(tzinfo=utc.tzinfo or UTC)
    if eastern and eastern.replace(tzinfo=None) != calendar.eastern(start).replace(tzinfo=None):
        return f"{times[0]} UTC is {timetext.format_local(start)}, not {times[1]}"
    return start


def _read(cell: str, order: Order) -> datetime:
    if (written := csvtimes.read(cell, order)) is None:
        raise InputError(f"{cell[:80]!r} is not a time, such as 7/29/2025 9:00:00 PM")
    if not calendar.FIRST_DAY < written.date() < calendar.LAST_DAY:
        raise InputError(f"{cell!r} is not between {calendar.FIRST_DAY} and {calendar.LAST_DAY}")
    return written
