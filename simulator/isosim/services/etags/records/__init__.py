"""e-Tags, and the changes to them that are waiting for their time."""

from datetime import datetime
from decimal import Decimal

from isosim.core.store import Holds, Record, Table
from isosim.world.etags import ETags, TagStatus, TagType


class Segment(Record, frozen=True):
    """MW from `start` up to, but not including, `end`."""

    start: datetime
    end: datetime
    mw: Decimal


Profile = tuple[Segment, ...]


class Tag(Record, frozen=True, kw_only=True):
    """`path` runs from source to sink. `profile` is in time order, and has 0 MW in its gaps."""

    name: str
    index: int
    status: TagStatus
    type: TagType
    path: tuple[str, ...]
    profile: Profile
    updated: datetime
    standing: bool = False

    @property
    def confirmed(self) -> bool:
        return self.status is TagStatus.CONFIRMED


class Amendment(Record, frozen=True):
    """A test's changes to one of the world's standing tags."""

    name: str
    updated: datetime
    status: TagStatus | None = None
    curtailments: Profile = ()


class Create(Record, frozen=True, kw_only=True, tag="create", tag_field="action"):
    status: TagStatus = TagStatus.CONFIRMED
    type: TagType = TagType.NORMAL
    path: tuple[str, ...]
    profile: Profile


class SetStatus(Record, frozen=True, tag="status", tag_field="action"):
    status: TagStatus


class Curtail(Record, frozen=True, tag="curtail", tag_field="action"):
    limit: Segment


Action = Create | SetStatus | Curtail


class Scheduled(Record, frozen=True):
    number: int
    name: str
    at: datetime
    action: Action


TAGS = Table("etags.tags", Tag, key=lambda tag: tag.name, holds=Holds.TEST_INPUT)
AMENDMENTS = Table("etags.amendments", Amendment, key=lambda a: a.name, holds=Holds.TEST_INPUT)
SCHEDULED = Table(
    "etags.scheduled",
    Scheduled,
    key=lambda change: (change.at, change.number),
    group=lambda change: change.name,
    holds=Holds.TEST_INPUT,
)
# The standing tags as they were when listeners were last told of a change.
LAST_NOTIFIED = Table("etags.announced", ETags, key=lambda _: 0, holds=Holds.BOOKKEEPING)
