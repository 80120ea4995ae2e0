"""Rules are data: every refusal and warning comes from one `Rule`."""

from collections.abc import Callable
from enum import StrEnum
from typing import Self

from msgspec import Struct, structs

from isosim.core.formats.text import printable

_LONGEST_VALUE = 4000


class Basis(StrEnum):
    SPECIFIED = "specified"  # The ISO's document says so.
    OBSERVED = "observed"  # The real system was seen to do it.
    ASSUMED = "assumed"  # Our best guess.


class Severity(StrEnum):
    ERROR = "error"
    WARNING = "warning"  # The request goes through, but `assert_clean()` fails.


class ElementLine(int):
    """A line number that also knows which XML element is meant, since many may share a line.

    `position()` gives the index of each of the element's ancestors among its siblings, and then its
    own. The journal keeps that, and makes the line a plain number.
    """

    position: Callable[[], tuple[int, ...]]

    def __new__(cls, line: int, position: Callable[[], tuple[int, ...]]) -> Self:
        made = super().__new__(cls, line)
        made.position = position
        return made


class Finding(Struct, frozen=True, gc=False):
    """One rule firing on one request."""

    rule: str
    basis: Basis
    message: str
    fix: str
    line: int | None = None
    severity: Severity = Severity.ERROR
    code: str | None = None
    status: int | None = None

    def __str__(self) -> str:
        where = f"line {self.line}: " if self.line else ""
        kind = "warning " if self.severity is Severity.WARNING else ""
        headline = printable(f"{where}{self.message} [{kind}{self.rule}, {self.basis}]", 400)
        return f"{headline}\n  {printable(self.fix, 800)}"


class Refusal(Exception):  # noqa: N818 - an answer of the ISO, not an error of ours
    """Ends a request: its changes are undone and its service turns the findings into a reply."""

    def __init__(self, *findings: Finding) -> None:
        super().__init__(findings[0].message)
        self.findings = findings


class Rule(Struct, frozen=True, kw_only=True):
    """`text` goes over the wire and `fix` into the journal. Both are `str.format` templates.

    `status` is the HTTP status of a refusal that the service does not word in its usual reply.
    `basis` holds for every finding, unless the rule fires through `based_on`.
    `undocumented_form` marks a warning about a form that isosim reads, although the ISO's document
    does not allow it and the ISO may refuse it.
    """

    id: str
    basis: Basis
    source: str
    text: str
    fix: str
    code: str | None = None
    status: int | None = None
    severity: Severity = Severity.ERROR
    undocumented_form: bool = False

    def based_on(self, basis: Basis) -> "Rule":
        """This rule for a case with other evidence, such as a deadline that no document states."""
        return structs.replace(self, basis=basis)

    def finding(self, line: int | None = None, **values: object) -> Finding:
        shown = {name: _clipped(value) for name, value in values.items()}
        message, fix = self.text.format_map(shown), self.fix.format_map(shown)
        return Finding(
            self.id, self.basis, message, fix, line, self.severity, self.code, self.status
        )

    def refusal(self, line: int | None = None, **values: object) -> Refusal:
        return Refusal(self.finding(line, **values))


class Wording(str):
    """A value that we composed ourselves, which a finding quotes in full however long it is."""

    __slots__ = ()


def _clipped(value: object) -> object:
    if type(value) is str and len(value) > _LONGEST_VALUE:
        return value[:_LONGEST_VALUE] + "..."
    return value
