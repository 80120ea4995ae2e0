"""A sandbox's clock."""

from dataclasses import dataclass
from datetime import datetime
from typing import Annotated, TypeAlias

from msgspec import Meta, Struct

from isosim.api.base import Input
from isosim.core.clock import FASTEST

Speed: TypeAlias = Annotated[float, Meta(ge=0, le=FASTEST)]


class ClockChange(Input, frozen=True, kw_only=True):
    """`now` is ISO 8601, Eastern without an offset. `advance` is like "1h30m". `speed` is 0 for
    frozen, 1 for real time and 60 for a minute a second. What is left out stays as it is.
    """

    now: str | None = None
    advance: str | None = None
    speed: Speed | None = None


@dataclass(frozen=True)
class Deadline:
    """The next deadline of one kind, such as the close of day-ahead bidding."""

    at: datetime
    service: str
    name: str


class ClockState(Struct):
    now: datetime
    speed: float
    deadlines: list[Deadline]
