"""What counts as a difference, and of which kind."""

import re

import pytest

from tests.support import everything, inschedule, nextt
from tests.support.powermeter import PowerMeter, span
from tests.support.recordings import (
    READ_BACK,
    bid,
    counts,
    edit_reply,
    entries_of,
    envelope,
    kinds,
    query,
    submit,
)

RESULTS = '<QueryMarketResults type="Demand" day="2025-07-16"><All/></QueryMarketResults>'
HOUR_18 = '<DemandBidHourly hour="18"><FixedDemand>100.0</FixedDemand></DemandBidHourly>'


@pytest.fixture
def read_back(box):
    """A login, a bid for two hours and its query."""
    submit(box, bid(hours=(17, 18)))
    query(box, READ_BACK)
    return entries_of(box)


def said(result):
    return [(d["kind"], d["recorded"], d["simulated"]) for d in result["differences"]]


@pytest.mark.parametrize(
    ("pattern", "replacement", "expected"),
    [
        ('(hour="18"><FixedDemand>)100.0', r"\g<1>90.0", ("value", "90.0", "100.0")),
        (HOUR_18, "", ("value", "nothing", "FixedDemand 100.0")),
        ("100.0", "100.00", ("shape", "100.00", "100.0")),
        ("</FixedDemand>", "</FixedDemand><Note>x</Note>", ("shape", "Note", "no Note")),
        ("<DemandBid ", '<DemandBid owner="A" ', ("shape", "@owner", "no @owner")),
        ("FixedDemand", "Fixed", ("shape", "Fixed", "FixedDemand")),
        ("DemandBidSet", "DemandBids", ("shape", "DemandBids", "DemandBidSet")),
        ("hour=", "he=", ("shape", "@he", "@hour")),
        ("emkt/xml", "v2", ("shape", "namespace http://emkt.pjm.com/v2", "namespace http://emkt.pjm.com/emkt/xml")),
        ("(?s).+", "<Reply/>", ("shape", "XML with the root Reply", "XML with the root Envelope")),
    ],
)  # fmt: skip
def test_a_changed_reply(compared, read_back, pattern, replacement, expected):
    edit_reply(read_back[2], pattern, replacement)
    result = compared(read_back)
    assert said(result) == [expected]
    assert (result["differences"][0]["exchange"], counts(result)) == (3, (3, 2, 0))


def test_hours_in_another_order(compared, read_back):
    edit_reply(read_back[2], f'(<DemandBidHourly hour="17">.*)({HOUR_18})', r"\2\1")
    (difference,) = compared(read_back)["differences"]
    assert (difference["kind"], difference["where"][-22:]) == ("shape", "DemandBidHourly, order")


def test_elements_in_another_order(compared, box):
    submit(box, bid(node=7))
    entries = entries_of(box)
    edit_reply(entries[1], "(<Text>.*</Text>)(<Line>.*</Line>)", r"\2\1")
    assert said(compared(entries)) == [("shape", "Line before Text", "Text before Line")]


def test_prefixes_and_indentation_are_no_difference(compared, read_back):
    edit_reply(read_back[2], "<(/?)(Envelope|Body)", r"<\1soap:\2")
    edit_reply(read_back[2], 'xmlns="http://schemas', 'xmlns:soap="http://schemas')
    edit_reply(read_back[2], "><", ">\r\n  <")
    assert counts(compared(read_back)) == (3, 3, 0)


def test_data_from_before_the_recording_is_no_difference(compared, box):
    segment = '<PriceSensitiveDemand><BidSegment id="1"><MW>5</MW><Price>9</Price></BidSegment></PriceSensitiveDemand>'
    receipt = submit(box, bid("7.0", hours=(1, 17)).replace("</FixedDemand>", f"</FixedDemand>{segment}"))  # fmt: skip
    submit(box, bid(hours=(17,)))
    query(box, READ_BACK)
    earlier = re.search("<TransactionID>.*</TransactionID>", receipt)[0]
    asked = envelope("QueryByTransaction", earlier)
    box.request("POST", "/marketsgateway/xml/querybytransaction", asked, user="acme")
    result = compared(entries_of(box)[2:])
    assert (counts(result), result["skipped_by_reason"]) == ((3, 2, 1), {"earlier_data": 1})


