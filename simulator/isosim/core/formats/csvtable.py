"""Reads a table from CSV as spreadsheets save it, in any country's settings."""

import contextlib
import csv
import io
import re
from datetime import date
from decimal import Decimal
from itertools import islice, pairwise
from typing import TYPE_CHECKING, NamedTuple

from isosim.core.errors import InputError
from isosim.core.formats import numbers, text

if TYPE_CHECKING:
    from _csv import Reader

_DELIMITERS = ",;\t|"
_MAX_TITLE_ROWS = 50
_PLAIN_NUMBER = re.compile(r"(?!.{50})[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")
_DAY = re.compile(
    r"([0-9]{1,4})([-/.])([0-9]{1,2})\2([0-9]{1,4})(?:[T ]+(?:0?0:00(?::00)?|12:00(?::00)? AM))?"
)
_TRUE = ("true", "yes", "y", "1", "x", "wahr", "vrai", "verdadero")
_FALSE = ("false", "no", "n", "0", "falsch", "faux", "falso")


class Row(NamedTuple):
    """`number` counts from 1, as a spreadsheet does. `line` differs if a cell spans lines."""

    number: int
    line: int
    cells: list[str]


class Table(NamedTuple):
    headings: Row
    rows: list[Row]
    delimiter: str

    def row_problem(self, row: Row) -> str | None:
        """Why a row's cells may not stand under their headings."""
        width, advice = len(self.headings.cells), f"Quote a cell that holds {self.delimiter!r}"
        if any(row.cells[width:]):
            return f"this row has more cells than the {width} headings. {advice}"
        if self.delimiter == "," and len(row.cells) > width:
            # The extra cells are empty, which is harmless unless a number was split in two.
            others = [other for other in self.rows[:3] if other is not row]
            is_usual = others and all(len(other.cells) == len(row.cells) for other in others)
            for left, right in () if is_usual else pairwise(row.cells):
                if re.fullmatch(r"-?[0-9]{1,3},[0-9]{1,3}(\.[0-9]+)?", f"{left},{right}"):
                    return f"{left},{right} could be one number or two cells. {advice}"
        return None


def simplified(name: str) -> str:
    """The form in which headings and choices are compared: "Max MW" and "max_mw" are the same."""
    return re.sub(r"[\s_-]+", "", name).casefold()


def read(data: bytes, *keys: str) -> Table:
    """The headings are the first row that has one of `keys`. Rows above it are a title.

    Blank rows, comment rows (`#`) and repeats of the headings are left out.
    """
    if data.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0")):
        raise InputError("This is a workbook. Save its sheet as CSV")
    source = text.decode(data).text
    candidates = []
    for delimiter in _DELIMITERS:
        with contextlib.suppress(csv.Error):
            for number, cells in enumerate(islice(_reader(source, delimiter), _MAX_TITLE_ROWS)):
                if set(map(simplified, keys)).intersection(map(simplified, cells)):
                    candidates.append((sum(map(bool, cells)), -number, delimiter))
    if not candidates:
        wanted = " or ".join(map(repr, keys))
        raise InputError(f"No row has the heading {wanted}. Put the headings above the values")
    _, above, delimiter = max(candidates, key=lambda found: found[:2])
    headings, *rows = _rows(source, delimiter)[-above:]
    kept = [
        row
        for row in rows
        if any(row.cells) and not row.cells[0].startswith("# ") and row.cells != headings.cells
    ]
    return Table(headings, kept, delimiter)


def _reader(source: str, delimiter: str) -> "Reader":
    return csv.reader(io.StringIO(source), delimiter=delimiter, skipinitialspace=True)


def _rows(source: str, delimiter: str) -> list[Row]:
    # A quote that is never closed would take in the last line, which is added here to show that.
    reader, rows, line = _reader(f"{source}\n-", delimiter), list[Row](), 1
    try:
        for number, cells in enumerate(reader, 1):
            rows.append(Row(number, line, [cell.strip().lstrip("\ufeff") for cell in cells]))
            line = reader.line_num + 1
    except csv.Error as error:
        raise InputError(f"Row {len(rows) + 1} cannot be read: {error}") from None
    if (last := rows.pop()).cells != ["-"]:
        raise InputError(f"Row {last.number} has a quotation mark that is never closed")
    return rows


def number(cell: str, delimiter: str, whole: bool = False) -> Decimal:
    """A point is a decimal mark where commas part the cells. Otherwise either mark may be one."""
    written = cell.replace("\u2212", "-")
    if whole and re.search("[0-9][eE]", written):
        raise InputError(f"{cell} may have lost digits. Format the column as text, and save again")
    readings = {numbers.plain(written)}
    if numbers.is_ambiguous(written) and not ("." in written and delimiter == ","):
        readings = {written.replace(",", "."), re.sub("[.,]", "", written)}
    values = {Decimal(each) for each in readings if _PLAIN_NUMBER.fullmatch(each)}
    found = [value for value in values if not whole or value == int(value)]
    if len(found) > 1:
        large, small = sorted(found, key=abs, reverse=True)
        small_text = f"{small.normalize():f}"
        hint = f"{small_text}0" if len(small_text.partition(".")[2]) == 3 else small_text
        raise InputError(f"{cell} could be {large} or {small_text}. Write {large} or {hint}")
    if not found:
        kind = "a whole number, such as 150" if whole else "a number, such as 150 or 12.5"
        raise InputError(f"{cell!r} is not {kind}")
    return found[0]


def day(cell: str) -> date:
    """Year first, or year last if that leaves one meaning. With points, the day comes first."""
    found = set()
    if parts := _DAY.fullmatch(cell):
        first, middle, last = map(int, parts.group(1, 3, 4))
        orders = [(first, middle, last)] if len(parts[1]) == 4 else []
        if len(parts[4]) == 4:
            orders += [(last, middle, first)] + [(last, first, middle)] * (parts[2] != ".")
        for order in orders:
            with contextlib.suppress(ValueError):
                found.add(date(*order))
    if len(found) != 1:
        either = " or ".join(map(str, sorted(found)))
        problem = f"could be {either}" if found else "is not a day"
        raise InputError(f"{cell!r} {problem}. Write it as YYYY-MM-DD")
    return found.pop()


def boolean(cell: str) -> bool | None:
    return True if cell.lower() in _TRUE else False if cell.lower() in _FALSE else None
