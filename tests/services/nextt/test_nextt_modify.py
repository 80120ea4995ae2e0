"""Tips F and G: what a modification replaces, keeps and revalidates."""

import pytest

from tests.support.nextt import APPROVED, EXPORT, PENDING, QUEBEC, TAG, Desk, da, rt


@pytest.fixture
def made(desk):
    """Real time from 10:00 to 13:00, so the header closes at 09:00."""
    return desk.create(da((10, 12, 20)), rt((10, 13, 50), oasis=[1234567], gis="NY1"))


def test_named_hours_are_overwritten_and_the_rest_kept(desk, made):
    reply = desk.put(made, rt((11, 12, 101), (14, 15, 9)))
    assert (reply.status, reply.id) == ("ACCEPTED WITH ERROR", made)
    download = desk.get(made)
    assert download.all("RT_INTERVAL/BID_MW") == ["50", "101", "50", "9"]
    assert download.all("RT_STATUS") == [APPROVED, PENDING, APPROVED, APPROVED]
    assert download.all("DA_INTERVAL/BID_MW") == ["20", "20"]


def test_closed_hours_may_not_be_included_even_unchanged(box, desk, made):
    box.clock.set("2025-07-16 09:00")
    desk.rejects("market-closed", desk.put, made, rt((10, 13, 50)))
    assert desk.put(made, rt((11, 13, 40))).status == "SUCCESS"


def test_a_closed_hour_stays_closed_when_the_deadline_moves(box, desk, made):
    box.clock.set("2025-07-16 09:00")
    box.world.patch(nextt={"self_schedule_lead_minutes": 20})
    desk.rejects("market-closed", desk.put, made, rt((10, 11, 40)))


@pytest.mark.parametrize("written", [None, 4000999])
def test_the_id_in_the_file_must_match_the_url(desk, made, written):
    desk.rejects("id-mismatch", desk.put, made, rt((10, 11, 1)), id=written)


def test_only_ones_own_transaction_can_be_modified(box, desk, made):
    bolt = Desk(box, "bolt")
    assert bolt.rejects("unknown-transaction", bolt.put, made, customer=50052).http == 404
    desk.rejects("unknown-transaction", desk.put, made + 1)


@pytest.mark.parametrize(
    ("rule", "details", "header"),
    [
        ("cannot-change", [], EXPORT),
        ("cannot-change", [], {"source": QUEBEC}),
        ("tag-required", [da((10, 11, 1))], {"tag": None}),
        ("type-changed", [rt((10, 11, 1, 30), kind="PRICED")], {}),
        ("type-required", [rt((10, 11, 1), kind=None)], {}),
        ("type-required", [rt(kind=None, gis="NY2")], {}),
    ],
)
def test_what_must_stay(desk, made, rule, details, header):
    desk.rejects(rule, desk.put, made, *details, **header)


def test_the_congestion_location_must_be_repeated(desk):
    def bid(location):
        return da((10, 11, 5, 2), kind="UPTO_CONGESTION", location=location)

    isone_id = desk.create(bid(".Z.MAINE"))
    desk.rejects("type-required", desk.put, isone_id, bid(None))
    desk.rejects("type-changed", desk.put, isone_id, bid(".Z.VERMONT"))
    assert desk.put(isone_id, bid(".Z.MAINE")).status == "SUCCESS"


def test_an_omitted_header_field_is_removed(desk):
    isone_id = desk.create(da((10, 11, 5)), name="A", reference="B", subaccount=1111)
    desk.put(isone_id, reference="B", tag=None)
    download = desk.get(isone_id)
    assert download.all("OUTSIDE_REFERENCE_ID") == ["B"]
    for name in ("OUTSIDE_REFERENCE_NAME", "SUBACCOUNT_ID", "ETAG_ID"):
        assert download.all(name) == []


@pytest.mark.parametrize(
    ("details", "header", "revalidates", "oasis", "gis"),
    [
        ([], {"reference": "new"}, True, ["1234567"], ["NY1"]),
        ([rt()], {}, False, ["1234567"], ["NY1"]),
        ([rt(oasis=[1234567], gis="NY1")], {}, False, ["1234567"], ["NY1"]),
        ([rt(oasis=[8])], {}, True, ["8"], ["NY1"]),
        ([rt(gis="NY2")], {}, True, ["1234567"], ["NY2"]),
        ([rt(oasis=[])], {}, True, [], ["NY1"]),
        ([rt(gis="")], {}, True, ["1234567"], []),
    ],
)
def test_header_oasis_and_options(box, desk, made, details, header, revalidates, oasis, gis):
    box.world.patch(nextt={"reservations": {"8": {}}})
    box.tags.curtail(TAG, 10)
    late = box.fork(now="2025-07-16 09:00")
    box.clock.set("2025-07-16 08:59:59")
    desk.put(made, *details, **header)
    download = desk.get(made)
    assert download.all("RT_STATUS") == [PENDING if revalidates else APPROVED] * 3
    assert (download.all("OASIS_RESERVATION_ID"), download.all("GIS_ID")) == (oasis, gis)
    with late:
        rules = Desk(late).put(made, *details, **header).rules
    assert rules == (["nextt.header-closed"] if revalidates else [])


def test_a_required_reservation_cannot_be_removed(desk):
    isone_id = desk.create(rt((10, 11, 5), oasis=[1234567]), source=QUEBEC)
    desk.rejects("reservation-required", desk.put, isone_id, rt(oasis=[]), source=QUEBEC)


def test_a_priced_header_closes_at_the_self_schedule_deadline(box, desk):
    box.world.patch(nextt={"priced_lead_minutes": 180})
    isone_id = desk.create(rt((10, 11, 5, 30), kind="PRICED"))
    box.clock.set("2025-07-16 08:30")
    assert desk.put(isone_id, reference="late").status == "SUCCESS"
    box.clock.set("2025-07-16 09:00")
    desk.rejects("header-closed", desk.put, isone_id, reference="later")


def test_real_time_can_be_added_to_a_day_ahead_transaction_on_the_day(box, desk):
    isone_id = desk.create(da((0, 24, 5)), tag=None)
    box.clock.set("2025-07-16 12:00")
    assert desk.put(isone_id, rt((18, 19, 5))).status == "SUCCESS"


def test_pending_hours_follow_the_new_tag(box, desk, made):
    desk.tag(name="OTHER", status="Pending")
    desk.put(made, tag="OTHER")
    box.tags.confirm("OTHER")
    box.clock.advance("5m")
    assert desk.statuses(made) == [APPROVED] * 3
