"""Power Meter against PJM's schema, sample uploads and sample results."""

import json
import shutil
from copy import deepcopy
from decimal import Decimal

import pytest
from lxml import etree

from isosim.core.formats import schemas
from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services.powermeter.routes import service
from isosim.world import loading
from tests.support import recordings
from tests.support.powermeter import PowerMeter, account, correction, document, play, span

OURS = [20044, 20045, 20047, 20049, 20711, 20712, 21120, 21550]
pytestmark = pytest.mark.iso(
    world={
        "extends": "demo",
        "accounts": {"ACME": {"name": "PJM TEST"}},
        "powermeter": {
            "meters": {str(n): {"submitter": "ACME"} for n in OURS}
            | {"20190": {"submitter": "BOLT"}},
            "zones": {"3": {"submitter": "BOLT"}},
        },
    }
)
XML_EXAMPLES = [name for name in service.examples if not name.endswith("Csv")]


@pytest.fixture
def meter(box):
    return PowerMeter(box)


@pytest.fixture
def folder(reference):
    return reference / "observed" / "powermeter"


def hour(number):
    return f"2013-11-19T{number:02d}:00:00-05:00"


def day_of(*first):
    """19 November 2013: these values, then the hour ending for the rest of the day."""
    values = [*first, *range(len(first) + 1, 25)]
    return [span(hour(number), mw=mw) for number, mw in enumerate(values)]


def test_meter_results(meter, box, folder):
    box.clock.set("2013-11-19 10:30")
    receipt = meter.send(
        document(
            account(20047, *day_of(1000, 2, "3.002", -10000, -500, "-600.114")),
            account(20049, *day_of(1000, 2, "3.012", -1000, -500, "-600.114")),
        )
    )
    assert receipt.body == (folder / "hourlyMeterValues-result1.xml").read_bytes()


def test_load_results(meter, box, folder):
    box.clock.set("2013-11-19 11:30")
    spans = day_of(33000, 2, "-0.001", "4.0031")
    spans[4], spans[15] = span(hour(5), hour(5)), span(hour(14))
    receipt = meter.load(*spans, zone=3, overrides=[span("2013-11-20T00:00:00-05:00")])
    # One line of the sample is indented with tabs.
    assert receipt.body == (folder / "hourlyLoadValues-result.xml").read_bytes().expandtabs(4)


@pytest.mark.parametrize(
    ("name", "spans", "options"),
    [
        ("load", [], {"zone": 3}),
        ("override", day_of(), {"zone": 3, "overrides": []}),
        ("zone", day_of(), {"zone": 213}),
    ],
)
def test_load_errors(meter, folder, name, spans, options):
    expected = (folder / f"hourlyLoadValues-result-{name}-error.xml").read_bytes()
    assert meter.load(*spans, **options).body == expected


def test_correction_results(meter, box, folder):
    box.clock.set("2013-11-01 09:00")
    start, end = "2013-10-31T00:00:00-04:00", "2013-10-31T10:00:00-04:00"
    meter.upload(20047, span(start, end, 9000), span(end, mw="8753.445"))
    meter.upload(20044, span(start, mw="5616.244"))
    box.clock.set("2013-11-04 09:00")
    values = {
        20047: -50000,
        20045: 10**7,
        21120: -(10**7),
        20044: "-88.087",
        20190: 1,
        21550: 50000,
        11: 1,
    }
    receipt = meter.correct(*(correction(n, "2013-10", mw) for n, mw in values.items()))
    assert receipt.body == (folder / "monthlyCorrection-result.xml").read_bytes()


@pytest.mark.parametrize("is_learnt", [False, True])
def test_pjms_results_go_through_compare_as_pairs(meter, box, folder, tmp_path, is_learnt):
    """PJM's results answer other uploads than its samples, so the uploads are made to fit."""
    spans = day_of(33000, 2, "-0.001", "4.0031")
    spans[4], spans[15] = span(hour(5), hour(5)), span(hour(14))
    meter.send(
        document(
            account(20047, *day_of(1000, 2, "3.002", -10000, -500, "-600.114")),
            account(20049, *day_of(1000, 2, "3.012", -1000, -500, "-600.114")),
        )
    )
    meter.load(*spans, zone=3, overrides=[span("2013-11-20T00:00:00-05:00")])
    meter.load(zone=3)
    meter.load(*day_of(), zone=3, overrides=[])
    meter.load(*day_of(), zone=213)
    values = {20047: -50000, 20045: 10**7, 21120: -(10**7), 20044: "-88.087", 20190: 1}
    values |= {21550: 50000, 11: 1}
    meter.correct(*(correction(n, "2013-10", mw) for n, mw in values.items()))
    results = ["hourlyMeterValues-result1", "hourlyLoadValues-result"]
    results += [f"hourlyLoadValues-result-{name}-error" for name in ("load", "override", "zone")]
    results += ["monthlyCorrection-result"]
    (pairs := tmp_path / "pairs").mkdir()
    for name, entry in zip(results, box.journal.entries(service="powermeter"), strict=True):
        (pairs / f"{name}.request.xml").write_text(entry.request["body"])
        shutil.copy(folder / f"{name}.xml", pairs / f"{name}.response.xml")
    (tmp_path / "world.json").write_text(json.dumps(box.world.get()))
    result = recordings.compare(pairs, *(() if is_learnt else ("--world", tmp_path / "world.json")))
    assert (result["differences"], recordings.counts(result)) == ([], (6, 6, 0))


