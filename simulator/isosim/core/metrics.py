"""Counts and times a server's requests, and writes them in Prometheus's text format."""

import threading
from bisect import bisect_left
from collections import Counter, defaultdict
from itertools import accumulate
from typing import TYPE_CHECKING

from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Severity

if TYPE_CHECKING:
    from prometheus_client import Metric

CONTENT_TYPE = "text/plain; version=0.0.4; charset=utf-8"
BUCKETS = (0.0001, 0.00025, 0.0005, 0.001, 0.0025, 0.005, 0.01, 0.025, 0.1, 0.25, 1.0, 2.5, 10.0)

_ACCEPTED, _ERROR = Outcome.ACCEPTED, Severity.ERROR


class _Series:
    __slots__ = ("buckets", "outcomes", "rules", "seconds")

    def __init__(self) -> None:
        self.buckets = [0] * (len(BUCKETS) + 1)
        self.seconds = 0.0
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
            series.outcomes[entry.outcome] += 1
            if entry.outcome is not _ACCEPTED:
                series.rules.update({f.rule for f in entry.findings if f.severity is _ERROR})

    def render(self, sandboxes: int) -> bytes:
        # Imported here, as it would slow every launch.
        from prometheus_client import CollectorRegistry, Gauge, generate_latest

        registry = CollectorRegistry()
        registry.register(self)
        Gauge("isosim_sandboxes", "Sandboxes that exist.", registry=registry).set(sandboxes)
        return generate_latest(registry)

    def collect(self) -> "list[Metric]":
        """What prometheus_client asks of a collector."""
        from prometheus_client.core import CounterMetricFamily, HistogramMetricFamily

        names = ["service", "operation"]
        requests = CounterMetricFamily(
            "isosim_requests", "Requests to the ISOs' endpoints.", labels=[*names, "outcome"]
        )
        refusals = CounterMetricFamily(
            "isosim_refusals",
            "Requests refused in whole or part, by rule.",
            labels=[*names, "rule"],
        )
        seconds = HistogramMetricFamily(
            "isosim_request_seconds", "Time from request read to reply ready.", labels=names
        )
        with self._lock:
            for labels, series in sorted(self._series.items()):
                for outcome in Outcome:
                    requests.add_metric([*labels, outcome], series.outcomes[outcome])
                for rule, count in sorted(series.rules.items()):
                    refusals.add_metric([*labels, rule], count)
                buckets = zip([*map(str, BUCKETS), "+Inf"], accumulate(series.buckets), strict=True)
                seconds.add_metric(labels, list(buckets), series.seconds)
        return [requests, refusals, seconds]
