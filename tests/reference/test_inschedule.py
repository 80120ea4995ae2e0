"""InSchedule against the examples in PJM's document, and against PJM's schema for the reply."""

import re

import pytest
from lxml import etree

from tests.support.inschedule import InSchedule

pytestmark = pytest.mark.iso(now="1997-08-12 09:00")


def example(reference, section):
    """The file in a section's table, whose second column holds its lines."""
    text = (reference / "specs/inschedule.txt").read_text(encoding="utf-8")
    table = re.search(rf"(?ms)^{section}\.\s.*?^(Header\t.*?)\n\n", text)[1]
    return "".join(row.split("\t")[1] + "\r\n" for row in table.splitlines())


def test_section_vi_is_confirmed_once_both_parties_upload_it(reference, box):
    desk = InSchedule(box)
    for user in ("acme", "bolt"):
        desk.upload(example(reference, "VI"), user, "example.txt")
    rows = desk.schedules("08-01-1997", stop="08-31-1997")
    assert [row.statuses for row in rows] == [{"ACME": "Confirmed", "BOLT": "Confirmed"}] * 2
    assert {(row.contract, row.day): row.confirmed[:24] for row in rows} == {
        (987654321, "08-AUG-1997"): [0] * 8 + [40] * 3 + [30] + [50] * 6 + [30] * 3 + [0] * 3,
        (876543219, "11-AUG-1997"): [0] * 15 + [50] * 8 + [0],
    }
    box.journal.assert_clean()


def test_section_xi_is_refused_for_acme_and_stored_for_bolt(reference, box):
    desk, file = InSchedule(box), example(reference, "XI")
    refusal = [("not-distribution-company", 2), ("not-distribution-company", 14)]
    assert desk.upload(file, "acme").findings == refusal
    assert desk.stored() == []
    assert desk.upload(file, "bolt").findings == []
    stored = desk.reconciled("08-01-1997", stop="08-31-1997")
    assert {key: hours[:24] for key, hours in stored.items()} == {
        (987654321, "08-AUG-1997"): [0] * 8 + [400] * 3 + [218] + [927] * 6 + [408] * 3 + [0] * 3,
        (987654321, "10-AUG-1997"): [0] * 8 + [500] * 3 + [408] + [0] * 12,
        (876543219, "11-AUG-1997"): [0] * 15 + [309] * 8 + [0],
    }


@pytest.mark.parametrize("name", ["", "a.txt", "a.csv"])
@pytest.mark.parametrize("user", ["acme", "acme-ro", "bolt"])
def test_replies_are_valid_by_pjms_schema(reference, box, user, name):
    schema = etree.XMLSchema(file=str(reference / "observed/powermeter/esuite.xsd"))
    answer = InSchedule(box).upload(example(reference, "XI"), user, name)
    assert answer.successful == (user == "bolt" and name != "a.csv")
    schema.assertValid(etree.fromstring(answer.body))
