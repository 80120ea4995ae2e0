"""The gateway's three operations."""

from collections.abc import Iterable, Iterator, Sequence
from typing import Any, TypeVar

from isosim.core.formats.safexml import Element, local_name, place_of, tag_of
from isosim.core.rules import Finding, Refusal, Severity, stands
from isosim.core.store import Holds
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules, transactions
from isosim.services.emkt.catalog import AFTER_REQUEST, QUERIES, SUBMITS
from isosim.services.emkt.clearing import events
from isosim.services.emkt.engine import clock_changes
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.submittal import AnySubmit
from isosim.services.emkt.messages import envelope, forms, validation, writing
from isosim.services.emkt.messages.live_queries import LIVE_QUERIES
from isosim.services.emkt.messages.record import NAMESPACE, XmlRecord
from isosim.services.emkt.messages.values import XML_SPACE, DateRangeError, ParseCache
from isosim.services.sso.service import Caller

OPERATIONS = dict.fromkeys([*SUBMITS, *QUERIES, *LIVE_QUERIES])
_AFTER_REQUEST = {
    declared: [later for later in AFTER_REQUEST if later.message is declared]
    for declared in SUBMITS.values()
}

X = TypeVar("X", bound=XmlRecord)


def message_names(payload: Element) -> tuple[str, ...]:
    """Only real names, so that a client cannot fill the journal's counts with invented ones."""
    names = [name for element in payload[:] if (name := local_name(element)) in OPERATIONS]
    return tuple(dict.fromkeys(names))


def submit(
    sandbox: Sandbox, caller: Caller, payload: Element, body: bytes
) -> tuple[str, list[Finding]]:
    """The transaction id, and any warnings. Each message sees the ones before it."""
    caller.require_write_access()
    findings = validation.validate(sandbox, payload, len(body))
    names: dict[str, None] = {}
    odd_spelling = ParseCache.last_odd_spelling
    applied: list[tuple[AnySubmit, SubmitContext[Any, Any]]] = []
    with sandbox.store.transaction() as transaction:
        for element in payload[:]:
            declared = SUBMITS[local_name(element)]
            names[declared.name] = None
            if (sent := _read(declared.record, element, findings)) is not None:
                context: SubmitContext[Any, Any] = SubmitContext(
                    sandbox, caller.account, sent, element
                )
                declared.apply(context)
                applied.append((declared, context))
                findings += context.findings
                if not context.refused and "day" in sent.shape.attributes:
                    events.note_day(sandbox, context.day, declared.window)
        rows = len([c for c in transaction.changes if c.table.holds is Holds.SUBMISSIONS])
        _raise_errors(findings)
        if ParseCache.last_odd_spelling is not odd_spelling:
            findings += forms.of_values(payload)
        findings += [*_after_request(applied), *clock_changes.warnings(applied)]
    return transactions.log(sandbox, caller, tuple(names), rows, body), findings


def query(sandbox: Sandbox, caller: Caller, payload: Element) -> tuple[bytes, list[Finding]]:
    """The whole reply, and any warnings. One error withholds every answer."""
    had_queries = len(payload)
    if not sandbox.schemas.official(tag_of(payload)):
        _remove_not_modelled(payload)
    findings = validation.validate(sandbox, payload) if len(payload) or not had_queries else []
    odd_spelling = ParseCache.last_odd_spelling
    reply = envelope.long_reply(
        "QueryResponse",
        _answers(sandbox, caller, payload, findings),
        sandbox.world.limits.reply_bytes,
    )
    _raise_errors(findings)
    if ParseCache.last_odd_spelling is not odd_spelling:
        findings += forms.of_values(payload)
    return reply, findings


def _answers(
    sandbox: Sandbox, caller: Caller, payload: Element, findings: list[Finding]
) -> Iterator[str]:
    """The XML of each query's answer, in pieces. It adds to `findings` as it goes."""
    size = 0
    for element in payload:
        _check_size(sandbox, size)
        declared = QUERIES[local_name(element)]
        if (sent := _read(declared.record, element, findings)) is not None:
            context = QueryContext(sandbox, caller.account, sent, element)
            content = declared.answer(context)
            findings += context.findings
            if context.refused or content is None:
                continue
            for item in content if isinstance(content, Sequence) else [content]:
                for piece in writing.pieces(declared.reply.__name__, declared.reply.shape, item):
                    size += len(piece)
                    yield piece


def query_by_transaction(
    sandbox: Sandbox, caller: Caller, payload: Element
) -> tuple[bytes, list[Finding]]:
    """For one id, the very bytes that were submitted. Also any warnings."""
    warnings = validation.validate(sandbox, payload)
    found = [
        transactions.find(
            sandbox, caller.account, (asked.text or "").strip(XML_SPACE), place_of(asked)
        )
        for asked in payload
    ]
    _raise_errors([item for item in found if isinstance(item, Finding)])
    bodies = [item.body for item in found if not isinstance(item, Finding)]
    if len(bodies) == 1:
        return bodies[0], warnings
    _check_size(sandbox, sum(map(len, bodies)))
    return envelope.gathered(bodies), warnings


def _remove_not_modelled(payload: Element) -> None:
    """Refuses the queries that only the real gateway knows, unless the world lets them pass."""
    errors = []
    for element in list(payload):
        name = tag_of(element).removeprefix(f"{{{NAMESPACE}}}")
        if name in LIVE_QUERIES and name not in QUERIES:
            if stands(error := rules.NOT_MODELLED.finding(place_of(element), what=name)):
                errors.append(error)
            else:
                payload.remove(element)
    _raise_errors(errors)


def _after_request(
    applied: Sequence[tuple[AnySubmit, SubmitContext[Any, Any]]],
) -> Iterable[Finding]:
    """Two messages may find the same fault, which is reported once."""
    found: dict[str, Finding] = {}
    for declared, context in applied:
        context.findings = []
        for later in _AFTER_REQUEST[declared]:
            later.check(context)
        for finding in context.findings:
            found.setdefault(finding.message, finding)
    return found.values()


def _read(record: type[X], element: Element, findings: list[Finding]) -> X | None:
    try:
        return record.read(element)
    except DateRangeError as error:
        findings.append(rules.NO_SUCH_MARKET.finding(place_of(element), day=str(error)))
        return None


def _check_size(sandbox: Sandbox, size: int) -> None:
    if size > (limit := sandbox.world.limits.body_bytes):
        raise rules.REPLY_TOO_LARGE.refusal(limit=limit, setting="body_bytes")


def _raise_errors(findings: list[Finding]) -> None:
    if findings and (
        errors := [finding for finding in findings if finding.severity is Severity.ERROR]
    ):
        raise Refusal(*sorted(dict.fromkeys(errors), key=lambda finding: finding.line or 0))
