"""The XSD's simple types: text to Python values and back."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import UTC, date, datetime, timedelta
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

from isosim.core import calendar
from isosim.core.formats import safexml

_MAX_REMEMBERED = 20_000
_LARGEST = Decimal(10) ** 18


class DateRangeError(ValueError):
    """A valid date that lies outside the years the calendar spans."""


class Remembered(dict[str, Any]):
    """Values by their text. Looking one up beats parsing it, and records then share one object."""

    def __init__(self, parse: Callable[[str], Any]) -> None:
        super().__init__()
        self._parse = parse

    def __missing__(self, text: str) -> Any:
        value = self._parse(text)
        if len(self) >= _MAX_REMEMBERED:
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


# For each built-in type: the Python type, and its values by text.
_INTEGER = (int, Remembered(_integer))
BUILT_IN: dict[str, tuple[type, Remembered]] = {
    "decimal": (Decimal, Remembered(_decimal)),
    "int": _INTEGER,
    "long": _INTEGER,
    "integer": _INTEGER,
    "nonNegativeInteger": _INTEGER,
    "positiveInteger": _INTEGER,
    "boolean": (bool, Remembered(_boolean)),
    "date": (date, Remembered(_date)),
    "dateTime": (datetime, Remembered(_date_time)),
    "token": (str, Remembered(_token)),
    "string": (str, Remembered(str.strip)),
}
_TWO_DIGITS = ("HourEndingType", "MinuteType")


@dataclass(frozen=True)
class Simple:
    """`base` is the built-in type. `facets` holds every facet on the way to it, as text."""

    name: str
    base: str
    facets: dict[str, str]
    choices: tuple[str, ...] = ()

    @property
    def python_type(self) -> type:
        return BUILT_IN[self.base][0]

    @property
    def by_text(self) -> Remembered:
        return BUILT_IN[self.base][1]

    def write(self, value: Any) -> str:
        """Escaped text. Numbers are padded to the type's places, and floats rounded to them."""
        kind = self.python_type
        if kind is Decimal:
            return self._number(value)
        if kind is bool:
            return "true" if value else "false"
        if kind is int:
            return f"{value:02d}" if self.name in _TWO_DIGITS else f"{value:d}"
        if kind is datetime:
            return calendar.eastern(value).isoformat(timespec="milliseconds")
        return safexml.escape_attribute(str(value))

    def _number(self, value: Decimal | float) -> str:
        exact = Decimal(str(value))
        if "fractionDigits" not in self.facets:
            return f"{exact:f}"
        rounded = exact.quantize(Decimal(10) ** -int(self.facets["fractionDigits"]), ROUND_HALF_UP)
        # A decimal is never rounded: a user's own schema may have let more places in.
        return f"{rounded + 0 if isinstance(value, float) or rounded == exact else exact:f}"
