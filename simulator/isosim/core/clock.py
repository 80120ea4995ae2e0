"""A clock that is frozen, runs in real time, or runs faster."""

import time
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from isosim.core import calendar

LATEST = calendar.end_of(calendar.LAST_DAY) - timedelta(seconds=1)
FASTEST = 1_000_000


@dataclass(frozen=True, slots=True)
class Clock:
    """This clock showed `reading` when the wall clock showed `anchor` (Unix seconds).

    No other simulator code reads the machine's clock.
    """

    reading: datetime
    speed: float = 0
    anchor: float = 0

    @classmethod
    def starting(cls, reading: datetime, speed: float = 0) -> "Clock":
        return cls(reading, speed, time.time() if speed else 0)

    @classmethod
    def wall(cls) -> "Clock":
        anchor = time.time()
        return cls(datetime.fromtimestamp(anchor, UTC), 1, anchor)

    def now(self) -> datetime:
        if not self.speed:
            return self.reading
        elapsed = max(time.time() - self.anchor, 0) * self.speed
        room = (LATEST - self.reading).total_seconds()
        return self.reading + timedelta(seconds=min(elapsed, room))
