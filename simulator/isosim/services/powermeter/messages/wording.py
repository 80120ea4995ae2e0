"""Numbers and times as they are written in PJM's upload results."""

from datetime import date, datetime
from decimal import Decimal

from isosim.core import calendar

_MAX_QUOTED = 60


def amount(mw: Decimal) -> str:
    """A saved value or a limit: "1,000.000"."""
    return f"{mw:z,.3f}"


def submitted(mw: Decimal) -> str:
    """A refused value, with only the decimals that it needs: "10,000" or "4.0031"."""
    text = f"{mw:,f}"
    return text.rstrip("0").removesuffix(".") if "." in text else text


def time(instant: datetime) -> str:
    precision = "microseconds" if instant.microsecond % 1000 else "milliseconds"
    return calendar.eastern(instant).isoformat(timespec=precision)


def hour(start: datetime) -> str:
    return f"hour: {time(start)}"


def month(first_day: date) -> str:
    return f"month: {first_day:%Y-%m}"


def quoted(text: str) -> str:
    """A user's text, short enough to repeat for every interval of a range."""
    return text if len(text) <= _MAX_QUOTED else f"{text[:_MAX_QUOTED]}..."
