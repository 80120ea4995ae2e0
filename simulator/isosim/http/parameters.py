"""Reads the query parameters that Power Meter's and InSchedule's downloads share."""

import re
from collections.abc import Collection, Iterable, Iterator
from contextlib import contextmanager
from datetime import date

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.rules import Rule
from isosim.http import findings
from isosim.http.call import Call

_DAY = re.compile(r"(?P<month>[0-9]{1,2})([-/])(?P<day>[0-9]{1,2})\2(?P<year>[0-9]{4})")
_FLAGS = {"true": True, "false": False}


class ParameterError(InputError):
    """The message names the parameter and the cause. A service words it as its own rule."""


class Parameters:
    """Built from `call.query`. A parameter with an empty value counts as left out."""

    def __init__(self, query: Iterable[tuple[str, str]]) -> None:
        self._values: dict[str, list[str]] = {}
        for name, value in query:
            if value.strip():
                self._values.setdefault(name, []).append(value.strip())

    def text(self, name: str) -> str | None:
        values = self._values.get(name, ())
        if len(set(values)) > 1:
            raise ParameterError(f"{name} is given more than once, with different values")
        return values[0] if values else None

    def flag(self, name: str, *, default: bool) -> bool:
        text = self.text(name)
        if text is None:
            return default
        if text.lower() not in _FLAGS:
            raise ParameterError(f"{name} must be true or false, not {text[:40]!r}")
        return _FLAGS[text.lower()]

    def day(self, name: str, default: date | None = None) -> date:
        """MM-DD-YYYY or M/D/YYYY. Without a `default`, the parameter is required."""
        text = self.text(name)
        if text is None:
            if default is None:
                raise ParameterError(f"{name} is required, as MM-DD-YYYY")
            return default
        day = timetext.day_in(text, _DAY)
        if day is None:
            raise ParameterError(f"{name} must be a date written MM-DD-YYYY, not {text[:40]!r}")
        if not calendar.is_supported(day):
            years = f"{calendar.FIRST_DAY.year} to {calendar.LAST_DAY.year}"
            raise ParameterError(f"{name} must be in the years {years}, not {text!r}")
        return day

    def days(
        self, max_days: int, *, start: date | None = None, extra_days: int | None = None
    ) -> list[date]:
        """Every day from `start` to `stop`, both included. `max_days` is `limits.days`.

        Left out, `start` is the argument of that name, and `stop` is `extra_days` after the start.
        Where that argument is None, the parameter is required.
        """
        first = self.day("start", start)
        last = self.day("stop", None if extra_days is None else first + calendar.DAY * extra_days)
        if last < first:
            raise ParameterError(f"stop ({last:%m-%d-%Y}) is before start ({first:%m-%d-%Y})")
        if (count := (last - first).days + 1) > max_days:
            raise ParameterError(
                f"start and stop span {count:,} days, past the limit of {max_days:,} (limits.days)"
            )
        return calendar.days(first, last)


@contextmanager
def reading(call: Call, known: Collection[str], unknown: Rule, bad: Rule) -> Iterator[Parameters]:
    """Warns of other names under `unknown`, and refuses a `ParameterError` under `bad`."""
    query = call.query
    call.findings += findings.unknown_parameters(unknown, (p for p in query if p[1].strip()), known)
    try:
        yield Parameters(query)
    except ParameterError as error:
        raise bad.refusal(problem=str(error), known=", ".join(known)) from None
