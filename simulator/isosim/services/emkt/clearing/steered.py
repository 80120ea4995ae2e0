"""What a test has steered, as it is stored, and the conditions that hold in an hour."""

from datetime import date, datetime

from isosim.core.calendar import Hour
from isosim.core.store import Holds, Record, Store, Table
from isosim.world.market import AnyCondition, MarketName
from isosim.world.model import World


class Steering(Record, frozen=True):
    """It names the hours that it reaches in each market: those yet to clear when it was made."""

    id: int
    day: date
    condition: AnyCondition
    day_ahead: tuple[datetime, ...]
    real_time: tuple[datetime, ...]


class Delay(Record, frozen=True):
    day: date
    until: datetime


class Message(Record, frozen=True):
    id: int
    start: datetime
    end: datetime
    priority: int
    text: str


STEERING = Table(
    "emkt.steering", Steering, group=lambda s: s.day, key=lambda s: s.id, holds=Holds.STEERING
)
DELAYS = Table("emkt.delays", Delay, key=lambda d: d.day, holds=Holds.STEERING)
MESSAGES = Table("emkt.messages", Message, key=lambda m: m.id, holds=Holds.STEERING)


def conditions(
    store: Store, world: World, day: date, hour: Hour, market: MarketName
) -> tuple[AnyCondition, ...]:
    """The world's, then the test's in the order made. A later pin or limit replaces an earlier."""
    standing = (
        each
        for each in world.market.conditions.values()
        if each.day in (None, day)
        and each.market in (None, market)
        and (each.hours is None or hour.ending in each.hours)
    )
    steered = (s.condition for s in store.rows(STEERING, day) if hour.start in getattr(s, market))
    return (*standing, *steered)
