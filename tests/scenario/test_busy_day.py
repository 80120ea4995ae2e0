"""After `busy-day`, every query has rows for ACME, and every reply element has appeared."""

import re
from collections import defaultdict

import pytest
import xmlschema

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.scenario import library, reading, reports, running
from isosim.services import CATALOG
from isosim.services.emkt.catalog import QUERIES
from isosim.world.loading import load
from tests.support.emkt import SCHEMA, Answer

DAY = "2025-07-16"
SCHEDULES = [(90000002, 1), (90000002, 99), (90000005, 1), (90000006, 1), (90000009, 1)]
TYPES = {
    "QueryMarketResults": ("Generation", "Demand", "Virtual", "LoadResponse"),
    "QueryMarketPrices": ("Generation", "Demand", "Public", "LoadResponse"),
}


def ask_everything(box, day):
    """Each query's example, for all locations and in each of its types."""
    params = ExampleParams(world=load("demo"), now=parse_time("2025-07-15 09:00"))
    answers = {}
    for name, query in QUERIES.items():
        sample = CATALOG.example(name, params)
        body = sample.body.decode().replace(DAY, day)
        if "All" in query.record.shape.elements:
            body = re.sub("<LocationName>.*</LocationName>", "<All/>", body)
        for kind in TYPES.get(name, [""]):
            asked = re.sub(' type="[^"]*"', f' type="{kind}"', body) if kind else body
            if one := re.search(f'<{name} location="90000001"[^>]*/>', asked):
                others = (
                    f'<{name} location="{unit}" schedule="{number}" day="{day}"/>'
                    for unit, number in SCHEDULES
                )
                asked = asked.replace(one[0], one[0] + "".join(others))
            reply = box.request("POST", sample.target, asked, user="acme")
            answers[f"{name} {kind}".strip()] = Answer(reply)
    return answers


def schema_paths():
    def below(element, path):
        for child in element.iterchildren():
            yield (here := f"{path}/{child.local_name}")
            yield from below(child, here)

    root = xmlschema.XMLSchema(SCHEMA).elements["QueryResponse"]
    return {path for path in below(root, "") if not path.startswith("/Error")}


def paths_in(element, path=""):
    found = set()
    for child in element:
        here = f"{path}/{child.tag}"
        found |= {here, *paths_in(child, here)}
    return found


@pytest.fixture(scope="module")
def busy(boxes):
    (case,) = reading.read(*library.find("busy-day"))
    with running.new_sandbox(case, boxes) as box:
        result = running.play_in(case, box)
        assert result.failure is None, reports.failure_text(result)
        yield box


@pytest.fixture(scope="module")
def answers(busy):
    return ask_everything(busy, DAY)


def without_rows(answers):
    return [n for n, a in answers.items() if a.rules or not a.xml.xpath("*/* | *[text()]")]


def test_every_query_has_rows(answers):
    assert len(answers) == len(QUERIES) + 6
    assert without_rows(answers) == []


def test_every_element_of_the_reply_schema_appears(answers):
    expected = schema_paths()
    assert "/MarketResultsSet/MarketResults/MarketResultsHourly/PriceCapped" in expected
    assert expected - set().union(*(paths_in(each.xml) for each in answers.values())) == set()


def test_the_next_day_lacks_only_its_real_time_reports(busy):
    reported = {
        name: answer
        for name, answer in ask_everything(busy, "2025-07-17").items()
        if QUERIES[name.split()[0]].section.startswith("7.")
    }
    real_time = [name for name in reported if re.search("RT|Regulation(Award|Results)", name)]
    assert without_rows(reported) == real_time


def values_in(element, path=""):
    yield from ((f"{path}/@{name}", value) for name, value in element.attrib.items())
    if element.text and not len(element):
        yield path, element.text
    for child in element:
        yield from values_in(child, f"{path}/{child.tag}")


def test_every_field_of_a_report_varies_unless_a_day_has_only_one(answers):
    values = defaultdict(set)
    for name, answer in answers.items():
        if QUERIES[name.split()[0]].section.startswith("7."):
            for path, value in values_in(answer.xml):
                values[path].add(value)
    single = (path for path, found in values.items() if len(found) == 1)
    assert {"/".join(p.split("/")[-2:]) for p in single if not p.lower().endswith("@day")} == {
        "ActiveSubzoneHourly/SubzoneName",
        "DispatchLambda/@interval",
        "DSRRegistration/CSPOrgName",
        "MarketResultsHourly/PriceCapped",  # It is left out where it would be false.
        "Message/@realm",
        "NewUpToTransactionID/UpToTransactionID",
        "RASchedMWReason/Reason",
        "RASchedMWReason/SumEconMax",
        "RegulationResultsByArea/AreaName",
        "WindForecast/@location",
    }
