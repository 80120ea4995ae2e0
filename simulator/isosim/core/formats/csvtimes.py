"""Reads a column of dates with times, as PJM's exports and spreadsheets write them."""

import contextlib
import re
from collections.abc import Collection
from datetime import datetime, timedelta
from typing import Literal, TypeAlias

Order: TypeAlias = Literal["month first", "day first"]
ORDERS: tuple[Order, ...] = ("month first", "day first")

_MONTHS = ("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec")
_WRITTEN = re.compile(
    r"(?P<first>[0-9]{1,4}|[a-z]{3,9})(?P<mark>[-/. ])(?P<middle>[0-9]{1,2}|[a-z]{3,9})"
    r",?(?P=mark)(?P<last>[0-9]{4}|[0-9]{1,2})"
    r"(?:(?:t|,? +)(?P<clock>[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?)(?:\.0+)?\s*"
    r"(?:(?P<half>[ap])\.?m\.?)?\s*(?P<offset>z|utc|[+-][0-9]{2}(?::?[0-9]{2})?)?)?"
)
# A spreadsheet's own form: days since `_DAY_ZERO`, which it shows to at least five places.
_SERIAL = re.compile(r"[0-9]{5}(?:[.,][0-9]+)?")
_DAY_ZERO = datetime.fromisoformat("1899-12-30")
_AMERICAN = re.compile(r"[0-9]{1,2}/(?:[0-9]/|[0-9]{2}/[0-9]+ +[0-9]:|.*[AP]M)", re.IGNORECASE)


def read(cell: str, order: Order) -> datetime | None:
    """Naive unless the cell has an offset. `order` counts only if the year comes last."""
    if _SERIAL.fullmatch(cell):
        return _DAY_ZERO + timedelta(minutes=round(float(cell.replace(",", ".")) * 1440))
    if parts := _WRITTEN.fullmatch(cell.lower()):
        with contextlib.suppress(ValueError):
            year, month, day = _day(parts["first"], parts["middle"], parts["last"], order)
            offset = (parts["offset"] or "").replace("utc", "z").upper()
            clock = _clock(parts["clock"] or "0:00", parts["half"])
            return datetime.fromisoformat(f"{year:04}-{month:02}-{day:02}T{clock}{offset}")
    return None


def usual_order(cells: Collection[str]) -> Order | None:
    """The order that goes with this style, as in 7/8/2025 4:00 AM or 08.07.2025, if any does."""
    if any(map(_AMERICAN.match, cells)):
        return "month first"
    return "day first" if all(cell.count(".") == 2 for cell in cells) else None


def _day(first: str, middle: str, last: str, order: Order) -> tuple[int, int, int]:
    if len(first) == 4 and first.isdecimal():
        return int(first), _month(middle), int(last)
    day_first = middle.isalpha() or (order == "day first" and not first.isalpha())
    day, month = (first, middle) if day_first else (middle, first)
    return int(last) + 2000 * (len(last) < 4), _month(month), int(day)


def _month(written: str) -> int:
    return int(written) if written.isdecimal() else _MONTHS.index(written[:3]) + 1


def _clock(written: str, half: str | None) -> str:
    first, _, rest = written.partition(":")
    hour = int(first)
    if half and not 1 <= hour <= 12:
        raise ValueError(written)
    return f"{hour % 12 + 12 * (half == 'p') if half else hour:02}:{rest}"
