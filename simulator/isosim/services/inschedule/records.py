"""What InSchedule stores."""

from datetime import date, datetime
from decimal import Decimal
from typing import TypeAlias

from isosim.core.store import Record, Table
from isosim.world.inschedule import Side

# 25 values, by start hour: 0-1 first, and last the long day's extra hour, 24-25. An hour that the
# day does not have is None.
Hours: TypeAlias = tuple[Decimal | None, ...]


class Stamp(Record, frozen=True):
    """Who last changed something, and when."""

    user: str
    at: datetime


class Schedule(Record, frozen=True):
    """One contract's day, in MWh. What was confirmed stands until a pending change is, too."""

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
