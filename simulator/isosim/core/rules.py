"""Rules are data: every refusal and warning comes from one `Rule`."""

from collections.abc import Callable, Iterable, Mapping
from contextvars import ContextVar
from enum import StrEnum
from string import Formatter
from typing import Self

from msgspec import Struct, structs

from isosim.core.formats.text import printable
from isosim.core.overrides import Override

_LONGEST_VALUE = 4000
_MAX_RELAXED_PER_RULE = 25
# Ends the fix of each rule about a login or an id that the world does not have.
LEARN_ADVICE = "`isosim exec --learn FILE` adopts the names that a client sends."

# Reasons why a rule cannot be relaxed, which many rules share.
UNREADABLE = "what was sent cannot be read, so there is nothing to store or answer"
NO_SUCH_THING = "it names something that does not exist. Add that to the world instead"
NO_CALLER = "without a caller there is no account to act for"
OVER_LIMIT = "it protects the simulator. Raise the limit in the world's `limits` instead"
# A rule with this reason takes no override at all.
NOT_AN_ISO_RULE = "it belongs to isosim itself, and not to an ISO"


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
    """One rule firing on one request. It is `overridden` if the world changes that rule."""

    rule: str
    basis: Basis
    message: str
    fix: str
    line: int | None = None
    severity: Severity = Severity.ERROR
    code: str | None = None
    status: int | None = None
    overridden: bool = False

    @property
    def label(self) -> str:
        return f"{self.rule}, {self.basis}{', overridden' * self.overridden}"

    def __str__(self) -> str:
        where = f"line {self.line}: " if self.line else ""
        kind = "warning " if self.severity is Severity.WARNING else ""
        headline = printable(f"{where}{self.message} [{kind}{self.label}]", 400)
        return f"{headline}\n  {printable(self.fix, 800)}"


class Overrides:
    """A sandbox's, by rule id. `relaxed` has the errors that the present request was let past."""

    __slots__ = ("by_rule", "relaxed")

    def __init__(self, by_rule: Mapping[str, Override]) -> None:
        self.by_rule = by_rule
        self.relaxed: dict[str, list[Finding]] = {}


# A sandbox makes its overrides current while it is locked, so no check has to pass them along.
CURRENT: ContextVar[Overrides | None] = ContextVar("overrides", default=None)


def current_for(rule_id: str) -> Override | None:
    current = CURRENT.get()
    return current.by_rule.get(rule_id) if current else None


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
    `not_relaxable` says why a world cannot set this error to `warn` or `off`. Code that fires any
    other error must be able to go on: see `enforce` and `stands`.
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
    not_relaxable: str | None = None

    def based_on(self, basis: Basis) -> "Rule":
        """This rule for a case with other evidence, such as a deadline that no document states."""
        return structs.replace(self, basis=basis)

    def with_override(self, override: Override) -> "Rule":
        """This rule with the override's text, code and status. Its severity stays."""
        code = self.code if override.code is None else str(override.code) or None
        text, status = override.text or self.text, override.status or self.status
        return structs.replace(self, text=text, code=code, status=status)

    def finding(self, line: int | None = None, **values: object) -> Finding:
        """Worded as the current world says. `stands` and `settling` apply the world's level."""
        override = current_for(self.id)
        rule = self.with_override(override) if override else self
        shown = {name: _clipped(value) for name, value in values.items()}
        text, fix = rule.text.format_map(shown), rule.fix.format_map(shown)
        return Finding(
            self.id,
            self.basis,
            text,
            fix,
            line,
            self.severity,
            rule.code,
            rule.status,
            bool(override),
        )

    def refusal(self, line: int | None = None, **values: object) -> Refusal:
        """For where the request cannot go on, whatever the world says."""
        return Refusal(self.finding(line, **values))

    def enforce(self, line: int | None = None, **values: object) -> None:
        """Raises `Refusal`, unless the world relaxes this rule."""
        if stands(finding := self.finding(line, **values)):
            raise Refusal(finding)


def placeholders(template: str) -> list[str]:
    """Each as it is written between its braces, such as "hour:02d". Raises `ValueError`."""
    return [
        name + (f"!{conversion}" if conversion else "") + (f":{spec}" if spec else "")
        for _, name, spec, conversion in Formatter().parse(template)
        if name is not None
    ]


def is_relaxed(finding: Finding) -> bool:
    """Whether the world gives its rule a lower level than it has."""
    if not (override := current_for(finding.rule) if finding.overridden else None):
        return False
    return override.relaxes if finding.severity is Severity.ERROR else override.level == "off"


def stands(finding: Finding) -> bool:
    """False for a finding that the world relaxes. The caller goes on, and the journal is told."""
    if not is_relaxed(finding) or (current := CURRENT.get()) is None:
        return True
    noted = current.relaxed.setdefault(finding.rule, [])
    warning = structs.replace(finding, severity=Severity.WARNING)
    if len(noted) < _MAX_RELAXED_PER_RULE and warning not in noted:
        noted.append(warning)
    return False


def standing(findings: Iterable[Finding]) -> list[Finding]:
    return list(filter(stands, findings))


class Wording(str):
    """A value that we composed ourselves, which a finding quotes in full however long it is."""

    __slots__ = ()


def _clipped(value: object) -> object:
    if type(value) is str and len(value) > _LONGEST_VALUE:
        return value[:_LONGEST_VALUE] + "..."
    return value
