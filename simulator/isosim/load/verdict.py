"""Whether a run passed."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from locust.stats import StatsEntry


@dataclass
class Findings:
    """What the processes have to report, besides Locust's own statistics."""

    checked: int = 0
    # Whether any user means to have items read back.
    expects_checks: bool = False
    # The refusals that the traffic expected, by rule.
    excused: dict[str, int] = field(default_factory=dict)
    lost: list[str] = field(default_factory=list)
    troubles: list[str] = field(default_factory=list)

    def add(self, other: "Findings") -> None:
        self.checked += other.checked
        self.expects_checks |= other.expects_checks
        for rule, count in other.excused.items():
            self.excuse(rule, count)
        self.lost += other.lost
        self.troubles += other.troubles

    def excuse(self, rule: str, count: int = 1) -> None:
        self.excused[rule] = self.excused.get(rule, 0) + count


class Received(NamedTuple):
    """The run as the simulator counted it, whatever the client made of its replies."""

    requests: int
    refusals: int
    rules: Mapping[str, int]


def unexpected_rules(findings: Findings, received: Received) -> str:
    """The refusals and warnings that would fail `assert_clean()`, as text."""
    return ", ".join(
        f"{rule} ({count:,})"
        for rule, count in sorted(received.rules.items())
        if rule not in findings.excused and not rule.startswith("fault.")
    )


def objections(
    total: StatsEntry, findings: Findings, received: Received | None, options: Namespace
) -> Iterator[str]:
    """`received` is None when the simulator could not say, which is among the troubles."""
    yield from dict.fromkeys(findings.troubles)
    if findings.lost:
        yield f"{len(findings.lost):,} of {findings.checked:,} acknowledged items were lost"
    if not total.num_requests:
        yield "no request was made"
        return
    if findings.expects_checks and not findings.checked:
        yield "nothing was acknowledged, so nothing could be read back"
    most = options.max_failure_rate
    if total.fail_ratio > most:
        yield f"{total.fail_ratio:.2%} of requests failed, and --max-failure-rate is {most:g}"
    if received is not None:
        yield from _from_the_journals(total, findings, received, options)
    p95 = total.get_response_time_percentile(0.95)
    # The web UI hands over a field without a default as text.
    if options.max_p95 not in (None, "") and p95 > float(options.max_p95):
        yield f"the p95 is {p95:g} ms, and --max-p95 is {float(options.max_p95):g}"


def _from_the_journals(
    total: StatsEntry, findings: Findings, received: Received, options: Namespace
) -> Iterator[str]:
    if received.requests <= 0:
        yield "no request reached the run's sandbox. Send them to the `host` of a ClientUser"
    refused = received.refusals - sum(findings.excused.values())
    if total.fail_ratio <= options.max_failure_rate < min(refused / total.num_requests, 1):
        yield f"the simulator refused {refused:,} requests, and the client did not report them all"
    if options.strict and unexpected_rules(findings, received):
        yield "the journal is not clean, and --strict is set"
