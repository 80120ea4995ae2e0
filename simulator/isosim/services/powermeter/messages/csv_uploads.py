"""Reads the five-minute CSV upload: a date, the column headers, then a row for each interval."""

import csv
import io
import re
from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import numbers, text
from isosim.core.rules import Basis, Finding, Refusal, stands
from isosim.http.findings import FormWarnings
from isosim.services.powermeter import rules
from isosim.services.powermeter.messages import fields, periods, wording
from isosim.services.powermeter.messages.periods import FIVE_MINUTES
from isosim.services.powermeter.messages.uploads import Block, Span, Unreadable
from isosim.world.limits import Limits
from isosim.world.model import World

HEADERS = ("ID", "Interval Ending", "Value")

_COLUMNS = ["id", "intervalending", "value"]
_OFF_GRID = "is not on the boundary of a 5 minute interval"
_SEPARATOR_HINT = re.compile(r"(?m)^sep=.$")
_MIDNIGHT = r"(?:[ T]0?0:00(?::00)?)?"
_DAYS = (
    re.compile(r"(?P<month>[0-9]{1,2})([/-])(?P<day>[0-9]{1,2})\2(?P<year>[0-9]{4})" + _MIDNIGHT),
    re.compile(r"(?P<year>[0-9]{4})([/-])(?P<month>[0-9]{1,2})\2(?P<day>[0-9]{1,2})" + _MIDNIGHT),
)
_FILLED_ROW = re.compile(r'[^\s,;|"][^\n]*')
# A full file has three cells for each interval. The rest is room for blank rows and empty cells.
_CELLS_PER_INTERVAL = 5
_SPARE_CELLS = 100_000
_ENDING = re.compile(r"([0-9]{1,2}):([0-5][0-9])(:00)? ?([AP]M)? ?(\*)?")
_LIKE_DATE = re.compile(r"[0-9][./-](?:[0-9]{1,2}|[A-Za-z]{3,9})[./-][0-9]")
_TOTAL = re.compile(r"(?i)(sub|grand )?total|sum\b")
_NUMBER_WITH_MARK = re.compile(r"[+-]?[0-9][0-9., ]*([.,])[0-9]+")


class _Row(NamedTuple):
    """`cells` are trimmed, and end with the last one that holds something."""

    line: int
    cells: list[str]