@pytest.mark.parametrize(
    ("name", "result"),
    [
        ("hourlyMeterValues", "result1"),
        ("hourlyLoadValues", "result"),
        ("monthlyCorrection", "result"),
    ],
)
def test_pjms_sample_uploads_differ_from_its_results_but_not_in_shape(
    folder, tmp_path, name, result
):
    """The results are for other meters, days and values."""
    shutil.copy(folder / f"{name}-create.xml", tmp_path / "sample.request.xml")
    shutil.copy(folder / f"{name}-{result}.xml", tmp_path / "sample.response.xml")
    kinds = {each["kind"] for each in recordings.compare(tmp_path)["differences"]}
    assert kinds - {"wording"} == {"verdict"}


@pytest.mark.parametrize("unknown", [None, "20711", "20712"])
def test_pjms_sample_upload_matches_its_result_with_the_uploads_figures(folder, tmp_path, unknown):
    """The sample has two meters in one element. A meter that PJM refused is not learnt."""
    shutil.copy(folder / "hourlyMeterValues-create.xml", tmp_path / "a.request.xml")
    meters = etree.parse(tmp_path / "a.request.xml").iter("meterAccountID")
    result = etree.parse(folder / "hourlyMeterValues-result1.xml")
    saved = result.findtext(".//uploadStatusDescription")
    refused = f"Meter account Id: 20047 is not effective, or does not exist, for hour: {hour(0)[:19]}.000-05:00."
    for meter, answer in zip(meters, result.iter("uploadResult"), strict=True):
        answer.find("meterAccountID").text = meter.text
        answer.find("uploadStatus").text = "Failure" if meter.text == unknown else "Success"
        etree.strip_elements(answer, "uploadStatusDescription")
        for value in meter.getnext().iter("intervalValue"):
            text = (refused if meter.text == unknown else saved).replace("20047", meter.text)
            text = text.replace("1,000.000", f"{Decimal(value.findtext('mw')):,.3f}")
            text = text.replace(hour(0)[:19], value.findtext("startDate")[:19])
            etree.SubElement(answer, "uploadStatusDescription").text = text
    result.write(tmp_path / "a.response.xml")
    compared = recordings.compare(tmp_path)
    assert (compared["differences"], recordings.counts(compared)) == ([], (1, 1, 0))


def test_pjms_sample_uploads_are_read(meter, box, folder):
    box.clock.set("2013-11-05 09:00")
    corrections = (folder / "monthlyCorrection-create.xml").read_bytes()
    assert meter.send(corrections, "xml/monthlycorrection").statuses == ["Failure", "Success"]
    box.clock.set("2013-11-06 09:00")
    receipt = meter.send((folder / "hourlyMeterValues-create.xml").read_bytes())
    assert (receipt.statuses, len(receipt.descriptions)) == (["Success"] * 2, 48)
    box.world.patch(powermeter={"zones": {"3": {"overrides": True}}})
    load = (folder / "hourlyLoadValues-create.xml").read_bytes()
    # The sample gives the hour from 14:00 twice.
    assert meter.send(load, "xml/loadsubmission", "bolt").rules == ["powermeter.overlap"]


@pytest.mark.parametrize("name", XML_EXAMPLES)
def test_our_documents_fit_pjms_schema_and_the_schemas_agree(box, folder, name):
    params = ExampleParams(world=loading.bundled_world("demo"), now=parse_time("2025-07-15 09:00"))
    sample = service.examples[name](params)
    reply = play(box, sample)
    root = etree.fromstring(sample.body or reply.body)
    official = schemas.Validator(folder / "powermeter.xsd")
    ours = schemas.ours("powermeter/powermeter.xsd")
    assert official.violations(root) == []
    for changed in variations(root):
        assert bool(ours.violations(changed)) == bool(official.violations(changed))


def variations(root):
    """The document with the first element of each name dropped, doubled or given bad text."""
    for name in sorted({element.tag for element in root.iterdescendants()}):
        dropped, doubled, garbled = (deepcopy(root).find(f".//{name}") for _ in range(3))
        roots = [element.getroottree().getroot() for element in (dropped, doubled, garbled)]
        dropped.getparent().remove(dropped)
        doubled.addnext(deepcopy(doubled))
        garbled.text = "1.0001"
        yield from roots
