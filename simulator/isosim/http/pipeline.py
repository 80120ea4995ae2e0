"""The path of one request: lock, view, faults, commit or undo, journal."""

import logging
from collections.abc import Mapping, Sequence
from functools import partial
from time import perf_counter
from typing import TypeAlias

from isosim.core.errors import StorageError
from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Finding, Refusal, Severity, stands
from isosim.core.store import Change, Holds
from isosim.http import content_encoding, gate, identity, overriding, rules, stubs
from isosim.http.call import Call, Reply
from isosim.http.faults import running
from isosim.http.faults.records import FAULTS
from isosim.http.service import NO_SERVICE, Endpoint, plain_refusal
from isosim.sandbox.registry import DEFAULT, Registry
from isosim.sandbox.sandbox import Sandbox

# An endpoint, a call to it, and the variables in its path.
RoutedCall: TypeAlias = tuple[Endpoint, Call, Mapping[str, object]]

log = logging.getLogger("isosim")

# A longer body takes more than a few milliseconds to parse.
_MAX_QUICK_BYTES = 128 * 1024
_BOOKKEEPING, _SUBMISSIONS = Holds.BOOKKEEPING, Holds.SUBMISSIONS


def answer(
    registry: Registry, endpoint: Endpoint, call: Call, variables: Mapping[str, object]
) -> Reply:
    started = perf_counter()
    with call.sandbox:
        reply = _answer_locked(registry, endpoint, call, variables, started)
    call.sandbox.start_deferred_tasks()
    return reply


def _answer_locked(
    registry: Registry,
    endpoint: Endpoint,
    call: Call,
    variables: Mapping[str, object],
    started: float,
) -> Reply:
    reply, changes = _decide(registry, endpoint, call, variables)
    entry = _entry(endpoint, call, reply, changes)
    _journal(registry, call.sandbox, entry)
    registry.metrics.observe(entry, perf_counter() - started)
    return reply


def answer_if_quick(
    registry: Registry, endpoint: Endpoint, call: Call, variables: Mapping[str, object]
) -> Reply | None:
    """Safe on an event loop. None, with nothing done, if the answer might be slow to come."""
    if registry.has_database or registry.learner or not (endpoint.quick and is_small(call)):
        return None
    work = partial(_answer_locked, registry, endpoint, call, variables, perf_counter())
    if (reply := call.sandbox.run_if_idle(work)) is not None:
        call.sandbox.start_deferred_tasks()
    return reply


def is_small(call: Call) -> bool:
    return len(call.body) <= _MAX_QUICK_BYTES and "content-encoding" not in call.headers


def answer_together(registry: Registry, calls: Sequence[RoutedCall]) -> list[Reply]:
    """Answers calls to one sandbox in turn, with one commit for all.

    If that fails it raises `StorageError`, and nothing is stored or journalled.
    """
    started, sandbox = perf_counter(), calls[0][1].sandbox
    replies, entries = [], []
    with sandbox:
        with sandbox.one_commit():
            for endpoint, call, variables in calls:
                sandbox.run_due_events()
                reply, changes = _decide(registry, endpoint, call, variables)
                replies.append(reply)
                entries.append(_entry(endpoint, call, reply, changes))
        for entry in entries:
            _journal(registry, sandbox, entry)
    for entry in entries:
        registry.metrics.observe(entry, perf_counter() - started)
    sandbox.start_deferred_tasks()
    return replies


def refuse(registry: Registry, operation: str, call: Call, finding: Finding) -> Reply:
    """Refuses and journals a call that can reach no endpoint. No fault applies to it."""
    endpoint, started = Endpoint(NO_SERVICE, (), "", operation, plain_refusal), perf_counter()
    with call.sandbox:
        reply = plain_refusal(call, _refused(call, [finding]))
        entry = _entry(endpoint, call, reply, [])
        _journal(registry, call.sandbox, entry)
    registry.metrics.observe(entry, perf_counter() - started)
    call.sandbox.start_deferred_tasks()
    return reply


def unknown_sandbox(
    registry: Registry, sandbox_id: str, method: str, path: str, via: Sandbox | None = None
) -> Reply:
    """Journalled in the sandbox whose proxy the request came `via`, or else in the default one."""
    finding = rules.UNKNOWN_SANDBOX.finding(sandbox=sandbox_id)
    call = Call(sandbox=via or registry.get(DEFAULT), method=method, path=path, headers={})
    reply = refuse(registry, "unknown", call, finding)
    reply.body = f"{finding.message}. {finding.fix}\n".encode(errors="replace")
    return reply


