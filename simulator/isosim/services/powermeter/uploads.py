"""An upload as typed values, and its receipt. A file, a form or a test may supply them."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import Generic, NamedTuple, TypeVar

from isosim.core.journal import Outcome
from isosim.core.rules import Finding, Rule, Severity


class Unreadable(NamedTuple):
    """Text in the place of a number. It fails, under `rule`, the intervals that it was for."""

    text: str
    rule: Rule


class Span(NamedTuple):
    """One value for every interval from `start` to `end`. With only one of them, one interval."""

    start: datetime | None
    end: datetime | None
    mw: Decimal | Unreadable
    line: int | None = None


class MonthValue(NamedTuple):
    """`month` is the month's first day."""

    month: date
    mw: Decimal | Unreadable
    line: int | None = None


V = TypeVar("V", Span, MonthValue)


@dataclass(frozen=True)
class Block(Generic[V]):
    """The values for one meter or zone.

    `id` is text when it is no number. A finding stands for a value whose time could not be read.
    """

    id: int | str
    values: Sequence[V | Finding]
    line: int | None = None


class LoadUpload(NamedTuple):
    """`overrides` is None when the upload has no such part."""

    load: Block[Span]
    overrides: Block[Span] | None = None


@dataclass
class Result:
    """One `uploadResult`, with the findings for the journal."""

    meter: int | None = None
    zone: int | None = None
    descriptions: list[str] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    saved: int = 0
    failed: int = 0

    def save(self, description: str) -> None:
        self.saved += 1
        self.descriptions.append(description)

    def report(self, finding: Finding, *, repeat: bool = False) -> None:
        """A `repeat`, the same rule later in the same range, is left out of the journal."""
        self.failed += finding.severity is Severity.ERROR
        self.descriptions.append(finding.message)
        if not repeat:
            self.findings.append(finding)


def outcome_of(results: Sequence[Result]) -> Outcome:
    if not any(result.failed for result in results):
        return Outcome.ACCEPTED
    return Outcome.PARTIAL if any(result.saved for result in results) else Outcome.REJECTED
