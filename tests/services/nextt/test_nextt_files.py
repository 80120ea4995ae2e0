"""Reading files: their form, their times, and anything else a client may send."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from isosim.core.formats.schemas import Schemas
from isosim.core.rules import Refusal
from isosim.services.nextt.messages import upload
from isosim.world.loading import bundled_world
from tests.support.nextt import NAMESPACE, Desk, at, da, rt, transaction

FILE = transaction(
    da((10, 12, 5, "2.25"), kind="UPTO_CONGESTION", location=".Z.MAINE"),
    rt((10, 12, 50), oasis=[1234567], gis="NY1"),
    name="Société",
    resource=12345,
    subaccount=1111,
)
DIRECTION = "<DIRECTION>IMPORT</DIRECTION>\n"


@pytest.mark.parametrize(
    ("rule", "body", "cause"),
    [
        ("malformed-xml", "", "empty"),
        ("malformed-xml", FILE[:-5], "line"),
        ("malformed-xml", FILE + FILE, "Extra content"),
        ("malformed-xml", "<!DOCTYPE TRANSACTION>" + FILE, "DOCTYPE"),
        ("malformed-xml", "<a>" * 65 + "</a>" * 65, "64 levels"),
        ("malformed-xml", FILE.encode("cp1252"), "(?i)utf-8|encoding"),
        ("not-a-transaction", FILE.replace(f' xmlns="{NAMESPACE}"', ""), "no namespace"),
        ("not-a-transaction", f'<TRANSACTIONS xmlns="{NAMESPACE}"/>', "TRANSACTIONS"),
        ("schema", FILE.replace(DIRECTION, "").replace("<ETAG", DIRECTION + "<ETAG"), "DIRECTION"),
        ("schema", FILE.replace("ETAG_ID", "etag_id"), "etag_id"),
        ("schema", FILE.replace(">2.25<", "><"), "BID_PRICE"),
        ("schema", transaction(rt((10, 11, 1)), tag=""), "ETAG_ID"),
        *(
            ("schema", FILE.replace(">50<", f">{mw}<"), "BID_MW")
            for mw in ("-1", "1e999999", "NaN", "\u0665", "1,5", "100000", "0.0001")
        ),
        ("bad-time", transaction(da((10.5, 12, 1))), "not on the hour"),
        ("bad-time", transaction(da(("2025-07-16T10:00:00.0000001Z", 12, 1))), "not on the hour"),
        ("bad-time", transaction(da(("0001-01-01T00:00:00+14:00", 12, 1))), "1970 to 2399"),
        ("bad-time", transaction(da((10, "12025-01-01T00:00:00Z", 1))), "1970 and 2399"),
        ("bad-time", transaction(da((10, "2026-03-08T02:00:00", 1))), "does not exist"),
        ("empty-interval", transaction(da((10, 10, 1))), "not after"),
        ("overlapping-intervals", transaction(da((12, 14, 1), (10, 13, 1))), "12:00:00 EDT"),
        ("too-large", transaction(da((0, "2399-01-01T00:00:00Z", 1))), "limits.days"),
    ],
    ids=lambda value: re.sub(r"\W", "", str(value)[-20:]),
)
def test_a_bad_file_is_rejected_with_its_cause(desk, rule, body, cause):
    reply = desk.rejects(rule, desk.send, "POST", "", body)
    assert re.search(cause, reply.all("MESSAGE")[0]), reply.text


def test_a_finding_has_the_line(box, desk):
    desk.post(da((10, 11, 1)), source="nowhere")
    assert box.journal.last().findings[0].line == 4


def test_limits_hold_on_both_sides(box, desk):
    box.world.patch(limits={"days": 2, "intervals": 30})
    assert desk.post(da((18, 48, 1))).status == "SUCCESS"
    desk.rejects("too-large", desk.post, da((17, 48, 1)))
    desk.rejects("too-large", desk.post, da((23, 49, 1)))


def test_a_download_goes_back_only_without_its_statuses(desk):
    isone_id = desk.send("POST", "", FILE).id
    download = desk.get(isone_id).text
    desk.rejects("download-only", desk.send, "PUT", f"/{isone_id}", download)
    cleaned = re.sub("<RT_STATUS>.*</RT_STATUS>", "", download)
    assert desk.send("PUT", f"/{isone_id}", cleaned).status == "SUCCESS"
    assert desk.get(isone_id).text == download


@pytest.mark.parametrize(
    "saved",
    [
        FILE.encode("utf-8-sig"),
        FILE.encode("utf-16"),
        ('<?xml version="1.0" encoding="windows-1252"?>' + FILE).encode("cp1252"),
        FILE.replace("\n", "\r\n"),
        FILE.replace(">50<", ">\n +5<!-- tens -->0 <"),
        re.sub("<(/?)", r"<\1n:", FILE).replace("xmlns=", "xmlns:n="),
    ],
    ids=["bom", "utf-16", "declared", "crlf", "spaced", "prefixed"],
)
def test_a_file_reads_the_same_however_it_is_saved(desk, saved):
    first, second = (desk.send("POST", "", body).id for body in (FILE, saved))
    assert desk.get(second).text.replace(str(second), str(first)) == desk.get(first).text


@pytest.mark.parametrize(
    ("written", "hour"),
    [
        ("2025-07-16T14:00:00Z", 10),
        ("2025-07-16T14:00:00.000Z", 10),
        ("2025-07-16T10:00:00-05:00", 11),
        ("2025-07-16T10:00:00", 10),
        ("2025-07-15T24:00:00", 0),
    ],
)
def test_time_forms(desk, written, hour):
    isone_id = desk.create(da((written, 12, 1)))
    assert desk.get(isone_id).all("INTERVAL_BEGIN")[0] == at(hour)


def test_surplus_zeros_are_not_repeated_in_every_hour(desk):
    isone_id = desk.create(da((10, 11, "-0." + "0" * 5000)))
    assert desk.get(isone_id).all("BID_MW") == ["0.000000000"]


def test_a_users_own_schema_replaces_ours(tmp_path):
    (tmp_path / "nextt.xsd").write_text(
        f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{NAMESPACE}">'
        '<element name="TRANSACTION"/></schema>'
    )
    world, theirs = bundled_world("demo"), Schemas(tmp_path)
    assert upload.read(FILE.replace("GIS_ID", "OTHER").encode(), world, theirs).bids[-1].mw == 50
    for old, new in [(">50<", ">1e999999<"), (DIRECTION, ""), ("1111", "-1")]:
        with pytest.raises(Refusal) as refused:
            upload.read(FILE.replace(old, new).encode(), world, theirs)
        assert refused.value.findings[0].rule == "nextt.bad-value"


_ODD = st.one_of(
    st.sampled_from(["", " ", "0", "-0", ".5", "5.", "9" * 5000, "0" * 5000, "EXPORT", "PRICED"]),
    st.datetimes().map(lambda time: f"{time.date()}T{time.hour:02d}:00:00"),
    st.integers(-30, 300).map(at),
    st.text(max_size=8),
)


@st.composite
def _mangled(draw):
    lines = FILE.splitlines()
    for _ in range(draw(st.integers(1, 3))):
        n = draw(st.integers(1, len(lines) - 2))
        match draw(st.sampled_from(["value", "value", "drop", "repeat", "nil"])):
            case "value":
                value = draw(_ODD)
                lines[n] = re.sub(">[^<]+<", lambda _, v=value: f">{v}<", lines[n])
            case "drop":
                del lines[n]
            case "repeat":
                lines.insert(n, lines[n])
            case "nil":
                lines[n] = re.sub(">[^<]+</.*", ' xsi:nil="true"/>', lines[n])
    return "\n".join(lines).encode()


@settings(max_examples=150)
@given(body=_mangled() | st.binary(max_size=60), modify=st.booleans())
def test_any_file_gets_a_result_and_a_rejection_changes_nothing(boxes, body, modify):
    with boxes.sandbox(now="2025-07-15 09:00") as box:
        desk = Desk(box)
        isone_id = desk.send("POST", "", FILE).id
        before = desk.stored()
        if modify:
            body = body.replace(b">", b"><ISONE_ID>%d</ISONE_ID>" % isone_id, 1)
        reply = desk.send(*(("PUT", f"/{isone_id}") if modify else ("POST", "")), body)
        assert reply.http in (200, 400, 403)
        assert (reply.status == "REJECTED") == (reply.http != 200)
        if reply.status == "REJECTED":
            assert desk.stored() == before
        else:
            box.clock.advance("3d")
            assert desk.get(reply.id).http == 200
