"""Reading a sandbox's journal."""

import re
from collections.abc import Collection
from typing import Annotated

from msgspec import Meta, Struct

from isosim.control import entries
from isosim.control.declare import SANDBOX, Input, Routes
from isosim.core.blocking import leave_event_loop
from isosim.core.errors import InputError
from isosim.core.formats.text import suggest
from isosim.core.journal import Entry, Outcome, Traits
from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

routes = Routes("journal")

_MAX_INLINE = 50
# Entries that no ISO endpoint made: stray paths, hosts that the proxy refused, connections that
# failed, and NSI checkout.
_OTHER_OPERATIONS = ("unknown", "proxy", "connection", "poll", "push")


class JournalFilter(Input, frozen=True, kw_only=True):
    """`limit` keeps the latest matches; with `after`, it keeps the first, for paging.

    With `unread`, a message also matches a request that names it but was refused unread.
    """

    service: str | None = None
    operation: str | None = None
    user: str | None = None
    outcome: Outcome | None = None
    rule: str | None = None
    after: Annotated[int, Meta(ge=0)] | None = None
    limit: Annotated[int, Meta(ge=0, le=10**9)] | None = None
    bodies: bool = True
    unread: bool = False

    def matches(self, entry: Entry) -> bool:
        if entry.seq <= (self.after or 0):
            return False
        traits = entry.traits
        return self._fits(traits) or (self._may_carry(traits) and self._is_named_in(entry))

    def among_dropped(self, sandbox: Sandbox) -> tuple[int, int]:
        """How many dropped entries match, and how many more may."""
        after, certain, possible = self.after or 0, 0, 0
        for traits, tally in sandbox.journal.dropped_by_traits.items():
            if tally.last <= after:
                continue
            if traits is None or not self._fits(traits):
                possible += tally.count if traits is None or self._may_carry(traits) else 0
            elif tally.first > after:
                certain += tally.count
            else:  # The last matches and the first does not. Those between may lie on either side.
                certain += 1
                possible += tally.count - 2
        return certain, possible

    def _fits(self, traits: Traits) -> bool:
        is_operation = self.operation is None or traits.is_operation(self.operation)
        return is_operation and self.user in (None, traits.user) and self._fits_the_rest(traits)

    def _fits_the_rest(self, traits: Traits) -> bool:
        return (
            self.service in (None, traits.service)
            and self.outcome in (None, traits.outcome)
            and (self.rule is None or self.rule in traits.rules)
        )

    def _may_carry(self, traits: Traits) -> bool:
        """Whether this was refused before its messages were read, by a service that has ours."""
        if not self.unread or traits.messages or traits.outcome is Outcome.ACCEPTED:
            return False
        service = CATALOG.services.get(traits.service)
        return (
            service is not None
            and self.operation in service.messages
            and (self.user is None or traits.user in (None, self.user))
            and self._fits_the_rest(traits)
        )

    def _is_named_in(self, entry: Entry) -> bool:
        """As an XML element, or as the *HEADER* of an InSchedule file."""
        name = re.escape(self.operation or "").encode()
        return bool(re.search(rb"(?:<|<[\w.-]{1,40}:|\* ?)%s[\s/>*]" % name, entry.request_body))

    def check(self, sandbox: Sandbox) -> None:
        """A misspelt name would match nothing, and let a test pass by mistake."""
        _require("rule", self.rule, CATALOG.rules)
        _require("service", self.service, [*CATALOG.services, "http"])
        if self.operation is not None:
            operations = [
                name for service in CATALOG.services.values() for name in service.operations
            ]
            for name in self.operation.split("+"):
                _require("operation", name, [*operations, *_OTHER_OPERATIONS])
        if self.user is not None and self.user not in sandbox.world.users:
            journal = sandbox.journal
            seen = {
                each.user for each in (*journal, *journal.dropped_by_traits) if each and each.user
            }
            _require("user", self.user, [*sandbox.world.users, *seen])

    def select(self, sandbox: Sandbox) -> list[Entry]:
        self.check(sandbox)
        found = [entry for entry in sandbox.journal if self.matches(entry)]
        if self.limit is None:
            return found
        start = 0 if self.after is not None else max(len(found) - self.limit, 0)
        return found[start : start + self.limit]


def _require(what: str, name: str | None, known: Collection[str]) -> None:
    if name is not None and name not in known:
        raise InputError(f"There is no {what} {name!r}.{suggest(name, known)}")


def _check_pairing(query: JournalFilter) -> None:
    """An operation of another service would match nothing. The console's menus may pair them."""
    if query.service is None or query.operation is None:
        return
    own = CATALOG.services[query.service].operations if query.service in CATALOG.services else []
    for name in query.operation.split("+"):
        _require(f"{query.service} operation", name, [*own, *_OTHER_OPERATIONS])


class JournalPage(Struct):
    """Of the `dropped` entries, `dropped_matches` match the filter and `dropped_unknown` more may.

    `restarted` says that the entries from before the server started are lost, and not counted.
    """

    entries: list[entries.EntryView]
    dropped: int
    dropped_matches: int
    dropped_unknown: int
    total: int
    restarted: bool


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
    found, journal = query.select(sandbox), sandbox.journal
    _check_pairing(query)
    if len(found) > _MAX_INLINE or sum(entry.size for entry in found) > 256 * 1024:
        leave_event_loop()
    views = [entries.view(entry, bodies=query.bodies) for entry in found]
    matches, unknown = query.among_dropped(sandbox)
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
