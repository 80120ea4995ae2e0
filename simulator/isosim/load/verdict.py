"""Whether a run passed."""

from argparse import Namespace
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import NamedTuple

from locust.stats import StatsEntry


@dataclass
class RunReport:
    """What a process reports at the end, besides Locust's own statistics."""

    checked: int = 0
    # Whether any user means to have items read back.
    expects_checks: bool = False
    # The refusals that the traffic expected, by rule.
    expected_refusals: dict[str, int] = field(default_factory=dict)
    lost: list[str] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)

    def add(self, other: "RunReport") -> None:
        self.checked += other.checked
        self.expects_checks |= other.expects_checks
        for rule, count in other.expected_refusals.items():
            self.count_expected(rule, count)
        self.lost += other.lost
        self.errors += other.errors

    def count_expected(self, rule: str, count: int = 1) -> None:
        self.expected_refusals[rule] = self.expected_refusals.get(rule, 0) + count


class JournalCounts(NamedTuple):
    """The run as the simulator counted it, whatever the client reported."""

    requests: int
    refusals: int
    rules: Mapping[str, int]


def unexpected_rules(report: RunReport, counts: JournalCounts) -> str:
    """The refusals and warnings that would fail `assert_clean()`, as text."""
    return ", ".join(
        f"{rule} ({count:,})"
        for rule, count in sorted(counts.rules.items())
        if rule not in report.expected_refusals and not rule.startswith("fault.")
    )


def failures(
    total: StatsEntry, report: RunReport, counts: JournalCounts | None, options: Namespace
) -> Iterator[str]:
    """Each reason why the run failed. `counts` is None if the journals could not be read."""
    yield from dict.fromkeys(report.errors)
    if report.lost:
        yield f"{len(report.lost):,} of {report.checked:,} acknowledged items were lost"
    if not total.num_requests:
        yield "no request was made"
        return
    if report.expects_checks and not report.checked:
        yield "nothing was acknowledged, so nothing could be read back"
    if total.fail_ratio > (limit := options.max_failure_rate):
        yield f"{total.fail_ratio:.2%} of requests failed, and --max-failure-rate is {limit:g}"
    if counts is not None:
        yield from _from_the_journals(total, report, counts, options)
    p95 = total.get_response_time_percentile(0.95)
    # The web UI hands over a field without a default as text.
    if options.max_p95 not in (None, "") and p95 > float(options.max_p95):
        yield f"the p95 is {p95:g} ms, and --max-p95 is {float(options.max_p95):g}"


def _from_the_journals(
    total: StatsEntry, report: RunReport, counts: JournalCounts, options: Namespace
) -> Iterator[str]:
    if counts.requests <= 0:
        yield "no request reached the run's sandbox. Send them to the `host` of a ClientUser"
    refused = counts.refusals - sum(report.expected_refusals.values())
    if total.fail_ratio <= options.max_failure_rate < min(refused / total.num_requests, 1):
        yield f"the simulator refused {refused:,} requests, and the client did not report them all"
    if options.strict and unexpected_rules(report, counts):
        yield "the journal is not clean, and --strict is set"
