"""Lays out line charts: values in, SVG coordinates out."""

import math
from collections.abc import Callable, Mapping, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from typing import NamedTuple, TypeAlias

from isosim.console.rendering import amount
from isosim.core import calendar

Number: TypeAlias = Decimal | float
Point: TypeAlias = tuple[float, float]

_LEFT, _RIGHT, _TOP, _BOTTOM = 54, 14, 20, 34


class Trace(NamedTuple):
    """Each stroke is one unbroken line. `tips` are shown when pointed at."""

    label: str
    strokes: list[list[Point]]
    tips: list[tuple[Point, str]]


class Line(NamedTuple):
    label: str
    path: str
    # Between the line and zero.
    area: str
    tips: list[tuple[Point, str]]


class Chart(NamedTuple):
    width: int
    height: int
    # Left, top, right and bottom of the plot.
    box: tuple[int, int, int, int]
    x_title: str
    y_title: str
    x_ticks: list[tuple[float, str]]
    y_ticks: list[tuple[float, str]]
    lines: list[Line]


def by_time(
    day: date,
    series: Mapping[str, Mapping[datetime, Number]],
    unit: str,
    *,
    step: timedelta = calendar.HOUR,
    size: tuple[int, int] = (440, 190),
    hour_label: Callable[[datetime], str] = lambda start: calendar.hour_at(start).label,
) -> Chart | None:
    """Each value is level across the `step` from its start. A missing one leaves a gap."""
    midnight, hours, traces = calendar.start_of(day), calendar.hours_of(day), []
    for label, values in series.items():
        trace, reached = Trace(label, [], []), None
        for start, value in sorted(values.items()):
            left, right = ((at - midnight) / calendar.HOUR for at in (start, start + step))
            if start != reached:
                trace.strokes.append([])
            trace.strokes[-1].extend([(left, float(value)), (right, float(value))])
            when = f"{calendar.eastern(start):%H:%M}"
            if step == calendar.HOUR:
                when = f"HE {hour_label(start)}"
            tip = f"{label}, {when}: {amount(value)} {unit}"
            trace.tips.append((((left + right) / 2, float(value)), tip))
            reached = start + step
        traces.append(trace)
    every = 1 if size[0] > 800 else 2
    ticks = [
        (n + 0.5, hour_label(hour.start)) for n, hour in enumerate(hours) if n % every == every - 1
    ]
    return _lay_out(traces, (0, len(hours)), ticks, "Hour ending", unit, size)


def curve(label: str, points: Sequence[tuple[Number, Number]], *, sloped: bool = False) -> Trace:
    """`points` are cumulative MW and a price, which holds for the MW up to that point."""
    stroke: list[Point] = []
    reached = min(float(points[0][0]), 0)
    for mw, price in points:
        if not (sloped and stroke):
            stroke.append((reached, float(price)))
        reached = float(mw)
        stroke.append((reached, float(price)))
    tips = [
        ((float(mw), float(price)), f"{label}: {amount(mw)} MW at ${amount(price, 2)}")
        for mw, price in points
    ]
    return Trace(label, [stroke], tips)


def by_mw(traces: Sequence[Trace], size: tuple[int, int] = (440, 190)) -> Chart | None:
    marks = round_ticks([x for trace in traces for stroke in trace.strokes for x, _ in stroke])
    ticks = [(x, amount(x)) for x in marks]
    return _lay_out(traces, (marks[0], marks[-1]), ticks, "MW", "$/MWh", size)


def round_ticks(values: Sequence[float]) -> list[float]:
    """A few round numbers that span the values and zero."""
    low, high = min([0, *values]), max([0, *values])
    if high - low < 0.01:
        high = low + 1
    power = 10.0 ** math.floor(math.log10((high - low) / 5))
    step = next(power * n for n in (1, 2, 5, 10, 20) if (high - low) / (power * n) <= 5)
    return [n * step for n in range(math.floor(low / step), math.ceil(high / step) + 1)]


def _lay_out(
    traces: Sequence[Trace],
    span: tuple[float, float],
    x_ticks: list[tuple[float, str]],
    x_title: str,
    y_title: str,
    size: tuple[int, int],
) -> Chart | None:
    if not (traces := [trace for trace in traces if trace.strokes]):
        return None
    marks = round_ticks([y for trace in traces for stroke in trace.strokes for _, y in stroke])
    right, bottom = size[0] - _RIGHT, size[1] - _BOTTOM

    def at(point: Point) -> Point:
        across = (point[0] - span[0]) / (span[1] - span[0])
        up = (point[1] - marks[0]) / (marks[-1] - marks[0])
        return round(_LEFT + across * (right - _LEFT), 1), round(bottom - up * (bottom - _TOP), 1)

    def path(stroke: list[Point]) -> str:
        moves = [stroke[0], *(point for last, point in pairwise(stroke) if point != last)]
        return "M" + "L".join(f"{x:g} {y:g}" for x, y in map(at, moves))

    def area(stroke: list[Point]) -> str:
        return path([(stroke[0][0], 0), *stroke, (stroke[-1][0], 0)])

    lines = [
        Line(
            label,
            "".join(map(path, strokes)),
            "".join(map(area, strokes)),
            [(at(point), tip) for point, tip in tips],
        )
        for label, strokes, tips in traces
    ]
    return Chart(
        *size,
        box=(_LEFT, _TOP, right, bottom),
        x_title=x_title,
        y_title=y_title,
        x_ticks=[(at((x, 0))[0], label) for x, label in x_ticks],
        y_ticks=[(at((0, y))[1], amount(y)) for y in marks],
        lines=lines,
    )
