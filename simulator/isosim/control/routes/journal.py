"""Reading a sandbox's journal."""

from typing import Annotated

from msgspec import Meta, Struct

from isosim.control import entries
from isosim.control.declare import SANDBOX, Input, Routes
from isosim.core.blocking import leave_event_loop
from isosim.core.errors import InputError
from isosim.core.journal import Entry, Outcome
from isosim.core.rules import CATALOGUE, Finding
from isosim.core.text import suggest
from isosim.sandbox.sandbox import Sandbox
from isosim.services.installed import services

routes = Routes("journal")

_MOST_INLINE = 50
# Entries that no ISO endpoint made: stray paths, hosts that the proxy refused, and NSI checkout.
_OTHER_OPERATIONS = ("unknown", "proxy", "poll", "push")


class JournalFilter(Input, frozen=True, kw_only=True):
    """`limit` keeps the latest matches; with `after`, it keeps the first, for paging."""

    service: str | None = None
    operation: str | None = None
    user: str | None = None
    outcome: Outcome | None = None
    rule: str | None = None
    after: Annotated[int, Meta(ge=0)] | None = None
    limit: Annotated[int, Meta(ge=0, le=10**9)] | None = None
    bodies: bool = True

    def matches(self, entry: Entry) -> bool:
        return (
            entry.seq > (self.after or 0)
            and self.service in (None, entry.service)
            and self.user in (None, entry.user)
            and self.outcome in (None, entry.outcome)
            and (self.operation is None or entry.is_operation(self.operation))
            and (self.rule is None or any(f.rule == self.rule for f in entry.findings))
        )

    def check(self) -> None:
        """A misspelt name would match nothing, and let a test pass by mistake."""
        if self.rule is not None and self.rule not in CATALOGUE:
            raise InputError(f"There is no rule {self.rule!r}.{suggest(self.rule, CATALOGUE)}")
        operations = [name for service in services().values() for name in service.operations]
        for what, names, known in (
            ("service", [self.service], [*services(), "http"]),
            ("operation", (self.operation or "").split("+"), [*operations, *_OTHER_OPERATIONS]),
        ):
            for name in names:
                if name and name not in known:
                    raise InputError(f"There is no {what} {name!r}.{suggest(name, known)}")

    def select(self, sandbox: Sandbox) -> list[Entry]:
        self.check()
        found = [entry for entry in sandbox.journal if self.matches(entry)]
        if self.limit is None:
            return found
        start = 0 if self.after is not None else max(len(found) - self.limit, 0)
        return found[start : start + self.limit]


class JournalPage(Struct):
    entries: list[entries.EntryView]
    dropped: int


class Count(Struct):
    service: str
    operation: str
    outcome: Outcome
    count: int


class JournalSummary(Struct):
    """`outstanding` holds warnings about what the client has left undone."""

    total: int
    dropped: int
    counts: list[Count]
    rules: dict[str, int]
    outstanding: list[Finding]


@routes.add("GET", f"{SANDBOX}/journal")
def read(sandbox: Sandbox, query: JournalFilter) -> JournalPage:
    """List journal entries, oldest first."""
    found = query.select(sandbox)
    if len(found) > _MOST_INLINE or sum(entry.size for entry in found) > 256 * 1024:
        leave_event_loop()
    views = [entries.view(entry, bodies=query.bodies) for entry in found]
    return JournalPage(views, sandbox.journal.dropped)


@routes.add("GET", f"{SANDBOX}/journal/summary")
def summarise(sandbox: Sandbox) -> JournalSummary:
    """Count every request by operation and outcome, and every rule fired, dropped entries too."""
    journal = sandbox.journal
    counts = [Count(*key, count) for key, count in sorted(journal.counts.items())]
    outstanding = [f for s in services().values() if s.outstanding for f in s.outstanding(sandbox)]
    rules = dict(sorted(journal.rule_counts.items()))
    return JournalSummary(journal.total, journal.dropped, counts, rules, outstanding)
