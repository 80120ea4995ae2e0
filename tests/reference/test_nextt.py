"""NEXTT against the examples in ISO New England's overview, where its scan can be read."""

import re

import pytest

from tests.support.nextt import NAMESPACE, PATH, QUEBEC, Desk, Reply, da, rt, transaction


@pytest.fixture(scope="module")
def overview(reference):
    return (reference / "specs/nextt.txt").read_text(encoding="utf-8")


def slide(overview, title):
    return overview.split(title, 1)[1].split("\n#", 1)[0]


def mend(text):
    """Puts back the underscores that the scan dropped from element names."""
    return re.sub("<[A-Z /_]+>", lambda tag: tag[0].replace(" ", "_"), text)


def value(text, name):
    return re.search(f"<{name}>([^</\n]+)", mend(text))[1].strip()


def test_a_download_has_the_overviews_namespace_and_order(box, overview):
    skeleton = slide(overview, "Submittals and Modifications").split("```")[1]
    printed = re.findall("<([A-Z_]+)/?>", mend(skeleton))
    desk, both = Desk(box), (da((10, 11, 1)), rt((10, 11, 1), oasis=[1234567]))
    named = {"name": "a", "reference": "b", "subaccount": 1111}
    seen = set()
    for header in ({"resource": 12345}, {"direction": "THROUGH", "sink": QUEBEC}):
        root = desk.get(desk.create(*both, **named, **header)).root
        names = [e.tag.rpartition("}")[2] for e in (root, *root[1:])]
        assert names == [name for name in printed if name in names]
        seen.update(names)
    assert seen == set(printed)
    assert f'xmlns="{NAMESPACE}"' in overview


@pytest.mark.iso(now="2019-05-01 09:00")
def test_the_sample_header_and_both_sample_sections_make_one_transaction(box, overview):
    header = slide(overview, "Certain header data must be present")
    ahead, real = (slide(overview, f"Submittal: {market} Data") for market in ("DAM", "RTM"))
    tag, begin = value(header, "ETAG_ID"), value(real, "INTERVAL_BEGIN")
    end = value(real, "INTERVAL_END")[:13] + ":00:00Z"  # The scan garbles the minutes.
    box.tags.create(tag, ["HQT", "ISNE"], [(begin, end, 100)])
    bid = [value(ahead, n) for n in ("INTERVAL_BEGIN", "INTERVAL_END", "BID_MW", "BID_PRICE")]
    reply = Desk(box).post(
        da(
            bid,
            kind=value(ahead, "DA_TRANSACTION_TYPE").replace(" ", "_"),
            location=value(ahead, "UP_TO_CONGESTION_LOCATION_NAME"),
        ),
        rt(
            (begin, end, value(real, "BID_MW")),
            kind=value(real, "RT_TRANSACTION_TYPE").replace(" ", "_"),
            oasis=[value(real, "OASIS_RESERVATION_ID")],
            gis=value(real, "GIS_ID"),
        ),
        reference=value(header, "OUTSIDE_REFERENCE_ID"),
        customer=value(header, "RESPONSIBLE_CUSTOMER_ID"),
        direction=value(header, "DIRECTION"),
        source=value(header, "SOURCE_INTERFACE_PNODE_NAME"),
        tag=tag,
        resource=value(header, "IMPORT_RESOURCE_ID"),
        subaccount=value(header, "SUBACCOUNT_ID"),
    )
    assert reply.status == "SUCCESS", reply.text
    stored = box.nextt.get(reply.id)
    assert (len(stored.day_ahead), stored.statuses) == (26, ["APPROVED"] * 6)


def test_the_sample_result(box, overview):
    sample = overview.split("You successfully uploaded", 1)[1]
    status = re.search(r"^\d+\t(.+)$", sample, re.MULTILINE)[1]
    tag, sink = re.search(r"^(ISNE\S+)\t+(.+)$", sample, re.MULTILINE).groups()
    severity, message = re.search(r"^(ERROR)\t(.+?)\t", sample, re.MULTILINE).groups()
    reply = Desk(box).post(rt((10, 12, 5)), direction="EXPORT", source=None, sink=sink, tag=tag)
    assert (reply.status, reply.all("INTERVAL_ISSUES")) == (status, [])
    assert (reply.all("SEVERITY"), reply.all("MESSAGE")) == ([severity], [message])
    assert (reply.all("ETAG_ID"), reply.all("SINK_INTERFACE_PNODE_NAME")) == ([tag], [sink])


@pytest.mark.iso(now="2018-05-10 09:00")
def test_the_three_time_forms(box, overview):
    desk, forms = Desk(box), re.findall(r"^(2018-\S+)\t", overview, re.MULTILINE)
    ids = [desk.create(da((form, "2018-05-13T00:00:00Z", 1))) for form in forms]
    # 04:00 in UTC, in Eastern standard time and in Eastern daylight time.
    expected = [f"2018-05-12T{hour}:00:00Z" for hour in ("04", "09", "08")]
    assert [desk.get(isone_id).all("INTERVAL_BEGIN")[0] for isone_id in ids] == expected


@pytest.mark.iso(now="2018-01-30 09:00")
def test_the_sample_queries(box, overview):
    days = ("2018-01-31T00:00:00", "2018-02-03T00:00:00", 5)
    Desk(box).tag(("2018-02-01T20:00:00", "2018-02-03T00:00:00", 5))
    box.request("POST", PATH, transaction(da(days), rt(days)), user="acme")
    queries = re.findall(r"\?startdate=\S+", overview)
    replies = [Reply(box.request("GET", f"{PATH}/{query}", user="acme")) for query in queries]
    counts = [(len(r.all("DA_INTERVAL")), len(r.all("RT_INTERVAL"))) for r in replies]
    assert counts == [(24, 24), (0, 4), (72, 72)]


def test_every_listed_filter_value_is_taken(box, overview):
    rows = re.findall(r"^(markettype|rtstatus|applydaterestrictions)\t(.+?)\t", overview, re.M)
    filters = [{name: choice} for name, choices in rows for choice in choices.split(", ")]
    assert [Desk(box).query(**each).http for each in filters] == [200] * 9
    box.journal.assert_clean()
