"""A load profile: a span of market time, and how many users are active in each part of it."""

import math
from collections.abc import Mapping
from datetime import date, datetime
from itertools import pairwise
from typing import ClassVar

from locust import LoadTestShape

from isosim.client.sandbox import Sandbox
from isosim.core import calendar
from isosim.load import coordinator
from isosim.world.model import World


class Profile(LoadTestShape):
    """`curve` gives the share of `-u` that is active, at Eastern times of `day`.

    The sandbox's clock goes from its first time to its last in the course of `-t`.
    """

    abstract = True
    use_common_options = True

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

    def tick(self) -> tuple[int, float] | None:
        assert self.runner is not None
        run = coordinator.of(self.runner.environment)
        if not run.begin():
            return None
        if run.progress() >= 1:
            run.finish()
            return None
        share = self.share_at(self.time_at(run.progress()))
        return math.ceil(run.options.num_users * share), run.options.spawn_rate

    def _points(self) -> list[tuple[datetime, float]]:
        return sorted((calendar.at(self.day, time), share) for time, share in self.curve.items())
