"""The examples, the recognition of files, and the manual."""

import pytest
from lxml import etree

from isosim.core.errors import InputError
from isosim.core.formats import schemas
from isosim.core.timetext import parse_day, parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.services.powermeter.routes import service
from isosim.world import loading
from isosim.world.model import World
from tests.support import manual
from tests.support.powermeter import account, document, monday, play, span
from tests.support.programs import ROOT

PAGE = "docs/powermeter.md"
UPLOADS = [name for name in service.examples if "Download" not in name]


def params(now="2025-07-15 09:00", **options):
    return ExampleParams(world=loading.bundled_world("demo"), now=parse_time(now), **options)


@pytest.mark.parametrize("name", service.examples)
def test_every_example_is_accepted_and_fits_our_schema(box, name):
    sample = service.examples[name](params())
    reply = play(box, sample)
    box.journal.assert_clean()
    content = sample.body or reply.body
    if name.endswith("Csv"):
        assert len(content.splitlines()) > 1
    else:
        assert schemas.ours("powermeter/powermeter.xsd").violations(etree.fromstring(content)) == []


@pytest.mark.parametrize("name", UPLOADS)
@pytest.mark.parametrize(
    ("now", "day"),
    [("2025-07-15 16:00", None), ("2025-07-15 09:00", "2025-11-02"), ("2025-07-15", "2025-03-09")],
)
def test_uploads_are_accepted_for_other_days(box, name, now, day):
    play(box, service.examples[name](params(now, day=day and parse_day(day))))
    box.journal.assert_accepted(service="powermeter")
    box.journal.assert_clean()


def test_an_example_needs_something_to_submit():
    with pytest.raises(InputError, match="no load zone that acme may submit"):
        service.examples["PowerMeterLoad"](params(user="acme"))
    with pytest.raises(InputError, match="no hourly meter"):
        service.examples["PowerMeterHourly"](ExampleParams(world=World(), now=params().now))


@pytest.mark.parametrize("name", UPLOADS)
def test_a_file_is_recognised_with_its_sender_and_an_open_time(box, name):
    example = service.examples[name](params())
    sample = service.recognise(example.body, "file", params("2030-01-01"))
    assert (sample.target, sample.user) == (example.target, example.user)
    play(box, sample)
    box.journal.assert_clean()


def test_a_broken_file_is_recognised_and_others_files_are_not():
    broken = document(account(1308, span(monday("09:00")))).encode()[:-30]
    assert service.recognise(broken, "a.xml", params()).target.endswith("/dailysubmission/")
    for data in (b"", b"<Envelope/>", b"*INTSCH*\n123456789\n07/14/2025\n", b"\xff\x00"):
        assert service.recognise(data, "a.csv", params()) is None


def test_the_manuals_curl_example_runs(iso_server, tmp_path):
    printed = manual.run_shell(manual.blocks(PAGE, "sh")[0], iso_server, tmp_path)
    for line in manual.blocks(PAGE, "text")[0].splitlines():
        assert line in printed


def test_the_manuals_world_loads(tmp_path):
    (tmp_path / "world.yaml").write_text(manual.blocks(PAGE, "yaml")[0])
    assert loading.load(tmp_path / "world.yaml").powermeter.meters[2001].five_minute


def test_the_manual_maps_every_business_rule_to_rules_that_exist():
    table = (ROOT / PAGE).read_text(encoding="utf-8").partition("## Business rules")[2]
    cells = [line.split("|")[1] for line in table.splitlines() if line.startswith("| BR")]
    numbers = {int(name.strip()[2:]) for cell in cells for name in cell.split(",")}
    assert numbers == set(range(1, 63))
    named = {word for word in table.split("`") if word.startswith("powermeter.")}
    assert named <= CATALOG.rules.keys()
