"""Compares the values that were found with the ones expected."""

import json
import operator
import re
from collections.abc import Callable, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from msgspec import structs

from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.core.typed import at
from isosim.scenario.model import Bounds, Expected, Scalar, as_text
from isosim.scenario.placeholders import is_unknown

_NUMBER = re.compile(r"[-+]?([0-9]+\.?[0-9]*|\.[0-9]+)([eE][-+]?[0-9]{1,3})?")
_DAY_OR_TIME = re.compile(r"[0-9]{4}-[0-9]{2}-[0-9]{2}")
_ORDERS: dict[str, Callable[[Any, Any], bool]] = {
    "at_least": operator.ge,
    "at_most": operator.le,
    "above": operator.gt,
    "below": operator.lt,
}
_MAX_SHOWN = 30


def holds(expected: Expected, found: Sequence[str]) -> bool:
    """A list names every value in order, and null means none. All must fit anything else."""
    if expected is None:
        return not found
    if isinstance(expected, list):
        return len(expected) == len(found) and all(map(_equal, expected, found))
    return bool(found) and all(_fits(expected, each) for each in found)


def check(expected: Expected) -> None:
    """Refuses a comparison that could not be made, or could not fail."""
    if not isinstance(expected, Bounds):
        return
    if not (given := _given(expected)):
        raise InputError("this compares with nothing. Give a value, or at_least, contains, ...")
    for name, bound in given.items():
        with at(name):
            if name in _ORDERS and not is_unknown(bound) and ordered(as_text(bound)) is None:
                raise InputError(f"{bound!r} is not a number, a day or a time")
            if name == "matches":
                pattern(bound)


def pattern(text: str) -> re.Pattern[str]:
    try:
        return re.compile(text, re.MULTILINE)
    except (re.error, OverflowError, RecursionError) as error:
        raise InputError(f"this is not a regular expression: {error}") from None


def describe(expected: Expected) -> str:
    if isinstance(expected, Bounds):
        parts = _given(expected).items()
        return " and ".join(f"{name.replace('_', ' ')} {describe(bound)}" for name, bound in parts)
    return "nothing" if expected is None else json.dumps(expected, ensure_ascii=False)


def show(found: Sequence[str]) -> str:
    shown = [each if _NUMBER.fullmatch(each) else describe(each) for each in found[:_MAX_SHOWN]]
    if len(found) > _MAX_SHOWN:
        shown.append(f"and {len(found) - _MAX_SHOWN:,} more")
    return f"[{', '.join(shown)}]" if len(shown) > 1 else next(iter(shown), "nothing")


def _given(bounds: Bounds) -> dict[str, Any]:
    fields = structs.asdict(bounds).items()
    return {name.removesuffix("_"): value for name, value in fields if value is not None}


def _fits(expected: Scalar | Bounds, found: str) -> bool:
    if not isinstance(expected, Bounds):
        return _equal(expected, found)
    return all(_within(name, bound, found) for name, bound in _given(expected).items())


def _within(name: str, bound: Any, found: str) -> bool:
    if name in _ORDERS:
        ours, theirs = ordered(found), ordered(as_text(bound))
        return ours is not None and type(ours) is type(theirs) and _ORDERS[name](ours, theirs)
    if name == "not":
        return not _equal(bound, found)
    if name == "one_of":
        return any(_equal(each, found) for each in bound)
    return as_text(bound) in found if name == "contains" else bool(pattern(bound).search(found))


def _equal(expected: Scalar, found: str) -> bool:
    """Numbers compare as numbers, and times as instants. Other text must be the same."""
    written = as_text(expected)
    if written == found:
        return True
    value = ordered(written)
    if isinstance(expected, str) and not (isinstance(value, datetime) and ":" in found):
        return False
    return value is not None and value == ordered(found) and (":" in written) == (":" in found)


def ordered(text: str) -> Decimal | datetime | None:
    if _NUMBER.fullmatch(text):
        return Decimal(text)
    try:
        return timetext.parse_time(text) if _DAY_OR_TIME.match(text) else None
    except InputError:
        return None
