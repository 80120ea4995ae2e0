"""Decides whether a journal is clean, for `assert_clean()`, scenarios and `exec --strict`."""

from collections.abc import Iterator
from dataclasses import replace

from isosim.api.journal import JournalQuery, Verdict, VerdictProblem, VerdictQuery, missing_history
from isosim.control import entries, journal_search
from isosim.core.formats.text import require_name
from isosim.core.rules import Finding
from isosim.core.settling import settled
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG


def decide(sandbox: Sandbox, query: VerdictQuery) -> Verdict:
    allowed = {name for each in query.allow.split(",") if (name := each.strip())}
    for name in sorted(allowed):
        require_name("rule", name, CATALOG.rules)
    journal = sandbox.journal
    # A fault is the test's doing, and not the client's.
    fired = {rule for rule in journal.rule_counts.keys() - allowed if not rule.startswith("fault.")}
    problems = [*_in_entries(sandbox, fired, query.after), *_dropped(sandbox, fired, query.after)]
    undone = (finding for finding in outstanding(sandbox) if finding.rule not in allowed)
    problems += [VerdictProblem("outstanding", each.rule, None, str(each)) for each in undone]
    if reason := missing_history(query.after, journal.total, journal.restarted):
        problems.append(VerdictProblem("unknown", None, None, reason))
    return Verdict(not problems, problems)


def outstanding(sandbox: Sandbox) -> list[Finding]:
    """Warnings about what the client has left undone."""
    services = CATALOG.services.values()
    return settled(f for s in services if s.outstanding for f in s.outstanding(sandbox))


def _in_entries(sandbox: Sandbox, rules: set[str], after: int | None) -> Iterator[VerdictProblem]:
    for entry in journal_search.select(JournalQuery(after=after), sandbox):
        for rule in dict.fromkeys(f.rule for f in entry.findings if f.rule in rules):
            findings = [finding for finding in entry.findings if finding.rule == rule]
            shown = replace(entries.view(entry, bodies=False), findings=findings)
            yield VerdictProblem("entry", rule, entry.seq, str(shown))


def _dropped(sandbox: Sandbox, rules: set[str], after: int | None) -> Iterator[VerdictProblem]:
    for rule in sorted(rules):
        count, possible = journal_search.count_dropped(
            JournalQuery(rule=rule, after=after), sandbox
        )
        if count or possible:
            how = f"fired in {count:,}" if count else "may have fired in"
            yield VerdictProblem("dropped", rule, None, f"{rule} {how} entries since dropped")
