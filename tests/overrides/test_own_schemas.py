"""What a user's own schemas allow is stored or warned of, and NEXTT's values can be renamed."""

import pytest

import isosim
from tests.support import emkt, nextt, nsi, powermeter
from tests.support.nextt import Desk, da
from tests.support.relaxing.gateway import BIDS, query, submit
from tests.support.relaxing.settlement import nine

ROOTS = {
    emkt.NS: ("SubmitRequest", "QueryRequest"),
    nextt.NAMESPACE: ("TRANSACTION",),
    nsi.NAMESPACE: ("NsiCheckout",),
    powermeter.NAMESPACE: ("SubmittedMeterValues",),
}
HOUR = emkt.demand_bid(17, hours=[8])


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    """Its schemas allow anything inside each root."""
    folder = tmp_path_factory.mktemp("schemas")
    for number, (namespace, roots) in enumerate(ROOTS.items()):
        elements = "".join(f'<element name="{root}"/>' for root in roots)
        (folder / f"{number}.xsd").write_text(
            f'<schema xmlns="http://www.w3.org/2001/XMLSchema" targetNamespace="{namespace}">'
            f"{elements}</schema>"
        )
    return isosim.connect(isosim.create_app(schema_dir=folder))


@pytest.fixture
def own(server):
    with server.sandbox(now="2025-07-15 09:00") as sandbox:
        yield sandbox


def ignored(box):
    entry = box.journal.last()
    assert entry.outcome == "accepted", str(entry)
    return [f.message for f in entry.findings if f.rule.endswith(".element-ignored")]


@pytest.mark.parametrize(
    ("old", "new", "what"),
    [
        ("<Fixed", "<New>1</New><Fixed", "New in DemandBidHourly"),
        (" hour=", ' firm="yes" hour=', "firm='yes' on DemandBidHourly"),
        (
            "</FixedDemand>",
            "</FixedDemand><FixedDemand>5</FixedDemand>",
            "Another FixedDemand in DemandBidHourly",
        ),
        ("<Fixed", "note<Fixed", "The text in DemandBidHourly"),
        ("<DemandBid ", "<NewBid/><DemandBid ", "NewBid in SubmitRequest"),
        ("</DemandBid>", "<DemandBidHourly/></DemandBid>", "DemandBidHourly without hour"),
    ],
)
def test_the_gateway_stores_the_rest(own, old, new, what):
    submit(HOUR.replace(old, new))(own)
    assert ignored(own) == [f"{what} was ignored"]
    assert "<FixedDemand>17.0<" in BIDS(own)


def test_a_message_of_which_nothing_can_be_read_deletes_nothing(own):
    submit(HOUR)(own)
    assert ignored(own) == []
    submit(HOUR.replace(">17<", ">all<"))(own)
    assert ignored(own) == ["FixedDemand with the value 'all' was ignored"]
    assert "<FixedDemand>17.0<" in BIDS(own)


def test_a_query_that_only_their_schema_knows_gets_no_rows(own):
    assert "></QueryResponse>" in query("<QueryOPCOutages/>")(own)
    assert ignored(own) == ["QueryOPCOutages in QueryRequest was ignored"]


def test_a_portfolio_member_of_another_type_is_left_out(own):
    submit(
        '<Portfolios><Portfolio name="A"><Location name="1" type="New"/></Portfolio></Portfolios>'
    )(own)
    assert ignored(own) == ["Location with type='New' was ignored"]


def test_power_meter_stores_the_rest(own):
    meter = powermeter.PowerMeter(own)
    meter.upload(1308, nine().replace("<mw>", '<quality>A</quality><mw unit="MW">'))
    assert ignored(own) == ["quality was not stored", "The attribute unit of mw was not stored"]
    assert list(meter.hourly(1308).values()) == ["17.000"]


def test_nextt_stores_the_rest(own):
    body = nextt.transaction(da((8, 9, 17))).replace("<BID_MW>", '<FIRM>Y</FIRM><BID_MW unit="MW">')
    isone_id = Desk(own).send("POST", "", body).id
    assert ignored(own) == ["FIRM was not stored", "The attribute unit of BID_MW was not stored"]
    assert Desk(own).get(isone_id).all("BID_MW") == ["17"]


@pytest.mark.parametrize(
    ("details", "header", "element", "ours"),
    [
        (da((8, 9, 17)), {"direction": "NEW"}, "DIRECTION", "IMPORT"),
        (da((8, 9, 17)), nextt.EXPORT | {"direction": "NEW"}, "DIRECTION", "EXPORT"),
        (da((8, 9, 17)), nextt.THROUGH | {"direction": "NEW"}, "DIRECTION", "THROUGH"),
        (da((8, 9, 17), kind="NEW"), {}, "DA_TRANSACTION_TYPE", "FIXED"),
        (da((8, 9, 17, 30), kind="NEW"), {}, "DA_TRANSACTION_TYPE", "PRICED"),
        (da((8, 9, 17, 30), kind="NEW", location=".H.INTERNAL_HUB"), {}, "DA_TRANSACTION_TYPE", "UPTO_CONGESTION"),
        (nextt.rt((8, 9, 17), kind="NEW"), {}, "RT_TRANSACTION_TYPE", "SELF_SCHEDULED"),
    ],
)  # fmt: skip
def test_nextt_infers_a_choice_of_another_name(own, details, header, element, ours):
    Desk(own).tag()
    isone_id = Desk(own).post(details, **header).id
    warned = {finding.rule: finding.message for finding in own.journal.last().findings}
    assert (
        warned["nextt.unknown-choice"] == f"{element} 'NEW' is not known, and was taken for {ours}"
    )
    assert Desk(own).get(isone_id).all(element) == [ours]


def test_nsi_reads_the_rest(own):
    whole = nsi.hourly(nsi.payload(0), 0)
    assert (own.nsi.push(whole).matched, ignored(own)) == (5, [])
    assert own.nsi.push(whole.replace("<requestType>", "<note/><requestType>")).matched == 5
    assert ignored(own) == ["note was not read"]
    assert set(own.nsi.push(whole.replace("<creatorBA>MISO</creatorBA>", "")).rules) == {
        "nsi.payload-invalid"
    }


RENAMED = {"nextt": {"value_names": {"EXPORT": "OUT", "PRICED": "DISPATCHABLE", "SUCCESS": "OK"}}}


@pytest.mark.parametrize("fixture", ["box", "own"])
def test_nextt_values_can_be_renamed(request, fixture):
    box = request.getfixturevalue(fixture)
    box.world.patch(RENAMED)

    def post(direction):
        header = nextt.EXPORT | {"direction": direction, "name": "EXPORT"}
        body = nextt.transaction(da((8, 9, 17, 30), kind="DISPATCHABLE"), **header)
        return box.request("POST", nextt.PATH, body, user="acme").text

    assert "<SUBMITTAL_STATUS>OK<" in post("OUT")
    stored = box.request("GET", f"{nextt.PATH}/4000001", user="acme").text
    for part in ("<DIRECTION>OUT<", "_TYPE>DISPATCHABLE<", "<OUTSIDE_REFERENCE_NAME>EXPORT<"):
        assert part in stored
    assert "EXPORT is called OUT in this world" in post("EXPORT")


@pytest.mark.parametrize(
    ("names", "problem"),
    [({"EXPORTS": "OUT"}, "there is no such value"), ({"EXPORT": "IMPORT"}, "already in use")],
)
def test_a_value_name_must_be_ours_and_stay_distinct(box, names, problem):
    with pytest.raises(isosim.SimulatorError, match=problem):
        box.world.patch(nextt={"value_names": names})
