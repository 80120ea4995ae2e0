"""What an account cleared day-ahead (7.7)."""

from collections.abc import Iterator
from decimal import Decimal
from typing import TypeAlias

from isosim.core.calendar import Hour
from isosim.market.prices import Price
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import AwardKind, ResourceResult
from isosim.services.emkt.clearing.results import NOT_CLEARED, DayAhead
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder, hour_attributes
from isosim.services.emkt.engine.locations import PRICING_NODE
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.bids import DEMAND_BID
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.records import BID_NODES
from isosim.world.grid import Resource

_Context: TypeAlias = QueryContext[requests.QueryMarketResults]
# Each location, with its hours.
_Days: TypeAlias = Iterator[tuple[str, list[replies.MarketResultsHourly]]]

_ZERO = Decimal(0)


def _answer(context: _Context) -> replies.MarketResultsSet | None:
    kind = rows.RESOURCE_TYPES.get(context.sent.type)
    chosen = context.resources(kind) if kind else context.locations(PRICING_NODE)
    if context.refused or (cleared := results.require_day_ahead(context)) is None:
        return None
    if isinstance(chosen, dict):
        days = _of_resources(context, cleared, chosen)
    else:
        days = _of_bids(context, cleared, chosen)
    found = (
        replies.MarketResults(
            type=context.sent.type, location=at, day=context.day, MarketResultsHourly=hourly
        )
        for at, hourly in days
        if hourly
    )
    return replies.MarketResultsSet(MarketResults=found)


def _of_bids(context: _Context, cleared: DayAhead, chosen: set[str] | None) -> _Days:
    kinds = ("demand",) if context.sent.type == "Demand" else ("increment", "decrement")
    awards = {
        (award.sink if award.source is None else award.source, award.kind): award.mw
        for award in cleared.result.awards.get(context.account, ())
        if award.kind in kinds
    }
    if chosen is not None:
        nodes = {int(c) for c in chosen if PRICING_NODE.get(context.world, c)}
    elif context.sent.type == "Demand":
        nodes = _ever_bid_demand(context) | {node for node, _ in awards if node is not None}
    else:
        nodes = {node for node, _ in awards if node is not None}

    def mw(node: int, kind: AwardKind, n: int) -> Decimal | None:
        by_hour = awards.get((node, kind))
        return ((by_hour[n] if by_hour else None) or _ZERO) if kind in kinds else None

    for node in sorted(nodes):
        hourly = [
            replies.MarketResultsHourly(
                **hour_attributes(hour),
                ClearedPrice=price.lmp,
                ClearedMW=mw(node, "demand", n),
                ClearedIncMW=mw(node, "increment", n),
                ClearedDecMW=mw(node, "decrement", n),
            )
            for n, (hour, price) in enumerate(
                zip(cleared.hours, cleared.prices(node), strict=False)
            )
        ]
        yield str(node), hourly


def _ever_bid_demand(context: _Context) -> set[int]:
    """What All means for demand (7.7.1). Where a row does not say, the stored bids do."""
    store, account = context.sandbox.store, context.account

    def has_a_bid(node: int) -> bool:
        days = (day for owner, day in store.groups(DEMAND_BID.table) if owner == account)
        return any(DEMAND_BID.get(store, account, day, str(node)) for day in days)

    used = store.rows(BID_NODES, account)
    return {row.node for row in used if row.demand or (row.demand is None and has_a_bid(row.node))}


def _of_resources(context: _Context, cleared: DayAhead, chosen: dict[str, Resource]) -> _Days:
    are_units = context.sent.type == "Generation"

    def row(hour: Hour, price: Price, result: ResourceResult | None) -> replies.MarketResultsHourly:
        mw, schedule, reason, cap = _ZERO, None, None, None
        if result is not None and result.account == context.account and result.mw:
            mw = result.mw
            if are_units:
                schedule, cap = result.schedule, result.capped_for
                reason = "Must Run" if result.status == "MustRun" else "Economic"
        return replies.MarketResultsHourly(
            **hour_attributes(hour),
            ClearedPrice=price.lmp,
            ClearedMW=mw,
            PriceCapped=True if cap else None,
            ConstraintName=cap[0] if cap else None,
            ContingencyName=cap[1] if cap else None,
            Schedule=schedule,
            OnReason=reason,
        )

    by_hour = [hour.units if are_units else hour.demand_resources for hour in cleared.results]
    for location, listed in chosen.items():
        day = [hour.get(int(location)) for hour in by_hour]
        prices = cleared.prices(day[0].node if day[0] else listed.node)
        yield location, list(map(row, cleared.hours, prices, day))


def _example(builder: ExampleBuilder) -> requests.QueryMarketResults:
    day = results.after_results(builder, requests.DemandBid)
    return requests.QueryMarketResults(day=day, type="Demand", All=requests.Empty())


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryMarketResults,
        section="7.7",
        reply=replies.MarketResultsSet,
        answer=_answer,
        example=_example,
        description="Private, once day-ahead results post: cleared MW and prices for every hour",
        rules=[NOT_CLEARED],
    )
]
