"""The fields of an upload file: where each begins and ends, and what it means."""

import re
from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from msgspec import Struct
from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.formats import numbers
from isosim.core.rules import Basis, Refusal, stands
from isosim.http.findings import FormWarnings
from isosim.services.inschedule import rules

_HEADER = re.compile(r"\*\s{0,80}+([A-Za-z]{1,20}+)\s{0,80}+\*")
_FIELD = re.compile(
    rf"{_HEADER.pattern}"
    # A comma inside a number stays there. Elsewhere it can only separate fields.
    r"|[-+]?[0-9.]{1,20}(?:,[0-9.]{1,20}){1,8}(?![0-9./-])"
    r'|[^\s,;"*\ufeff]+|\*'
)
_DASH = re.compile("[\u2010-\u2014\u2212]")
_US_DATE = re.compile(r"(?P<month>[0-9]{1,2})/(?P<day>[0-9]{1,2})/(?P<year>[0-9]{4})")
_ISO_DATE = re.compile(r"(?P<year>[0-9]{4})-(?P<month>[0-9]{2})-(?P<day>[0-9]{2})")
# Even where a world relaxes the limit, so that rounding stays exact.
_MAX_STORED = Decimal(10) ** 18
_HOURS = re.compile(r"([0-9]{1,4})-([0-9]{1,4})")
_NUMBER = re.compile(r"[-+]?(?:[0-9]++\.?[0-9]*+|\.[0-9]++)([eE][-+]?[0-9]{1,9})?")
_MAX_SHOWN = 40
_SPACE = " \t\n"


class Unit(NamedTuple):
    name: str
    step: Decimal
    limit: int


MWH = Unit("MWh", Decimal("0.001"), 10**9)  # NUMBER(12,3)
KWH = Unit("kWh", Decimal(1), 10**10)  # NUMBER(10)


class Field(Struct, frozen=True, gc=False):
    """The end of the file is a field without text."""

    text: str
    line: int
    offset: int

    def __str__(self) -> str:
        if not self.text:
            return "the end of the file"
        clipped = len(self.text) > _MAX_SHOWN
        return repr(self.text[:_MAX_SHOWN] + ("..." if clipped else ""))

    @property
    def header(self) -> str | None:
        """The word between the stars, if this has the form of a header."""
        match = _HEADER.fullmatch(self.text)
        return match[1] if match else None

    @property
    def ends_section(self) -> bool:
        return not self.text or (self.text[0] == "*" and self.header is not None)

    @property
    def is_date(self) -> bool:
        return bool(_US_DATE.fullmatch(self.text) or _ISO_DATE.fullmatch(self.text))

    @property
    def is_hours(self) -> bool:
        return bool(_HOURS.fullmatch(self.text))


class Fields:
    """Reads fields in turn. One that is not what was asked for raises `Refusal`, and stays next."""

    def __init__(self, text: str) -> None:
        self.warnings = FormWarnings(rules.UNDOCUMENTED_FORM)
        self._text = text
        self._rest = self._split(0, 1)
        self.next = next(self._rest)

    def take(self) -> Field:
        taken = self.next
        self.next = next(self._rest, taken)
        return taken

    def skip_section(self) -> None:
        """One search, so that a large file of some other kind is refused quickly."""
        text, here = self._text, self.next
        header = _HEADER.search(text, here.offset)
        offset = header.start() if header else len(text)
        self._rest = self._split(offset, here.line + text.count("\n", here.offset, offset))
        self.take()

    def contract(self) -> int:
        field = self.next
        if not re.fullmatch("[0-9]{1,9}", field.text):
            raise rules.BAD_CONTRACT_ID.refusal(field.line, found=field)
        return int(self.take().text)

    def day(self, which: str) -> date:
        field = self.next
        day = timetext.day_in(field.text, _US_DATE, _ISO_DATE)
        if day is None or not calendar.is_supported(day):
            years = {"first": calendar.FIRST_DAY.year, "last": calendar.LAST_DAY.year}
            # The range of years is ours.
            rule = rules.BAD_DATE.based_on(Basis.ASSUMED) if day else rules.BAD_DATE
            raise rule.refusal(field.line, which=which, found=field, **years)
        if field.text != format_day(day):
            self.warnings.add(field.line, f"the date {field.text}", "Write dates as mm/dd/yyyy")
        self.take()
        return day

    def hours(self) -> tuple[int, int]:
        match = _HOURS.fullmatch(self.next.text)
        if match is None or (start := int(match[1])) > 25 or (stop := int(match[2])) > 25:
            raise rules.BAD_HOURS.refusal(self.next.line, found=self.next)
        self.take()
        return start, stop

    def value(self, unit: Unit, hours: Field) -> Decimal:
        field = self.next
        if doubt := self._ambiguity(field, unit):
            rules.AMBIGUOUS_VALUE.enforce(field.line, found=field, doubt=doubt)
            if numbers.is_ambiguous(field.text):
                field = replace(field, text=field.text.replace(",", ""))
        match = _NUMBER.fullmatch(plain := numbers.plain(field.text))
        if match is None:
            raise rules.BAD_VALUE.refusal(hours.line, unit=unit.name, hours=hours.text, found=field)
        value = Decimal(plain)
        if value.copy_abs() >= unit.limit:
            large = rules.TOO_LARGE.finding(
                field.line, found=field, limit=unit.limit, unit=unit.name
            )
            if value.copy_abs() >= _MAX_STORED or stands(large):
                raise Refusal(large)
        if (rounded := value.quantize(unit.step)) != value:
            rules.TOO_PRECISE.enforce(field.line, found=field, step=unit.step, unit=unit.name)
        if match[1] or plain != field.text or (unit is KWH and "." in plain):
            remedy = "Write numbers with no exponent or separator, and kWh with no decimal point"
            self.warnings.add(field.line, f"the number {field}", remedy)
        self.take()
        return rounded + 0  # Which turns -0 into 0.

    def _ambiguity(self, field: Field, unit: Unit) -> str | None:
        if "," in field.text and "." not in field.text and self._text[field.offset - 1] == ",":
            return "comma could be part of the number or separate two fields"
        if ("," in field.text or unit is KWH) and numbers.is_ambiguous(field.text):
            mark = "comma" if "," in field.text else "point"
            return f"{mark} could mark either thousands or decimals"
        return None

    def _split(self, offset: int, line: int) -> Iterator[Field]:
        text, end = self._text, offset
        for match in _FIELD.finditer(text, offset):
            start = match.start()
            gap = text[end:start]
            if gap.strip(_SPACE):
                self._warn_of_gap(gap, line)
            line += gap.count("\n")
            if start == end > offset:
                self.warnings.add(
                    line, "two fields run together", "Put a space or a new line between them"
                )
            word, end = match[0], match.end()
            if not word.isascii() and _DASH.search(word):
                self.warnings.add(line, "a typographic dash", "Use the plain hyphen")
                word = _DASH.sub("-", word)
            yield Field(word, line, start)
            line += word.count("\n")
        self._warn_of_gap(text[end:], line)
        yield Field("", line, len(text))

    def _warn_of_gap(self, gap: str, line: int) -> None:
        if odd := gap.lstrip(_SPACE):
            at = line + gap.count("\n", 0, len(gap) - len(odd))
            form = "commas, semicolons, quotes or unusual spaces between fields"
            self.warnings.add(at, form, "Separate fields with spaces, tabs and new lines only")


def format_day(day: date) -> str:
    """As an upload file has it."""
    return f"{day.month:02d}/{day.day:02d}/{day.year:04d}"