class CsvUpload:
    def __init__(self, data: bytes, world: World, charset: str | None = None) -> None:
        self.warnings = FormWarnings(rules.UNDOCUMENTED_FORM)
        self._world = world
        self._rows = list(self._split(self._decode(data, charset)))
        # 12,5 shows that this file's 1,234 is a little over one, unless it also holds a 12.5.
        marks = {_decimal_mark(cell) for row in self._rows for cell in row.cells[: len(HEADERS)]}
        self._decimal_commas = "," in marks and "." not in marks

    def meter_values(self) -> list[Block[Span]]:
        """One block for each meter, in the order in which they first appear."""
        rows = iter(self._rows)
        day, order = self._heading(next(rows, _Row(1, [""])), rows)
        values: dict[int | str, list[Span | Finding]] = {}
        lines: dict[int | str, int] = {}
        unread: int | None = None  # The line of what may be a heading, since the last real one.
        for row in rows:
            if _is_date_row(row):
                self.warnings.add(row.line, "a second date", "Send one file for each day")
                (day, order), unread = self._heading(row, rows), None
                continue
            padded = row.cells + [""] * len(order)
            name, ending, value = (padded[column] for column in order)
            meter = fields.read_id(name)
            lines.setdefault(meter, row.line)
            span: Span | Finding | None = None
            if unread is not None:
                span = rules.UNKNOWN_DAY.finding(row.line, row=row.line, above=unread)
            if not (isinstance(span, Finding) and stands(span)):
                span = self._span(row, day, ending, value)
                unread = row.line if self._may_be_heading(row, meter, ending, value) else unread
            values.setdefault(meter, []).append(span)
        return [Block(meter, spans, lines[meter]) for meter, spans in values.items()]

    def _may_be_heading(self, row: _Row, meter: int | str, ending: str, value: str) -> bool:
        """A row may begin another day unless it is plainly a value, however bad, or a total."""
        if any(_LIKE_DATE.search(cell) for cell in row.cells):
            return True
        if _ENDING.fullmatch(ending.upper()):
            is_value = bool(value) or isinstance(meter, int)
        else:
            is_value = meter in self._world.powermeter.meters and (bool(value) or not ending)
        return not (is_value or _TOTAL.match(row.cells[0]))

    def _decode(self, data: bytes, charset: str | None) -> str:
        try:
            decoded = text.decode(data, charset)
        except InputError as error:
            raise _unreadable(1, str(error)) from None
        if decoded.encoding != "utf-8":
            form = "a byte-order mark" if decoded.encoding == "utf-8-sig" else decoded.encoding
            self.warnings.add(1, form, "Save the file as UTF-8 without a byte-order mark")
        if (at := decoded.text.find("\ufeff")) >= 0:
            line = decoded.text.count("\n", 0, at) + 1
            self.warnings.add(line, "a byte-order mark inside the file", "Do not join saved files")
        if _SEPARATOR_HINT.match(decoded.text):
            self.warnings.add(1, "a sep= row", "Begin the file with its date")
        return _SEPARATOR_HINT.sub("", decoded.text.replace("\n\ufeff", "\n"))

    def _split(self, content: str) -> Iterator[_Row]:
        header = re.search(r"(?im)^.{0,200}interval[ _\xa0]*ending.{0,200}", content)
        sample = header[0] if header else content[:200]
        separator = next((mark for mark in ",;\t|" if mark in sample), ",")
        if separator != ",":
            self.warnings.add(1, f"cells separated by {separator!r}", "Separate cells by commas")
        _require_within(self._world.limits, content, separator)
        reader = csv.reader(
            io.StringIO(content), delimiter=separator, skipinitialspace=True, strict=True
        )
        line, blank = 1, None
        try:
            for written in reader:
                cells = [cell.strip() for cell in written]
                while cells and not cells[-1]:
                    cells.pop()
                if cells and blank:
                    self.warnings.add(blank, "a blank row", "Remove the blank rows")
                if cells and len(written) > max(len(cells), len(HEADERS)):
                    self.warnings.add(line, "empty cells after a row", "End rows at their value")
                if any(cell.strip(" \t") != cell.strip() for cell in written):
                    self.warnings.add(line, "an unusual space around a cell", "Remove the space")
                if cells:
                    yield _Row(line, cells)
                line, blank = reader.line_num + 1, blank or (None if cells else line)
        except csv.Error as error:
            raise _unreadable(line, f"row {line} is not valid CSV ({error})") from None

    def _heading(self, first: _Row, rows: Iterator[_Row]) -> tuple[date, list[int]]:
        """The day, and where the three columns are."""
        day = self._day(first)
        header = next(rows, _Row(first.line + 1, []))
        names = [re.sub(r"[\s_]", "", cell).lower() for cell in header.cells]
        if sorted(names) != _COLUMNS:
            problem = f"the row after the date must hold the headers {', '.join(HEADERS)}"
            raise _unreadable(header.line, problem, Basis.SPECIFIED)
        if tuple(header.cells) != HEADERS:
            form = f"the headers {wording.quoted(', '.join(header.cells))}"
            self.warnings.add(header.line, form, f"Write them as {','.join(HEADERS)}")
        return day, [names.index(column) for column in _COLUMNS]

    def _day(self, row: _Row) -> date:
        written = ",".join(row.cells[1:] if _is_labelled(row) else row.cells)
        day = _read_day(written)
        if day is None:
            problem = "the first row must give a date from 1970 to 2399 as MM/DD/YYYY"
            if re.fullmatch(r"[0-9]{1,2}([./-][0-9]{1,2}){2}|[0-9.]{8,10}", written):
                problem += f", and '{written}' could mean more than one day"
            else:
                problem += f", not '{wording.quoted(written)}'"
            raise _unreadable(row.line, problem)
        if written != f"{day:%m/%d/%Y}":
            self.warnings.add(row.line, f"the date {written}", "Write the date as MM/DD/YYYY")
        return day

    def _span(self, row: _Row, day: date, ending: str, value: str) -> Span | Finding:
        if len(row.cells) > len(HEADERS):
            too_long = rules.BAD_ROW.finding(row.line, row=row.line, count=len(row.cells))
            if stands(too_long):
                return too_long
        start = self._start(day, ending, row.line)
        if isinstance(start, str):
            shown = wording.quoted(ending)
            rule = rules.BAD_INTERVAL_ENDING
            if start == _OFF_GRID:
                rule = rule.based_on(Basis.SPECIFIED)  # BR22
            return rule.finding(row.line, text=shown, problem=start)
        return Span(start, start + FIVE_MINUTES, self._mw(value, row.line), row.line)

    def _start(self, day: date, ending: str, line: int) -> datetime | str:
        """The interval's start, or what is wrong with its name."""
        written = _ENDING.fullmatch(ending.upper())
        if written is None or (written[4] and not 1 <= int(written[1]) <= 12):
            return "is not a time such as 1:05"
        hour, minute, seconds, half, star = written.groups("")
        if seconds or half or " " in ending:
            self.warnings.add(line, f"the time {ending}", "Write Interval Ending as H:MM")
        hours = int(hour) % 12 + 12 * (half == "PM") if half else int(hour)
        label = f"{hours}:{minute}{star}"
        if label == "0:00":
            return "could mean the start or the end of the day, which ends at 24:00"
        if int(minute) % 5:
            return _OFF_GRID
        return _starts_by_ending(day).get(label) or f"does not exist on {day:%m/%d/%Y}"

    def _mw(self, value: str, line: int) -> Decimal | Unreadable:
        plain = numbers.plain(value)
        if numbers.is_ambiguous(value):
            # Among decimal commas 1,234 is clear and 1.234 is not. Elsewhere it is the reverse.
            if ("," in value) != self._decimal_commas:
                period = f"row {line}"  # A refusal names the interval, once that is known.
                if stands(rules.AMBIGUOUS_NUMBER.finding(line, mw=value, period=period)):
                    return Unreadable(value, rules.AMBIGUOUS_NUMBER)
                return Decimal(value.replace(",", ""))
            plain = value.replace(",", ".")
        if plain != value:
            form = f"the number {wording.quoted(value)}"
            self.warnings.add(line, form, "Write numbers with a decimal point and no commas")
        return fields.read_mw(plain, line, self.warnings)


