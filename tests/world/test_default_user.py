from datetime import UTC, datetime
from pathlib import Path

import pytest
from cryptography import x509

from isosim.core.errors import InputError
from isosim.http.examples import ExampleParams
from isosim.scenario import reading, running
from isosim.services import CATALOG
from isosim.world import loading

NOW = datetime(2025, 7, 15, 13, tzinfo=UTC)
SECOND_LOGIN = {
    "extends": "demo",
    "users": {"pat": {"accounts": ["ACME"]}},
    "nextt": {"customers": {"50051": {"users": ["acme", "pat"]}}},
    "default_user": "pat",
}


def params(world):
    return ExampleParams(world=loading.from_object(world), now=NOW)


@pytest.mark.parametrize("service", ["emkt", "powermeter", "inschedule", "nextt"])
def test_examples_and_files_are_sent_by_the_default_user(service):
    wanted = params(SECOND_LOGIN)
    example = CATALOG.example(next(iter(CATALOG.services[service].examples)), wanted)
    assert example.user == "pat"
    assert CATALOG.recognise(example.as_file(), f"a{example.suffix}", wanted).user == "pat"


def test_another_user_sends_what_the_default_user_cannot():
    nsi = next(iter(CATALOG.services["nsi"].examples))
    assert CATALOG.example(nsi, params(SECOND_LOGIN)).user == "duk"
    viewer = params({"extends": "demo", "default_user": "acme-ro"})
    assert CATALOG.example("DemandBid", viewer).user == "acme"
    acmes = CATALOG.example("ScheduleOffer", viewer).body
    as_bolt = params({"extends": "demo", "default_user": "bolt"})
    assert CATALOG.recognise(acmes, "offer.xml", as_bolt).user == "acme"


@pytest.mark.parametrize(
    ("world", "user"),
    [(SECOND_LOGIN, "pat"), ("demo", "acme"), ({"users": {"b": {}, "a": {}}}, "b")],
)
def test_the_environment_has_the_default_users_certificate(iso_server, world, user):
    with iso_server.sandbox(world=world) as box:
        pem = Path(box.env()["ISOSIM_CLIENT_CERT"]).read_bytes()
    assert f"CN={user}" in x509.load_pem_x509_certificate(pem).subject.rfc4514_string().split(",")


def test_it_must_be_a_user():
    with pytest.raises(InputError, match="default_user: this world has no user 'pat'"):
        loading.from_object({"extends": "demo", "default_user": "pat"})


@pytest.mark.parametrize("head", ["as: bolt", "world: {extends: demo, default_user: bolt}"])
def test_a_scenario_sends_as_its_default_user(boxes, tmp_path, head):
    (file := tmp_path / "a.isosim.yaml").write_text(
        f"format: 1\ntitle: T\nstart: 2025-07-15 09:00\n{head}\nsteps:\n"
        "  - example: DemandBid\n"
        '  - query: <QueryDemandBid day="2025-07-16"><All/></QueryDemandBid>\n'
        "  - {example: VirtualBid, as: acme}\n"
        "  - {journal: {user: bolt, service: emkt}, expect: {count: 2}}\n"
        "  - {journal: {user: acme, service: emkt}, expect: {count: 1}}\n"
    )
    (case,) = reading.read(file)
    assert running.play(case, boxes).failure is None


def test_a_scenarios_user_must_exist(tmp_path):
    (file := tmp_path / "a.isosim.yaml").write_text(
        "format: 1\ntitle: T\nstart: 2025-07-15 09:00\nas: blot\nsteps: [{say: Hello}]"
    )
    with pytest.raises(InputError, match=":4: as: there is no user 'blot'"):
        reading.read(file)
