"""Gives a request's findings the levels that the world sets, once all its rules have fired."""

from collections.abc import Iterable

from msgspec import structs

from isosim.core.rules import CURRENT, Finding, Severity, current_for


def take_relaxed() -> list[Finding]:
    """The findings that were relaxed since this was last called, as warnings."""
    if (current := CURRENT.get()) is None:
        return []
    relaxed, current.relaxed = current.relaxed, {}
    return [finding for noted in relaxed.values() for finding in noted]


def settled(findings: Iterable[Finding]) -> list[Finding]:
    """Without the warnings that the world turns off, and with those that it refuses as errors."""
    kept = []
    for finding in findings:
        override = current_for(finding.rule) if finding.severity is Severity.WARNING else None
        level = override.level if override else None
        if level == "error":
            kept.append(structs.replace(finding, severity=Severity.ERROR))
        elif level != "off":
            kept.append(finding)
    return kept


def refused_warnings(findings: Iterable[Finding]) -> list[Finding]:
    """The warnings that the world makes errors, as errors."""
    warnings = (finding for finding in findings if finding.severity is Severity.WARNING)
    return [finding for finding in settled(warnings) if finding.severity is Severity.ERROR]


def overrides_of(findings: Iterable[Finding]) -> dict[str, str]:
    """For the journal: what the world changes about each of their rules."""
    return {f.rule: str(current_for(f.rule)) for f in findings if f.overridden}
