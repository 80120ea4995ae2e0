"""Day-ahead prices (7.6)."""

from datetime import date
from functools import lru_cache

from isosim.core import calendar
from isosim.market.prices import Price
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.results import NOT_CLEARED
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder, hour_attributes
from isosim.services.emkt.engine.locations import PRICING_NODE
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.writing import CachedRows
from isosim.services.emkt.records import BID_NODES


def _nodes(context: QueryContext[requests.QueryMarketPrices]) -> dict[str, int]:
    """Each location asked for, with its pricing node."""
    if kind := rows.RESOURCE_TYPES.get(context.sent.type):
        return {location: found.node for location, found in context.resources(kind).items()}
    if context.sent.type == "Demand" and context.sent.All is not None:
        used = context.sandbox.store.rows(BID_NODES, context.account)
        return {str(row.node): row.node for row in used}
    return {location: int(location) for location in context.resources(PRICING_NODE)}


@lru_cache(maxsize=256)
def _hourly(day: date, prices: tuple[Price, ...]) -> CachedRows[replies.MarketPricesHourly]:
    """Many nodes have the same prices, and clients ask for them again and again."""
    return CachedRows(
        replies.MarketPricesHourly(
            **hour_attributes(hour), LMP=p.lmp, LossLMP=p.loss, CongestionLMP=p.congestion
        )
        for hour, p in zip(calendar.hours_of(day), prices, strict=True)
    )


def _answer(context: QueryContext[requests.QueryMarketPrices]) -> replies.MarketPricesSet | None:
    nodes, day = _nodes(context), context.day
    if context.refused or (cleared := results.require_day_ahead(context)) is None:
        return None
    found = (
        replies.MarketPrices(
            type=context.sent.type, location=at, day=day, MarketPricesHourly=_hourly(day, prices)
        )
        for at, node in nodes.items()
        if (prices := cleared.prices(node))
    )
    return replies.MarketPricesSet(MarketPrices=found)


def _example(builder: ExampleBuilder) -> requests.QueryMarketPrices:
    location, _ = builder.pick(PRICING_NODE, lambda node: node.takes_demand(builder.account))
    day = results.after_results(builder)
    return requests.QueryMarketPrices(day=day, type="Public", LocationName=location)


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryMarketPrices,
        section="7.6",
        reply=replies.MarketPricesSet,
        answer=_answer,
        example=_example,
        description="Public, once day-ahead results post: LMPs, with losses and congestion",
        rules=[NOT_CLEARED],
    )
]
