"""GET by id and by criteria."""

import pytest

from tests.support.nextt import NEW_BRUNSWICK, NORTHPORT, THROUGH, Desk, at, da, rt


@pytest.fixture
def made(desk):
    """Two hours either side of midnight, pending on the 17th; and day-ahead on the 16th."""
    return desk.create(da((23, 25, 1)), rt((23, 25, 2))), desk.create(da((5, 6, 3)))


@pytest.mark.parametrize(
    ("criteria", "day_ahead", "real_time"),
    [
        ({}, [23, 5], [23]),
        ({"first": "20250715"}, [], []),
        ({"first": "20250717"}, [24], [24]),
        ({"last": "20250717"}, [23, 24, 5], [23, 24]),
        ({"applydaterestrictions": "true"}, [23, 5], [23]),
        ({"first": "20250717", "applydaterestrictions": "false"}, [23, 24], [23, 24]),
        ({"markettype": "DA"}, [23, 5], []),
        ({"markettype": "RT"}, [], [23]),
        ({"markettype": "RT", "rtstatus": "APPROVED", "last": "20250717"}, [], [23]),
        ({"markettype": "RT", "rtstatus": "PENDING", "last": "20250717"}, [], [24]),
        ({"rtstatus": "APPROVED"}, [23], [23]),
        ({"rtstatus": "PENDING", "applydaterestrictions": "false"}, [], []),
        ({"rtstatus": "DENIED"}, [], []),
    ],
)
@pytest.mark.usefixtures("made")
def test_filters(desk, criteria, day_ahead, real_time):
    reply = desk.query(**criteria)
    assert reply.all("DA_INTERVAL/INTERVAL_BEGIN") == [at(hour) for hour in day_ahead]
    assert reply.all("RT_INTERVAL/INTERVAL_BEGIN") == [at(hour) for hour in real_time]
    assert len(reply.ids) == (5 in day_ahead) + bool({23, 24} & {*day_ahead, *real_time})


def test_operators_statuses_can_be_selected(box, desk, made):
    box.nextt.review(made[0], end=at(24))
    box.nextt.withdraw(made[0], start=at(24))
    for status in ("ISOREVIEW", "WITHDRAWN"):
        assert desk.query(last="20250717", rtstatus=status).all("RT_STATUS") == [status]


def test_a_transaction_matches_a_status_until_its_last_such_hour_changes(box, desk):
    isone_id = desk.create(da((10, 11, 1)), rt((10, 12, 101)))
    for time, pending, denied in [("08:59", 1, 0), ("09:00", 1, 1), ("10:00", 0, 1)]:
        box.clock.set(f"2025-07-16 {time}")
        assert desk.query(rtstatus="PENDING").ids == [isone_id] * pending
        assert desk.query(rtstatus="DENIED").ids == [isone_id] * denied


def test_a_customer_sees_only_its_own(box, made):
    bolt = Desk(box, "bolt")
    assert bolt.query().ids == []
    assert bolt.rejects("unknown-transaction", bolt.get, made[0]).http == 404
    assert Desk(box, "acme-ro").query().ids == list(made)


@pytest.mark.parametrize("isone_id", ["1", "abc", "%D9%A1", "9" * 5000, "-1", "%00"])
def test_an_unknown_id_is_not_found(desk, isone_id):
    assert desk.rejects("unknown-transaction", desk.get, isone_id).http == 404


@pytest.mark.parametrize("interface", [NEW_BRUNSWICK, NORTHPORT])
def test_a_cts_interface_takes_only_day_ahead_bids_and_lists_them(box, desk, interface):
    earlier = desk.create(rt((10, 11, 1)), **THROUGH)
    box.world.patch(nextt={"interfaces": {interface: {"cts": True}}})
    reply = desk.rejects("cts-not-queryable", desk.post, rt((10, 11, 1)), **THROUGH)
    assert reply.http == 400
    assert f"{interface} must be submitted to NYISO's JESS" in reply.text
    day_ahead = desk.create(da((10, 11, 1)), **THROUGH)
    desk.rejects("cts-not-queryable", desk.put, day_ahead, rt((10, 11, 1)), **THROUGH)
    assert desk.query().ids == [earlier, day_ahead]
    assert [desk.get(isone_id).id for isone_id in (earlier, day_ahead)] == [earlier, day_ahead]


def test_roseton_is_the_demo_worlds_cts_interface(desk):
    desk.rejects("cts-not-queryable", desk.post, rt((10, 11, 1)), source=".I.ROSETON 345 1")


def test_at_most_200_transactions_are_sent(box, desk):
    ids = [desk.create(da((10, 11, mw))) for mw in range(200)]
    assert desk.query().ids == ids
    box.journal.assert_clean()
    extra = desk.create(rt((10, 11, 1)))
    assert desk.query().ids == ids
    assert box.journal.last().rules == ["nextt.query-truncated"]
    assert desk.query(markettype="RT").ids == [extra]
    box.world.patch(nextt={"over_query_limit": "reject"})
    desk.rejects("too-many-transactions", desk.query)


@pytest.mark.parametrize(
    ("query", "name"),
    [
        ("", "startdate"),
        ("startDate=20250716&enddate=20250716", "startdate"),
        ("startdate=20250716", "enddate"),
        ("startdate=2025-07-16&enddate=20250716", "startdate"),
        ("startdate=20250230&enddate=20250716", "startdate"),
        ("startdate=00010101&enddate=20250716", "startdate"),
        ("startdate=20250716&enddate=99991231", "enddate"),
        ("startdate=20250716&enddate=20250715", "enddate"),
        ("startdate=20250716&enddate=20250716&markettype=rt", "markettype"),
        ("startdate=20250716&enddate=20250716&rtstatus=PENDING+ACTION", "rtstatus"),
        ("startdate=20250716&enddate=20250716&rtstatus=DENIED&rtstatus=PENDING", "rtstatus"),
        ("startdate=20250716&enddate=20250716&applydaterestrictions=", "applydaterestrictions"),
    ],
)
def test_a_bad_parameter_is_named(desk, query, name):
    reply = desk.rejects("bad-parameter", desk.send, "GET", f"?{query}")
    assert (reply.http, reply.all("MESSAGE")[0].split()[1]) == (400, name)


def test_a_misspelt_filter_is_ignored_with_a_warning(box, desk, made):
    assert desk.query(marketType="RT").ids == list(made)
    (finding,) = box.journal.last().findings
    assert finding.rule == "nextt.unknown-parameter"
    assert "'markettype'" in finding.fix


@pytest.mark.usefixtures("made")
def test_a_query_is_bounded(box, desk):
    assert desk.query("20250101", "20260204").http == 200
    desk.rejects("too-large", desk.query, "20250101", "20260205")
    box.world.patch(limits={"intervals": 3})
    assert desk.query().http == 200
    desk.rejects("too-large", desk.query, last="20250717")