def _journal(registry: Registry, sandbox: Sandbox, entry: Entry) -> None:
    sandbox.add_to_journal(entry)
    for listener in registry.listeners:
        listener(sandbox, entry)


def _decide(
    registry: Registry, endpoint: Endpoint, call: Call, variables: Mapping[str, object]
) -> tuple[Reply, list[Change]]:
    sandbox = call.sandbox
    if (finding := gate.check_call(registry, endpoint, call)) and stands(finding):
        return plain_refusal(call, _refused(call, [finding])), []
    if endpoint.methods and (finding := content_encoding.decompress(call)):
        return plain_refusal(call, _refused(call, [finding])), []
    if call.sent_path and endpoint.methods:
        gate.warn_of_extra_slash(endpoint, call, call.sent_path)
    if call.certificate:
        call.certificate_owner = identity.issued_to(call.certificate, registry.authority)
    # An endpoint without methods stands in for a path that no ISO has.
    faults = sandbox.store.rows(FAULTS) if endpoint.methods else ()
    if not (faults or sandbox.world.stubs or registry.learner):
        return _run(endpoint, call, variables)
    view = partial(_run, endpoint, call, variables)
    if sandbox.world.stubs:
        view = partial(stubs.run, endpoint, call, view)
    with_faults = partial(running.run, faults, endpoint, call, logins=registry.logins)
    try:
        if registry.learner and endpoint.methods:
            return registry.learner.answer(endpoint.service, call, view, with_faults)
        return with_faults(view) if faults else view()
    except Exception as error:
        call.fault, call.effects, call.findings, call.stub = None, (), [], None
        return _failed(call, error), []


def _run(
    endpoint: Endpoint, call: Call, variables: Mapping[str, object]
) -> tuple[Reply, list[Change]]:
    sandbox = call.sandbox
    try:
        with sandbox.store.transaction() as transaction:
            reply = endpoint.view(call, **variables)
            if call.findings and sandbox.overrides.by_rule:
                overriding.refuse_warnings(call)
                overriding.apply_status(call, reply)
            changes = [c for c in transaction.changes if c.table.holds is not _BOOKKEEPING]
            if _SUBMISSIONS in [change.table.holds for change in changes]:
                sandbox.note_submission()
    except Refusal as refusal:
        reply = endpoint.service.refuse(call, _refused(call, refusal.findings))
        return overriding.apply_status(call, reply), []
    except Exception as error:
        return _failed(call, error), []
    return reply, changes


def _failed(call: Call, error: Exception) -> Reply:
    if isinstance(error, StorageError):
        failure = rules.NOT_STORED.finding(cause=str(error))
    else:
        log.error("%s %s failed", call.method, call.path, exc_info=error)
        failure = rules.SIMULATOR_FAILED.finding(cause=repr(error))
    return plain_refusal(call, _refused(call, [failure]))


def _refused(call: Call, findings: Sequence[Finding]) -> Sequence[Finding]:
    call.outcome = Outcome.REJECTED
    call.findings[:0] = findings
    return findings


def _name_rules(reply: Reply, findings: Sequence[Finding]) -> None:
    fired = dict.fromkeys(f.rule for f in findings if f.severity is Severity.ERROR)
    if fired:
        reply.headers = (*reply.headers, ("X-Isosim-Rule", ", ".join(fired)))


def _entry(endpoint: Endpoint, call: Call, reply: Reply, changes: list[Change]) -> Entry:
    overrides = overriding.settle(call) if call.sandbox.overrides.by_rule else None
    if call.findings:
        _name_rules(reply, call.findings)
    return Entry(
        time=call.sandbox.now,
        service=endpoint.service.name,
        endpoint=endpoint.name,
        messages=call.messages,
        user=call.user,
        account=call.account,
        status=reply.status,
        outcome=call.outcome,
        method=call.method,
        target=f"{call.path}?{call.query_string}" if call.query_string else call.path,
        request_headers=call.headers,
        request_body=call.body,
        reply_headers=(("Content-Type", reply.content_type), *reply.headers),
        reply_body=reply.body,
        changes=changes,
        findings=call.findings or (),
        fault=call.fault,
        effects=call.effects,
        stub=call.stub,
        overrides=overrides,
    )
