"""Reads the parameters of a query."""

import re
from collections.abc import Mapping, Sequence
from datetime import date
from typing import TypeVar

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.rules import Basis
from isosim.services.nextt.messages.types import Criteria
from isosim.services.nextt.records import MarketType, Status
from isosim.services.nextt.rules import requests

T = TypeVar("T")

PARAMETERS = ("startdate", "enddate", "markettype", "rtstatus", "applydaterestrictions")
# For a value that the overview does not rule out.
_ASSUMED_BAD = requests.BAD_PARAMETER.based_on(Basis.ASSUMED)


def read(parameters: Sequence[tuple[str, str]]) -> Criteria:
    given: dict[str, str] = {}
    for name, value in parameters:
        if name in given and name in PARAMETERS:
            rule = requests.BAD_PARAMETER if name == "rtstatus" else _ASSUMED_BAD
            raise rule.refusal(name=name, problem="is given more than once")
        given[name] = value
    first, last = _day(given, "startdate"), _day(given, "enddate")
    if last < first:
        raise _ASSUMED_BAD.refusal(name="enddate", problem="is before startdate")
    return Criteria(
        first=first,
        last=last,
        market=_choice(given, "markettype", {market.value: market for market in MarketType}),
        status=_choice(given, "rtstatus", {status.name: status for status in Status}),
        clip=_choice(given, "applydaterestrictions", {"true": True, "false": False}) is not False,
    )


def _day(given: Mapping[str, str], name: str) -> date:
    if name not in given:
        raise requests.BAD_PARAMETER.refusal(name=name, problem="is required")
    problem = f"must be a day from 1970 to 2399 as yyyyMMdd, not {given[name]!r}"
    if not re.fullmatch("[0-9]{8}", given[name]):
        raise requests.BAD_PARAMETER.refusal(name=name, problem=problem)
    try:
        return timetext.parse_day(given[name])
    except InputError:
        in_range = calendar.FIRST_DAY.year <= int(given[name][:4]) <= calendar.LAST_DAY.year
        rule = requests.BAD_PARAMETER if in_range else _ASSUMED_BAD
        raise rule.refusal(name=name, problem=problem) from None


def _choice(given: Mapping[str, str], name: str, allowed: Mapping[str, T]) -> T | None:
    if name not in given:
        return None
    if given[name] not in allowed:
        problem = f"must be one of {', '.join(allowed)}, not {given[name]!r}"
        other_case = given[name].lower() in map(str.lower, allowed)
        rule = _ASSUMED_BAD if other_case else requests.BAD_PARAMETER
        raise rule.refusal(name=name, problem=problem)
    return allowed[given[name]]
