"""Whether a run passed."""

from argparse import Namespace
from collections.abc import Iterator
from dataclasses import dataclass, field

from locust.stats import StatsEntry


@dataclass
class Findings:
    """What the processes have to report, besides Locust's own statistics."""

    checked: int = 0
    excused: int = 0
    lost: list[str] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)

    def add(self, other: "Findings") -> None:
        self.checked += other.checked
        self.excused += other.excused
        self.lost += other.lost
        self.troubles += other.troubles


def objections(
    total: StatsEntry, findings: Findings, refusals: int, options: Namespace
) -> Iterator[str]:
    yield from findings.troubles
    if findings.lost:
        yield f"{len(findings.lost):,} of {findings.checked:,} acknowledged items were lost"
    if not total.num_requests:
        yield "no request was made"
        return
    most = options.max_failure_rate
    refused = refusals - findings.excused
    if total.fail_ratio > most:
        yield f"{total.fail_ratio:.2%} of requests failed, and --max-failure-rate is {most:g}"
    elif min(refused / total.num_requests, 1) > most:
        yield f"the simulator refused {refused:,} requests, and the client did not report them all"
    p95 = total.get_response_time_percentile(0.95)
    # The web UI hands over a field without a default as text.
    if options.max_p95 not in (None, "") and p95 > float(options.max_p95):
        yield f"the p95 is {p95:g} ms, and --max-p95 is {float(options.max_p95):g}"
