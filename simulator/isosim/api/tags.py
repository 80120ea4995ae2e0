"""The control API's types for e-Tags."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from datetime import datetime

from isosim.world.etags import TagStatus, TagType


class _TupleLike:
    """An object in JSON, which in Python also unpacks, indexes and compares as a tuple."""

    def __iter__(self) -> Iterator[object]:
        return iter(vars(self).values())

    def __getitem__(self, index: int | slice) -> object:
        return tuple(self)[index]

    def __eq__(self, other: object) -> bool:
        return tuple(self) == other

    def __hash__(self) -> int:
        return hash(tuple(self))


@dataclass(frozen=True, eq=False)
class Segment(_TupleLike):
    start: datetime
    end: datetime
    mw: float


@dataclass(frozen=True, eq=False)
class WaitingChange(_TupleLike):
    at: datetime
    change: str


@dataclass(frozen=True)
class Tag:
    """A tag that is only scheduled to be created has no status, type, index or time of update."""

    name: str
    scheduled: list[WaitingChange]
    status: TagStatus | None = None
    type: TagType | None = None
    path: list[str] = field(default_factory=list)
    profile: list[Segment] = field(default_factory=list)
    index: int | None = None
    updated: datetime | None = None
    standing: bool = False
