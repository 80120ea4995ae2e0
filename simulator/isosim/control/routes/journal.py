"""Reading a sandbox's journal."""

from typing import Any

from isosim.api.journal import (
    Count,
    JournalPage,
    JournalQuery,
    JournalSummary,
    Verdict,
    VerdictQuery,
)
from isosim.control import entries, har, verdict
from isosim.control import journal_search as search
from isosim.control.declare import SANDBOX, Routes
from isosim.core.formats.text import require_name
from isosim.sandbox.sandbox import Sandbox

routes = Routes("journal")


@routes.add("GET", f"{SANDBOX}/journal")
def read(sandbox: Sandbox, query: JournalQuery) -> JournalPage:
    """List journal entries, oldest first."""
    found, journal = search.select(query, sandbox), sandbox.journal
    if query.service is not None and query.operation is not None:
        # Not in `select`, because the console's menus may pair any service with any operation.
        for name in query.operation.split("+"):
            require_name(f"{query.service} operation", name, search.operations(query.service))
    views = [entries.view(entry, bodies=query.bodies) for entry in found]
    matches, unknown = search.count_dropped(query, sandbox)
    return JournalPage(views, journal.dropped, matches, unknown, journal.total, journal.restarted)


@routes.add("GET", f"{SANDBOX}/journal/har")
def export(sandbox: Sandbox, query: JournalQuery) -> dict[str, Any]:
    """Export clients' requests and their replies as HAR 1.2, always with their bodies."""
    return har.document(search.select(query, sandbox), sum(search.count_dropped(query, sandbox)))


@routes.add("GET", f"{SANDBOX}/journal/summary")
def summarise(sandbox: Sandbox) -> JournalSummary:
    """Count every request by operation and outcome, and every rule fired, dropped entries too."""
    journal = sandbox.journal
    counts = [Count(*key, count) for key, count in sorted(journal.counts.items())]
    rules = dict(sorted(journal.rule_counts.items()))
    return JournalSummary(
        journal.total, journal.dropped, counts, rules, verdict.outstanding(sandbox)
    )


@routes.add("GET", f"{SANDBOX}/verdict")
def read_verdict(sandbox: Sandbox, query: VerdictQuery) -> Verdict:
    """Say whether nothing was refused, drew a warning or was left undone.

    Faults do not count. A journal without any request is clean, so check for the expected ones too.
    """
    return verdict.decide(sandbox, query)
