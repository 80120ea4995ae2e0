"""The gateway's three operations."""

from typing import TypeVar

from isosim.core.blocking import leave_event_loop
from isosim.core.formats.safexml import Element, line_of, local_name
from isosim.core.rules import Finding, Refusal, Severity
from isosim.core.store import Holds
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules, transactions
from isosim.services.emkt.engine import clock_changes
from isosim.services.emkt.engine.context import Context, QueryContext, SubmitContext
from isosim.services.emkt.engine.query import QUERIES
from isosim.services.emkt.engine.submittal import AFTER_SUBMIT, SUBMITS, SubmitMessage
from isosim.services.emkt.messages import envelope, validation, writing
from isosim.services.emkt.messages.live_queries import LIVE_QUERIES
from isosim.services.emkt.messages.shapes import NAMESPACE, Shape
from isosim.services.emkt.messages.values import DateRangeError
from isosim.services.sso.service import Caller

discovery.modules("isosim.services.emkt.families")

MESSAGES = dict.fromkeys([*SUBMITS, *QUERIES, *LIVE_QUERIES])

C = TypeVar("C", bound=Context)

_MAX_INLINE_BYTES = 256 * 1024


def message_names(payload: Element) -> tuple[str, ...]:
    """Only real names, so that a client cannot fill the journal's counts with invented ones."""
    names = dict.fromkeys([local_name(element) for element in payload])
    return tuple([name for name in names if name in MESSAGES])


def submit(
    sandbox: Sandbox, caller: Caller, payload: Element, body: bytes
) -> tuple[str, list[Finding]]:
    """The transaction id, and any warnings. Each message sees the ones before it."""
    caller.require_write_access()
    validation.validate(sandbox, payload, len(body))
    findings: list[Finding] = []
    names: dict[str, None] = {}
    applied: list[tuple[SubmitMessage, SubmitContext]] = []
    with sandbox.store.transaction() as transaction:
        for element in payload:
            declared = SUBMITS[local_name(element)]
            names[declared.name] = None
            if context := _read(SubmitContext, sandbox, caller, declared.shape, element, findings):
                declared.apply(context)
                applied.append((declared, context))
                findings += context.findings
                if not context.refused:
                    for listener in AFTER_SUBMIT:
                        listener(context)
        rows = len([c for c in transaction.changes if c.table.holds is Holds.SUBMISSIONS])
        _raise_errors(findings)
        findings += clock_changes.warnings(applied)
    return transactions.log(sandbox, caller, tuple(names), rows, body), findings


def query(sandbox: Sandbox, caller: Caller, payload: Element) -> tuple[str, list[Finding]]:
    """The content of the QueryResponse, and any warnings. One error withholds every answer."""
    _raise_errors(
        [
            rules.NOT_MODELLED.finding(line_of(element), what=name)
            for element in payload
            if (name := element.tag.removeprefix(f"{{{NAMESPACE}}}")) in LIVE_QUERIES
            and name not in QUERIES
        ]
    )
    validation.validate(sandbox, payload)
    findings: list[Finding] = []
    answers: list[str] = []
    size = 0
    for element in payload:
        _check_size(sandbox, size)
        declared = QUERIES[local_name(element)]
        if context := _read(QueryContext, sandbox, caller, declared.shape, element, findings):
            content = declared.answer(context)
            findings += context.findings
            if context.refused:
                continue
            for item in content if isinstance(content, list) else [content]:
                answers.append(writing.write(declared.reply, declared.reply_shape, item))
                size += len(answers[-1])
    _raise_errors(findings)
    return "".join(answers), findings


def query_by_transaction(sandbox: Sandbox, caller: Caller, payload: Element) -> bytes:
    """For one id, the very bytes that were submitted."""
    validation.validate(sandbox, payload)
    found = [
        transactions.find(sandbox, caller.account, (asked.text or "").strip(), line_of(asked))
        for asked in payload
    ]
    _raise_errors([item for item in found if isinstance(item, Finding)])
    bodies = [item.body for item in found if not isinstance(item, Finding)]
    if len(bodies) == 1:
        return bodies[0]
    _check_size(sandbox, sum(map(len, bodies)))
    return envelope.gathered(bodies)


def _read(
    kind: type[C],
    sandbox: Sandbox,
    caller: Caller,
    shape: Shape,
    element: Element,
    findings: list[Finding],
) -> C | None:
    try:
        return kind(sandbox, caller, shape, element)
    except DateRangeError as error:
        findings.append(rules.NO_SUCH_MARKET.finding(line_of(element), day=str(error)))
        return None


def _check_size(sandbox: Sandbox, size: int) -> None:
    if size > _MAX_INLINE_BYTES:
        leave_event_loop()
    if size > (limit := sandbox.world.limits.body_bytes):
        raise rules.REPLY_TOO_LARGE.refusal(limit=limit)


def _raise_errors(findings: list[Finding]) -> None:
    if errors := [finding for finding in findings if finding.severity is Severity.ERROR]:
        raise Refusal(*sorted(dict.fromkeys(errors), key=lambda finding: finding.line or 0))
