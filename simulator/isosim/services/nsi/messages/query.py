"""The parameters of getnsi, read from a client and written for a poll."""

import re
from collections.abc import Callable, Sequence
from datetime import UTC, datetime
from typing import Any, NamedTuple
from urllib.parse import urlencode

from isosim.core import calendar
from isosim.core.rules import Basis, Finding, Refusal
from isosim.http.findings import unknown_parameters
from isosim.services.nsi import rules
from isosim.services.nsi.periods import RequestType, Window

_FLAGS = {"t": True, "f": False}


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


class _Parameter(NamedTuple):
    read: Callable[[str], object]
    expected: str
    # The values that the specification does not rule out, though we may.
    arguable: str
    required: bool = True


_TIME = _Parameter(
    _time,
    "a UTC time from 1970 to 2399, as YYYYMMDDhhmm with hours 00 to 23",
    "(?!19[7-9]|2[0-3])[0-9]{12}",
)
_FLAG = _Parameter(_FLAGS.__getitem__, "t or f", "[TF]|(?i:true|false)", required=False)
_PARAMETERS = {
    "start": _TIME,
    "stop": _TIME,
    "area": _Parameter(
        _areas, "one or more entity codes with commas between, such as DUK,CPLE", ".+"
    ),
    "type": _Parameter(RequestType, "RT or DAY", "(?i:RT|DAY)"),
    "tag": _FLAG,
    "integrated": _FLAG,
}


def unknown(pairs: Sequence[tuple[str, str]]) -> list[Finding]:
    return unknown_parameters(rules.UNKNOWN_PARAMETER, pairs, _PARAMETERS)


def parse(pairs: Sequence[tuple[str, str]]) -> Query:
    """Raises a `Refusal` that names every bad parameter."""
    values: dict[str, Any] = {}
    findings = []
    for name, (read, expected, arguable, required) in _PARAMETERS.items():
        given = [value for key, value in pairs if key == name]
        if len(given) > 1:
            findings.append(rules.REPEATED_PARAMETER.finding(name=name))
        elif given:
            try:
                values[name] = read(given[0])
            except (KeyError, ValueError):
                shown = given[0][:200]
                basis = Basis.ASSUMED if re.fullmatch(arguable, shown) else Basis.SPECIFIED
                rule = rules.BAD_PARAMETER.based_on(basis)
                findings.append(rule.finding(name=name, value=shown, expected=expected))
        elif required:
            findings.append(rules.MISSING_PARAMETER.finding(name=name, expected=expected))
    if findings:
        raise Refusal(*findings)
    window = Window(values.pop("start"), values.pop("stop"))
    if window.stop < window.start:
        raise rules.STOP_BEFORE_START.refusal()
    return Query(window, values.pop("area"), **values)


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
