"""What Power Meter's, InSchedule's, NEXTT's and NSI's requests teach."""

from tests.support import inschedule, nextt, nsi
from tests.support import powermeter as pm
from tests.support.powermeter import monday, span

UPLOAD, DOWNLOAD = f"{pm.REST}/secure/upload", f"{pm.REST}/secure/download/xml"
HOUR = span(monday("01:00"), monday("02:00"))
FIVE_MINUTES = span(monday("03:00"), monday("03:05"))
LATE = span("2025-06-02T01:00:00-04:00", "2025-06-02T01:05:00-04:00")


def meters(learning, *accounts, **who):
    return learning.send("POST", f"{UPLOAD}/xml/dailysubmission", pm.document(*accounts), **who)


def contracts(learning, text, account):
    path = "/inschedule/rest/secure/upload/file/a.txt"
    return learning.send("POST", path, text, user=account.lower(), account=account)


def post(learning, *details, **header):
    header = {"customer": 777, "tag": "NBSO_ZEPH01A_ISNE"} | header
    return learning.send("POST", nextt.PATH, nextt.transaction(*details, **header))


def test_five_minute_values_revise_an_hourly_meter(learning):
    assert meters(learning, pm.account(41, HOUR), pm.account(42, HOUR)) == []
    assert meters(learning, pm.account(42, FIVE_MINUTES)) == []
    learnt = learning.world.powermeter.meters
    assert {number: meter.five_minute for number, meter in learnt.items()} == {41: False, 42: True}
    assert learning.replay() == []


def test_an_upload_that_is_saved_in_part_teaches_only_the_meters_that_were(learning):
    meters(learning, pm.account(40, HOUR))
    parts = pm.account(40, LATE), pm.account(41, HOUR, span("2025-06-02T01:00:00-04:00"))
    assert set(meters(learning, *parts, pm.account(42, LATE))) == {"powermeter.deadline-passed"}
    learnt = learning.world.powermeter.meters
    assert {number: meter.five_minute for number, meter in learnt.items()} == {40: False, 41: False}
    assert list(learning.box.world.get()["powermeter"]["meters"]) == ["40", "41"]


def test_a_meter_that_one_account_reads_first_belongs_to_the_one_that_sends_its_values(learning):
    path = f"{DOWNLOAD}/dailysubmission?id=41&type=tie"
    assert learning.send("GET", path, user="reader", account="WIRES") == []
    assert meters(learning, pm.account(41, HOUR), account="ZEPH") == []
    meter = learning.world.powermeter.meters[41]
    assert (meter.type, meter.submitter, meter.allocated_to) == ("tie", "ZEPH", "WIRES")
    assert learning.replay() == []


def test_a_zone_may_override_once_it_has(learning):
    for overrides in (None, [HOUR]):
        body = pm.load_document(9, HOUR, overrides=overrides)
        assert learning.send("POST", f"{UPLOAD}/xml/loadsubmission", body) == []
        assert learning.world.powermeter.zones[9].overrides is bool(overrides)


def test_each_party_to_a_contract_is_learnt_and_a_fourth_is_refused(learning):
    schedule = inschedule.intsch("9-17 35", contract=55)
    assert contracts(learning, inschedule.engrec("9-17 420", contract=55), "WIRES") == []
    assert contracts(learning, schedule, "ZEPH") == []
    assert contracts(learning, schedule, "CITY") == []
    assert "confirmed" in learning.box.journal.last().reply["body"]
    assert learning.replay() == []
    assert contracts(learning, schedule, "OTHER") == ["inschedule.not-a-party"]
    world = learning.world
    learnt = world.inschedule.contracts[55]
    assert (learnt.seller, learnt.buyer, learnt.distribution_company) == ("ZEPH", "CITY", "WIRES")
    assert sorted(world.accounts) == ["CITY", "WIRES", "ZEPH"]


def test_a_late_schedule_teaches_no_contract(learning):
    late = inschedule.intsch("9-17 35", day="06/02/2025", contract=55)
    assert contracts(learning, late, "ZEPH") == ["inschedule.deadline-passed"]
    assert learning.world.inschedule.contracts == {}


def test_a_tag_and_a_resource_grow_to_carry_all_their_transactions(learning):
    assert post(learning, nextt.rt((9, 12, 30), oasis=[81]), resource=5, subaccount=3) == []
    assert post(learning, nextt.rt((11, 14, 25)), resource=5) == []
    first = learning.box.data("nextt.transactions")[0]["isone_id"]
    header = {"id": first, "customer": 777, "tag": "NBSO_ZEPH01A_ISNE", "resource": 5}
    modified = nextt.transaction(nextt.rt((9, 12, 40)), **header)
    assert learning.send("PUT", f"{nextt.PATH}/{first}", modified) == []
    assert {hour["status"] for hour in learning.box.data("nextt.hours")} == {"APPROVED"}
    world = learning.world
    tag = world.etags.standing["NBSO_ZEPH01A_ISNE"]
    assert (tag.path, tag.daily[0].mw) == (("NBSO", "ISNE"), 40 + 25)
    assert world.nextt.import_resources[5].obligation_mw == 40 + 25
    assert (list(world.nextt.reservations), world.nextt.customers[777].subaccounts) == ([81], (3,))
    assert learning.replay() == []


def test_an_interface_and_a_location_keep_their_punctuation(learning):
    name, location = ".I.NEW: #1, {B}", "*.Z.'NEW'"
    bids = nextt.da((9, 12, 2500, 30), kind="UPTO_CONGESTION", location=location)
    assert post(learning, bids, source=name) == []
    assert name in learning.world.nextt.interfaces
    assert learning.world.nextt.locations[-1] == location
    assert learning.replay() == []


def test_a_query_needs_no_customer_id_and_a_submit_then_gives_it(learning):
    assert learning.send("GET", f"{nextt.PATH}?startdate=20250716&enddate=20250716") == []
    assert post(learning, nextt.da((9, 12, 30))) == []
    assert list(learning.world.nextt.customers) == [777]
    assert learning.replay() == []


def test_a_rejected_transaction_teaches_nothing(learning):
    assert post(learning, nextt.rt((-24, -23, 30))) == ["nextt.market-closed"]
    assert learning.learner.report() == []


def test_a_reader_gains_the_areas_that_it_asks_for_but_not_pjms_own(learning):
    assert learning.send("GET", nsi.target(area="SOCO,DUK")) == []
    assert learning.send("GET", nsi.target(area="TVA,PJM")) == ["nsi.area-forbidden"]
    assert learning.world.nsi.readers == {"zephyr": ("SOCO", "DUK")}
