"""Day-ahead prices (7.6)."""

from datetime import date
from functools import lru_cache
from typing import Any

from isosim.core import calendar
from isosim.market.prices import Price
from isosim.services.emkt.clearing import results
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, PRICING_NODE, UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.messages import writing
from isosim.services.emkt.records import BID_NODES

_RESOURCES = {"Generation": UNIT, "LoadResponse": DEMAND_RESOURCE}
_HOURLY = "MarketPricesHourly"


def _nodes(context: QueryContext) -> dict[str, int]:
    """Each location asked for, with its pricing node."""
    if kind := _RESOURCES.get(context.sent.type):
        return {location: found.node for location, found in context.resources(kind).items()}
    if context.sent.type == "Demand" and context.sent.All is not None:
        used = context.sandbox.store.rows(BID_NODES, context.account)
        return {str(row.node): row.node for row in used}
    return {location: int(location) for location in context.resources(PRICING_NODE)}


@lru_cache(maxsize=256)
def _written(day: date, prices: tuple[Price, ...]) -> writing.Written:
    """Many nodes have the same prices, and clients ask for them again and again."""
    shape = _QUERY.reply_shape.child("MarketPrices").child(_HOURLY)
    hourly = (
        rows.of_hour(hour) | {"LMP": p.lmp, "LossLMP": p.loss, "CongestionLMP": p.congestion}
        for hour, p in zip(calendar.hours_of(day), prices, strict=True)
    )
    return writing.Written("".join(writing.write(_HOURLY, shape, row) for row in hourly))


def _answer(context: QueryContext) -> dict[str, Any]:
    nodes = _nodes(context)
    if context.refused or (cleared := results.require_day_ahead(context)) is None:
        return {}
    rows.make_room(context, len(nodes))
    common = {"type": context.sent.type, "day": context.day}
    return {
        "MarketPrices": [
            common | {"location": location, _HOURLY: [_written(context.day, prices)]}
            for location, node in nodes.items()
            if (prices := cleared.prices(node))
        ]
    }


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    location, _ = builder.pick(PRICING_NODE, lambda node: node.takes_demand(builder.account))
    return results.after_results(builder) | {"type": "Public", "LocationName": location}


_QUERY = Query(
    "QueryMarketPrices",
    section="7.6",
    reply="MarketPricesSet",
    answer=_answer,
    example=_example,
    description="Public, once day-ahead results post: LMPs with their loss and congestion parts",
)
