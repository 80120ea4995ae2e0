import pytest

from isosim.client.transport import SimulatorError
from tests.support.powermeter import REST, monday, series, span

NINE = monday("09:00")


def ids(root):
    return [int(text) for text in root.xpath("//meterAccountID/text()")]


def test_a_tie_changes_sign_for_the_allocated_party_and_a_generator_does_not(meter):
    for number in (1307, 1308):
        meter.upload(number, span(NINE, mw="12.5"), span(monday("10:00"), mw="0"))
    assert list(meter.hourly(1307).values()) == ["12.500", "0.000"]
    assert list(meter.hourly(1307, "bolt").values()) == ["-12.500", "0.000"]
    assert list(meter.hourly(1308, "bolt").values()) == ["12.500", "0.000"]
    assert meter.rows("dailysubmission", "bolt")[1] == [
        *("1307", "ACME-BOLT 230KV TIE", "TIE", "NO", "NO", "Acme Power LLC"),
        *("07/14/2025", "10", NINE, monday("10:00"), "-12.500"),
    ]


def test_integration_rounds_half_away_from_zero(meter):
    meter.upload(1309, span(NINE, mw="0.006"), span(monday("10:00"), mw="-0.005"))
    assert list(meter.hourly(1309).values()) == ["0.001", "0.000"]


def test_type_id_and_rights_choose_the_accounts_with_ties_first(meter):
    for number, user in ((1307, "acme"), (1308, "acme"), (1310, "bolt"), (1311, "bolt")):
        meter.upload(number, span(NINE), user=user)
    assert ids(meter.xml("dailysubmission")) == [1307, 1311, 1308]
    assert ids(meter.xml("dailysubmission", "bolt", type="gen")) == [1308, 1310]
    assert ids(meter.xml("dailysubmission", type="tie", id="1308,1311")) == [1311]
    assert meter.get("xml/dailysubmission", id=1310).rules == ["powermeter.not-visible"]
    assert meter.get("xml/loadsubmission", id=13).rules == ["powermeter.not-visible"]


@pytest.mark.iso(now="2025-07-14 09:00")
def test_the_default_range_is_the_last_business_day_and_the_next_day(meter):
    meter.upload(1308, span("2025-07-11T00:00:00-04:00", NINE))
    assert {start[:10] for start in meter.hourly(1308)} == {"2025-07-11", "2025-07-12"}
    assert len(meter.hourly(1308, start="07-13-2025", stop="07-13-2025")) == 24


@pytest.mark.parametrize(
    ("report", "root"),
    [
        ("dailysubmission", "MeterValues"),
        ("fiveminutesubmission", "MeterValues"),
        ("dailyallocation", "MeterValueAllocation"),
        ("monthlycorrection", "MonthlyCorrection"),
        ("loadsubmission", "LoadSubmissionDetails"),
    ],
)
def test_an_empty_download_is_its_bare_root(meter, report, root):
    found = meter.xml(report, "bolt")
    assert (found.tag.partition("}")[2], len(found)) == (root, 0)


def test_the_allocation_is_ordered_and_summed(meter, box):
    def tie(name, other, **more):
        return {"type": "tie", "submitter": "ACME", "name": name, "allocated_to": other, **more}

    meters = {
        "1": tie("B", "ZED"),
        "2": tie("A", "ZED"),
        "3": tie("Z", "BOLT"),
        "4": tie("Z", "ZED", ehv_area="EAST"),
        "5": tie("IDLE", "ZED"),
        "6": {
            "submitter": "ACME",
            "reported_to": "BOLT",
            "allocated_to": {"ACME": "0.25", "ZED": "0.75"},
        },
        "7": {"submitter": "ACME", "reported_to": "BOLT", "allocated_to": {"ACME": "0"}},
    }
    box.world.patch(accounts={"ZED": {"name": "Zed"}}, powermeter={"meters": meters})
    for number, mw in {1: 1, 2: 2, 3: 4, 4: 8, 5: 0, 6: 400, 7: 1000, 1308: 50}.items():
        meter.upload(number, span(NINE, mw=mw))
    meter.upload(1309, span(NINE, mw=240))
    meter.upload(1311, span(NINE, mw=32), user="bolt")
    root = meter.xml("dailyallocation")
    assert ids(root) == [1311, 4, 3, 2, 1, 1309, 1308, 6]
    # Ties: 1 + 2 + 4 + 8 - 32. Generators: 400 / 4 + 240 / 12 + 50.
    sums = [series(root.find(name))[NINE] for name in ("actualNmi", "tga", "adjustedNmi")]
    assert sums == ["-17.000", "170.000", "153.000"]
    assert [(row[0], row[-1]) for row in meter.rows("dailyallocation", id="4")[1:]] == [
        ("Tie", "8.000"),
        ("Actual Net Meter Interchange", "-17.000"),
        ("Total Generation Adjustment", "170.000"),
        ("Adjusted Net Meter Interchange", "153.000"),
    ]
    assert 7 not in ids(meter.xml("dailyallocation", "bolt"))


