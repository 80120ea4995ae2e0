"""Finds what can be drawn in a stored Markets Gateway message, whatever its kind."""

from collections.abc import Iterator, Sequence
from datetime import date, datetime
from decimal import Decimal
from itertools import accumulate, groupby
from typing import NamedTuple, TypeAlias

from msgspec.structs import asdict

from isosim.console import charts
from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.services.emkt.messages.record import XmlRecord

Points: TypeAlias = tuple[tuple[Decimal, Decimal], ...]


class _Found(NamedTuple):
    """A value, with the names of the elements above it and the hour that it is for."""

    path: tuple[str, ...]
    hour: Hour | None
    value: object
    sloped: bool


def charts_of(message: XmlRecord, day: date) -> list[charts.Chart]:
    """MW and prices by the hour, then price curves. Hours with the same curve share a line."""
    mw: dict[str, dict[datetime, Decimal]] = {}
    prices: dict[str, dict[datetime, Decimal]] = {}
    curves: dict[tuple[str, Points, bool], list[Hour]] = {}
    for path, hour, value, sloped in _walk(message, day, _Found((), None, None, False)):
        names = [name for name in path if not name.endswith(("Hourly", "Segment"))]
        label = " ".join(names)
        if isinstance(value, tuple) and (points := _points(path, value)):
            curves.setdefault((label, points, sloped), []).extend([hour] if hour else [])
            if hour and path[-1] == "BidSegment":
                mw.setdefault(label or "MW", {})[hour.start] = points[-1][0]
        elif isinstance(value, Decimal) and hour:
            if path[-1].lower().endswith("price"):
                prices.setdefault(label, {})[hour.start] = value
            elif path[-1].endswith(("MW", "Demand")):
                mw.setdefault(label, {})[hour.start] = value
    traces = [
        charts.curve(f"{label} {_spans(day, hours)}".strip() or "All day", points, sloped=sloped)
        for (label, points, sloped), hours in curves.items()
    ]
    drawn = charts.by_time(day, mw, "MW"), charts.by_time(day, prices, "$"), charts.by_mw(traces)
    return [chart for chart in drawn if chart]


def _walk(record: XmlRecord, day: date, above: _Found) -> Iterator[_Found]:
    fields, hour = asdict(record), above.hour
    if isinstance(ending := fields.get("hour"), int):
        hour = calendar.find_hour(day, ending, bool(fields.get("isDuplicateHour")))
    for name, value in fields.items():
        found = _Found((*above.path, name), hour, value, bool(fields.get("slope", above.sloped)))
        if isinstance(value, tuple) and name.endswith("Segment"):
            yield found
        elif isinstance(value, tuple | XmlRecord):
            for part in value if isinstance(value, tuple) else (value,):
                if isinstance(part, XmlRecord):
                    yield from _walk(part, day, found)
        else:
            yield found


def _points(path: tuple[str, ...], segments: Sequence[XmlRecord]) -> Points:
    """An offer's MW are cumulative already. A bid's are blocks, stacked in the order they clear."""
    pairs = ((s.get("MW"), s.get("Price", s.get("price"))) for s in map(asdict, segments))
    points = [(mw, price) for mw, price in pairs if mw is not None and price is not None]
    if path[-1] != "BidSegment":
        return tuple(sorted(points))
    points.sort(key=lambda point: point[1], reverse="Increment" not in path)
    return tuple(zip(accumulate(mw for mw, _ in points), (p for _, p in points), strict=True))


def _spans(day: date, hours: Sequence[Hour]) -> str:
    """Like "HE 01-06, 23"."""
    runs = (list(run) for kept, run in groupby(calendar.hours_of(day), hours.__contains__) if kept)
    spans = [run[0].label + (f"-{run[-1].label}" if run[1:] else "") for run in runs]
    return f"HE {', '.join(spans)}" if spans else ""
