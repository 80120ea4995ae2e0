"""Answers a request with one of the world's stubs.

As with faults, only the view can say whose a request is and which messages it carries. So the view
runs first, and is undone if a stub then matches.
"""

from collections.abc import Callable

from msgspec import structs

from isosim.core.formats import xpath
from isosim.core.journal import Outcome
from isosim.http.call import Call, Reply
from isosim.http.faults.matching import matches
from isosim.http.faults.running import ViewResult
from isosim.http.service import Endpoint


def run(endpoint: Endpoint, call: Call, view: Callable[[], ViewResult]) -> ViewResult:
    sandbox, deferred_tasks = call.sandbox, dict(call.sandbox.deferred_tasks)
    with sandbox.store.transaction() as transaction:
        result = view()
        call.stub = _choose(endpoint, call)
        if call.stub is None:
            return result
        transaction.undo()
    sandbox.deferred_tasks = deferred_tasks
    call.outcome, call.findings = Outcome.STUBBED, []
    reply = sandbox.world.stubs[call.stub].reply
    return Reply(reply.encoded(), reply.content_type, reply.status, [*reply.headers.items()]), []


def _choose(endpoint: Endpoint, call: Call) -> str | None:
    """The stub that gives the most fields to match, and of equals the last."""
    stubs = reversed(call.sandbox.world.stubs.items())
    fitting = {name: stub.match for name, stub in stubs if matches(stub.match, endpoint, call)}
    root = xpath.document(call.content) if any(m.xpath for m in fitting.values()) else None
    names = [
        name
        for name, match in fitting.items()
        if match.xpath is None or (root is not None and xpath.holds(match.xpath, root))
    ]
    return min(names, key=lambda name: structs.astuple(fitting[name]).count(None), default=None)
