"""Writes CSV that a spreadsheet can open safely."""

import csv
import io
import re
from collections.abc import Iterable
from decimal import Decimal
from typing import TypeAlias

Cell: TypeAlias = str | int | Decimal | None

CONTENT_TYPE = "text/csv; charset=utf-8"

_FORMULA = re.compile(r"[\t\r\n]|\s*[=+\-@]")
_NEGATIVE_NUMBER = re.compile(r"-[0-9]+(?:\.[0-9]+)?")


def write(rows: Iterable[Iterable[Cell]]) -> bytes:
    """UTF-8 with CRLF line ends. None is an empty cell.

    Text that a spreadsheet would run as a formula gets a leading apostrophe, as OWASP advises.
    Negative numbers are left alone, also when they come as text.
    """
    text = io.StringIO()
    csv.writer(text).writerows(map(_shown, row) for row in rows)
    return text.getvalue().encode(errors="replace")


def _shown(cell: Cell) -> str | int | None:
    if isinstance(cell, Decimal):
        return f"{cell:f}"
    if isinstance(cell, str) and _FORMULA.match(cell) and not _NEGATIVE_NUMBER.fullmatch(cell):
        return f"'{cell}"
    return cell
