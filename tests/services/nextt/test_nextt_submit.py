"""New transactions: what is accepted, and each reason for rejecting one."""

import pytest

from tests.support.nextt import (
    APPROVED,
    EXPORT,
    NEW_BRUNSWICK,
    NIL,
    PATH,
    QUEBEC,
    TAG,
    THROUGH,
    Desk,
    at,
    da,
    rt,
    transaction,
)

BID, PRICED = (10, 12, 50), (10, 12, 50, "31.25")
UP_TO = {"kind": "UPTO_CONGESTION", "location": ".Z.NEMASSBOST"}


@pytest.mark.parametrize("header", [{}, EXPORT, THROUGH])
@pytest.mark.parametrize(
    ("details", "day_ahead", "real_time"),
    [
        ([da(BID)], 2, 0),
        ([da(PRICED, kind="PRICED")], 2, 0),
        ([da(PRICED, **UP_TO)], 2, 0),
        ([rt((10, 12, 50, NIL))], 0, 2),
        ([rt(PRICED, kind="PRICED")], 0, 2),
        ([da(BID), rt((10, 13, 50))], 2, 3),
    ],
)
def test_every_direction_and_type_is_accepted(box, desk, header, details, day_ahead, real_time):
    enters, leaves = ["NBSO"] * (header != EXPORT), ["NYIS"] * ("sink" in header)
    desk.tag(path=[*enters, "ISNE", *leaves])
    reply = desk.post(*details, **header)
    assert (reply.http, reply.status, reply.all("SEVERITY")) == (200, "SUCCESS", [])
    download = desk.get(reply.id)
    assert len(download.all("DA_INTERVAL")) == day_ahead
    assert download.all("RT_STATUS") == [APPROVED] * real_time
    box.journal.assert_clean()


def test_a_download_has_all_of_the_upload_hour_by_hour(desk):
    isone_id = desk.create(
        da((10, 12, "5.125", "-2.25"), **UP_TO),
        rt((11, 12, 7), oasis=[1234567], gis="NY43567"),
        name="Søren <b> & co",
        reference=" Outside ID 1",
        source=QUEBEC,
        sink=NIL,
        resource=" 12345",
        subaccount=1111,
    )
    assert [e.text for e in desk.get(isone_id).root.iter() if len(e) == 0] == [
        *(str(isone_id), "Søren <b> & co", " Outside ID 1", "50051", "IMPORT", QUEBEC, TAG),
        *("12345", "1111", "UPTO_CONGESTION", ".Z.NEMASSBOST"),
        *(at(10), at(11), "5.125", "-2.25", at(11), at(12), "5.125", "-2.25"),
        *("SELF_SCHEDULED", at(11), at(12), "7", APPROVED, "1234567", "NY43567"),
    ]


@pytest.mark.parametrize(
    ("rule", "details", "header"),
    [
        ("id-not-null", [da(BID)], {"id": 4000001}),
        ("wrong-customer", [da(BID)], {"customer": 50052}),
        ("interface-required", [da(BID)], {"source": NIL}),
        ("interface-required", [da(BID)], THROUGH | {"sink": None}),
        ("must-be-null", [da(BID)], {"sink": QUEBEC}),
        ("must-be-null", [da(BID)], {"sink": ""}),
        ("must-be-null", [da(BID)], EXPORT | {"source": ""}),
        ("same-interface", [da(BID)], THROUGH | {"sink": NEW_BRUNSWICK}),
        ("unknown-reference", [da(BID)], {"source": ".I.SALBRYNB345_1"}),
        ("unknown-reference", [da(BID)], {"subaccount": 1112}),
        ("unknown-reference", [da(PRICED, kind="UPTO_CONGESTION", location=".Z.OHIO")], {}),
        ("not-applicable", [da(BID)], EXPORT | {"resource": 12345}),
        ("not-applicable", [da(BID, location=".Z.MAINE")], {}),
        ("no-intervals", [], {}),
        ("no-intervals", [da(BID), rt(oasis=[1234567])], {}),
        ("type-required", [da(BID, kind=None)], {}),
        ("type-required", [rt(BID, kind=NIL)], {}),
        ("type-required", [da(PRICED, kind="UPTO_CONGESTION")], {}),
        ("tag-required", [rt(BID)], {"tag": None}),
        ("reservation-required", [rt(BID)], {"source": QUEBEC}),
        ("reservation-required", [rt(BID, oasis=[])], EXPORT | {"sink": ".I.SHOREHAM138 99"}),
        ("resource-month", [da(BID)], {"resource": 99}),
        ("price-not-null", [rt((10, 11, 5, 0))], {}),
        ("price-not-null", [da(PRICED)], {}),
        ("price-required", [rt(BID, kind="PRICED")], {}),
        ("price-required", [da((10, 11, 5, NIL), **UP_TO)], {}),
    ],
)
def test_rejections(desk, rule, details, header):
    assert desk.rejects(rule, desk.post, *details, **header).http in (400, 403)


def test_day_ahead_needs_neither_tag_nor_reservation(desk):
    assert desk.post(da(BID), tag=None, source=QUEBEC, id=NIL).status == "SUCCESS"


