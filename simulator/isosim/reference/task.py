"""The job to do, and the time at the ISO."""

import contextlib
import json
import time
from collections.abc import Mapping
from datetime import UTC, date, datetime, timedelta
from decimal import Decimal
from pathlib import Path
from typing import Any, Self

from .errors import SetupError


class Fields(dict[str, Any]):
    def __missing__(self, name: str) -> Any:
        raise SetupError(f"The task has no {name!r}")

    def day(self) -> date:
        try:
            return date.fromisoformat(self["day"])
        except (TypeError, ValueError):
            raise SetupError(f"The task's day, {self['day']!r}, is not like 2025-07-16") from None

    def instant(self, name: str) -> datetime:
        """Without an offset, Python would take a time to be in this machine's zone."""
        with contextlib.suppress(TypeError, ValueError):
            if (written := datetime.fromisoformat(self[name])).tzinfo:
                return written.astimezone(UTC)
        raise SetupError(f"The task's {name}, {self[name]!r}, is not a time with an offset")

    def mw(self, name: str = "mw") -> list[Decimal]:
        values = self[name]
        if not (values and isinstance(values, list) and {*map(type, values)} <= {int, Decimal}):
            raise SetupError(f"The task's MW in {name!r} are not a list of numbers")
        return [Decimal(value) for value in values]


class Task(Fields):
    @classmethod
    def from_environment(cls, environment: Mapping[str, str]) -> Self:
        if not (path := environment.get("ISOSIM_TASK")):
            raise SetupError("ISOSIM_TASK is not set. Run this client with: isosim run drills")
        try:
            # Decimal, so that MW go out as they were written and compare exactly with replies.
            fields = json.loads(Path(path).read_bytes(), parse_float=Decimal, object_hook=Fields)
        except (OSError, ValueError) as error:
            raise SetupError(f"The task in {path} cannot be read: {error}") from None
        if not isinstance(fields, dict):
            raise SetupError(f"The task in {path} is not a JSON object")
        return cls(fields)

    def now(self) -> datetime:
        """A drill's clock showed `now` at the Unix time `started`, and runs at `speed`."""
        elapsed = (time.time() - float(self["started"])) * float(self["speed"])
        return self.instant("now") + timedelta(seconds=elapsed)

    def real_seconds(self, span: timedelta) -> float:
        speed = float(self["speed"]) * float(self.get("clock_speed", 1))
        return span.total_seconds() / max(speed, 1)