def _require_within(limits: Limits, content: str, separator: str) -> None:
    """Counts before any row is built: a row takes a hundred times the memory of its text."""
    max_rows = limits.intervals + 2 * limits.days  # Each day has two rows of heading.
    if next(islice(_FILLED_ROW.finditer(content), max_rows, None), None):
        raise rules.TOO_MANY_INTERVALS.refusal(limit=limits.intervals, unit="intervals")
    max_cells = limits.intervals * _CELLS_PER_INTERVAL + _SPARE_CELLS
    if content.count("\n") + content.count(separator) > max_cells:
        problem = f"it has more than the {max_cells:,} cells that limits.intervals allows"
        raise _unreadable(1, f"{problem}, counting empty ones")


@lru_cache(maxsize=32)
def _starts_by_ending(day: date) -> dict[str, datetime]:
    starts = periods.starts(calendar.start_of(day), calendar.end_of(day), FIVE_MINUTES)
    by_ending = {periods.interval_ending(start): start for start in starts}
    # On the short day, 2:00 and 3:00 are the same instant.
    by_ending.setdefault("3:00", by_ending["2:00"])
    return by_ending


def _decimal_mark(cell: str) -> str | None:
    """The mark in a number, where it cannot be a thousands separator."""
    written = _NUMBER_WITH_MARK.fullmatch(cell)
    is_clear = written and cell.count(written[1]) == 1 and not numbers.is_ambiguous(cell)
    return written[1] if written and is_clear else None


def _is_labelled(row: _Row) -> bool:
    return row.cells[0].lower().removesuffix(":") == "date"


def _is_date_row(row: _Row) -> bool:
    return _is_labelled(row) or (len(row.cells) == 1 and _read_day(row.cells[0]) is not None)


def _read_day(written: str) -> date | None:
    day = timetext.day_in(written, *_DAYS)
    return day if day and calendar.is_supported(day) else None


def _unreadable(line: int, problem: str, basis: Basis = Basis.ASSUMED) -> Refusal:
    rule = rules.UNREADABLE_FILE.based_on(basis)
    return rule.refusal(line, problem=problem, example="PowerMeterFiveMinuteCsv")
