"""The measures of isosim alone: what grows with use, and what must not."""

import random
import time
from collections.abc import Iterator
from dataclasses import replace
from statistics import median

import isosim
from load.benchmark import bids, servers, wrk
from load.benchmark.report import Row, progress
from load.benchmark.traffic import BID, IMPORT

_SANDBOXES = 5000
_SUBMITS = 1_000_000
_MAX_ROUNDS = 200
_NODES = 2000
_TRANSACTIONS, _ENDS = 1000, 50


def sandboxes() -> Iterator[Row]:
    with servers.start_isosim() as running, isosim.connect(running.url) as server:
        server.sandbox(bids.NOW)
        before, times, health_times = running.resident_mb(), [], []
        for _ in range(_SANDBOXES):
            began = time.perf_counter()
            server.control.call("POST", "/sandboxes", {"now": bids.NOW})
            created = time.perf_counter()
            server.control.call("GET", "/health")
            times.append(created - began)
            health_times.append(time.perf_counter() - created)
        each_kb = (running.resident_mb() - before) * 1000 / _SANDBOXES
    yield Row.under("A new sandbox, over HTTP", median(times) * 1000, "{:.2f} ms", 2)
    yield Row.plain("A health check, for scale", median(health_times) * 1000, "{:.2f} ms")
    yield Row.under("An idle sandbox", each_kb, "{:.1f} KB", 50)


def million(seconds: int) -> Iterator[Row]:
    sent, memory = 0, []
    with servers.start_isosim() as running:
        for _ in range(_MAX_ROUNDS):
            sent += int(wrk.drive(running, BID, seconds).requests)
            memory.append((sent, running.resident_mb()))
            progress(f"{sent:,} submits: {memory[-1][1]:.0f} MB")
            if sent >= _SUBMITS:
                break
    early, then = next(point for point in memory if point[0] >= sent / 10)
    name = f"Memory after {sent:,} submits, against {early:,}"
    yield Row.ratio(name, memory[-1][1], then, "{:.0f} MB", high=1.1)


def tenfold(rounds: int, seconds: int) -> Iterator[Row]:
    """Each case has a server of its own, so that none pays for another's heap."""
    cases = {"base": (1, _NODES, 1), "message": (10, _NODES, 1)}
    cases |= {"stored data": (1, _NODES, 10), "world": (1, _NODES * 10, 1)}
    costs: dict[str, list[float]] = {name: [] for name in cases}
    for _ in range(rounds):
        for name, (bids_each, nodes, stored) in cases.items():
            with servers.start_isosim() as running, isosim.connect(running.url) as server:
                box = _filled(server, nodes, stored)
                target, bodies = f"/s/{box.id}{bids.SUBMIT}", bids.varied(200, bids_each)
                traffic, token = replace(BID, target=target, bodies=bodies), box.login("acme")
                done = wrk.drive(replace(running, token=token), traffic, seconds)
                costs[name].append(1e6 / done.per_cpu_second)
            progress(f"{name}: {costs[name][-1]:.0f} µs")
    base = median(costs.pop("base"))
    for name, found in costs.items():
        high = 12 if name == "message" else 1.2
        yield Row.ratio(
            f"Ten times the {name}, against once", median(found), base, "{:,.0f} µs", high=high
        )


def transactions() -> Iterator[Row]:
    """The first and the last few are sent in turn, so that both meet the same machine."""
    with servers.start_isosim() as running, isosim.connect(running.url) as server:
        empty, full = server.sandbox(bids.NOW), server.sandbox(bids.NOW)
        times: dict[isosim.Sandbox, list[float]] = {empty: [], full: []}
        for body in IMPORT.bodies[: _TRANSACTIONS - _ENDS]:
            IMPORT.send(full, body)
        for body in IMPORT.bodies[_TRANSACTIONS - _ENDS : _TRANSACTIONS]:
            empty.reset()
            for box, taken in times.items():
                began = time.perf_counter()
                IMPORT.send(box, body)
                taken.append((time.perf_counter() - began) * 1000)
    name = "The 1,000th NEXTT transaction, against the first"
    yield Row.ratio(name, median(times[full]), median(times[empty]), "{:.2f} ms", high=1.2)


def _filled(server: isosim.Server, nodes: int, stored: int) -> isosim.Sandbox:
    """`stored` thousand bids, over five days."""
    more = {n: {"name": f"BUS {n}", "type": "Bus", "demand": True} for n in range(100, 100 + nodes)}
    box, rng = server.sandbox(bids.NOW, {"extends": "demo", "nodes": more}), random.Random(2)
    for day in range(16, 21):
        sent = [bids.bid(rng, node, f"2025-07-{day}") for node in range(100, 100 + 200 * stored)]
        box.request("POST", bids.SUBMIT, bids.envelope(sent), user="acme")
    box.journal.assert_clean()
    return box
