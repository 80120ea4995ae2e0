"""Fills in `$(name)`, `$(tomorrow 10:00)` and `$(now-2h|utc)`.

Round brackets, because YAML would take a curly one inside `{a: b}` for its own.
"""

import re
import sys
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import UTC, date, datetime
from typing import Any
from urllib.parse import quote

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import safexml
from isosim.core.formats.text import suggest
from isosim.core.typed import at
from isosim.scenario.model import as_text
from isosim.scenario.placeholders import UNKNOWN, is_unknown

_LONGEST = 32 * 1024 * 1024
_NAME = r"[A-Za-z_][A-Za-z0-9_]*"
_TIME_OF_DAY = r"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?"
_REFERENCE = re.compile(rf"\$\$[({{]|\$\((?P<inside>[^()\n]*)(?P<end>\))?|\$\{{(?P<curly>{_NAME})")
_EXPRESSION = re.compile(
    rf"(?P<name>{_NAME})(?: ?(?P<sign>[-+]) ?(?P<by>[0-9][0-9a-z.]*))?"
    rf"(?: (?P<time>{_TIME_OF_DAY}))?"
)
_DIRECTIVES = re.compile(r"(?:[^%]|%[YymdHMSjbBaAzZ%])*")
_BUILT_IN: dict[str, Callable[[datetime], object]] = {
    "now": lambda now: now.replace(microsecond=0),
    "this_hour": lambda now: calendar.floor(now, calendar.HOUR),
    "today": calendar.day_of,
    "tomorrow": lambda now: calendar.day_of(now) + calendar.DAY,
    "yesterday": lambda now: calendar.day_of(now) - calendar.DAY,
    "python": lambda _: sys.executable,
}


@dataclass
class Scope:
    now: datetime
    values: dict[str, Any] = field(default_factory=dict)

    def define(self, name: str, value: object) -> None:
        if not re.fullmatch(_NAME, name):
            raise InputError("a name is made of letters, digits and _, and begins with no digit")
        if name in _BUILT_IN:
            raise InputError(f"{name} is built in. Choose another name")
        if len(repr(value)) > _LONGEST:
            raise InputError(f"this value is longer than {_LONGEST:,} characters")
        self.values[name] = value

    def fill(self, value: Any) -> Any:
        """A text that is one reference and nothing else takes the type of its value."""
        if isinstance(value, str):
            whole = _REFERENCE.fullmatch(value)
            return self._value_of(whole) if whole else self._fill_text(value)
        if isinstance(value, list):
            return [self._fill_at(index, item) for index, item in enumerate(value)]
        if not isinstance(value, dict):
            return value
        filled: dict[str, Any] = {}
        for key, item in value.items():
            with at(key):
                name = self._fill_text(key)
                if name in filled:
                    if UNKNOWN not in name:
                        raise InputError(f"{name!r} appears twice")
                    name = name.replace(UNKNOWN, UNKNOWN * (len(filled) + 1))
            filled[name] = self._fill_at(key, item)
        return filled

    def _fill_at(self, key: str | int, item: Any) -> Any:
        with at(key):
            return self.fill(item)

    def _fill_text(self, text: str) -> str:
        size = 0

        def piece(found: re.Match[str]) -> str:
            nonlocal size
            value = self._value_of(found)
            if value is None or isinstance(value, list | dict):
                raise InputError(f"{found[0]} is not text or a number, so it must stand alone")
            if (size := size + len(written := as_text(value))) > _LONGEST:
                raise InputError(f"this text grows past {_LONGEST:,} characters")
            return written

        return _REFERENCE.sub(piece, text)

    def _value_of(self, found: re.Match[str]) -> Any:
        if found[0].startswith("$$"):
            return found[0][1:]
        if name := found["curly"]:
            if name in self.values or name in _BUILT_IN:
                raise InputError(f"write $({name}), with round brackets")
            return found[0]
        expression, *filters = (part.strip() for part in found["inside"].split("|"))
        parts = _EXPRESSION.fullmatch(" ".join(expression.split()))
        if not (parts and found["end"]):
            raise InputError(
                f"{found[0][:80]!r} is not like $(name), $(today+2d 10:00) or $(now|utc). "
                "Write $$( for a plain $("
            )
        value = self._named(parts["name"])
        if is_unknown(value):
            return value
        if parts["by"]:
            value = _shifted(_moment(value), parts["sign"], parts["by"])
        if parts["time"]:
            value = time_on(_day(_moment(value)), parts["time"])
        return _written(value, filters)

    def _named(self, name: str) -> Any:
        if name in self.values:
            return self.values[name]
        if name in _BUILT_IN:
            return _BUILT_IN[name](self.now)
        hint = suggest(name, [*self.values, *_BUILT_IN])
        raise InputError(f"nothing before this defines $({name}).{hint}")


def time_from(text: str, now: datetime) -> datetime:
    """A whole time, or a time of the day that `now` is in."""
    if re.fullmatch(_TIME_OF_DAY, text.strip()):
        return time_on(calendar.day_of(now), text.strip())
    return timetext.parse_time(text)


def time_on(day: date, time_of_day: str) -> datetime:
    hours, _, rest = time_of_day.partition(":")
    if time_of_day in ("24:00", "24:00:00"):
        return calendar.end_of(day)
    return timetext.parse_time(f"{day} {hours:0>2}:{rest}")


def _moment(value: object) -> date:
    if isinstance(value, date):
        return value
    text = as_text(value)
    return timetext.parse_time(text) if ":" in text else timetext.parse_day(text)


def _day(moment: date) -> date:
    return calendar.day_of(moment) if isinstance(moment, datetime) else moment


def _shifted(moment: date, sign: str, duration: str) -> date:
    by = timetext.parse_duration(duration)
    if not isinstance(moment, datetime) and by % calendar.DAY:
        raise InputError(f"a day moves by whole days, not by {duration}. Start from $(now)")
    shifted = moment + by if sign == "+" else moment - by
    timetext.parse_day(str(_day(shifted)))
    return shifted


def _written(value: Any, filters: list[str]) -> Any:
    if isinstance(value, datetime):
        value = calendar.eastern(value)
    for name in filters:
        if name in ("xml", "url"):
            text = as_text(_plain(value))
            value = safexml.escape_attribute(text) if name == "xml" else quote(text, safe="")
        elif name == "utc":
            moment = _moment(value)
            instant = moment if isinstance(moment, datetime) else calendar.start_of(moment)
            value = instant.astimezone(UTC)
        elif "%" in name and _DIRECTIVES.fullmatch(name):
            moment = _moment(value)
            is_text = isinstance(value, str) and isinstance(moment, datetime)
            value = (calendar.eastern(moment) if is_text else moment).strftime(name)  # type: ignore[arg-type]
        else:
            raise InputError(f"{name!r} is not utc, xml, url or a date format such as %m/%d/%Y")
    return _plain(value)


def _plain(value: Any) -> Any:
    return value.isoformat().replace("+00:00", "Z") if isinstance(value, date) else value
