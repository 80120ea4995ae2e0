"""Holds the test process's own clock to a sandbox's, with freezegun."""

from datetime import datetime
from typing import Any

# Timeouts measure these. freezegun would stop them too, and a timeout would then never come.
_STOPWATCHES = ("monotonic", "monotonic_ns", "perf_counter", "perf_counter_ns")


class LocalClock:
    def __init__(self, now: datetime, speed: float) -> None:
        self._freezer: Any = None
        self.move(now, speed)

    def __enter__(self) -> "LocalClock":
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    @property
    def active(self) -> bool:
        return self._freezer is not None

    @staticmethod
    def check_speed(speed: float) -> None:
        if speed not in (0, 1):
            raise ValueError(f"sync_local() can follow speeds 0 and 1, but not {speed:g}")

    def move(self, now: datetime, speed: float) -> None:
        from unittest import mock  # Slow to import, and most programs never get here.

        try:
            from freezegun import api
        except ImportError:
            raise ImportError("sync_local() needs freezegun, from the `pytest` extra") from None
        self.check_speed(speed)
        self.stop()
        freezer = api.freeze_time(now, tick=speed == 1)
        real = {f"fake_{name}": getattr(api, f"real_{name}") for name in _STOPWATCHES}
        with mock.patch.dict(vars(api), real):
            freezer.start()
        self._freezer = freezer

    def stop(self) -> None:
        if self._freezer is not None:
            self._freezer.stop()
            self._freezer = None
