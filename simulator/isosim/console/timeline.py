"""The clock at the top of every page: the market day, its deadlines, and where to jump to."""

import re
from collections import Counter
from collections.abc import Callable, Iterable
from datetime import datetime, timedelta
from itertools import pairwise
from typing import NamedTuple

from isosim.core import calendar
from isosim.http.service import Deadline
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

_SECOND = timedelta(seconds=1)
_NAMES = {"emkt": "Gateway", "powermeter": "Power Meter", "inschedule": "InSchedule"}
_DATES = re.compile(r" (?:for|through) (?:hour ending \S+|[0-9-]+(?: to [0-9-]+)?)")
# Of the timeline's width, in percent, when it is at its narrowest.
_LETTER = 0.78


class Mark(NamedTuple):
    """`x` is in percent of the day. `side` is where the label fits, if it does."""

    x: float
    deadline: Deadline
    label: str
    side: str | None


class Lane(NamedTuple):
    service: str
    marks: list[Mark]
    next: Deadline


class Jump(NamedTuple):
    service: str
    deadline: Deadline
    wait: str
    before: datetime
    after: datetime


class ClockBar(NamedTuple):
    now: datetime
    speed: float
    x: float
    hours: list[tuple[float, datetime]]
    lanes: list[Lane]
    jumps: list[Jump]


def clock_bar(sandbox: Sandbox) -> ClockBar:
    now = sandbox.now
    day = calendar.day_of(now)
    start, end = calendar.start_of(day), calendar.end_of(day)

    def place(instant: datetime) -> float:
        return round((instant - start) / (end - start) * 100, 3)

    lanes, jumps = [], []
    for service in CATALOG.services.values():
        if service.deadlines and (upcoming := sorted(service.deadlines(sandbox, now))):
            name = _NAMES.get(service.name, service.name.upper())
            today = _between(service.deadlines, sandbox, start, end)
            times = Counter(map(_label, today))
            daily = [d for d in today if times[_label(d)] <= 2]
            lanes.append(Lane(name, _marks(daily, place), upcoming[0]))
            if hourly := [Mark(place(d.at), d, "", None) for d in today if d not in daily]:
                lanes.append(Lane(f"{name} hourly", hourly, upcoming[0]))
            jumps += [_jump(name, deadline, now) for deadline in upcoming]
    hours = [(place(hour.start), hour.start) for hour in calendar.hours_of(day)]
    jumps.sort(key=lambda jump: jump.deadline.at)
    return ClockBar(now, sandbox.clock.speed, place(now), hours, lanes, jumps)


def _between(
    upcoming: Callable[[Sandbox, datetime], Iterable[Deadline]],
    sandbox: Sandbox,
    start: datetime,
    end: datetime,
) -> list[Deadline]:
    found: set[Deadline] = set()
    after = start - _SECOND
    while more := [d for d in upcoming(sandbox, after) if after < d.at < end]:
        found.update(more)
        after = min(more).at
    return sorted(found)


def _label(deadline: Deadline) -> str:
    label = _DATES.sub("", deadline.name).replace("Day-ahead", "DA")
    return label.replace("DA market", "DA").replace("results post", "results")


def _marks(deadlines: list[Deadline], place: Callable[[datetime], float]) -> list[Mark]:
    """Each has its label on the left or the right, wherever there is room."""
    marks, taken = [], 0.0
    places = [place(deadline.at) for deadline in deadlines]
    for deadline, (x, limit) in zip(deadlines, pairwise([*places, 100]), strict=True):
        label = _label(deadline)
        width = len(label) * _LETTER + 1.5
        side = "left" if x - width >= taken else "right" if x + width <= limit else None
        taken = x + width if side == "right" else x
        marks.append(Mark(x, deadline, label, side))
    return marks


def _jump(service: str, deadline: Deadline, now: datetime) -> Jump:
    """A minute before, which is clear of the last-moment warnings; from there, a second before."""
    before = deadline.at - calendar.MINUTE
    if before <= now:
        before = max(deadline.at - _SECOND, now)
    return Jump(service, deadline, _wait(deadline.at - now), before, deadline.at + _SECOND)


def _wait(left: timedelta) -> str:
    hours, minutes = divmod(left.seconds // 60, 60)
    parts = [f"{n}{unit}" for n, unit in ((left.days, "d"), (hours, "h"), (minutes, "m")) if n]
    return " ".join(parts[:2]) or f"{left.seconds}s"