@pytest.mark.parametrize("owned", [0, 0.4, 1])
def test_a_generator_counts_whole_for_its_distribution_company_whoever_owns_it(meter, box, owned):
    owners = {"BOLT": owned, "ACME": 1 - owned}
    generator = {"submitter": "ACME", "reported_to": "BOLT", "allocated_to": owners}
    box.world.patch(powermeter={"meters": {"2001": generator}})
    meter.upload(2001, span(NINE, mw=100))
    assert series(meter.xml("dailyallocation", "bolt").find("tga")) == {NINE: "100.000"}
    assert series(meter.xml("loadsubmission", "bolt").find("totalInternalGen")) == {NINE: "100.000"}
    owner = meter.xml("dailyallocation").xpath("sum(tga//mw)")
    assert owner == 100 - 100 * owned


@pytest.mark.parametrize(
    ("query", "warned"),
    [
        ("start=07-14-2025&type=gen&id=1308,1309&stop=", False),
        ("start=7-14-2025", True),
        ("start=07/14/2025", True),
        ("start=07-14-2025+", True),
        ("start=07-14-2025&start=07-14-2025", True),
        ("type=GEN", True),
        ("id=1308,+1309", True),
        ("id=1308,", True),
    ],
)
def test_a_parameter_in_another_form_is_read_with_a_warning(meter, box, query, warned):
    meter.upload(1308, span(NINE))
    path = f"/powermeter/rest/secure/download/xml/dailysubmission?{query}"
    assert "<mw>1.000</mw>" in box.request("GET", path, user="acme").text
    assert meter.findings() == [("undocumented-form", None)] * warned


def test_a_downloads_body_and_an_uploads_query_are_not_ignored_in_silence(meter, box):
    box.request("GET", "/powermeter/rest/secure/download/xml/meteraccounts", "id=1", user="acme")
    assert meter.findings() == [("undocumented-form", None)]
    path = "/powermeter/rest/secure/upload/csv/fiveminutesubmission?date=07-13-2025"
    box.request("POST", path, "07/14/2025\nID,Interval Ending,Value\n1309,0:05,1", user="acme")
    assert meter.findings() == [("unknown-parameter", None)]


def test_total_losses_and_inadvertent_follow_the_worlds_factors(meter, box):
    box.world.patch(powermeter={"inadvertent_factor": "0.1"})
    meter.upload(1307, span(NINE, mw="50"))
    meter.upload(1311, span(NINE, mw="-200"), user="bolt")
    root = meter.xml("dailysubmission")
    assert series(root.find("totalLoss/area/intervalValues")) == {NINE: "2.000"}
    assert series(root.find("totalInadvertent/area/intervalValues")) == {NINE: "-15.000"}


def test_meter_accounts_are_those_in_effect_on_the_date(meter, box):
    box.world.patch(powermeter={"meters": {"1308": {"terminates": "2025-07-14"}}})
    assert ids(meter.xml("meteraccounts", type="gen")) == [1309]
    assert ids(meter.xml("meteraccounts", type="gen", date="07-14-2025")) == [1308, 1309]
    found = meter.xml("meteraccount", id=1308, date="07-14-2025")
    assert found.findtext("terminateDate") == "2025-07-15T00:00:00-04:00"
    assert found.findtext("pNode/name") == "ACME STEAM 1"
    assert found.findtext("reportedAccount/reportedTo") == "Bolt Electric Company"
    assert found.findtext("allocatedOwnerships/*/assignedTo") == "Acme Power LLC"


def test_a_name_stays_text(meter, box):
    box.world.patch(powermeter={"meters": {"1308": {"name": "=1+1<b>"}}})
    assert meter.rows("meteraccount", id=1308)[1][1] == "'=1+1<b>"
    assert meter.xml("meteraccount", id=1308).findtext("meterAccountName") == "=1+1<b>"


def test_loss_factors_are_public(box):
    path = f"{REST}/public/download/csv/edclossfactor?start=11-02-2025&stop=11-02-2025"
    lines = box.request("GET", path).text.splitlines()
    assert len(lines) == 1 + 25
    assert lines[3].startswith("13,BOLT,Bolt Electric Company,11/02/2025,2*,")
    assert lines[3].endswith(",0.025")
    assert box.request("GET", f"{path}&includeHeader=false").text.splitlines() == lines[1:]


