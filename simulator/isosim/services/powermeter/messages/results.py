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


def outcome_of(results: Sequence[UploadResult]) -> Outcome:
    if not any(result.failed for result in results):
        return Outcome.ACCEPTED
    return Outcome.PARTIAL if any(result.saved for result in results) else Outcome.REJECTED


def render(results: Iterable[UploadResult]) -> bytes:
    """In no namespace, as PJM sends it, although its schema has one."""
    children = (("uploadResult", _parts(result)) for result in results)
    return document("UploadResults", children, qualified=False)


def _parts(result: UploadResult) -> Iterator[Node]:
    yield "meterAccountID", result.meter
    yield "zoneID", result.zone
    yield "uploadStatus", "Failure" if result.failed else "Success"
    for description in result.descriptions:
        yield "uploadStatusDescription", description
