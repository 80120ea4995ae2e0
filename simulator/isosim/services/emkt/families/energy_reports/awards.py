"""What an account cleared day-ahead (7.7)."""

from decimal import Decimal
from typing import Any

from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import ResourceResult
from isosim.services.emkt.clearing.results import DayAhead
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, PRICING_NODE, UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.bids import DEMAND_BID
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.records import BID_NODES

_RESOURCES = {"Generation": UNIT, "LoadResponse": DEMAND_RESOURCE}
# For each type of bid: the element that shows each kind of award.
_FIELDS = {
    "Demand": {"demand": "ClearedMW"},
    "Virtual": {"increment": "ClearedIncMW", "decrement": "ClearedDecMW"},
}
_ZERO = Decimal(0)


def _answer(context: QueryContext) -> dict[str, Any]:
    kind = _RESOURCES.get(context.sent.type)
    chosen = context.resources(kind) if kind else context.locations(PRICING_NODE)
    if context.refused or (cleared := results.require_day_ahead(context)) is None:
        return {}
    if isinstance(chosen, dict):
        found = _of_resources(context, cleared, chosen)
    else:
        found = _of_bids(context, cleared, chosen)
    common = {"type": context.sent.type, "day": context.day}
    return {
        "MarketResults": [
            common | {"location": location, "MarketResultsHourly": hourly}
            for location, hourly in found.items()
            if hourly
        ]
    }


def _hourly(cleared: DayAhead, node: int, values: list[dict[str, Any]]) -> list[dict[str, Any]]:
    return [
        rows.of_hour(hour) | {"ClearedPrice": price.lmp} | value
        for hour, price, value in zip(cleared.hours, cleared.prices(node), values, strict=False)
    ]


def _of_bids(context: QueryContext, cleared: DayAhead, chosen: set[str] | None) -> dict[str, Any]:
    fields = _FIELDS[context.sent.type]
    awards = {
        (award.sink if award.source is None else award.source, award.kind): award.mw
        for award in cleared.result.awards.get(context.account, ())
        if award.kind in fields
    }
    if chosen is not None:
        nodes = {int(c) for c in chosen if PRICING_NODE.get(context.world, c)}
    else:
        nodes = {node for node, _ in awards if node is not None}
        if context.sent.type == "Demand":
            nodes |= _bid_on_other_days(context, nodes)
    rows.make_room(context, len(nodes))

    def amounts(node: int, n: int) -> dict[str, Any]:
        bid = {field: awards.get((node, kind)) for kind, field in fields.items()}  # type: ignore[arg-type]
        return {field: (mw and mw[n]) or _ZERO for field, mw in bid.items()}

    return {
        str(node): _hourly(cleared, node, [amounts(node, n) for n in range(len(cleared.hours))])
        for node in sorted(nodes)
    }


def _bid_on_other_days(context: QueryContext, known: set[int]) -> set[int]:
    """All means every node at which the account has bid demand, on whatever day (7.7.1)."""
    store, account = context.sandbox.store, context.account
    others = [row.node for row in store.rows(BID_NODES, account) if row.node not in known]
    days = [d for owner, d in store.groups(DEMAND_BID.table) if owner == account] if others else []
    return {n for n in others if any(DEMAND_BID.get(store, account, d, str(n)) for d in days)}


def _of_resources(
    context: QueryContext, cleared: DayAhead, chosen: dict[str, Any]
) -> dict[str, Any]:
    rows.make_room(context, len(chosen))
    are_units = context.sent.type == "Generation"

    def amounts(result: ResourceResult | None) -> dict[str, Any]:
        if result is None or result.account != context.account or not result.mw:
            return {"ClearedMW": _ZERO}
        if not are_units:
            return {"ClearedMW": result.mw}
        reason = "Must Run" if result.status == "MustRun" else "Economic"
        return {"ClearedMW": result.mw, "Schedule": result.schedule, "OnReason": reason}

    by_hour = [hour.units if are_units else hour.demand_resources for hour in cleared.results]
    found = {}
    for location, listed in chosen.items():
        day = [hour.get(int(location)) for hour in by_hour]
        node = day[0].node if day[0] else listed.node
        found[location] = _hourly(cleared, node, [amounts(result) for result in day])
    return found


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    return results.after_results(builder, "DemandBid") | {"type": "Demand", "All": {}}


Query(
    "QueryMarketResults",
    section="7.7",
    reply="MarketResultsSet",
    answer=_answer,
    example=_example,
    description="Private, once day-ahead results post: cleared MW and prices for every hour",
)
