"""Reading a sandbox's journal."""

from isosim.api.journal import Count, JournalPage, JournalQuery, JournalSummary
from isosim.control import entries
from isosim.control import journal_search as search
from isosim.control.declare import SANDBOX, Routes
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

routes = Routes("journal")


@routes.add("GET", f"{SANDBOX}/journal")
def read(sandbox: Sandbox, query: JournalQuery) -> JournalPage:
    """List journal entries, oldest first."""
    found, journal = search.select(query, sandbox), sandbox.journal
    if query.service is not None and query.operation is not None:
        # Not in `select`, because the console's menus may pair any service with any operation.
        for name in query.operation.split("+"):
            search.require_name(
                f"{query.service} operation", name, search.operations(query.service)
            )
    views = [entries.view(entry, bodies=query.bodies) for entry in found]
    matches, unknown = search.count_dropped(query, sandbox)
    return JournalPage(views, journal.dropped, matches, unknown, journal.total, journal.restarted)


@routes.add("GET", f"{SANDBOX}/journal/summary")
def summarise(sandbox: Sandbox) -> JournalSummary:
    """Count every request by operation and outcome, and every rule fired, dropped entries too."""
    journal = sandbox.journal
    counts = [Count(*key, count) for key, count in sorted(journal.counts.items())]
    outstanding = [
        f for s in CATALOG.services.values() if s.outstanding for f in s.outstanding(sandbox)
    ]
    rules = dict(sorted(journal.rule_counts.items()))
    return JournalSummary(journal.total, journal.dropped, counts, rules, outstanding)