def test_prices_and_awards_are_no_difference_but_their_format_is(compared, box):
    submit(box, bid(hours=(7, 12, 17, 22)))
    box.clock.set("2025-07-15 14:00")
    query(box, RESULTS)
    entries = entries_of(box)
    edit_reply(entries[2], "<ClearedMW>100.0", "<ClearedMW>0.0")
    edit_reply(entries[2], "<ClearedPrice>", "<ClearedPrice>-1")
    assert kinds(compared(entries)) == []
    edit_reply(entries[2], "</ClearedPrice>", "0001</ClearedPrice>")
    assert kinds(compared(entries)) == [("shape", None)]


def test_a_request_is_played_at_its_time(compared, box):
    submit(box, bid())
    entries = entries_of(box)
    entries[1]["startedDateTime"] = "2025-07-15T14:59:59.999Z"
    assert kinds(compared(entries)) == []
    entries[1]["startedDateTime"] = "2025-07-15T15:00:00.000Z"
    (difference,) = compared(entries)["differences"]
    assert difference.items() >= {
        "exchange": 2,
        "service": "emkt",
        "operation": "DemandBid",
        "kind": "verdict",
        "recorded": "accepted",
        "simulated": "refused: ORA-20034 Market is not open",
        "rule": "emkt.market-closed",
        "basis": "specified",
    }.items()  # fmt: skip


def test_what_the_iso_refused_is_not_stored(compared, box):
    submit(box, bid("1.0"))
    submit(box, bid("2.0", node=7))
    query(box, READ_BACK)
    entries = entries_of(box)
    entries[2]["request"]["postData"]["text"] = envelope("SubmitRequest", bid("2.0"))
    assert said(compared(entries)) == [
        ("verdict", "refused: Bid location is not valid: 7", "accepted")
    ]


def test_a_submit_whose_reply_was_lost_may_have_been_stored(compared, box):
    submit(box, bid("1.0"))
    submit(box, bid("2.0"))
    query(box, READ_BACK)
    entries = entries_of(box)
    entries[2]["response"] = {"status": 0}
    assert counts(compared(entries)) == (4, 3, 1)


def test_repeats_are_grouped_and_the_worst_come_first(compared, box):
    for node in (7, 8, 9):
        submit(box, bid(node=node))
    submit(box, bid())
    entries = entries_of(box)
    for entry in entries[1:4]:
        edit_reply(entry, "Bid location is not valid:", "No pnode")
    entries[4]["startedDateTime"] = "2025-07-15T12:00:00-04:00"
    found = compared(entries)["differences"]
    assert [(d["kind"], d["exchanges"]) for d in found] == [
        ("verdict", [5]),
        ("wording", [2, 3, 4]),
    ]


def test_assumed_rules_are_confirmed_unless_the_iso_broke_them(compared, box):
    submit(box, bid("-1.0"))
    submit(box, bid(node=7))
    submit(box, bid())
    entries = entries_of(box)
    assert compared(entries)["confirmed"] == ["emkt.negative-mw"]
    edit_reply(entries[1], "must not be negative", "is below zero")
    result = compared(entries)
    assert (result["confirmed"], result["confirmed_in_other_words"]) == ([], ["emkt.negative-mw"])
    entries[3]["request"] = entries[1]["request"]
    result = compared(entries)
    assert (result["confirmed"], result["confirmed_in_other_words"]) == ([], [])


def test_the_isos_id_works_in_a_later_request(compared, box):
    box.request("POST", nextt.PATH, nextt.transaction(nextt.rt((6, 9, 50))), user="acme")
    box.request("GET", f"{nextt.PATH}/4000001", user="acme")
    entries = entries_of(box)
    for entry in entries:
        edit_reply(entry, "4000001", "73")
    entries[1]["request"]["url"] = entries[1]["request"]["url"].replace("4000001", "73")
    assert counts(compared(entries)) == (2, 2, 0)
    edit_reply(entries[1], "<BID_MW>50", "<BID_MW>51")
    assert kinds(compared(entries)) == [("value", None)]


