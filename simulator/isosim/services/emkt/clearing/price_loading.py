"""Loads a file of published prices into a sandbox. Posted results never change."""

from bisect import bisect
from collections import defaultdict
from datetime import date
from typing import get_args

from msgspec.structs import replace

from isosim.api.market import LoadedPrices
from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.core.typed import FieldError, listed_errors
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import timetable
from isosim.services.emkt.clearing.loaded_prices import LOADED, LoadedDay, days_of
from isosim.world import loading
from isosim.world.market import Market, MarketName
from isosim.world.prices import reading
from isosim.world.prices.model import PriceFile


def load(sandbox: Sandbox, data: bytes, name: str) -> LoadedPrices:
    before = sandbox.world
    try:
        # As for a world's own file, this turns names into ids and adds the missing nodes.
        patch = {"market": {"prices": [reading.read(data, name)]}}
        patched = loading.patched(replace(before, market=Market()), patch)
    except FieldError as error:
        raise InputError(listed_errors(each.problem for each in error.each())) from None
    (file,) = patched.market.prices
    if added := sorted(patched.nodes.keys() - before.nodes.keys()):
        sandbox.set_world(replace(before, nodes=patched.nodes))
    number, days = sandbox.store.next(LOADED.name), _by_day(file)
    loaded_hours = posted_hours = 0
    for (day, market), nodes in days.items():
        posted = _hours_posted(sandbox, day, market)
        by_node = {node: hours.split(";") for node, hours in nodes.items()}
        priced = [any(hour) for hour in zip(*by_node.values(), strict=True)]
        posted_hours += sum(priced[:posted])
        loaded_hours += sum(priced[posted:])
        if any(priced[posted:]):
            rest = {node: ";" * posted + ";".join(h[posted:]) for node, h in by_node.items()}
            sandbox.store.put(LOADED, LoadedDay(number, day, market, name, rest))
    return LoadedPrices(
        hours=loaded_hours,
        already_posted=posted_hours,
        first_day=min(days)[0],
        last_day=max(days)[0],
        markets=sorted({market for _, market in days}),
        nodes=len(file.nodes),
        added_nodes=added,
    )


def _by_day(file: PriceFile) -> dict[tuple[date, MarketName], dict[int, str]]:
    days: dict[tuple[date, MarketName], dict[int, str]] = defaultdict(dict)
    for number, node in file.nodes.items():
        for market in get_args(MarketName):
            for day, hours in days_of(node, market).items():
                days[day, market][number] = hours
    return days


def _hours_posted(sandbox: Sandbox, day: date, market: MarketName) -> int:
    hours = calendar.hours_of(day)
    if market == "real_time":
        return bisect(hours, sandbox.now, key=lambda hour: hour.start)
    return len(hours) if timetable.day_ahead(sandbox, day).at <= sandbox.now else 0
