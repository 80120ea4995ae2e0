"""Counts and times a server's requests, and writes them in Prometheus's text format."""

import threading
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import accumulate

from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Severity

CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
BUCKETS = (0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0)

_ACCEPTED, _ERROR = Outcome.ACCEPTED, Severity.ERROR


class _Series:
    __slots__ = ("buckets", "outcomes", "rules", "seconds")

    def __init__(self) -> None:
        self.buckets = [0] * (len(BUCKETS) + 1)
        self.seconds = 0.0
        # Only those that were not accepted.
        self.outcomes: Counter[Outcome] = Counter()
        self.rules: Counter[str] = Counter()


class Metrics:
    """Every label is a name that isosim declares, so no client can make more series."""

    def __init__(self) -> None:
        self._series: defaultdict[tuple[str, str], _Series] = defaultdict(_Series)
        self._lock = threading.Lock()

    def observe(self, entry: Entry, seconds: float) -> None:
        messages = entry.messages
        key = entry.service, messages[0] if len(messages) == 1 else entry.endpoint
        with self._lock:
            series = self._series[key]
            series.buckets[bisect_left(BUCKETS, seconds)] += 1
            series.seconds += seconds
            if entry.outcome is not _ACCEPTED:
                series.outcomes[entry.outcome] += 1
                series.rules.update({f.rule for f in entry.findings if f.severity is _ERROR})

    def render(self, sandboxes: int) -> bytes:
        with self._lock:
            lines = [*self._lines()]
        lines += _head("sandboxes", "gauge", "Sandboxes that exist.")
        return "\n".join([*lines, f"isosim_sandboxes {sandboxes}", ""]).encode()

    def _lines(self) -> Iterator[str]:
        labelled = {
            f'service="{service}",operation="{operation}"': self._series[service, operation]
            for service, operation in sorted(self._series)
        }
        yield from _head("requests_total", "counter", "Requests to the ISOs' endpoints.")
        for labels, series in labelled.items():
            accepted = sum(series.buckets) - series.outcomes.total()
            for outcome in Outcome:
                count = accepted if outcome is _ACCEPTED else series.outcomes[outcome]
                yield f'isosim_requests_total{{{labels},outcome="{outcome}"}} {count}'
        yield from _head("refusals_total", "counter", "Requests refused in whole or part, by rule.")
        for labels, series in labelled.items():
            for rule, count in sorted(series.rules.items()):
                yield f'isosim_refusals_total{{{labels},rule="{rule}"}} {count}'
        yield from _head("request_seconds", "histogram", "Time from request read to reply ready.")
        for labels, series in labelled.items():
            for edge, count in zip((*BUCKETS, "+Inf"), accumulate(series.buckets), strict=True):
                yield f'isosim_request_seconds_bucket{{{labels},le="{edge}"}} {count}'
            yield f"isosim_request_seconds_sum{{{labels}}} {series.seconds!r}"
            yield f"isosim_request_seconds_count{{{labels}}} {sum(series.buckets)}"


def _head(name: str, kind: str, meaning: str) -> list[str]:
    return [f"# HELP isosim_{name} {meaning}", f"# TYPE isosim_{name} {kind}"]