def test_one_interval_of_an_upload_has_a_verdict_of_its_own(compared, box):
    hours = [span(f"2025-07-14T0{n}:00:00-04:00", mw=mw) for n, mw in enumerate((1, 10000, -10000))]
    PowerMeter(box).upload(1307, *hours)
    entries = entries_of(box)
    edit_reply(entries[1], "MW Values must be less [^<]*", "Saved the value: 10,000.000")
    assert kinds(compared(entries))[0] == ("verdict", "powermeter.mw-too-high")


@pytest.mark.parametrize(
    ("pattern", "replacement", "expected"),
    [
        ("15-JUL-2025 09:00:00", "15-JUL-2025 09:00:02", []),
        (",50[.0]*,", ",49.000,", ["value"]),
        (r"(\r?\n)", r",more\1", ["shape"]),
    ],
)
def test_a_csv_download(compared, box, pattern, replacement, expected):
    schedule = "* INTSCH *\n123456789\n07/16/2025\n07/16/2025\n7-23 50\n"
    box.request("POST", inschedule.UPLOAD, schedule, user="acme")
    path = "/inschedule/rest/secure/download/csv/schedules?start=07-16-2025&stop=07-16-2025"
    box.request("GET", path, user="acme")
    entries = entries_of(box)
    edit_reply(entries[2], pattern, replacement)
    assert [kind for kind, _ in kinds(compared(entries))] == expected


def test_one_element_is_one_difference_in_any_place_and_operation(compared, box):
    submit(box, bid(node=7))
    query(box, READ_BACK.replace("<All/>", "<LocationName>7</LocationName>"))
    both = nextt.transaction(nextt.da((6, 9, 50)), nextt.rt((6, 9, 50)))
    box.request("POST", nextt.PATH, both, user="acme")
    box.request("GET", f"{nextt.PATH}/4000001", user="acme")
    entries = entries_of(box)
    for entry in entries[1:3]:
        edit_reply(entry, "</Error>", "<Severity>1</Severity></Error>")
    edit_reply(entries[4], "</BID_MW>", ".0</BID_MW>")
    found = compared(entries)["differences"]
    assert [(d["recorded"], d["exchanges"]) for d in found] == [("Severity", [2, 3]), ("50.0", [5])]


def test_a_missing_text_is_one_difference(compared, box):
    PowerMeter(box).upload(1307, span("2025-07-14T01:00:00-04:00"))
    entries = entries_of(box)
    edit_reply(entries[1], "<uploadStatusDescription>.*</uploadStatusDescription>", "")
    assert kinds(compared(entries)) == [("shape", None)]


@pytest.mark.parametrize(
    ("example", "element"),
    [(("emkt", "QueryFuelPriceExceptions"), "FuelPrice"), (("powermeter", "PowerMeterDownloadMonthlyCorrection"), "correctionTotal")],
)  # fmt: skip
def test_a_value_that_reads_back_under_another_name(compared, box, example, element):
    everything.play(box, [everything.examples()[example]])
    entries = entries_of(box)
    edit_reply(entries[-1], f"<{element}>-?", f"<{element}>7")
    assert kinds(compared(entries)) == [("value", None)]


def test_a_user_who_only_asks_for_earlier_data_is_not_refused_as_unknown(compared, box):
    box.request("POST", nextt.PATH, nextt.transaction(nextt.da((6, 9, 50))), user="acme")
    box.request("GET", f"{nextt.PATH}/4000001", user="acme")
    result = compared(entries_of(box)[1:], world=None)
    assert (result["differences"], result["skipped_by_reason"]) == ([], {"earlier_data": 1})


@pytest.mark.iso(world={"extends": "demo", "nextt": {"statuses": {"accepted_with_error": 422}}})
def test_the_status_of_a_missing_tag_is_no_verdict(compared, box):
    body = nextt.transaction(nextt.rt((6, 9, 50)), tag="NBSO_ABCDE099999_ISNE")
    assert box.request("POST", nextt.PATH, body, user="acme").status == 422
    assert counts(compared(entries_of(box))) == (1, 1, 0)
