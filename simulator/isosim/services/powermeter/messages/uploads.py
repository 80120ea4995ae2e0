"""An upload as typed values, whether it was read from XML or from CSV."""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from msgspec import Struct

from isosim.core.rules import Finding, Rule


class Unreadable(NamedTuple):
    """Text in the place of a number. It fails, under `rule`, the intervals that it was for."""

    text: str
    rule: Rule


class Span(Struct, frozen=True, gc=False):
    """One value for every interval from `start` to `end`. With only one of them, one interval."""

    start: datetime | None
    end: datetime | None
    mw: Decimal | Unreadable
    line: int | None = None


class MonthValue(NamedTuple):
    """`month` is the month's first day."""

    month: date
    mw: Decimal | Unreadable
    line: int | None = None


V = TypeVar("V", Span, MonthValue)


@dataclass(frozen=True)
class Block(Generic[V]):
    """The values for one meter or zone.

    `id` is text when it is no number. A finding stands for a value whose time could not be read.
    """

    id: int | str
    values: Sequence[V | Finding]
    line: int | None = None


class LoadUpload(NamedTuple):
    """`overrides` is None when the upload has no such part."""

    load: Block[Span]
    overrides: Block[Span] | None = None
