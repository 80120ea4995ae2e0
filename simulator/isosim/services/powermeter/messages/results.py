"""The results file that answers every upload (BR23, BR41)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from isosim.core.formats.xmlfile import Node
from isosim.core.journal import Outcome
from isosim.core.rules import Finding, Severity
from isosim.services.powermeter.messages.xml_writer import document


@dataclass
class UploadResult:
    """One `uploadResult`, with the findings for the journal."""

    meter: int | None = None
    zone: int | None = None
    # Each is a text, and the periods that it is repeated for, if it is about saved values.
    descriptions: list[tuple[str, Sequence[str] | None]] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    has_saved: bool = False
    failed: int = 0

    def save(self, description: str) -> None:
        self.has_saved = True
        self.descriptions.append((description, None))

    def save_for_periods(self, description: str) -> list[str]:
        """The reply repeats `description` before each period that is added to the list returned."""
        periods: list[str] = []
        self.has_saved = True
        self.descriptions.append((description, periods))
        return periods

    def report(self, finding: Finding, *, repeat: bool = False) -> None:
        """A `repeat`, the same rule later in the same range, is left out of the journal."""
        self.failed += finding.severity is Severity.ERROR
        self.descriptions.append((finding.message, None))
        if not repeat:
            self.findings.append(finding)


def outcome_of(results: Sequence[UploadResult]) -> Outcome:
    if not any(result.failed for result in results):
        return Outcome.ACCEPTED
    return Outcome.PARTIAL if any(result.has_saved for result in results) else Outcome.REJECTED


def render(results: Iterable[UploadResult]) -> bytes:
    """In no namespace, as PJM sends it, although its schema has one."""
    children = (("uploadResult", _parts(result)) for result in results)
    return document("UploadResults", children, qualified=False)


def _parts(result: UploadResult) -> Iterator[Node]:
    yield "meterAccountID", result.meter
    yield "zoneID", result.zone
    yield "uploadStatus", "Failure" if result.failed else "Success"
    for text, periods in result.descriptions:
        if periods is None:
            yield "uploadStatusDescription", text
        else:
            for period in periods:
                yield "uploadStatusDescription", f"{text} {period}."
