"""A request that may be slow runs on a worker thread, and so stalls no other sandbox."""

import os
from datetime import timedelta

import pytest

import isosim
from isosim.app import registry_of
from isosim.http import pipeline
from isosim.http.call import Call
from isosim.services import CATALOG
from tests.support import emkt, wire

NOW = "2025-07-15 09:00"
# A request with the header X-Hold creates the file that it names, and lasts until that is removed.
SITECUSTOMIZE = """
import pathlib, time
from isosim.http import gate

def check_call(registry, endpoint, call, usual=gate.check_call):
    if name := call.headers.get("x-hold"):
        pathlib.Path(name).touch()
        while pathlib.Path(name).exists():
            time.sleep(0.01)
    return usual(registry, endpoint, call)

gate.check_call = check_call
"""
REQUESTS = {
    "large submit": ("POST", emkt.SUBMIT, wire.BID + b" " * 128 * 1024),
    "query": ("POST", emkt.QUERY, wire.QUERY),
    "meter upload": ("POST", "/powermeter/rest/secure/upload/xml/dailysubmission", b"<a/>"),
    "schedule upload": ("POST", "/inschedule/rest/secure/upload/file", b"* INTSCH *"),
    "transactions": ("GET", "/nextt/api/transactions", b""),
    "interchange": ("GET", "/NSI/rest/getnsi", b""),
}


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    folder = tmp_path_factory.mktemp("holding")
    (folder / "sitecustomize.py").write_text(SITECUSTOMIZE)
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
        started = isosim.Simulator()
    with started:
        yield started


@pytest.mark.parametrize("name", REQUESTS)
def test_another_sandbox_takes_a_bid_meanwhile(server, tmp_path, name):
    method, path, body = REQUESTS[name]
    busy, other, held = server.sandbox(NOW), server.sandbox(NOW), tmp_path / "held"
    with wire.dial(server.url) as heavy, wire.dial(server.url) as queued:
        heavy.sendall(wire.request(method, f"/s/{busy.id}{path}", {"X-Hold": held}, body))
        wire.eventually(held.exists)
        queued.sendall(wire.request("POST", f"/s/{busy.id}{wire.LOGIN}", wire.credentials()))
        assert b"<Success>" in other.request("POST", emkt.SUBMIT, wire.BID, user="acme").body
        held.unlink()
        assert wire.read_reply(heavy).status < 500
        assert wire.read_reply(queued).status == 200


def is_answered_inline(registry, size=0, **headers):
    sandbox, endpoint = registry.get("default"), CATALOG.services["sso"].endpoints[0]
    call = Call(sandbox=sandbox, method="POST", path=wire.LOGIN, headers=headers, body=b" " * size)
    reply = pipeline.answer_if_quick(registry, endpoint, call, {})
    assert sandbox.journal.total == (reply is not None)
    return reply is not None


@pytest.mark.parametrize(
    ("size", "headers", "inline"),
    [(131_072, {}, True), (131_073, {}, False), (10, {"content-encoding": "gzip"}, False)],
)
def test_only_a_small_body_is_answered_inline(size, headers, inline):
    assert is_answered_inline(registry_of(isosim.create_app()), size, **headers) is inline


@pytest.mark.parametrize(("seconds", "inline"), [(1, True), (0, False)])
def test_a_due_event_is_left_to_a_worker(seconds, inline):
    registry = registry_of(isosim.create_app(now=NOW))
    with registry.get("default") as sandbox, sandbox.store.transaction():
        sandbox.schedule("never-run", "", sandbox.now + timedelta(seconds=seconds))
    assert is_answered_inline(registry) is inline


def test_a_database_write_is_left_to_a_worker(tmp_path):
    registry = registry_of(isosim.create_app(db=tmp_path / "kept.sqlite"))
    assert not is_answered_inline(registry)
    registry.close()