@pytest.mark.parametrize(
    ("user", "rule", "status"),
    [
        (None, "certificate-required", 401),
        ("miso", "not-a-customer", 403),
        ("acme-ro", "read-only", 403),
        ("bolt", "wrong-customer", 403),
    ],
)
def test_the_certificate_decides_who_may_submit(box, user, rule, status):
    other = Desk(box, user)
    assert other.rejects(rule, other.post, da(BID)).http == status
    box.journal.assert_rejected(rule=f"nextt.{rule}", operation="submit")


@pytest.mark.parametrize(
    ("detail", "last_open", "closed"),
    [
        (da(BID), "2025-07-15 10:29:59", "2025-07-15 10:30"),
        (rt(BID), "2025-07-16 08:59:59", "2025-07-16 09:00"),
        (rt(PRICED, kind="PRICED"), "2025-07-16 08:29:59", "2025-07-16 08:30"),
    ],
)
def test_deadlines(box, desk, detail, last_open, closed):
    box.world.patch(nextt={"priced_lead_minutes": 90})
    box.clock.set(last_open)
    assert desk.post(detail).status == "SUCCESS"
    box.clock.set(closed)
    desk.rejects("market-closed", desk.post, detail)


def test_an_interval_issue_is_repeated_for_each_hour(box, desk):
    box.clock.set("2025-07-16 10:00")
    reply = desk.rejects("market-closed", desk.post, rt((10, 14, 5)))
    assert reply.all("INTERVAL_ISSUE/INTERVAL_BEGIN") == [at(10), at(11)]
    assert reply.all("TRANSACTION_ISSUES") == []


def test_a_fatal_transaction_issue_hides_interval_issues(desk):
    reply = desk.rejects("tag-required", desk.post, rt((-48, -47, 5)), tag=None)
    assert reply.all("INTERVAL_ISSUES") == []


def test_real_time_begins_at_most_ten_days_ahead(desk):
    # 25 July is the tenth day after the 15th.
    desk.rejects("too-far-ahead", desk.post, rt((240, 241, 5)))
    month = desk.create(rt((239, 239 + 720, 5)))
    assert desk.put(month, rt((900, 901, 6))).status == "ACCEPTED WITH ERROR"


def test_an_import_resource_exists_only_in_its_months(box, desk):
    box.world.patch(nextt={"import_resources": {"7": {"months": {"2025-07": 10}}}})
    assert desk.post(da((383, 384, 50)), resource=7).status == "SUCCESS"
    reply = desk.rejects("resource-month", desk.post, da((383, 385, 50)), resource=7)
    assert "2025-08" in reply.text


def test_the_obligation_is_summed_over_every_customers_real_time_bids(box, desk):
    first = desk.create(da((10, 12, 500)), rt((10, 12, 60)), resource=12345)
    bolt, header = Desk(box, "bolt"), {"customer": 50052, "resource": 12345}
    reply = bolt.rejects("obligation-exceeded", bolt.post, rt((11, 13, "40.001")), **header)
    assert reply.all("INTERVAL_BEGIN") == [at(11)]
    second = bolt.create(rt((11, 13, 40)), **header)
    desk.rejects("obligation-exceeded", desk.put, first, rt((11, 12, 61)), resource=12345)
    assert desk.put(first, rt((11, 12, 10)), resource=12345).status == "SUCCESS"
    assert bolt.put(second, rt((11, 12, 90)), **header).status == "SUCCESS"


def test_the_obligation_follows_a_change_of_resource(box, desk):
    first = desk.create(rt((10, 11, 60)), resource=12345)
    second = desk.create(rt((10, 11, 70)))
    desk.rejects("obligation-exceeded", desk.put, second, resource=12345)
    desk.put(first)
    assert desk.put(second, resource=12345).status == "SUCCESS"
    desk.rejects("obligation-exceeded", desk.post, rt((10, 11, 31)), resource=12345)
    box.nextt.withdraw(second)
    assert desk.post(rt((10, 11, 100)), resource=12345).status == "SUCCESS"


def test_a_bid_can_come_down_after_the_obligation_has(box, desk):
    isone_id = desk.create(rt((10, 11, 90)), resource=12345)
    box.world.patch(nextt={"import_resources": {"12345": {"obligation_mw": 50}}})
    assert desk.put(isone_id, rt((10, 11, 80)), resource=12345).status == "SUCCESS"


def test_a_rejection_uses_up_no_id(desk):
    first = desk.create(da(BID))
    desk.post(da(PRICED))
    assert desk.create(rt(BID)) == first + 1


def test_a_world_renames_our_elements_and_statuses(box):
    names = {"ISONE_ID": "ISO_NE_ID", "SUBMITTAL_RESULT": "RESPONSE", "RT_STATUS": "STATE"}
    box.world.patch(nextt={"element_names": names, "statuses": {"accepted_with_error": 202}})
    created = box.request("POST", PATH, transaction(rt(BID)), user="acme")
    assert created.status == 202
    assert "</RESPONSE>" in created.text
    (isone_id,) = box.nextt.ids()
    assert f"<ISO_NE_ID>{isone_id}</ISO_NE_ID>" in created.text
    change = transaction(rt((10, 11, 1)), id=isone_id).replace("ISONE_ID", "ISO_NE_ID")
    assert box.request("PUT", f"{PATH}/{isone_id}", change, user="acme").status == 202
    assert "<STATE>PENDING" in box.request("GET", f"{PATH}/{isone_id}", user="acme").text
