"""Finds the hours of the day that a message's hourly elements stand for."""

from collections.abc import Iterable, Iterator
from datetime import date
from typing import Protocol, TypeVar

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.services.emkt.engine.context import Dated, Hourly, Located, SubmitContext, periods

H = TypeVar("H", bound=Hourly)


class LocatedDay(Located, Dated, Protocol):
    """A message for one location and day."""


def by_hour(day: date, parts: Iterable[H]) -> dict[Hour, H]:
    """`parts` belong to an accepted message, so their hours exist."""
    hours = calendar.hours_by_label(day)
    return {hours[part.hour, part.isDuplicateHour]: part for part in parts}


def parts_in(hour: Hour, parts: Iterable[H]) -> Iterator[H]:
    return (p for p in parts if p.hour == hour.ending and p.isDuplicateHour == hour.duplicate)


def hours_set(context: SubmitContext[Dated, object], sent: Iterable[H]) -> list[tuple[Hour, H]]:
    """Those of the elements sent that set an hour rather than delete it, each with its hour."""
    hours = calendar.hours_by_label(context.day)
    kept = {(p.hour, p.isDuplicateHour) for each in periods(context.after) for p in each}
    return [
        (hours[label], part)
        for part in sent
        if (label := (part.hour, part.isDuplicateHour)) in kept and label in hours
    ]
