import re
from csv import DictReader

import pytest

from isosim.services.emkt.messages.record import Shape
from isosim.services.emkt.service import QUERIES
from tests.support.emkt import Gateway

REPEATS_7_15 = "7.26"
# The scan struck out a letter of these, or of the name that they come from.
RENAMED = {
    "RegMileage": "RegaMileage",
    "RegOfferMW": "RegAOfferMW",
    "RegAwardedMW": "RegAAwardedMW",
}


@pytest.fixture(scope="module")
def text(reference):
    return (reference / "specs/emkt.txt").read_text(encoding="utf-8").split("\n")


@pytest.fixture(scope="module")
def reports(reference):
    """The index's rows for chapter 7, by section number."""
    with (reference / "specs/emkt-index.tsv").open(encoding="utf-8") as index:
        listed = list(DictReader(index, delimiter="\t"))
    titles = [row["section"] for row in listed]
    first, last = (
        next(n for n, title in enumerate(titles) if title.startswith(f"(chapter) {chapter}."))
        for chapter in (7, 8)
    )
    return {f"7.{n}": row for n, row in enumerate(listed[first + 1 : last], 1)}


@pytest.fixture(scope="module")
def live(reference):
    return (reference / "observed/emkt/live-query-names.txt").read_text().split()


def element_names(shape):
    for name, field in shape.elements.items():
        yield name
        if isinstance(field.type, Shape):
            yield from element_names(field.type)


def test_every_section_has_one_query_under_its_live_name(reports, live):
    assert len(reports) == 50
    expected = {
        section: [name for name in row["request_elements_as_printed"].split() if name in live]
        for section, row in reports.items()
    }
    assert [section for section, names in expected.items() if not names] == [REPEATS_7_15]
    declared = {s: [name for name, q in QUERIES.items() if q.section == s] for s in reports}
    assert declared == expected


def test_every_element_of_a_report_is_named_in_its_section(reports, text):
    unnamed = {}
    for query in (query for query in QUERIES.values() if query.section in reports):
        row = reports[query.section]
        words = set(
            re.findall(r"\w+", " ".join(text[int(row["first_line"]) : int(row["last_line"])]))
        )
        names = {
            query.reply.__name__,
            *element_names(query.record.shape),
            *element_names(query.reply.shape),
        }
        if missing := {name for name in names if not {name, RENAMED.get(name)} & words}:
            unnamed[query.name] = missing
    assert unnamed == {}


def test_a_live_query_is_not_modelled_only_if_it_is_not_described(box, live, text):
    described = set(re.findall(r"<(Query\w+)", " ".join(text)))
    gateway = Gateway(box)
    refused = {n for n in live if "emkt.not-modelled" in gateway.try_query(f"<{n}/>").rules}
    assert refused == set(live) - QUERIES.keys()
    assert refused & described == set()
