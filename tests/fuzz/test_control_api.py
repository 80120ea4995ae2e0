"""schemathesis on the control API, from its own OpenAPI document, in this process."""

import re

import pytest
import schemathesis
from hypothesis import Phase, given, settings
from hypothesis import strategies as st
from schemathesis.specs.openapi import checks

import isosim
from isosim.control import openapi
from isosim.control.blueprint import ROUTES
from tests.support import nextt
from tests.support.everything import NOW

# They give the simulator a URL and have it call there. The tests of polling cover them.
CALLING_OUT = {"nsi_connect", "nsi_poll"}
DOCUMENT = openapi.document(ROUTES)
OPERATIONS = {
    operation["operationId"]: (path, method)
    for path, methods in DOCUMENT["paths"].items()
    for method, operation in methods.items()
}
CHECKS = [
    schemathesis.checks.not_a_server_error,
    checks.status_code_conformance,
    checks.content_type_conformance,
    checks.response_schema_conformance,
]

# Random text is never a time or a name that exists, so most cases get these in its place.
TIMES = [
    *("2025-07-16 13:00", "2025-07-16 14:07:01.5", "2025-07-17", "2025-07-14", "2025-11-02 01:30"),
    *("1970-01-01T00:00+14:00", "2399-12-31T24:00-12:00", "9999-12-31"),
]
DURATIONS = ["0s", "1ms", "36h", "157053d"]
LIKELY = {
    **dict.fromkeys(["now", "start", "stop", "end", "at"], TIMES),
    **dict.fromkeys(["advance", "duration"], DURATIONS),
    **dict.fromkeys(["area", "sink"], ("DUK", "MISO")),
    **dict.fromkeys(["mw", "price"], (0, 25, -1, "0e999999", "1e-20", "999999.99")),
    "day": ["2025-07-16", "2025-11-02", "1970-01-01", "2399-12-31"],
    "name": [nextt.TAG, "PJM_ACME01PEAK001_DUK"],
    "location": [nextt.NEW_BRUNSWICK],
    "isone_id": ["4000001"],
    "fault_id": ["1"],
    "table": ["nextt.hours"],
    "user": ["acme"],
    "node": [51291],
}


@pytest.fixture(scope="module")
def app():
    return isosim.create_app(now=NOW)


@pytest.fixture(scope="module")
def schema(app):
    return schemathesis.openapi.from_wsgi("/_isosim/openapi.json", app)


@pytest.fixture(scope="module")
def server(app):
    return isosim.connect(app)


@pytest.fixture(scope="module")
def stocked(server):
    box = server.sandbox(now=NOW)
    desk = nextt.Desk(box)
    desk.tag()
    desk.create(nextt.rt((13, 15, 10)))
    box.control.call("POST", "/faults", {"effect": {"type": "outage"}})
    return box


def made_likely(value, rng):
    if isinstance(value, list):
        return [made_likely(item, rng) for item in value]
    if not isinstance(value, dict):
        return value
    return {
        key: rng.choice(LIKELY[key])
        if key in LIKELY and item is not None and rng.random() < 0.9
        else made_likely(item, rng)
        for key, item in value.items()
    }


def state(server, box):
    sandboxes = [sandbox.id for sandbox in server.sandboxes()]
    return box.control.send("GET", "/snapshot").body, sandboxes


def test_the_document_is_valid_and_names_what_is_left_out(schema):
    schema.validate()
    assert OPERATIONS.keys() >= CALLING_OUT
    for name in OPERATIONS.keys() - CALLING_OUT:
        path, method = OPERATIONS[name]
        body = str(DOCUMENT["paths"][path][method].get("requestBody"))
        for kind in re.findall(r"schemas/(\w+)", body):
            assert "url" not in DOCUMENT["components"]["schemas"][kind].get("properties", ()), name


@pytest.mark.parametrize("name", sorted(OPERATIONS.keys() - CALLING_OUT))
def test_replies_match_the_document_and_a_refusal_changes_nothing(schema, server, stocked, name):
    path, method = OPERATIONS[name]
    modes = schemathesis.GenerationMode
    operation = schema[path][method]
    cases = operation.as_strategy(modes.POSITIVE) | operation.as_strategy(modes.NEGATIVE)

    @settings(max_examples=settings().max_examples // 6, phases=[Phase.generate])
    @given(cases, st.randoms(use_true_random=True))
    def check(case, rng):
        with stocked.fork() as box:
            case.path_parameters = made_likely(dict(case.path_parameters), rng)
            case.query, case.body = (
                made_likely(dict(case.query), rng),
                made_likely(case.body, rng),
            )
            if "sandbox_id" in case.path_parameters and name != "sandboxes_create_named":
                case.path_parameters["sandbox_id"] = box.id
            before = state(server, box)
            reply = case.call()
            case.validate_response(reply, checks=CHECKS)
            if reply.status_code >= 400:
                assert state(server, box) == before

    check()
