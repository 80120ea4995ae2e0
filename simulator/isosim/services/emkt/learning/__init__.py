"""Learns the nodes, resources and other names in the gateway's requests."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from typing import Any, TypeVar

from isosim.core.formats.safexml import Element, local_name
from isosim.http.call import Call
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.catalog import QUERIES, SUBMITS
from isosim.services.emkt.engine.context import Place, QueryContext, SubmitContext
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.learning import names, resources
from isosim.services.emkt.messages import envelope, validation
from isosim.services.emkt.messages.record import NAMESPACE, XmlRecord
from isosim.services.emkt.messages.values import DateRangeError
from isosim.services.sso.learning import accounts
from isosim.world.learning.draft import WorldDraft

_L = TypeVar("_L")
_Named = list[tuple[Locations[Any], str]]
_ROOTS = {"submit": "SubmitRequest", "query": "QueryRequest"}


def learn(call: Call, draft: WorldDraft) -> None:
    account, sandbox = accounts.acting_account(call, draft), call.sandbox
    messages = list(_messages(call))
    named = [_locations(sandbox, account, sent, element) for sent, element in messages]
    owned = (resources.owned(draft, *pair) for pairs in named for pair in pairs)
    account = accounts.shared_account(draft, account, filter(None, owned))
    portfolios: set[str] = set()
    for (sent, _), pairs in zip(messages, named, strict=True):
        for kind, location in pairs:
            if member := resources.adopt(draft, account, kind, location):
                resources.revise(draft, sandbox.store, member, sent)
            else:
                names.adopt_location(draft, account, kind, location, sent)
        names.adopt_portfolios(draft, sandbox.store, account, sent, portfolios)


def _messages(call: Call) -> Iterator[tuple[XmlRecord, Element]]:
    if (root := _ROOTS.get(call.path.rstrip("/").rpartition("/")[2])) is None:
        return
    tag = f"{{{NAMESPACE}}}{root}"
    payload, _ = envelope.read(call.content, tag, call.sandbox.world.limits.xml_levels)
    if payload.tag != tag:
        return
    validation.validate(call.sandbox, payload)
    declared: Mapping[str, Any] = SUBMITS if root == "SubmitRequest" else QUERIES
    for element in payload:
        with suppress(DateRangeError, KeyError):  # The gateway will refuse it.
            yield declared[local_name(element)].record.read(element), element


def _locations(sandbox: Sandbox, account: str, sent: XmlRecord, element: Element) -> _Named:
    """Each location that a message names, with its kind.

    Unless its declaration says where that is, the message is tried out to see what it looks up.
    """
    submit = SUBMITS.get(name := local_name(element))
    if isinstance(submit, Submittal) and submit.location:
        return [(submit.location, getattr(sent, submit.key[0]))]
    fields = (field for field in sent.shape.fields if getattr(sent, field) is not None)
    if not submit and not any(field.endswith(("ocation", "Name")) for field in fields):
        return []
    trial = _Trial(sandbox, account, sent, element)
    with sandbox.store.transaction() as transaction:
        (submit.apply if submit else QUERIES[name].answer)(trial)
        transaction.undo()
    return list(dict.fromkeys(trial.named))


class _Trial(SubmitContext[Any, Any], QueryContext[Any]):
    def __init__(self, sandbox: Sandbox, account: str, sent: XmlRecord, element: Element) -> None:
        super().__init__(sandbox, account, sent, element)
        self.named: _Named = []

    def locate(self, kind: Locations[_L], location: str, at: Place = None) -> _L | None:
        self.named.append((kind, location))
        return super().locate(kind, location, at)
