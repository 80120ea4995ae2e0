"""Setting faults, and the mistakes that are caught then."""

import msgspec
import pytest

import isosim
from isosim.app import registry_of
from isosim.http.faults.records import FAULTS, StoredFault
from isosim.services import CATALOG
from tests.support import wire


@pytest.mark.parametrize("kind", ["reset", "hang", "lost_reply", "truncate", "dribble"])
def test_create_app_alone_refuses_a_fault_that_needs_a_socket(kind):
    sandbox = isosim.connect(isosim.create_app()).existing()
    with pytest.raises(isosim.SimulatorError, match=f"{kind} needs a socket"):
        sandbox.faults.add(kind)
    assert sandbox.faults.list() == []


@pytest.mark.parametrize(
    ("kind", "settings", "explanation"),
    [
        ("lost-replies", {}, "Did you mean 'lost_reply'"),
        ("delay", {"second": 1}, "Did you mean 'seconds'"),
        ("delay", {"seconds": -1}, "effect.seconds"),
        ("delay", {"seconds": 1e300}, "effect.seconds"),
        ("delay", {"seconds": 2, "up_to": 1}, "up_to is less than seconds"),
        ("delay", {"up_to": 2, "sigma": 1}, "not both"),
        ("status", {"status": 99}, "effect.status"),
        ("status", {"content_type": "a\r\nSet-Cookie: x"}, "content_type"),
        ("status", {"content_type": "a\n"}, "content_type"),
        ("status", {"service": "emtk"}, "Did you mean 'emkt'"),
        ("status", {"operation": "DemandBids"}, "Did you mean 'DemandBid'"),
        ("status", {"operation": "sumbit"}, "Did you mean 'submit'"),
        ("status", {"user": "amce"}, "Did you mean 'acme'"),
        ("status", {"path": "marketsgateway"}, "match.path"),
        ("status", {"path": "/s/one/access"}, "match.path"),
        ("status", {"times": 0}, "times"),
        ("status", {"probability": 1.5}, "probability"),
        ("iso_error", {"rule": "emkt.market-close"}, "Did you mean 'emkt.market-closed'"),
        ("iso_error", {"rule": "sso.read-only"}, "give a text too"),
        ("rate_limit", {"per": "0s"}, "per must be"),
        ("rate_limit", {"per": "soon"}, "not a duration"),
        ("outage", {"end": "9999-01-01"}, "outside the years"),
        ("outage", {"end": "2025-07-16", "duration": "1h"}, "not both"),
        ("outage", {"start": "2025-07-16", "end": "2025-07-16"}, "would end by"),
    ],
)
def test_a_wrong_fault_is_refused_with_its_cause(box, kind, settings, explanation):
    with pytest.raises(isosim.SimulatorError, match=explanation) as refused:
        box.faults.add(kind, **settings)
    assert refused.value.status == 400
    assert box.faults.list() == []


def test_the_control_api_takes_the_documented_shape(box):
    body = {
        "match": {"service": "sso", "user": "acme"},
        "effect": {"type": "status", "status": 502},
        "times": 1,
        "probability": 1,
    }
    assert box.control.call("POST", "/faults", body)["active"]
    box.request("POST", wire.LOGIN, headers=wire.credentials())
    (listed,) = box.control.call("GET", "/faults")["faults"]
    assert (listed["match"], listed["fired"], listed["active"]) == (body["match"], 1, False)


def test_removing_a_fault_that_is_not_there_says_so(box):
    with pytest.raises(isosim.SimulatorError, match="no fault '7'"):
        box.faults.remove(7)


def test_a_stored_fault_survives_json():
    app = isosim.create_app(now="2025-07-15")
    sandbox = isosim.connect(app).existing()
    sandbox.faults.rate_limit(5, user="acme", duration="1h")
    sandbox.login("acme")
    (fault,) = registry_of(app).get("default").store.rows(FAULTS)
    assert fault.period_used == 1
    assert msgspec.json.decode(msgspec.json.encode(fault), type=StoredFault) == fault


@pytest.mark.parametrize("service", CATALOG.services.values(), ids=CATALOG.services)
def test_every_service_words_an_iso_error(box, service):
    box.faults.iso_error("Try later \x01", service=service.name)
    for endpoint in service.endpoints:
        if "<" not in endpoint.path:
            reply = box.request(endpoint.methods[0], endpoint.path, user="acme")
            assert reply.rules == ["fault.iso-error"]
            assert "Try later" in reply.text


def test_python_has_the_defaults_of_the_control_api(box):
    assert box.faults.delay().effect["seconds"] == 1
    assert box.faults.rate_limit().effect["requests"] == 600
