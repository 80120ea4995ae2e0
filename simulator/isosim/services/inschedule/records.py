"""What InSchedule stores."""

from datetime import date, datetime
from decimal import Decimal
from typing import TypeAlias

from isosim.core import calendar
from isosim.core.store import Record, Table
from isosim.world.inschedule import Side

# 25 values, by start hour: 0-1 first, and last the long day's extra hour, 24-25. An hour that the
# day does not have is None.
Hours: TypeAlias = tuple[Decimal | None, ...]
SLOTS = 25
EXTRA_HOUR = 24


class Stamp(Record, frozen=True):
    """Who last changed something, and when."""

    user: str
    at: datetime


class Schedule(Record, frozen=True):
    """One contract's day, in MWh. `confirmed` applies until `pending` is confirmed in its place."""

    contract: int
    day: date
    confirmed: Hours | None = None
    pending: Hours | None = None
    awaiting: Side | None = None
    seller_stamp: Stamp | None = None
    buyer_stamp: Stamp | None = None


class Reconciliation(Record, frozen=True):
    """One contract's day, in kWh. Negative values are load that was undersupplied."""

    contract: int
    day: date
    kwh: Hours
    stamp: Stamp


SCHEDULES = Table("inschedule.schedules", Schedule, key=lambda s: s.day, group=lambda s: s.contract)
RECONCILIATIONS = Table(
    "inschedule.reconciliations", Reconciliation, key=lambda r: r.day, group=lambda r: r.contract
)


def start_hours(day: date) -> list[int]:
    """The day's hours as a file numbers them: by the clock, with the repeated one as 24."""
    return sorted(EXTRA_HOUR if h.duplicate else h.ending - 1 for h in calendar.hours_of(day))


def total(hours: Hours) -> Decimal:
    return sum((value for value in hours if value is not None), Decimal(0))
