"""The overrides that a test applies to PJM's market, and the market's prices."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Annotated, Generic, TypeVar

from msgspec import Meta, Struct

from isosim.api.base import Input
from isosim.world.market import AnyCondition, MarketName, MessageText, Priority

# A float in JSON, and a Decimal in the Python API.
NumberT = TypeVar("NumberT")


class ResultsDelay(Input, frozen=True, kw_only=True):
    """`until` is a time, and `by` a duration like "2h" after the usual one. Give one of them.

    `day` defaults to the next operating day whose results are still to come.
    """

    day: str | None = None
    until: str | None = None
    by: str | None = None


class NewMarketMessage(Input, frozen=True, kw_only=True):
    """It is in effect from `start`, by default now, until `end`, by default a day after that."""

    text: MessageText
    priority: Priority = 100
    start: str | None = None
    end: str | None = None


class PriceQuery(Input, frozen=True, kw_only=True):
    node: Annotated[int, Meta(ge=0)]
    day: str
    market: MarketName = "day_ahead"


class PriceUpload(Input, frozen=True, kw_only=True):
    """The console shows `name` as the source of the prices."""

    name: Annotated[str, Meta(min_length=1, max_length=255)] = "an uploaded file"


class LoadedPrices(Struct):
    """`hours` were loaded, and `already_posted` were not. Each market's hour counts once.

    The rest describes the whole file. `added_nodes` are those that the world lacked.
    """

    hours: int
    already_posted: int
    first_day: date
    last_day: date
    markets: list[MarketName]
    nodes: int
    added_nodes: list[int]


class ConditionView(Struct):
    id: int
    condition: AnyCondition


class DelayView(Struct):
    day: date
    until: datetime


class MarketMessageView(Struct):
    id: int
    text: str
    priority: int
    start: datetime
    end: datetime


class MarketOverrides(Struct):
    conditions: list[ConditionView]
    delays: list[DelayView]
    messages: list[MarketMessageView]


@dataclass(frozen=True)
class Price(Generic[NumberT]):
    """`hour` is the hour ending, and `duplicate` marks the second one ending 2 in autumn."""

    hour: int
    duplicate: bool
    start: datetime
    lmp: NumberT
    energy: NumberT
    congestion: NumberT
    loss: NumberT


class PriceList(Struct):
    prices: list[Price[float]]
