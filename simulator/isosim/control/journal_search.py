"""Finds the journal entries that match a query, and counts the dropped ones that did."""

import re

from isosim.api.journal import JournalQuery
from isosim.core.formats.text import require_name
from isosim.core.journal import Entry, Outcome, Traits
from isosim.sandbox.sandbox import Sandbox
from isosim.services import CATALOG

# "http" has the requests that reached no service.
SERVICES = (*CATALOG.services, "http")
# Entries that no ISO endpoint makes: NSI checkout, hosts that the proxy refused, and connections
# that failed.
_OTHER_OPERATIONS = {"nsi": ("poll", "push"), "http": ("proxy", "connection")}


def operations(service: str | None) -> list[str]:
    """What an entry of this service, or of any, can be. "unknown" is a path that no ISO has."""
    named = [(name, each.operations) for name, each in CATALOG.services.items()]
    chosen = (own for name, own in (*named, *_OTHER_OPERATIONS.items()) if service in (None, name))
    return ["unknown", *(operation for own in chosen for operation in own)]


def select(query: JournalQuery, sandbox: Sandbox) -> list[Entry]:
    """Oldest first."""
    _check_names(query, sandbox)
    found = [entry for entry in sandbox.journal if _matches(query, entry)]
    if query.limit is None:
        return found
    start = 0 if query.after is not None else max(len(found) - query.limit, 0)
    return found[start : start + query.limit]


def count_dropped(query: JournalQuery, sandbox: Sandbox) -> tuple[int, int]:
    """How many dropped entries match, and how many more may."""
    after, certain, possible = query.after or 0, 0, 0
    for traits, group in sandbox.journal.dropped_by_traits.items():
        if group.last <= after:
            continue
        if traits is None or not _fits(query, traits):
            possible += group.count if traits is None or _may_carry(query, traits) else 0
        elif group.first > after:
            certain += group.count
        else:  # The last matches and the first does not. Those between may lie on either side.
            certain += 1
            possible += group.count - 2
    return certain, possible


def _check_names(query: JournalQuery, sandbox: Sandbox) -> None:
    """A misspelt name would match nothing, and let a test pass by mistake."""
    require_name("rule", query.rule, CATALOG.rules)
    require_name("service", query.service, SERVICES)
    for name in () if query.operation is None else query.operation.split("+"):
        require_name("operation", name, operations(None))
    if query.user is not None and query.user not in sandbox.world.users:
        journal = sandbox.journal
        seen = {each.user for each in (*journal, *journal.dropped_by_traits) if each and each.user}
        require_name("user", query.user, [*sandbox.world.users, *seen])


def _matches(query: JournalQuery, entry: Entry) -> bool:
    if entry.seq <= (query.after or 0):
        return False
    traits = entry.traits
    return _fits(query, traits) or (_may_carry(query, traits) and _is_named_in(query, entry))


def _fits(query: JournalQuery, traits: Traits) -> bool:
    is_operation = query.operation is None or traits.is_operation(query.operation)
    return is_operation and query.user in (None, traits.user) and _fits_the_rest(query, traits)


def _fits_the_rest(query: JournalQuery, traits: Traits) -> bool:
    return (
        query.service in (None, traits.service)
        and query.outcome in (None, traits.outcome)
        and (query.rule is None or query.rule in traits.rules)
    )


def _may_carry(query: JournalQuery, traits: Traits) -> bool:
    """Whether the request was refused unread, by a service that has the query's message."""
    if not query.unread or traits.messages or traits.outcome is Outcome.ACCEPTED:
        return False
    service = CATALOG.services.get(traits.service)
    return (
        service is not None
        and query.operation in service.messages
        and (query.user is None or traits.user in (None, query.user))
        and _fits_the_rest(query, traits)
    )


def _is_named_in(query: JournalQuery, entry: Entry) -> bool:
    """Whether the body names the message: as an XML element, or an InSchedule file's *HEADER*."""
    name = re.escape(query.operation or "").encode()
    return bool(re.search(rb"(?:<|<[\w.-]{1,40}:|\* ?)%s[\s/>*]" % name, entry.request_body))
