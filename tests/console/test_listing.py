"""How a journal entry shows its request and reply."""

import gzip

import pytest

from tests.support import emkt, nextt, nsi, powermeter
from tests.support.console import submit

MARKED = "//*[@id='request']//*[contains(@class, 'marked')]"


def one_line(content):
    return emkt.envelope("SubmitRequest", content).replace("\n", "")


def rows(shown, part="request"):
    return [
        row.text_content().rstrip() for row in shown.tree.xpath(f"//*[@id='{part}']//*[@data-n]")
    ]


@pytest.mark.parametrize(
    ("value", "marked"),
    [
        ("-100", "<FixedDemand>-100</FixedDemand>"),  # A market rule.
        ("ten", "<FixedDemand>ten</FixedDemand>"),  # The schema.
        ("1&2", "<FixedDemand>1&2</FixedDemand>"),  # Malformed.
    ],
)
def test_the_faulty_element_of_a_bid_on_one_line_is_marked(console, value, marked):
    bid = emkt.demand_bid().replace('"17"><FixedDemand>100', f'"17"><FixedDemand>{value}')
    body = one_line(f"<!-- <a> -->{emkt.demand_bid(node=51292)}{bid}")
    console.box.request("POST", emkt.SUBMIT, body, user="acme")
    shown = console.get("/journal")
    assert shown.all(MARKED) == [marked]
    assert shown.all(f"{MARKED}/preceding-sibling::*[1]") == ['<DemandBidHourly hour="17">']
    assert '      <DemandBid location="51291" day="2025-07-16">' in rows(shown)
    assert rows(console.get("/journal", raw=1))[0].startswith(body[:4000])
    assert console.client.get(f"{console.root}/journal/2/request").text == body


def test_the_other_services_mark_their_elements_too(console):
    values = (powermeter.span(powermeter.monday(at)) for at in ("09:00", "25:00", "11:00"))
    body = powermeter.document(powermeter.account(1308, *values)).replace("\n", "")
    powermeter.PowerMeter(console.box).send(body)
    assert console.get("/journal").all(MARKED) == [
        "<startDate>2025-07-14T25:00:00-04:00</startDate>"
    ]
    body = nextt.transaction(nextt.da((6, 9, 50), (9, 10, "x"))).replace("\n", "")
    console.box.request("POST", nextt.PATH, body, user="acme")
    (marked,) = console.get("/journal").all(MARKED)
    assert "BID_MW>x<" in marked


@pytest.mark.parametrize("value", ["-7", "seven"])
def test_an_nsi_payload_marks_its_element(console, value):
    body = nsi.payload(0).replace("\n", "").replace("<mwNet>0", f"<mwNet>{value}", 1)
    assert console.box.nsi.push(body).findings[0].line == 1
    assert console.get("/journal").all(MARKED) == [f"<mwNet>{value}</mwNet>"]


@pytest.mark.parametrize(
    ("fault", "marked"),
    [(b"\xe9", "<FixedDemand>\xe9100</FixedDemand>"), (b"<?sort?>", "<?sort?>")],
)
def test_a_fault_that_is_no_element_is_marked_by_its_column(console, fault, marked):
    before = b'"17"><FixedDemand>'
    body = one_line(emkt.demand_bid()).encode().replace(before, before + fault)
    console.box.request("POST", emkt.SUBMIT, body, user="acme")
    assert console.get("/journal").all(MARKED) == [marked]


@pytest.mark.parametrize(
    ("start", "codec", "headers"),
    [
        ("", "utf-8", {"Content-Encoding": "gzip"}),
        ("", "iso-8859-2", {"Content-Type": "text/xml; charset=iso-8859-2"}),
        ('<?xml version="1.0" encoding="ISO-8859-2"?>', "iso-8859-2", {}),
    ],
)
def test_a_request_is_shown_as_its_service_read_it(console, start, codec, headers):
    body = (start + one_line(emkt.demand_bid(node="Łódź"))).encode(codec)
    body = gzip.compress(body) if "Content-Encoding" in headers else body
    console.box.request("POST", emkt.SUBMIT, body, user="acme", headers=headers)
    assert console.get("/journal").all(MARKED) == ['<DemandBid location="Łódź" day="2025-07-16">']
    assert console.client.get(f"{console.root}/journal/2/request").data == body


def test_xml_is_indented_and_coloured_even_if_malformed(console):
    console.box.request("POST", emkt.SUBMIT, "<a b='1'><c/><d>e</d> f </a></a><", user="acme")
    shown = console.get("/journal")
    assert rows(shown) == ["<a b='1'>", "  <c/>", "  <d>e</d>", "  f", "</a>", "</a>", "<"]
    assert shown.all("//*[@id='request']//*[@class='x-value']") == ["'1'"]
    assert "      <Error>" in rows(shown, "reply")


def test_a_long_request_is_folded_around_its_mark_until_shown_whole(console):
    submit(console.box, "\n" * 500 + emkt.demand_bid(mw=-1, hours=[1]) + "\n" * 500)
    numbers = "//*[@id='request']//@data-n"
    assert console.get("/journal", raw=1).all(numbers) == [str(n) for n in range(498, 509)]
    assert len(console.get("/journal", raw=1, whole=1).all(numbers)) == 1004


def test_invisible_characters_are_spelt_out(console):
    submit(console.box, "a\x1b\u202eb")
    assert "a\\u001b\\u202eb" in "".join(rows(console.get("/journal")))
