"""A finding is `specified` only if ISO New England's documents state what it enforces."""

import pytest

from tests.support.nextt import NIL, NORTHPORT, da, rt, transaction

BID = (10, 11, 5)
FILE = transaction(rt(BID))
DIRECTION = "<DIRECTION>IMPORT</DIRECTION>\n"


def bases(box):
    return {f"{f.rule.removeprefix('nextt.')} {f.basis}" for f in box.journal.last().findings}


UPLOADS = {
    "order": (
        FILE.replace(DIRECTION, "").replace("<ETAG", DIRECTION + "<ETAG"),
        "schema specified",
    ),
    "case": (FILE.replace("ETAG_ID", "etag_id"), "schema specified"),
    "no direction": (transaction(direction=None, source=None, tag=None), "schema specified"),
    "null direction": (transaction(rt(BID), direction=NIL), "schema specified"),
    "form of a time": (transaction(rt(("noon", 11, 5))), "schema specified"),
    "empty price": (transaction(rt((*BID, ""))), "schema specified"),
    "decimals": (transaction(rt((10, 11, "1.0001"))), "schema assumed"),
    "range": (transaction(rt((10, 11, 100_000))), "schema assumed"),
    "length": (transaction(rt(BID), name="x" * 256), "schema assumed"),
    "list of values": (transaction(rt(BID), direction="WHEEL"), "schema assumed"),
    "other option": (transaction(rt(BID, gis="x")).replace("GIS_ID", "OTHER"), "schema assumed"),
    "place of the id": (FILE.replace("<ETAG", "<ISONE_ID>1</ISONE_ID><ETAG"), "schema assumed"),
    "cut short": (FILE[:-5], "malformed-xml specified"),
    "doctype": (f"<!DOCTYPE a>{FILE}", "malformed-xml assumed"),
    "self-scheduled price": (transaction(rt((*BID, 1))), "price-not-null specified"),
    "fixed price": (transaction(da((*BID, 1))), "price-not-null assumed"),
    "no type": (transaction(rt(BID, kind=None)), "type-required assumed"),
    "day-ahead close": (transaction(da((-1, 0, 5))), "market-closed specified"),
    "real-time close": (transaction(rt((-14, -13, 5))), "market-closed assumed"),
    "ten days": (transaction(rt((240, 241, 5))), "too-far-ahead specified"),
}


@pytest.mark.parametrize("case", UPLOADS)
def test_an_upload(box, desk, case):
    body, expected = UPLOADS[case]
    desk.send("POST", "", body)
    assert bases(box) == {expected}


@pytest.mark.parametrize(
    ("setting", "detail", "expected"),
    [
        ({"day_ahead_close": "08:00"}, da(BID), "market-closed assumed"),
        ({"real_time_days_ahead": 0}, rt(BID), "too-far-ahead assumed"),
    ],
    ids=range(2),
)
def test_a_deadline_that_the_world_moved_is_not_the_isos(box, desk, setting, detail, expected):
    box.world.patch(nextt=setting)
    desk.post(detail)
    assert bases(box) == {expected}


def test_a_modification(box, desk):
    isone_id = desk.create(rt(BID))
    desk.put(isone_id, rt(BID, kind=None))
    assert bases(box) == {"type-required specified"}
    desk.put(isone_id, source=NORTHPORT)
    assert bases(box) == {"cannot-change assumed"}
    box.clock.set("2025-07-16 09:00")
    desk.put(isone_id, reference="new")
    assert bases(box) == {"header-closed assumed"}


@pytest.mark.parametrize(("mw", "basis"), [(60, "assumed"), (61, "specified")])
def test_a_tag_that_changes_within_the_hour(box, desk, mw, basis):
    desk.tag((10, 10.5, 80), (10.5, 11, 40))
    desk.post(rt((10, 11, mw)))
    assert bases(box) == {f"tag-mw-short {basis}"}


@pytest.mark.parametrize(
    ("query", "basis"),
    [
        ({"first": "2025-07-16"}, "specified"),
        ({"first": "20251316"}, "specified"),
        ({"first": "19691231"}, "assumed"),
        ({"last": "20250715"}, "assumed"),
        ({"markettype": "BOTH"}, "specified"),
        ({"markettype": "rt"}, "assumed"),
        ({"markettype": "DA&markettype=RT"}, "assumed"),
        ({"rtstatus": "DENIED&rtstatus=PENDING"}, "specified"),
    ],
)
def test_a_query(box, desk, query, basis):
    desk.query(**query)
    assert bases(box) == {f"bad-parameter {basis}"}
