"""Findings that several services gather in the same way."""

from collections import Counter
from collections.abc import Collection, Iterable
from datetime import datetime

from isosim.core import timetext
from isosim.core.formats.text import suggest
from isosim.core.rules import Finding, Rule

_MAX_UNKNOWN_PARAMETERS = 10


class FormWarnings:
    """Warnings about forms in a request that the ISO's documents lack: the first for each remedy.

    `rule` may quote {form} and {remedy}.
    """

    def __init__(self, rule: Rule) -> None:
        self._rule = rule
        self._by_remedy: dict[str, Finding] = {}

    def add(self, line: int | None, form: str, remedy: str) -> None:
        if remedy not in self._by_remedy:
            self._by_remedy[remedy] = self._rule.finding(line, form=form, remedy=remedy)

    @property
    def findings(self) -> list[Finding]:
        return list(self._by_remedy.values())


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
        rule.finding(name=name, known=", ".join(known) or "none", hint=suggest(name, known))
        for name in names[:_MAX_UNKNOWN_PARAMETERS]
    ]