@pytest.mark.parametrize(
    ("report", "query", "cause"),
    [
        ("dailysubmission", {"start": "2025-07-14"}, "MM-DD-YYYY"),
        ("dailysubmission", {"start": "01-01-2020", "stop": "01-01-2025"}, "limits.days"),
        ("dailyallocation", {"type": "load"}, "all, gen or tie"),
        ("monthlycorrection", {"id": "1,x"}, "'x'"),
        ("meteraccount", {}, "one meter account"),
    ],
)
def test_a_bad_parameter_is_named(meter, report, query, cause):
    reply = meter.get(f"xml/{report}", **query)
    assert (reply.status, reply.rules) == (400, ["powermeter.bad-parameter"])
    assert cause in reply.text


def test_a_download_is_held_to_the_interval_limit(meter, box):
    meter.upload(1308, span(NINE, monday("12:00")))
    box.world.patch(limits={"intervals": 3})
    assert len(meter.hourly(1308)) == 3
    box.world.patch(limits={"intervals": 2})
    assert meter.get("csv/dailysubmission").rules == ["powermeter.too-many-intervals"]


def test_a_misspelt_parameter_draws_a_warning(meter):
    meter.xml("dailysubmission", end="07-14-2025")
    assert meter.findings() == [("unknown-parameter", None)]


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        ({"meters": {"1308": {"submitter": "NOBODY"}}}, "no account 'NOBODY'"),
        ({"meters": {"1308": {"ehv_area": "WEST"}}}, "no EHV area"),
        ({"meters": {"1308": {"terminates": "1996-01-01"}}}, "before `effective`"),
        ({"meters": {"1308": {"terminates": "9999-12-31"}}}, "to 2399"),
        ({"meters": {"1308": {"allocated_to": {"ACME": 1, "BOLT": 1}}}}, "more than 1"),
        ({"meters": {"1307": {"allocated_to": "ACME"}}}, "must differ"),
        ({"meters": {"1308": {"max_mw": 0}}}, "above 0"),
        ({"zones": {"13": {"max_mw": -1}}}, "from 0 to 999999999.999"),
        ({"zones": {"13": {"loss_factor": 2}}}, "from 0 to 1"),
        ({"corrections_close_business_day": 1}, "close after they open"),
    ],
)
def test_a_world_that_makes_no_sense_is_refused(box, change, cause):
    with pytest.raises(SimulatorError, match=cause):
        box.world.patch(powermeter=change)


@pytest.mark.parametrize(("user", "losses"), [("bolt", ["2.000"]), ("acme", [])])
def test_only_a_distribution_company_bears_its_share_of_ehv_losses(meter, box, user, losses):
    """BR34. The area loses 500 * 0.01, and BOLT's share is 0.4."""
    box.world.patch(powermeter={"ehv_areas": {"EAST": {"shares": {"ACME": "0.6"}}}})
    meter.upload(1311, span(NINE, mw="500"), user="bolt")
    assert meter.xml("dailyallocation", user).xpath("shareLosses//mw/text()") == losses


def test_a_meter_account_row_cell_by_cell(meter, box):
    owners = {"ACME": "0.25", "BOLT": "0.75"}
    change = {"terminates": "2025-07-31", "allocated_to": owners}
    box.world.patch(powermeter={"meters": {"1309": change}})
    assert meter.rows("meteraccount", id=1309)[1] == [
        *("1309", "ACME CT 1", "GEN", "NO", "YES", "Bolt Electric Company", "Acme Power LLC"),
        *("92000002", "ACME CT 1", "01/01/1997", "07/31/2025", "Bolt Electric Company (1)"),
        "Acme Power LLC (0.25); Bolt Electric Company (0.75)",
    ]
    found = meter.xml("meteraccount", id=1309)
    assert found.xpath("allocatedAccount/allocatedFactor/text()") == ["25", "75"]
    assert [found.findtext(name) for name in ("ehv", "fiveMinuteSubmission")] == ["NO", "YES"]
    ends = found.xpath("*/allocatedOwnership/terminateDate/text()")
    assert ends == ["2025-08-01T00:00:00-04:00"] * 2
    tie = meter.xml("meteraccount", id=1311)
    assert [tie.findtext(name) for name in ("ehv", "fiveMinuteSubmission")] == ["YES", "NO"]
    assert meter.rows("meteraccount", id=1311)[1][3:11] == [
        *("YES", "NO", "Bolt Electric Company", "Bolt Electric Company", "", "", "01/01/1997", "")
    ]
