"""The stored form of a test's overrides, and the conditions that hold in an hour."""

from datetime import date, datetime
from typing import TypeAlias

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.store import Holds, Record, Store, Table
from isosim.market.prices import PublishedPrices
from isosim.services.emkt.clearing import loaded_prices
from isosim.world.market import AnyCondition, MarketName
from isosim.world.model import World

InForce: TypeAlias = AnyCondition | PublishedPrices


class Override(Record, frozen=True):
    """A test's condition, with the start of each hour that it applies to in each market."""

    id: int
    day: date
    condition: AnyCondition
    day_ahead: tuple[datetime, ...]
    real_time: tuple[datetime, ...]


class Delay(Record, frozen=True):
    day: date
    until: datetime


class PostedMessage(Record, frozen=True):
    id: int
    start: datetime
    end: datetime
    priority: int
    text: str


OVERRIDES = Table(
    "emkt.steering", Override, group=lambda s: s.day, key=lambda s: s.id, holds=Holds.TEST_INPUT
)
DELAYS = Table("emkt.delays", Delay, key=lambda d: d.day, holds=Holds.TEST_INPUT)
MESSAGES = Table("emkt.messages", PostedMessage, key=lambda m: m.id, holds=Holds.TEST_INPUT)


def in_hour(store: Store, world: World, hour: Hour, market: MarketName) -> tuple[InForce, ...]:
    """The world's, then the test's in the order made. A later pin or limit replaces an earlier.

    The hour's published prices are among them, if any are loaded.
    """
    day = calendar.day_of(hour.start)
    of_world = (
        each
        for each in world.market.conditions.values()
        if each.day in (None, day)
        and each.market in (None, market)
        and (each.hours is None or hour.ending in each.hours)
    )
    of_test = (
        each.condition
        for each in store.rows(OVERRIDES, day)
        if hour.start in (each.day_ahead if market == "day_ahead" else each.real_time)
    )
    published = loaded_prices.in_hour(store, world, hour, market)
    return (*of_world, *of_test, *([published] if published else []))
