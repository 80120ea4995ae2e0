"""Findings that several services gather in the same way."""

from collections import Counter
from collections.abc import Collection, Iterable
from datetime import datetime

from isosim.core import timetext
from isosim.core.formats.text import suggest
from isosim.core.rules import Finding, Rule

_MAX_UNKNOWN_PARAMETERS = 10


def first_few(findings: Iterable[Finding], limit: int) -> list[Finding]:
    """At most `limit` of each rule. One error usually repeats in every interval."""
    seen: Counter[str] = Counter()
    kept = []
    for finding in findings:
        seen[finding.rule] += 1
        if seen[finding.rule] <= limit:
            kept.append(finding)
    return kept


def last_moment(
    rule: Rule,
    now: datetime,
    deadline: datetime,
    within_seconds: int,
    line: int | None = None,
    **values: object,
) -> list[Finding]:
    """A warning if `deadline` was only just met. `rule` may quote {seconds} and {deadline}."""
    seconds = (deadline - now).total_seconds()
    if not 0 < seconds <= within_seconds:
        return []
    return [rule.finding(line, seconds=seconds, deadline=timetext.format_local(deadline), **values)]


def unknown_parameters(
    rule: Rule, query: Iterable[tuple[str, str]], known: Collection[str]
) -> list[Finding]:
    """A warning for each name that is not `known`. `rule` may quote {name}, {known} and {hint}."""
    names = list(dict.fromkeys(name for name, _ in query if name not in known))
    return [
        rule.finding(name=name, known=", ".join(known), hint=suggest(name, known))
        for name in names[:_MAX_UNKNOWN_PARAMETERS]
    ]
