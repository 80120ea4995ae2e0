"""The measures that compare isosim with WireMock."""

from collections.abc import Iterator
from pathlib import Path
from statistics import median

from load.benchmark import bids, servers, wrk
from load.benchmark.report import Row, progress

_LAUNCHES = 9
_WARM_REQUESTS = 200_000
_MAX_EXTRA_WARM_ROUNDS = 12


def under_load(jar: Path, rounds: int, seconds: int, warm_seconds: int) -> Iterator[Row]:
    bodies = bids.varied()
    with servers.start_isosim() as ours, servers.start_wiremock(jar) as theirs:
        targets = {
            "isosim": (ours.url + bids.SUBMIT, ours.token),
            "xpath": (theirs.url + bids.SUBMIT, theirs.token),
            "canned": (theirs.url + servers.CANNED, theirs.token),
        }
        for name, target in targets.items():
            progress(f"warming {name}")
            if name == "xpath":
                _warm(*target, bodies, warm_seconds)
            else:
                wrk.drive(*target, bodies, seconds)
        results: dict[str, list[wrk.Round]] = {name: [] for name in targets}
        for _ in range(rounds):
            for name, target in targets.items():
                results[name].append(wrk.drive(*target, bodies, seconds))
                progress(f"{name}: {results[name][-1]}")
        memory = ours.resident_mb(), theirs.resident_mb()
    rate = {name: median(r.per_second for r in found) for name, found in results.items()}
    p99 = {name: median(r.p99_ms for r in found) for name, found in results.items()}
    yield Row.ratio("Submits a second", rate["isosim"], rate["xpath"], "{:,.0f}", low=1)
    yield Row.ratio("The same, against a canned stub", rate["isosim"], rate["canned"], "{:,.0f}")
    yield Row.ratio("p99 latency", p99["isosim"], p99["xpath"], "{:.1f} ms", high=1)
    yield Row.ratio("The same, against a canned stub", p99["isosim"], p99["canned"], "{:.1f} ms")
    yield Row.ratio("Memory after the run", *memory, "{:,.0f} MB", high=0.2)


def _warm(url: str, token: str, bodies: list[bytes], seconds: int) -> None:
    """Java compiles by the count of calls, so a slow machine needs longer than `seconds`."""
    sent = wrk.drive(url, token, bodies, seconds).requests
    for _ in range(_MAX_EXTRA_WARM_ROUNDS):
        if sent < _WARM_REQUESTS:
            sent += wrk.drive(url, token, bodies, max(seconds // 4, 1)).requests


def launch(jar: Path) -> Iterator[Row]:
    ours, theirs = [], []
    for _ in range(_LAUNCHES):
        with servers.start_isosim() as running:
            ours.append(running.launch_seconds)
        with servers.start_wiremock(jar) as running:
            theirs.append(running.launch_seconds)
    name = "Launch to first accepted bid"
    yield Row.ratio(name, median(ours), median(theirs), "{:.2f} s", high=0.5)
