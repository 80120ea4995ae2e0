"""Reads the query parameters that Power Meter's and InSchedule's downloads share."""

import re
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from datetime import date
from typing import NamedTuple

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.rules import Rule
from isosim.http import findings
from isosim.http.call import Call

_DAY = re.compile(r"(?P<month>[0-9]{1,2})([-/])(?P<day>[0-9]{1,2})\2(?P<year>[0-9]{4})")
_DASHED_DAY = re.compile(r"..-..-....")
_DAY_OR_SLASHED = re.compile(r"..-..-....|..?/../....")


class ParameterRules(NamedTuple):
    """A service's rules for a parameter that it lacks, a bad value and an undocumented form."""

    unknown: Rule
    bad: Rule
    form: Rule
    # Its clients write M/DD/YYYY as well as MM-DD-YYYY.
    slashed_days: bool = False


class ParameterError(InputError):
    """The message names the parameter and the cause. A service words it as its own rule."""


class Parameters:
    """A query string. A parameter with an empty value counts as left out."""

    def __init__(self, query: Iterable[tuple[str, str]], rules: ParameterRules) -> None:
        self.warnings = findings.FormWarnings(rules.form)
        self._documented_day = _DAY_OR_SLASHED if rules.slashed_days else _DASHED_DAY
        self._values: dict[str, list[str]] = {}
        for name, value in query:
            self._values.setdefault(name, []).append(value)

    def text(self, name: str) -> str | None:
        values = self._values.get(name, ())
        if len({value.strip() for value in values}) > 1:
            raise ParameterError(f"{name} is given more than once, with different values")
        if values[1:]:
            self.warnings.add(None, f"the parameter {name} twice", "Give each parameter once")
        if values and values[0] != values[0].strip():
            self.warn(name, "Leave out the spaces around a parameter's value")
        return values[0].strip() if values else None

    def warn(self, name: str, remedy: str) -> None:
        """For a value that is read, although PJM's own client would not write it so."""
        self.warnings.add(None, f"the parameter {name}={self._values[name][0][:40]!r}", remedy)

    def choice(self, name: str, known: Sequence[str]) -> str | None:
        """One of `known`, which are in lower case."""
        text = self.text(name)
        if text is not None and text.lower() not in known:
            listed = f"{', '.join(known[:-1])} or {known[-1]}"
            raise ParameterError(f"{name} must be {listed}, not {text[:40]!r}")
        if text is not None and text not in known:
            self.warn(name, "Write this value in lower case")
        return text and text.lower()

    def flag(self, name: str, *, default: bool) -> bool:
        chosen = self.choice(name, ("true", "false"))
        return default if chosen is None else chosen == "true"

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
        if not self._documented_day.fullmatch(text):
            self.warn(name, "Write days as MM-DD-YYYY")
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
def reading(rules: ParameterRules, call: Call, *known: str) -> Iterator[Parameters]:
    """Warns of names that are not `known`, and turns a `ParameterError` into a refusal."""
    query = [(name, value) for name, value in call.query if value.strip()]
    call.findings += findings.unknown_parameters(rules.unknown, query, known)
    parameters = Parameters(query, rules)
    if call.method == "GET" and call.body:
        parameters.warnings.add(None, "a body with GET", "Put the parameters in the URL")
    try:
        yield parameters
    except ParameterError as error:
        raise rules.bad.refusal(problem=str(error), known=", ".join(known)) from None
    call.findings += parameters.warnings.findings
