"""Markets Gateway: a day's prices and awards."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from isosim.console import charts
from isosim.console.page_context import Page, PageContext, Pages
from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.formats.text import suggest
from isosim.market.prices import Price
from isosim.services.emkt.clearing import results, timetable
from isosim.services.emkt.clearing.results import DayAhead, Posted
from isosim.world.model import World

pages = Pages("gateway")

_SIZE = (680, 210)
_KINDS = {"up_to": "up-to", "pseudo_tie": "pseudo-tie"}


class Awarded(NamedTuple):
    account: str
    kind: str
    name: str
    node: int | None
    mw: Sequence[Decimal | None]


@pages.add("/gateway/results")
def prices_and_awards(context: PageContext) -> Page:
    sandbox, world = context.sandbox, context.sandbox.world
    tomorrow = context.today + calendar.DAY
    day = context.day(
        tomorrow if timetable.day_ahead(sandbox, tomorrow).at <= sandbox.now else context.today
    )
    hours, day_ahead = calendar.hours_of(day), results.day_ahead(sandbox, day)
    real_time = [posted for hour in hours if (posted := results.real_time(sandbox, hour))]
    account, node = context.choice("account", world.accounts), _node(context)
    every = list(_awards(day_ahead)) if day_ahead else []
    own = (award for award in every if account in ("", award.account))
    awards = context.search(own, lambda award: f"{award.kind} {award.name} {award.node}")
    totals: dict[str, dict[datetime, Decimal]] = {}
    for award in awards:
        for hour, mw in zip(hours, award.mw, strict=True):
            if mw is not None:
                of_kind = totals.setdefault(award.kind.capitalize(), {})
                of_kind[hour.start] = of_kind.get(hour.start, 0) + mw
    markets: dict[str, Sequence[Posted]] = {
        "Day-ahead": [day_ahead] if day_ahead else [],
        "Real-time": real_time,
    }
    prices = {name: _prices(posted, node) for name, posted in markets.items()}
    lmps = {name: {at: price.lmp for at, price in found.items()} for name, found in prices.items()}
    values = {
        "day": day,
        "hours": hours,
        "posts": timetable.day_ahead(sandbox, day).at,
        "has_posted": bool(day_ahead or real_time),
        "node_name": "" if node is None else world.nodes[node].name,
        "suggested": [n.name for n in world.nodes.values() if n.type in ("Zone", "Hub")][:100],
        "accounts": sorted({award.account for award in every} | {account} - {""}),
        "prices": prices,
        "source": _source([each for posted in markets.values() for each in posted], node),
        "price_chart": charts.by_time(day, lmps, "$/MWh", size=_SIZE),
        "award_chart": charts.by_time(day, totals, "MW", size=_SIZE),
        "listed": context.slice(awards, 40),
    }
    return Page("gateway_results.html", values)


def _node(context: PageContext) -> int | None:
    """By id or name."""
    nodes, wanted = context.sandbox.world.nodes, context.text("node")
    if not wanted:
        return next(iter(nodes), None)
    for number, node in nodes.items():
        if wanted.casefold() in (str(number), node.name.casefold()):
            return number
    hint = suggest(wanted, (node.name for node in nodes.values()))
    raise InputError(f"There is no pricing node {wanted!r}.{hint}")


def _prices(posted: Iterable[Posted], node: int | None) -> dict[datetime, Price]:
    found = (
        zip(each.hours, each.prices(node), strict=False) for each in posted if node is not None
    )
    return {hour.start: price for pairs in found for hour, price in pairs}


def _source(posted: Iterable[Posted], node: int | None) -> str:
    """Where the chart's prices came from."""
    hours = [hour for each in posted for hour in each.results]
    loaded = [hour.published for hour in hours if hour.published and node not in hour.pins]
    if not loaded:
        return "Simulated, not PJM's own prices"
    files = ", ".join(dict.fromkeys(name or "the world" for each in loaded for name in each.files))
    listed = sum(node in dict(each.nodes) for each in loaded)
    source = f"From {files}" if listed else f"Simulated, at the energy price of {files}"
    count = listed or len(loaded)
    return source if count == len(hours) else f"{source}, in {count} of {len(hours)} hours"


def _awards(posted: DayAhead) -> Iterator[Awarded]:
    world = posted.world
    for account, awards in sorted(posted.result.awards.items()):
        for award in awards:
            ends = [end for end in (award.source, award.sink) if end is not None]
            name, kind = _path(world, ends), _KINDS.get(award.kind, award.kind)
            yield Awarded(account, kind, name, ends[-1] if ends else None, award.mw)
    for kind, known, by_hour in (
        ("generation", world.units, [hour.units for hour in posted.results]),
        ("demand response", world.demand_resources, [h.demand_resources for h in posted.results]),
    ):
        for number in sorted(set().union(*by_hour)):
            mw = [hour[number].mw if number in hour else None for hour in by_hour]
            resource = known[number]
            yield Awarded(resource.account, kind, resource.name, resource.node, mw)


def _path(world: World, nodes: list[int]) -> str:
    return " → ".join(world.nodes[n].name if n in world.nodes else str(n) for n in nodes)
