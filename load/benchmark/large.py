"""The measures at PJM's size: one very large upload, one very large reply, and a whole day."""

import random
import threading
import time
from collections.abc import Callable, Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache, partial
from typing import Any, NamedTuple

import isosim
from isosim.core import calendar
from isosim.world import loading
from isosim.world.generate import Size, generate
from isosim.world.generate.grid import nodes_of
from isosim.world.limits import Limits
from isosim.world.model import World
from load.benchmark import bids, servers, traffic
from load.benchmark.report import Row, progress
from load.benchmark.servers import Running
from load.benchmark.traffic import BID, METER_DAY, Traffic

PJM = Size(accounts=1000, units=1500, nodes=20_000)

_RESULTS = "2025-07-15 13:30"
_POLL_SECONDS = 0.01
_ZONES_EACH = 4
_PART = 4


class Cost(NamedTuple):
    """`longest_wait` is that of a bid in another sandbox meanwhile, in seconds."""

    seconds: float
    more_mb: float
    longest_wait: float


def upload() -> Iterator[Row]:
    """A value for yesterday for each of as many five-minute meters as the limit has room for."""
    rng, count = random.Random(4), Limits().intervals // METER_DAY.count
    meter = {"submitter": "ACME", "five_minute": True}
    meters = {number: meter | {"name": f"UNIT {number}"} for number in range(2000, 2000 + count)}
    body = traffic.meter_values({n: traffic.meter_spans(rng, calendar.DAY) for n in meters})
    whole = replace(METER_DAY, name="The largest upload", count=count * METER_DAY.count)
    with servers.start_isosim() as running, isosim.connect(running.url) as server:
        box = server.sandbox(bids.NOW, {"extends": "demo", "powermeter": {"meters": meters}})
        cost = _cost(running, partial(whole.send, box, body))
    yield Row.under(f"An upload of {whole.count:,} intervals", cost.seconds, "{:.1f} s", 10 / 3)
    yield Row.under("The memory that it adds", cost.more_mb, "{:,.0f} MB", 200)


def prices() -> Iterator[Row]:
    query = Traffic(
        name="QueryMarketPrices",
        method="POST",
        target=bids.QUERY,
        bodies=[bids.query('QueryMarketPrices type="Public" day="2025-07-16"')],
        marker="<LMP>",
        count=PJM.nodes * 24,
    )
    user = next(iter(_world().accounts)).lower()
    with servers.start_isosim() as running, isosim.connect(running.url) as server:
        box = server.sandbox(_RESULTS, _world_object())
        cost = _cost(running, partial(query.send, box, query.bodies[0], user))
    yield Row.under(f"The prices of all {PJM.nodes:,} nodes", cost.seconds, "{:.1f} s", 3)
    yield Row.under("The memory that they add", cost.more_mb, "{:,.0f} MB", 150)
    name = "The longest wait of another sandbox meanwhile"
    yield Row.plain(name, cost.longest_wait * 1000, "{:,.0f} ms")


def day() -> Iterator[Row]:
    """The smaller day has a world of that size too, so that fixed costs cannot hide a curve."""
    small = _day(generate(1, Size(PJM.accounts // _PART, PJM.units // _PART, PJM.nodes // _PART)))
    whole = _day(_world())
    name = f"CPU of a day with {PJM.units:,} units and {PJM.accounts:,} accounts"
    yield Row.plain(name, sum(whole.values()), "{:.1f} s")
    for step, seconds in whole.items():
        yield Row.plain(f"Of that, {step}", seconds, "{:.1f} s")
    name = f"That day, against {_PART} days of 1/{_PART} its size"
    yield Row.ratio(name, sum(whole.values()), sum(small.values()) * _PART, "{:.1f} s", high=1.2)


@cache
def _world() -> World:
    return generate(1, PJM)


def _world_object() -> dict[str, Any]:
    return dict(loading.to_object(_world()))


def _day(world: World) -> dict[str, float]:
    """The server's CPU seconds for each step."""
    rng, zones = random.Random(5), nodes_of(world, "Zone")
    results = Traffic(
        name="QueryMarketResults",
        method="POST",
        target=bids.QUERY,
        bodies=[bids.query('QueryMarketResults type="Demand" day="2025-07-16"')],
        marker="<ClearedMW>",
        count=_ZONES_EACH * 24,
    )

    def submit(box: isosim.Sandbox) -> None:
        for number, unit in world.units.items():
            offer = bids.offer(rng, number, float(unit.max_mw))
            BID.send(box, bids.envelope([offer]), unit.account.lower())
        for account in world.accounts:
            for zone in rng.sample(zones, _ZONES_EACH):
                BID.send(box, bids.envelope([bids.bid(rng, zone, most_mw=50)]), account.lower())

    def fetch(box: isosim.Sandbox) -> None:
        for account in world.accounts:
            results.send(box, results.bodies[0], account.lower())

    steps: dict[str, Callable[[isosim.Sandbox], object]] = {
        "logins, offers and bids": submit,
        "closing and clearing": lambda box: box.clock.set(_RESULTS),
        "each account's awards": fetch,
    }
    costs = {}
    with servers.start_isosim() as running, isosim.connect(running.url) as server:
        server.existing().clock.set(_RESULTS)  # The first clearing imports the solver.
        box = server.sandbox(bids.NOW, loading.to_object(world))
        for name, step in steps.items():
            before = running.cpu_seconds()
            step(box)
            costs[name] = running.cpu_seconds() - before
            progress(f"{len(world.units):,} units, {name}: {costs[name]:.2f} s")
    return costs


def _cost(running: Running, work: Callable[[], object]) -> Cost:
    """Memory is the highest that was seen while `work` ran, less what it was before."""
    done, before = threading.Event(), running.resident_mb()

    def memory() -> float:
        peak = before
        while not done.wait(_POLL_SECONDS):
            peak = max(peak, running.resident_mb())
        return max(peak, running.resident_mb()) - before

    def longest_wait() -> float:
        longest = 0.0
        with isosim.connect(running.url) as server:
            other = server.existing()
            while not done.wait(_POLL_SECONDS * 10):
                began = time.perf_counter()
                BID.send(other, BID.bodies[0])
                longest = max(longest, time.perf_counter() - began)
        return longest

    with ThreadPoolExecutor() as pool:
        watchers, began = [pool.submit(memory), pool.submit(longest_wait)], time.perf_counter()
        try:
            work()
        finally:
            done.set()
        return Cost(time.perf_counter() - began, *(watcher.result() for watcher in watchers))
