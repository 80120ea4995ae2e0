"""The results file that answers every upload (BR23, BR41)."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field

from msgspec import Struct

from isosim.core.formats.xmlfile import Node
from isosim.core.journal import Outcome
from isosim.core.rules import Finding, Severity
from isosim.services.powermeter.messages.xml_writer import document


class Description(Struct, gc=False):
    """A line of the results file, which follows again with each of `more` in place of `period`."""

    text: str
    period: str = ""
    more: list[str] = []


@dataclass
class UploadResult:
    """One `uploadResult`, with the findings for the journal."""

    meter: int | None = None
    zone: int | None = None
    descriptions: list[Description] = field(default_factory=list)
    findings: list[Finding] = field(default_factory=list)
    has_saved: bool = False
    has_failed: bool = False

    def save(self, description: str, period: str = "") -> None:
        self.has_saved = True
        self.descriptions.append(Description(description, period))

    def report(self, finding: Finding, period: str = "", *, repeat: bool = False) -> None:
        """A `repeat`, the same rule later in the same range, is left out of the journal."""
        self.has_failed |= finding.severity is Severity.ERROR
        self.descriptions.append(Description(finding.message, period))
        if not repeat:
            self.findings.append(finding)

    def say_again(self, period: str) -> None:
        """The last description holds for this period too."""
        self.descriptions[-1].more.append(period)


def outcome_of(results: Sequence[UploadResult]) -> Outcome:
    if not any(result.has_failed for result in results):
        return Outcome.ACCEPTED
    return Outcome.PARTIAL if any(result.has_saved for result in results) else Outcome.REJECTED


def render(results: Iterable[UploadResult]) -> bytes:
    """In no namespace, as PJM sends it, although its schema has one."""
    children = (("uploadResult", _parts(result)) for result in results)
    return document("UploadResults", children, qualified=False)


def _parts(result: UploadResult) -> Iterator[Node]:
    yield "meterAccountID", result.meter
    yield "zoneID", result.zone
    yield "uploadStatus", "Failure" if result.has_failed else "Success"
    for description in result.descriptions:
        text, first = description.text, description.period
        yield "uploadStatusDescription", text
        for period in description.more:
            yield "uploadStatusDescription", text.replace(first, period)
