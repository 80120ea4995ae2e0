"""The service's examples, its recognition of files, and its page of the docs."""

from datetime import date

import pytest

import isosim
from isosim.core.errors import InputError
from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services.inschedule.routes import service
from isosim.world import loading
from tests.support import manual
from tests.support.inschedule import UPLOAD, InSchedule, engrec, intsch

NOW = "2025-07-15 09:00"
PAGE = "docs/inschedule.md"


def params(**options):
    return ExampleParams(world=loading.load("demo"), now=parse_time(NOW), **options)


def send(box, sample):
    for step in (*sample.after, sample):
        box.clock.set(step.at)
        reply = box.request(step.method, step.target, step.body, user=step.user)
    return reply


@pytest.mark.parametrize("day", [None, date(2025, 3, 9), date(2025, 11, 2)])
@pytest.mark.parametrize("name", service.examples)
def test_every_example_is_accepted_without_a_warning(box, name, day):
    send(box, service.examples[name](params(day=day)))
    box.journal.assert_accepted(service="inschedule")
    box.journal.assert_clean()


@pytest.mark.parametrize("user", ["acme", "bolt"])
def test_the_confirming_example_confirms(box, user):
    sample = service.examples["INTSCH-confirm"](params(user=user))
    assert sample.user == user
    assert "07/16/2025 confirmed<" in send(box, sample).text


@pytest.mark.parametrize(("name", "user"), [("ENGREC", "acme"), ("INTSCH-confirm", "acme-ro")])
def test_there_is_no_example_for_a_user_who_may_not_send_it(name, user):
    with pytest.raises(InputError, match="contract"):
        service.examples[name](params(user=user))


@pytest.mark.parametrize(
    ("data", "name", "user", "sent_as"),
    [
        (intsch("0-1 1").encode("utf-16"), "out/my file.txt", "acme", "my%20file.txt"),
        (engrec("0-1 1").encode(), "-", "bolt", ""),
        (b"July\nintsch\noops", "a.csv", "acme", "a.csv"),
    ],
)
def test_files_are_recognised_however_badly_written(data, name, user, sent_as):
    sample = service.recognise(data, name, params())
    assert (sample.user, sample.target, sample.body) == (user, UPLOAD + sent_as, data)


@pytest.mark.parametrize("data", [b"", b"Date,07/14/2025\n", b"<a>\n* INTSCH *</a>"])
def test_other_services_files_are_not(data):
    assert service.recognise(data, "a.txt", params()) is None


def test_the_documented_commands_confirm_a_schedule(tmp_path):
    with isosim.Simulator(now=NOW) as server:
        printed = manual.run_shell(manual.blocks(PAGE, "sh")[0], server, tmp_path)
    assert printed.startswith(manual.blocks(PAGE, "xml")[0])
    row = printed.splitlines()[-1].split(",")
    assert (row[3], row[5], row[63]) == ("Confirmed", "Confirmed", "800.000")


def test_the_documented_world_and_reconciliation_work(boxes, tmp_path):
    world = tmp_path / "world.yaml"
    world.write_text(manual.blocks(PAGE, "yaml")[0])
    with boxes.sandbox(now=NOW, world=world) as box:
        desk = InSchedule(box)
        desk.upload(manual.blocks(PAGE, "text")[0] + intsch("7-23 5", contract=555), "bolt")
        assert len(desk.stored()) == 3
        box.journal.assert_clean()
