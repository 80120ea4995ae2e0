"""A stretch of market time, and how busy each part of it is."""

import math
from collections.abc import Mapping
from datetime import date, datetime
from itertools import pairwise
from typing import ClassVar

from locust import LoadTestShape

from isosim.client.sandbox import Sandbox
from isosim.core import calendar
from isosim.load import conductor
from isosim.world.model import World


class Profile(LoadTestShape):
    """`curve` gives the share of `-u` that is at work, at Eastern times of `day`.

    The sandbox's clock goes from its first time to its last in the course of `-t`.
    """

    abstract = True
    use_common_options = True

    day: ClassVar[date] = date(2025, 7, 15)
    curve: ClassVar[Mapping[str, float]] = {"09:00": 1, "10:00": 1}

    def prepare(self, sandbox: Sandbox, world: World) -> None:
        """Fills a new sandbox, whose clock stands at the start of `day`, before the users come."""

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

    def tick(self) -> tuple[int, float] | None:
        assert self.runner is not None
        leader = conductor.of(self.runner.environment)
        if not leader.begin():
            return None
        if leader.progress() >= 1:
            leader.finish()
            return None
        share = self.share_at(self.time_at(leader.progress()))
        return math.ceil(leader.options.num_users * share), leader.options.spawn_rate

    def _points(self) -> list[tuple[datetime, float]]:
        return sorted((calendar.at(self.day, time), share) for time, share in self.curve.items())
