"""The span of market time that a run covers, and how many users are active in each part of it."""

from collections.abc import Mapping
from datetime import date, datetime
from itertools import pairwise
from typing import ClassVar

from isosim.client.sandbox import Sandbox
from isosim.core import calendar
from isosim.world.model import World


class MarketTime:
    """`curve` gives the share of `-u` that is active, at Eastern times of `day`.

    The sandbox's clock goes from its first time to its last in the course of `-t`.
    """

    day: ClassVar[date] = date(2025, 7, 15)
    curve: ClassVar[Mapping[str, float]] = {"09:00": 1, "10:00": 1}

    def prepare(self, sandbox: Sandbox, world: World) -> None:
        """Fills a new sandbox, whose clock is at the start of `day`, before any user starts."""

    def time_at(self, progress: float) -> datetime:
        points = self._points()
        first, last = points[0][0], points[-1][0]
        return (first + (last - first) * min(progress, 1)).replace(microsecond=0)

    def share_at(self, now: datetime) -> float:
        points = self._points()
        for (start, before), (end, after) in pairwise(points):
            if now < end:
                return before + (after - before) * ((now - start) / (end - start))
        return points[-1][1]

    def _points(self) -> list[tuple[datetime, float]]:
        return sorted((calendar.at(self.day, time), share) for time, share in self.curve.items())
