"""What Power Meter stores."""

from datetime import date, datetime, timedelta
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from isosim.core.calendar import HOUR
from isosim.core.store import Holds, Record, Table
from isosim.services.powermeter.messages.periods import FIVE_MINUTES

# By the interval's start, in time order. An interval that nobody sent is missing, not zero.
Series: TypeAlias = dict[datetime, Decimal]


class Value(Record, frozen=True):
    """One interval as its submitter sent it. `id` is a meter account's, or a zone's for load."""

    id: int
    day: date
    start: datetime
    mw: Decimal


class Correction(Record, frozen=True):
    """`month` is the month's first day."""

    id: int
    month: date
    mw: Decimal


class FailedInterval(Record, frozen=True):
    """Kept until a value for the interval is saved. `subject` is like "meter account 1308"."""

    subject: str
    start: datetime
    rule: str


def _values(name: str) -> Table[Value]:
    return Table(f"powermeter.{name}", Value, key=lambda v: v.start, group=lambda v: (v.id, v.day))


HOURLY = _values("hourly")
FIVE_MINUTE = _values("five_minute")
LOAD = _values("load")
LOAD_OVERRIDES = _values("load_overrides")
CORRECTIONS = Table("powermeter.corrections", Correction, key=lambda c: (c.id, c.month))
FAILED = Table(
    "powermeter.failed",
    FailedInterval,
    key=lambda f: f.start,
    group=lambda f: f.subject,
    holds=Holds.BOOKKEEPING,
)


# What a finding calls the values in each table.
SUBJECTS = {
    HOURLY: "meter account {}",
    FIVE_MINUTE: "meter account {}",
    LOAD: "zone {}",
    LOAD_OVERRIDES: "zone {}'s overrides",
}


class Destination(NamedTuple):
    """One meter's or zone's values of one kind."""

    table: Table[Value]
    id: int

    @property
    def subject(self) -> str:
        return SUBJECTS[self.table].format(self.id)

    @property
    def step(self) -> timedelta:
        return FIVE_MINUTES if self.table is FIVE_MINUTE else HOUR
