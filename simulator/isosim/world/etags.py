"""The standing e-Tags, and the words that describe any e-Tag."""

from decimal import Decimal
from enum import StrEnum
from itertools import pairwise
from typing import Annotated, Literal, Self, TypeAlias

from msgspec import Meta

from isosim.core.typed import FieldError
from isosim.world.section import CLOCK_TIME, END, Name, Problems, Section, TimeOfDay

MAX_MW = 1_000_000

Authority: TypeAlias = Annotated[
    str,
    Meta(pattern="^[A-Za-z0-9][A-Za-z0-9_.-]{0,31}" + END, description="An entity code, like MISO"),
]
TagPath: TypeAlias = Annotated[tuple[Authority, ...], Meta(min_length=2, max_length=50)]


class _AnyCase(StrEnum):
    @classmethod
    def _missing_(cls, value: object) -> Self | None:
        return next((member for member in cls if member.lower() == str(value).lower()), None)


class TagStatus(_AnyCase):
    PENDING = "Pending"
    CONFIRMED = "Confirmed"
    WITHDRAWN = "Withdrawn"
    DENIED = "Denied"
    CANCELLED = "Cancelled"


class TagType(_AnyCase):
    NORMAL = "Normal"
    EMERGENCY = "Emergency"
    DYNAMIC = "Dynamic"
    PSEUDO_TIE = "Pseudo-Tie"
    CAPACITY = "Capacity"


class Block(Section, frozen=True, kw_only=True):
    """MW between two Eastern times of each day."""

    start: TimeOfDay = "00:00"
    end: Annotated[
        str,
        Meta(
            pattern=f"^({CLOCK_TIME}|24:00){END}",
            description="An Eastern time of day as HH:MM, up to 24:00",
        ),
    ] = "24:00"
    mw: Decimal = Decimal(0)

    @property
    def span(self) -> tuple[str, str]:
        """Both times as HH:MM:SS, which sort as text."""
        return f"{self.start}:00"[:8], f"{self.end}:00"[:8]


class StandingTag(Section, frozen=True, kw_only=True):
    """A tag that flows every day. `path` runs from the source authority to the sink."""

    status: TagStatus = TagStatus.CONFIRMED
    type: TagType = TagType.NORMAL
    path: tuple[Authority, ...] = ()
    daily: tuple[Block, ...] = ()
    days: Literal["all", "weekdays", "weekends"] = "all"


class ETags(Section, frozen=True, kw_only=True):
    """The standing e-Tags, by name."""

    standing: dict[Name, StandingTag] = {}

    def problems(self) -> Problems:
        for name, tag in self.standing.items():
            here = ("etags", "standing", name)
            if len(tag.path) < 2:
                yield FieldError((*here, "path"), "name at least the source and the sink")
            for index, block in enumerate(tag.daily):
                if block.span[0] >= block.span[1]:
                    problem = "it must end after it starts. Split a block that passes midnight"
                    yield FieldError((*here, "daily", index), problem)
                if not 0 <= block.mw <= MAX_MW:
                    problem = f"it must be from 0 to {MAX_MW:,}. The path gives the direction"
                    yield FieldError((*here, "daily", index, "mw"), problem)
            for first, second in pairwise(sorted(block.span for block in tag.daily)):
                if second[0] < first[1]:
                    yield FieldError((*here, "daily"), f"two blocks overlap at {second[0]}")
