"""The parameters of getnsi, read from a client and written for a poll."""

import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from datetime import UTC, datetime
from typing import Generic, NamedTuple, TypeVar
from urllib.parse import urlencode

from isosim.core import calendar
from isosim.core.rules import Basis, Finding, Refusal, stands
from isosim.http.findings import unknown_parameters
from isosim.services.nsi.records.periods import RequestType, Window
from isosim.services.nsi.rules import requests as rules

T = TypeVar("T")

_OPTIONAL = ("tag", "integrated")
_NAMES = ("start", "stop", "area", "type", *_OPTIONAL)


class Query(NamedTuple):
    window: Window
    areas: tuple[str, ...]
    type: RequestType
    tag: bool = False
    integrated: bool = False


def _time(text: str) -> datetime:
    if not re.fullmatch("[0-9]{12}", text):
        raise ValueError(text)
    month, day, hour, minute = (int(text[n : n + 2]) for n in range(4, 12, 2))
    instant = datetime(int(text[:4]), month, day, hour, minute, tzinfo=UTC)
    if not calendar.is_supported(instant.date()):
        raise ValueError(text)
    return instant


def _areas(text: str) -> tuple[str, ...]:
    # The specification's own sample has a space after the comma.
    areas = tuple(dict.fromkeys(area.strip(" ") for area in text.split(",")))
    if not all(re.fullmatch("[A-Za-z0-9_.-]{1,32}", area) for area in areas):
        raise ValueError(text)
    return areas


class _Form(NamedTuple, Generic[T]):
    """How a parameter is written. Refusing a value that matches `unspecified` is our assumption."""

    read: Callable[[str], T]
    expected: str
    unspecified: str


_TIME = _Form(
    _time,
    "a UTC time from 1970 to 2399, as YYYYMMDDhhmm with hours 00 to 23",
    "(?!19[7-9]|2[0-3])[0-9]{12}",
)
_AREAS = _Form(_areas, "one or more entity codes with commas between, such as DUK,CPLE", ".+")
_TYPE = _Form(RequestType, "RT or DAY", "(?i:RT|DAY)")
_FLAG = _Form({"t": True, "f": False}.__getitem__, "t or f", "[TF]|(?i:true|false)")


def warnings(pairs: Sequence[tuple[str, str]]) -> list[Finding]:
    """For parameters that are ignored, or read in a form that the specification lacks."""
    findings = unknown_parameters(rules.UNKNOWN_PARAMETER, pairs, _NAMES)
    with suppress(KeyError, ValueError):  # `parse` refuses these.
        written = dict(pairs)["area"]
        if written.replace(", ", ",") != ",".join(_areas(written)):
            findings.append(rules.AREA_FORM.finding(value=written[:200]))
    return findings


def parse(pairs: Sequence[tuple[str, str]]) -> Query:
    """Raises a `Refusal` that names every bad parameter."""
    findings: list[Finding] = []

    def read(name: str, form: _Form[T]) -> T | None:
        given = [value for key, value in pairs if key == name]
        if len(given) > 1 and stands(repeated := rules.REPEATED_PARAMETER.finding(name=name)):
            findings.append(repeated)
        elif given:
            try:
                return form.read(given[0])
            except (KeyError, ValueError):
                shown = given[0][:200]
                basis = Basis.ASSUMED if re.fullmatch(form.unspecified, shown) else Basis.SPECIFIED
                rule = rules.BAD_PARAMETER.based_on(basis)
                findings.append(rule.finding(name=name, value=shown, expected=form.expected))
        elif name not in _OPTIONAL:
            findings.append(rules.MISSING_PARAMETER.finding(name=name, expected=form.expected))
        return None

    start, stop = read("start", _TIME), read("stop", _TIME)
    areas, kind = read("area", _AREAS), read("type", _TYPE)
    tag, integrated = read("tag", _FLAG), read("integrated", _FLAG)
    if findings or not (start and stop and areas and kind):
        raise Refusal(*findings)
    if stop < start:
        raise rules.STOP_BEFORE_START.refusal()
    return Query(Window(start, stop), areas, kind, bool(tag), bool(integrated))


def render(query: Query) -> str:
    parameters = {
        "start": f"{query.window.start:%Y%m%d%H%M}",
        "stop": f"{query.window.stop:%Y%m%d%H%M}",
        "type": query.type.value,
        "tag": "t" if query.tag else "f",
        "integrated": "t" if query.integrated else "f",
        "area": ",".join(query.areas),
    }
    return urlencode(parameters, safe=",")
