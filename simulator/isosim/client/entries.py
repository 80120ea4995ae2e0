"""Journal entries as Python values, and as text."""

from dataclasses import dataclass, fields
from datetime import datetime
from typing import Any, TypeVar

T = TypeVar("T")


@dataclass(frozen=True)
class Finding:
    rule: str
    basis: str
    message: str
    fix: str
    line: int | None
    severity: str

    def __str__(self) -> str:
        where = f"line {self.line}: " if self.line else ""
        kind = "warning " if self.severity == "warning" else ""
        return printable(f"{where}{self.message} [{kind}{self.rule}, {self.basis}]", 400) + (
            f"\n  {printable(self.fix, 800)}"
        )


@dataclass(frozen=True)
class Entry:
    """`request` has method, path, headers and body; `reply` has headers and body."""

    seq: int
    time: datetime
    service: str
    operation: str
    endpoint: str
    user: str | None
    account: str | None
    status: int
    outcome: str
    fault: str | None
    findings: list[Finding]
    request: dict[str, Any]
    reply: dict[str, Any]
    changes: list[dict[str, Any]]

    @property
    def rules(self) -> list[str]:
        return [finding.rule for finding in self.findings]

    @property
    def headline(self) -> str:
        fault = f" ({self.fault})" if self.fault else ""
        return printable(
            f"#{self.seq} {self.time:%Y-%m-%d %H:%M:%S} {self.user or '-'} {self.service} "
            f"{self.operation} {self.status} {self.outcome}{fault}",
            400,
        )

    def __str__(self) -> str:
        shown = [str(finding) for finding in self.findings[:10]]
        if len(self.findings) > len(shown):
            shown.append(f"and {len(self.findings) - len(shown)} more")
        return "\n".join([self.headline, *shown]).replace("\n", "\n    ")


def read_finding(data: dict[str, Any]) -> Finding:
    return _build(Finding, data)


def read_entry(data: dict[str, Any]) -> Entry:
    findings = [read_finding(finding) for finding in data["findings"]]
    return _build(
        Entry, data | {"time": datetime.fromisoformat(data["time"]), "findings": findings}
    )


def printable(text: str, longest: int) -> str:
    """Clients' text must not reach a terminal as escape sequences."""
    clipped = text if len(text) <= longest else f"{text[:longest]}..."
    return "".join(c if c.isprintable() else repr(c)[1:-1] for c in clipped)


def _build(kind: type[T], data: dict[str, Any]) -> T:
    """Ignores fields that a newer server may add."""
    return kind(**{field.name: data[field.name] for field in fields(kind)})  # type: ignore[arg-type]
