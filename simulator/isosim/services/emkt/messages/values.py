"""The XSD's simple types: text to Python values and back."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import TypeVar

from isosim.core import calendar
from isosim.core.formats import safexml

_MAX_CACHED = 20_000
_LARGEST = Decimal(10) ** 18
_TWO_DIGITS = ("HourEndingType", "MinuteType")
XSI = "{http://www.w3.org/2001/XMLSchema-instance}"

_T = TypeVar("_T")


class DateRangeError(ValueError):
    """A valid date that lies outside the years the calendar spans."""


class ParseCache(dict[str, _T]):
    """Values by their text. Looking one up beats parsing it, and records then share one object."""

    def __init__(self, parse: Callable[[str], _T]) -> None:
        super().__init__()
        self._parse = parse

    def __missing__(self, text: str) -> _T:
        value = self._parse(text)
        if len(self) >= _MAX_CACHED:
            self.clear()
        if len(text) <= 40:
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
    """A zone after the date is allowed, and does not change which market day is meant."""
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
    return " ".join(text.split())


DECIMALS, INTEGERS, BOOLEANS = ParseCache(_decimal), ParseCache(_integer), ParseCache(_boolean)
DATES, DATE_TIMES = ParseCache(_date), ParseCache(_date_time)
TOKENS, STRINGS = ParseCache(_token), ParseCache(str.strip)


def is_nil(element: safexml.Element) -> bool:
    return element.get(f"{XSI}nil", "").strip() in ("true", "1")


@dataclass(frozen=True)
class Simple:
    """A simple type of the XSD. `base` is its built-in type, and `places` its fractionDigits."""

    name: str
    base: str
    parsed: Mapping[str, object]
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
        if self.places is None:
            return f"{exact:f}"
        rounded = exact.quantize(Decimal(1).scaleb(-self.places), ROUND_HALF_UP)
        # A decimal is never rounded: a user's own schema may have let more places in.
        return f"{rounded + 0 if isinstance(value, float) or rounded == exact else exact:f}"
