"""The measures that compare isosim with WireMock, with lxml alone and with `--db`."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Mapping
from pathlib import Path
from statistics import median
from typing import NamedTuple

from lxml import etree

import isosim
from isosim.core.resources import bundled
from load.benchmark import servers, wrk
from load.benchmark.report import Row, progress
from load.benchmark.servers import Running
from load.benchmark.traffic import BID, WRITES, Traffic

_LAUNCHES = 9
_FLOOR_ROUNDS, _FLOOR_BODIES = 9, 100


class Timing(NamedTuple):
    rounds: int
    seconds: int
    warm_seconds: int

    @property
    def shorter(self) -> "Timing":
        """For the measures of which there are many."""
        return Timing(min(self.rounds, 3), min(self.seconds, 3), self.warm_seconds * 2 // 3)


def bid(jar: Path, timing: Timing) -> Iterator[Row]:
    with servers.start_isosim() as ours, servers.start_wiremock(jar) as theirs:
        targets = {"isosim": (ours, BID), "XPath": (theirs, BID)}
        targets["canned"] = theirs, servers.CANNED
        for name, target in targets.items():
            progress(f"warming {name}")
            wrk.drive(*target, timing.warm_seconds if name == "XPath" else timing.seconds)
        own, xpath, canned = _in_turn(targets, timing)
        memory = ours.resident_mb(), theirs.resident_mb()
    yield from _rates(BID, own, xpath)
    name = "The same bid a second, against a canned stub"
    yield Row.ratio(name, own.per_second, canned.per_second, "{:,.0f}")
    yield Row.ratio("Its p99 latency", own.p99_ms, xpath.p99_ms, "{:.1f} ms", high=1)
    yield Row.ratio("The same, against a canned stub", own.p99_ms, canned.p99_ms, "{:.1f} ms")
    yield Row.ratio("Memory after the bids", *memory, "{:,.0f} MB", high=0.2)


def service(wiremock: Running, traffic: Traffic, timing: Timing) -> Iterator[Row]:
    """WireMock's stub answers with the bytes that isosim gave to the first request."""
    with servers.start_isosim() as ours, isosim.connect(ours.url) as server:
        reply = traffic.prepare(server.existing())
        stub = servers.stub(traffic, reply.text, reply.headers["content-type"])
        servers.use_only(wiremock, stub)
        progress(f"{traffic.name}: warming")
        wrk.warm(wiremock, traffic, timing.warm_seconds)
        wrk.drive(ours, traffic, 1)
        results = _in_turn({"isosim": (ours, traffic), "WireMock": (wiremock, traffic)}, timing)
    yield from _rates(traffic, *results)


def database(timing: Timing) -> Iterator[Row]:
    """The file lies in the working directory, since the temporary one may be in memory."""
    with (
        tempfile.TemporaryDirectory(prefix=".benchmark-", dir=".") as folder,
        servers.start_isosim(f"--db={folder}/bids.sqlite") as on_disk,
        servers.start_isosim() as in_memory,
    ):
        disk, memory = _in_turn({"--db": (on_disk, BID), "memory": (in_memory, BID)}, timing)
    name = "Bids a second with `--db`, against memory alone"
    yield Row.ratio(name, disk.per_second, memory.per_second, "{:,.0f}", low=0.5)


def _in_turn(targets: Mapping[str, tuple[Running, Traffic]], timing: Timing) -> list[wrk.Round]:
    results: dict[str, list[wrk.Round]] = {name: [] for name in targets}
    for _ in range(timing.rounds):
        for name, target in targets.items():
            results[name].append(wrk.drive(*target, timing.seconds))
            progress(f"{name}: {results[name][-1]}")
    return [wrk.medians(found) for found in results.values()]


def _rates(traffic: Traffic, ours: wrk.Round, theirs: wrk.Round) -> Iterator[Row]:
    low = 1 if traffic in WRITES.values() else 0
    name = f"{traffic.name}: requests a CPU second"
    yield Row.ratio(name, ours.per_cpu_second, theirs.per_cpu_second, "{:,.0f}", low=low)
    yield Row.ratio("The same, a second", ours.per_second, theirs.per_second, "{:,.0f}")
    if traffic.schema:
        cost, floor = 1e6 / ours.per_cpu_second, floor_seconds(traffic) * 1e6
        yield Row.ratio("Its CPU, against lxml's floor", cost, floor, "{:,.0f} µs", high=4)


def floor_seconds(traffic: Traffic) -> float:
    """The CPU that lxml takes to parse one body, validate it and hand over each value."""
    schema = etree.XMLSchema(file=str(bundled("schemas") / str(traffic.schema)))
    bodies, costs = traffic.bodies[:_FLOOR_BODIES], []
    for _ in range(_FLOOR_ROUNDS):
        began = time.process_time()
        for body in bodies:
            root = etree.fromstring(body)
            payload = root[-1][0] if str(root.tag).endswith("}Envelope") else root
            schema.assertValid(payload)
            for element in payload.iter():
                _ = element.text, element.values()
        costs.append((time.process_time() - began) / len(bodies))
    return median(costs)


def launch(jar: Path) -> Iterator[Row]:
    ours, theirs = [], []
    for _ in range(_LAUNCHES):
        with servers.start_isosim() as running:
            ours.append(running.launch_seconds)
        with servers.start_wiremock(jar) as running:
            theirs.append(running.launch_seconds)
    name = "Launch to first accepted bid"
    yield Row.ratio(name, median(ours), median(theirs), "{:.2f} s", high=0.5)


def check() -> Iterator[Row]:
    costs = []
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "bid.xml")
        file.write_bytes(BID.bodies[0])
        for _ in range(_LAUNCHES):
            before = os.times()
            command = [sys.executable, "-m", "isosim", "check", "--strict", str(file)]
            subprocess.run(command, check=True, stdout=subprocess.DEVNULL)
            after = os.times()
            costs.append(sum(after[2:4]) - sum(before[2:4]))  # The children's user and system time.
    yield Row.under("CPU of `isosim check` of one file", median(costs), "{:.2f} s", 0.45)
