"""The XSD's simple types: text to Python values and back."""

import re
from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import Any, ClassVar, NamedTuple, TypeVar

from isosim.core import calendar
from isosim.core.formats import safexml
from isosim.core.rules import Rule
from isosim.services.emkt import rules

_MAX_CACHED = 20_000
_LARGEST = Decimal(10) ** 18
_TWO_DIGITS = ("HourEndingType", "MinuteType")
XML_SPACE = " \t\r\n"

_T = TypeVar("_T")


class DateRangeError(ValueError):
    """A valid date that lies outside the years the calendar spans."""


class Spelling(NamedTuple):
    """What is wrong with a value that the schema accepts, and how to write it instead."""

    problem: str
    remedy: str
    rule: Rule = rules.UNDOCUMENTED_FORM


class ParseCache(dict[str, _T]):
    """Values by their text. Looking one up beats parsing it, and records then share one object.

    A text that `check` faults is never kept, so each use of it replaces `last_odd_spelling`. A
    request need only be searched for such texts if that changed while the request was read.
    """

    last_odd_spelling: ClassVar[object] = None

    def __init__(
        self, parse: Callable[[str], _T], check: Callable[[str], Spelling | None] | None = None
    ) -> None:
        super().__init__()
        self._parse, self.check = parse, check

    def __missing__(self, text: str) -> _T:
        value = self._parse(text)
        if len(self) >= _MAX_CACHED:
            self.clear()
        if self.check and self.check(text):
            ParseCache.last_odd_spelling = object()
        elif len(text) <= 40:
            self[text] = value
        return value


def _decimal(text: str) -> Decimal:
    value = Decimal(text)
    if not value.is_finite() or value.copy_abs() >= _LARGEST:
        raise ValueError(f"{text!r} is too large")
    return +value  # Turns -0 into 0, and drops an endless tail of zeros.


def _integer(text: str) -> int:
    return int(_decimal(text))


def _boolean(text: str) -> bool:
    return ["false", "true", "0", "1"].index(text.strip()) % 2 == 1


def _date(text: str) -> date:
    """A zone after the date does not change which market day is meant."""
    try:
        day = date.fromisoformat(text.strip()[:10])
    except ValueError:
        raise DateRangeError(text) from None
    if not calendar.is_supported(day):
        raise DateRangeError(text)
    return day


def _date_time(text: str) -> datetime:
    """Eastern prevailing time unless it has an offset (4.9.3)."""
    text = text.strip()
    _date(text)
    written = datetime.fromisoformat(text.replace("T24:", "T00:"))
    written += timedelta(days="T24:" in text)
    return written.replace(tzinfo=written.tzinfo or calendar.EASTERN).astimezone(UTC)


def _token(text: str) -> str:
    """Python's own idea of white space is wider than XML's: it includes the no-break space."""
    return re.sub(f"[{XML_SPACE}]+", " ", text).strip(" ")


def _must_match(pattern: str, problem: str, remedy: str) -> Callable[[str], Spelling | None]:
    matches = re.compile(pattern).fullmatch
    return lambda text: None if matches(text) else Spelling(problem, remedy)


def _check_date_time(text: str) -> Spelling | None:
    if re.search(r"\.\d{4}", text):
        return Spelling("a time finer than milliseconds", "Send at most three decimals (4.9.3)")
    written = datetime.fromisoformat(text.strip().replace("T24:", "T00:"))
    first, second = (written.replace(tzinfo=calendar.EASTERN, fold=n).timestamp() for n in (0, 1))
    if written.tzinfo or first == second:
        return None
    problem = "a time that occurs twice" if first < second else "a time that does not exist"
    remedy = f"isosim took the offset to be {'-04:00' if first < second else '-05:00'}. Send one"
    return Spelling(f"{problem} in Eastern time", remedy, rules.AMBIGUOUS_TIME)


DECIMALS, INTEGERS, BOOLEANS = ParseCache(_decimal), ParseCache(_integer), ParseCache(_boolean)
TOKENS, STRINGS = ParseCache(_token), ParseCache(lambda text: text.strip(XML_SPACE))
# 2.2.4 wants two digits, but real clients also send hour="1".
HOURS = ParseCache(
    _integer,
    _must_match(r"\d|\s*\d\d\s*", "an hour that is not two digits", "Send 01 to 24 (2.2.4)"),
)
SCHEDULES = ParseCache(
    _integer,
    _must_match(r"\s*\d\d?\s*", "a schedule that is not one or two digits", "Send 1 to 99 (2.2.4)"),
)
DATES = ParseCache(
    _date, _must_match(r"\s*\S{10}\s*", "a date with a time zone", "Send YYYY-MM-DD (4.9.3)")
)
DATE_TIMES = ParseCache(_date_time, _check_date_time)


@dataclass(frozen=True)
class Simple:
    """A simple type of the XSD. `base` is its built-in type, and `places` its fractionDigits."""

    name: str
    base: str
    parsed: ParseCache[Any]
    places: int | None = None

    def write(self, value: object) -> str:
        """Escaped text. Numbers are padded to the type's places, and floats rounded to them."""
        if self.base == "decimal":
            return self._number(value)
        if isinstance(value, bool):
            return "true" if value else "false"
        if isinstance(value, int):
            return f"{value:02d}" if self.name in _TWO_DIGITS else str(value)
        if isinstance(value, datetime):
            return calendar.eastern(value).isoformat(timespec="milliseconds")
        return safexml.escape_attribute(str(value))

    def _number(self, value: object) -> str:
        exact = value if isinstance(value, Decimal) else Decimal(str(value))
        if "E" in (text := str(exact)):
            text = f"{exact:f}"
        is_padded = len(text.partition(".")[2]) == self.places
        if self.places is None or (is_padded and (exact or text[0] != "-")):
            return text
        rounded = exact.quantize(Decimal(1).scaleb(-self.places), ROUND_HALF_UP)
        # A decimal is never rounded: a user's own schema may have let more places in.
        return f"{rounded + 0:f}" if isinstance(value, float) or rounded == exact else text
