"""Reads the ids, numbers, times and months in an upload."""

import re
from datetime import date, datetime
from decimal import Decimal
from functools import lru_cache

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.rules import Basis, Finding, Rule, stands
from isosim.http.findings import FormWarnings
from isosim.services.powermeter import rules
from isosim.services.powermeter.messages import wording
from isosim.services.powermeter.messages.uploads import Unreadable

_MAX_DOCUMENTED_LENGTH = len("2025-07-14T09:00:00-04:00")
_ID = re.compile(r"\+?[0-9]{1,18}")
_NUMBER = re.compile(r"[+-]?(?:[0-9]{1,99}(?:\.[0-9]{0,99})?|\.[0-9]{1,99})([eE][+-]?[0-9]{1,2})?")
_MONTH = re.compile(r"([0-9]{4})-(0[1-9]|1[0-2])(?:Z|[+-][0-9]{2}:[0-9]{2})?")
_DOCUMENTED_TIME = re.compile(r"[0-9-]{10}T[0-9:]{8}(?:Z|[+-][0-9]{2}:[0-9]{2})")
_TIME = re.compile(
    r"([0-9]{4}-[0-9]{2}-[0-9]{2})[T ]([0-9]{2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]{1,6}0*)?)?)"
    r"(Z|[+-](?:0[0-9]|1[0-4])(?::?[0-5][0-9])?)?"
)


def read_id(text: str) -> int | str:
    return int(text) if _ID.fullmatch(text) else wording.quoted(text)


def read_mw(text: str, line: int | None, warnings: FormWarnings) -> Decimal | Unreadable:
    written = _NUMBER.fullmatch(text)
    if written is None:
        return Unreadable(wording.quoted(text), rules.NOT_A_NUMBER)
    if written[1]:
        warnings.add(line, f"the number {text}", "Write numbers without an exponent")
    return Decimal(text)


def read_month(text: str, line: int | None, warnings: FormWarnings) -> date | Finding:
    written = _MONTH.fullmatch(text)
    if written and _is_supported(written[1]):
        if len(text) > len("YYYY-MM"):
            warnings.add(line, f"the month {text}", "Write the month as YYYY-MM, with no offset")
        return date(int(written[1]), int(written[2]), 1)
    return _for_year(rules.BAD_MONTH, written).finding(line, text=wording.quoted(text))


def documented_time(text: str) -> datetime | None:
    """The instant, if `text` is one in a form that PJM's documents show."""
    return _documented_time(text) if len(text) <= _MAX_DOCUMENTED_LENGTH else None


# One interval ends where the next begins, and every meter has the same intervals.
@lru_cache(maxsize=10_000)
def _documented_time(text: str) -> datetime | None:
    written = _DOCUMENTED_TIME.fullmatch(text) and _TIME.fullmatch(text)
    return _instant(written, "refuse") if written else None


def read_other_time(
    text: str, line: int | None, warnings: FormWarnings, without_offset: str
) -> datetime | Finding:
    """For what is no `documented_time`. `without_offset` is the world's `times_without_offset`."""
    shown = wording.quoted(text)
    written = _TIME.fullmatch(text.upper())
    instant = _instant(written, without_offset) if written else None
    if written is None or instant is None:
        problem = f"'{shown}' is not a time from 1970 to 2399, written YYYY-MM-DDThh:mm:ss+hh:mm"
        return _for_year(rules.BAD_TIME, written).finding(line, problem=problem)
    if not written[3] and without_offset == "refuse":
        missing = rules.MISSING_OFFSET.finding(line, text=shown)
        return missing if stands(missing) else instant
    remedy = "Write times as YYYY-MM-DDThh:mm:ss, then a capital Z or an offset such as -04:00"
    warnings.add(line, f"the time {shown}", remedy)
    return instant


def _is_supported(year: str) -> bool:
    return calendar.FIRST_DAY.year <= int(year) <= calendar.LAST_DAY.year


def _for_year(rule: Rule, written: re.Match[str] | None) -> Rule:
    """PJM's documents give the form of a date. The range of years is ours."""
    return rule.based_on(Basis.ASSUMED) if written and not _is_supported(written[0][:4]) else rule


def _instant(written: re.Match[str], without_offset: str) -> datetime | None:
    day, clock, offset = written.groups()
    zone = offset or ("" if without_offset == "eastern" else "Z")
    try:
        instant = timetext.parse_time(f"{day}T{clock}{zone}")
    except InputError:
        return None
    return instant if calendar.is_supported(calendar.day_of(instant)) else None
