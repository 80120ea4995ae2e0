"""Runs a request in a sandbox that has faults.

Only its view can say whose a request is and which messages it carries. So the view runs first, and
is undone if a fault then turns out to have stopped the request on its way in.
"""

from collections.abc import Callable, Sequence
from typing import Protocol, TypeAlias

from msgspec.structs import replace

from isosim.api import effects
from isosim.core.journal import Outcome
from isosim.core.settling import take_relaxed
from isosim.core.store import Change
from isosim.http.call import Call, Delivery, Reply
from isosim.http.faults import injection, rules
from isosim.http.faults.matching import Choice, choose
from isosim.http.faults.records import FAULTS, StoredFault
from isosim.http.service import Endpoint

ViewResult: TypeAlias = tuple[Reply, list[Change]]


class Logins(Protocol):
    """What `expire_login` needs of the sign-on service."""

    def carried_by(self, call: Call) -> bool: ...

    def end(self, call: Call) -> None: ...


def run(
    faults: Sequence[StoredFault],
    endpoint: Endpoint,
    call: Call,
    view: Callable[[], ViewResult],
    logins: Logins | None,
) -> ViewResult:
    sandbox = call.sandbox
    with sandbox.store.transaction() as transaction:
        deferred_tasks, had_login = (
            dict(sandbox.deferred_tasks),
            bool(logins and logins.carried_by(call)),
        )
        result = view()
        choice = choose(faults, endpoint, call, had_login)
        if choice.main and not choice.main.effect.arrives:
            transaction.undo()
            sandbox.deferred_tasks = deferred_tasks
            call.findings.clear()
            call.stub = None
            take_relaxed()
            if logins and isinstance(choice.main.effect, effects.ExpireLogin):
                logins.end(call)
                result = view()
                call.findings.clear()
            else:
                result = result[0], []
        for fault in choice.counted:
            sandbox.store.put(FAULTS, fault)
        if choice.main or choice.delays:
            return _inject(choice, endpoint, call, result[0]), result[1]
        return result


def _inject(choice: Choice, endpoint: Endpoint, call: Call, reply: Reply) -> Reply:
    delivery = Delivery(generation=call.sandbox.generation)
    call.findings += [injection.delay(fault, call, delivery) for fault in choice.delays]
    fault = choice.main or choice.delays[0]
    call.fault = fault.effect.type
    call.effects = [each.effect for each in (*choice.delays, choice.main) if each]
    if choice.main:
        if isinstance(fault.effect, effects.ExpireLogin):
            finding = rules.EXPIRE_LOGIN.finding(id=fault.id)
        elif fault.effect.arrives:
            reply, finding = injection.damage(fault, call, reply, delivery)
        else:
            reply, finding = injection.intercept(fault, call, endpoint.service, delivery)
        call.findings.append(finding)
        # A reply that is merely slow is still the ISO's own answer.
        if not isinstance(fault.effect, effects.Dribble):
            call.outcome = Outcome.FAULTED
    return replace(reply, delivery=delivery)
