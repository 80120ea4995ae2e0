"""The examples, the files that NEXTT recognises, its world section, and its page of the manual."""

from datetime import date

import pytest

import isosim
from isosim.core.errors import InputError
from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services.nextt.routes import service
from isosim.world.loading import bundled_world, from_object
from tests.support import manual
from tests.support.nextt import PATH, Reply, da, rt, transaction


def params(now="2025-07-15 09:00", world=None, **more):
    return ExampleParams(world=world or bundled_world("demo"), now=parse_time(now), **more)


def send(box, sample):
    for earlier in sample.after:
        send(box, earlier)
    box.clock.set(sample.at)
    return Reply(box.request(sample.method, sample.target, sample.body, user=sample.user))


@pytest.mark.parametrize("name", service.examples)
@pytest.mark.parametrize(
    "wanted",
    [{}, {"now": "2025-07-15 10:29:55", "user": "bolt"}, {"day": date(2025, 11, 2)}],
)
def test_every_example_is_accepted_without_a_warning(box, name, wanted):
    reply = send(box, service.examples[name](params(**wanted)))
    box.journal.assert_clean()
    assert set(box.nextt.get(reply.id).statuses) == {"APPROVED"}


@pytest.mark.iso(world={"extends": "demo", "etags": None})
def test_without_a_standing_tag_an_example_is_day_ahead_only(box):
    world = from_object({"extends": "demo", "etags": None})
    reply = send(box, service.examples["NexttImport"](params(world=world)))
    assert (reply.status, box.nextt.get(reply.id).real_time) == ("SUCCESS", [])


def test_an_example_needs_a_customer():
    with pytest.raises(InputError, match="miso"):
        service.examples["NexttImport"](params(user="miso"))


def test_a_file_is_sent_as_its_customer_while_its_hours_are_open(box):
    body = transaction(da((10, 11, 1)), customer=50052).encode("utf-16")
    sample = service.recognise(body, "bid.xml", params(now="2030-01-01"))
    assert (sample.user, send(box, sample).status) == ("bolt", "SUCCESS")


@pytest.mark.parametrize(
    ("body", "request_line"),
    [
        (transaction(rt((10, 11, 1)), id=7), ("PUT", f"{PATH}/7")),
        ('<?xml version="1.0"?>\n<!-- x --><TRANSACTION><DIRE', ("POST", PATH)),
        ("<Envelope><TRANSACTION/></Envelope>", None),
        ("\0\xff", None),
    ],
)
def test_which_files_are_recognised(body, request_line):
    sample = service.recognise(body.encode(), "bid.xml", params())
    assert (sample and (sample.method, sample.target)) == request_line


@pytest.mark.parametrize(
    ("section", "complaint"),
    [
        ({"customers": {"1": {"users": ["nobody"]}}}, "no user 'nobody'"),
        ({"reservations": {"1": {"interface": "x"}}}, "no interface 'x'"),
        ({"reservations": {"1": {"mw": -1}}}, "negative"),
        ({"import_resources": {"1": {"months": {"2025-07": -1}}}}, "negative"),
        ({"results_post": "10:29"}, "before day_ahead_close"),
        ({"element_names": {"MESSAGE": "a b"}}, "element_names.MESSAGE"),
        ({"element_names": {"MESSAGE": "SEVERITY"}}, "already in use"),
        ({"statuses": {"created": 204}}, "cannot carry a reply"),
    ],
)
def test_a_bad_world_is_explained(section, complaint):
    with pytest.raises(InputError, match=complaint):
        from_object({"extends": "demo", "nextt": section})


def test_the_manuals_commands(tmp_path):
    (script,) = manual.blocks("docs/nextt.md", "sh")
    with isosim.Simulator("2025-07-15 09:00") as server:
        printed = manual.run_shell(script, server, tmp_path)
    (reply,) = manual.blocks("docs/nextt.md", "xml")
    assert printed.startswith(reply)
    assert printed.count("<RT_STATUS>APPROVED</RT_STATUS>") == 2


def test_the_manuals_test(box):
    (source,) = manual.blocks("docs/nextt.md", "python")
    names = {"IMPORT": transaction(rt((10, 12, 50)))}
    exec(source, names)
    names["test_a_late_tag_loses_the_first_hour"](box)
    assert box.nextt.get(4000001).statuses == ["DENIED", "APPROVED"]
