"""Forms of a request that the overview does not allow."""

import pytest

from isosim.core.formats.schemas import Schemas
from isosim.services.nextt.messages import upload
from isosim.world.loading import bundled_world
from tests.support.nextt import NAMESPACE, NIL, at, da, element, rt, transaction, warned


@pytest.mark.parametrize(
    ("written", "warnings"),
    [
        ("2025-07-16T04:00:00Z", []),
        ("2025-07-15T23:00:00-05:00", []),
        ("2025-07-16T00:00:00", []),
        ("2025-07-16T04:00:00.000Z", ["time-form"]),
        ("2025-07-15T24:00:00", ["time-form"]),
    ],
)
def test_only_the_three_time_forms_are_clean(box, desk, written, warnings):
    assert desk.post(da((written, 1, 5))).status == "SUCCESS"
    assert warned(box) == warnings


@pytest.mark.parametrize(("end", "count"), [("01:00:00", 1), ("01:00:00-04:00", 0)])
def test_a_bid_that_ends_at_the_repeated_hour_needs_an_offset(box, desk, end, count):
    desk.post(da(("2025-11-01T22:00:00", f"2025-11-02T{end}", 5)))
    assert warned(box) == ["ambiguous-time"] * count


def test_only_a_query_by_criteria_takes_parameters(box, desk):
    desk.send("POST", "?markettype=DA", transaction(da((10, 11, 5))))
    assert warned(box) == ["unknown-parameter"]
    desk.send("GET", "/4000001?markettype=RT")
    assert warned(box) == ["unknown-parameter"]
    desk.query(markettype="DA")
    assert warned(box) == []


def test_an_element_that_the_world_renames_is_refused_under_our_name(box, desk):
    isone_id = desk.create(rt((10, 11, 5)))
    box.world.patch(nextt={"element_names": {"ISONE_ID": "ID", "RT_STATUS": "STATUS"}})
    path, good = f"/nextt/api/transactions/{isone_id}", transaction(rt((10, 11, 6)), id=isone_id)
    renamed = good.replace("ISONE_ID", "ID")
    with_status = renamed.replace("</BID_MW>", "</BID_MW><RT_STATUS>APPROVED</RT_STATUS>")
    replies = [box.request("PUT", path, body, user="acme") for body in (good, with_status, renamed)]
    assert [reply.rules for reply in replies] == [["nextt.schema"], ["nextt.download-only"], []]


@pytest.mark.parametrize(
    ("after", "name", "value"),
    [
        ("</ETAG_ID>", "COMMENT", "x"),
        ("</ETAG_ID>", "ETAG_ID", "SECOND"),
        ("</GIS_ID>", "OTHER_OPTION", "true"),
        ("</BID_MW>", "RAMP", 5),
        ("</RT_INTERVAL>", "NOTE", "x"),
        ("</OASIS_RESERVATION_ID>", "MW", 5),
        ("</GIS_ID>", "OTHER_OPTION", NIL),
    ],
)
def test_what_only_a_users_schema_allows_draws_a_warning(tmp_path, after, name, value):
    (tmp_path / "nextt.xsd").write_text(
        f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{NAMESPACE}">'
        '<element name="TRANSACTION"/></schema>'
    )
    world, theirs = bundled_world("demo"), Schemas(tmp_path)
    text = transaction(rt((10, 11, 5), (11, 12, 6), oasis=[1, 2], gis="G"), id=7)
    clean = upload.read(text.encode(), world, theirs)
    changed = text.replace(after, after + element(name, value).strip(), 1)
    read = upload.read(changed.encode(), world, theirs)
    assert (clean.warnings, clean.isone_id, clean.reservations) == ([], 7, (1, 2))
    assert [f.message for f in read.warnings] == [f"{name} was not stored"] * (value is not NIL)
    assert (read.header, read.bids, read.reservations) == (clean.header, clean.bids, (1, 2))
    assert [f"{bid.start:%Y-%m-%dT%H:%M:%SZ}" for bid in read.bids] == [at(10), at(11)]
