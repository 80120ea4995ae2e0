"""Forms that chapters 2 to 4.9 of the specification do not allow, and their allowed neighbours."""

import socket
from urllib.parse import urlsplit

import pytest

from tests.support.emkt import BY_TRANSACTION, DAY, QUERY, SUBMIT, Answer, demand_bid, envelope

FORM = "emkt.undocumented-form"
BID = envelope("SubmitRequest", demand_bid(7, hours=[1]))


def warnings(box):
    return [(finding.rule, finding.line) for finding in box.journal.last().findings]


def with_header(content):
    return BID.replace("<env:Body>", f"<env:Header>{content}</env:Header><env:Body>")


def on_envelope(attribute):
    return BID.replace("<env:Envelope", f"<env:Envelope {attribute}")


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16"])
@pytest.mark.parametrize(
    ("body", "line", "words"),
    [
        (f'<?xml version="1.1"?>{BID}', 1, "XML version 1.1"),
        (f'<?xml-stylesheet href="a"?>{BID}', 1, "<?xml-stylesheet?>"),
        (BID.replace("<FixedDemand>", "<?sort?><FixedDemand>"), 3, "<?sort?>"),
        (BID.replace("</DemandBid>", "\r</DemandBid>"), 3, "CR alone"),
        (with_header("<Security/>"), 1, "SOAP Header"),
        (with_header("token"), 1, "SOAP Header"),
        (BID.replace("<env:Body>", "x<env:Body>"), 1, "'x' in the SOAP Envelope"),
        (BID.replace("</env:Body>", "None</env:Body>"), 1, "'None' in the SOAP Body"),
        (on_envelope('id="1"'), 1, "attribute id"),
        (BID.replace("<DemandBid ", '<DemandBid xsi:schemaLocation="a b" '), 2, "schema location"),
        (BID.replace('"01"', '"+1"'), 3, "hour is '+1'"),
        (BID.replace('"01"', '"001"'), 3, "hour is '001'"),
        (BID.replace('"01"', '" 1"'), 3, "hour is ' 1'"),
        (BID.replace(DAY, f"{DAY}Z"), 2, "time zone"),
        (BID.replace(DAY, f"{DAY}+14:00"), 2, "time zone"),
    ],
)
def test_a_form_is_read_with_a_warning_every_time(box, gateway, body, line, words, encoding):
    for _ in range(2):
        gateway.post(SUBMIT, body.encode(encoding))
        assert warnings(box) == [(FORM, line)]
        assert words in box.journal.last().findings[0].message
    stored = gateway.bids()
    assert (stored.all("//@hour"), stored.all("//FixedDemand")) == (["01"], ["7.0"])


@pytest.mark.parametrize(
    "body",
    [
        f"<?xml version='1.0' encoding='UTF-8' standalone='yes'?>\r\n{BID}",
        with_header("\n <!-- <?not an instruction?> xsi:schemaLocation --> "),
        on_envelope('env:encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"'),
        on_envelope('encodingStyle="http://schemas.xmlsoap.org/soap/encoding/"'),
        BID.replace('"01"', '"1" isDuplicateHour="0"'),
        BID.replace(">7<", "> +07.00 <"),
        BID.replace(">7<", "><![CDATA[7]]><"),
    ],
)
def test_what_is_allowed_or_observed_is_clean(box, gateway, body):
    gateway.post(SUBMIT, body)
    assert gateway.bids().all("//FixedDemand") == ["7.0"]
    box.journal.assert_clean()


def test_one_warning_covers_every_hour(box, gateway):
    gateway.submit(demand_bid().replace('hour="', 'hour="0'))
    assert warnings(box) == [(FORM, 3)]


def test_a_no_break_space_is_part_of_a_name(gateway):
    assert gateway.try_submit(demand_bid(node="51291\xa0")).rules == ["emkt.unknown-location"]


@pytest.mark.parametrize(("minute", "expected"), [("00", 0), ("30", 0), ("0", 1), ("030", 1)])
def test_a_minute_has_two_digits(box, gateway, minute, expected):
    name = "RegulationAvailabilityUpdate"
    gateway.try_submit(
        f'<{name} location="90000001" day="{DAY}"><{name}Hourly hour="14" minute="{minute}">'
        f"<RegAvailability>Not Available</RegAvailability></{name}Hourly></{name}>"
    )
    assert warnings(box) == [("emkt.schema", 2)] * expected


def fuel_exception(start=f"{DAY}T16:00:00", end=f"{DAY}T20:00:00", schedule="1", price="4"):
    return (
        f'<FuelPriceExceptionsUpdate location="90000001" schedule="{schedule}" startHour="{start}">'
        f"\n<EndHour>{end}</EndHour><SourceOfFuelPrice>Quote</SourceOfFuelPrice>"
        f"<FuelHubName>East</FuelHubName>\n<FuelPrice>{price}</FuelPrice></FuelPriceExceptionsUpdate>"
    )


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"schedule": "01"}, []),
        ({"schedule": "001"}, [(FORM, 2)]),
        ({"schedule": "+1"}, [(FORM, 2)]),
        ({"end": f"{DAY}T20:00:00.000Z", "start": f"{DAY}T15:00:00.0-04:00"}, []),
        ({"end": f"{DAY}T24:00:00"}, []),
        ({"end": f"{DAY}T20:00:00.0000"}, [(FORM, 3)]),
        ({"price": "0"}, []),
        ({"price": "-0.0001"}, [("emkt.negative-fuel-price", 4)]),
    ],
)
def test_schedules_times_and_fuel_prices(box, gateway, values, expected):
    gateway.submit(fuel_exception(**values))
    assert warnings(box) == expected


@pytest.mark.parametrize(
    ("written", "stored", "is_ambiguous"),
    [
        ("2025-11-02T00:00:00", "2025-11-02T00:00:00.000-04:00", False),
        ("2025-11-02T01:00:00", "2025-11-02T01:00:00.000-04:00", True),
        ("2025-11-02T01:00:00-05:00", "2025-11-02T01:00:00.000-05:00", False),
        ("2025-11-02T02:00:00", "2025-11-02T02:00:00.000-05:00", False),
        ("2026-03-08T02:00:00", "2026-03-08T03:00:00.000-04:00", True),
        ("2026-03-08T03:00:00", "2026-03-08T03:00:00.000-04:00", False),
    ],
)
def test_a_time_at_a_clock_change_needs_an_offset(box, gateway, written, stored, is_ambiguous):
    day = written[:10]
    gateway.submit(fuel_exception(start=written, end=f"{day}T09:00:00"))
    assert warnings(box) == [("emkt.ambiguous-time", 2)] * is_ambiguous
    found = gateway.query(
        f'<QueryFuelPriceExceptions day="{day}"><All/></QueryFuelPriceExceptions>'
    )
    assert found.all("//@startHour") == [stored]


@pytest.mark.parametrize(("hour", "expected"), [("\n 02\n", 0), ("2", 0), ("+2", 1)])
def test_a_query_is_checked_too(box, gateway, hour, expected):
    box.clock.set("2025-07-15 14:00")
    name = "QueryDASynchronizedReserveAward"
    gateway.query(f'<{name} day="{DAY}"><All/><Hour>{hour}</Hour></{name}>')
    assert warnings(box) == [(FORM, 2)] * expected


def test_a_query_string_is_ignored_with_a_warning(box, gateway):
    gateway.post(f"{QUERY}?day=1", envelope("QueryRequest", f'<QueryNodeList day="{DAY}"/>'))
    assert warnings(box) == [("emkt.unknown-parameter", None)]


@pytest.mark.parametrize(
    ("version", "framing", "expected"),
    [
        ("1.0", f"Content-Length: {len(BID)}\r\n\r\n{BID}", [(FORM, None)]),
        ("1.1", f"Transfer-Encoding: chunked\r\n\r\n{len(BID):x}\r\n{BID}\r\n0\r\n\r\n", []),
    ],
    ids=["1.0", "chunked"],
)
def test_http_1_1_is_required(iso, version, framing, expected):
    iso.clock.set("2025-07-15 09:00")
    url = urlsplit(iso.url)
    head = (
        f"POST {url.path}{SUBMIT} HTTP/{version}\r\nHost: localhost\r\nConnection: close\r\n"
        f"Content-Type: text/xml\r\nCookie: pjmauth={iso.login('acme')}\r\n"
    )
    with socket.create_connection((url.hostname, url.port), 30) as link:
        link.sendall((head + framing).encode())
        assert b"<Success>" in link.makefile("rb").read()
    assert warnings(iso) == expected


def test_a_transaction_sent_with_a_charset_can_be_read_without_it(gateway):
    portfolio = '<Portfolios><Portfolio name="Montréal" action="Create"/></Portfolios>'
    body = envelope("SubmitRequest", portfolio)
    sent = gateway.post(SUBMIT, body.encode("latin-1"), content_type="text/xml; charset=latin1")
    asked = f"<TransactionID>{Answer(sent).one('//TransactionID')}</TransactionID>"
    assert gateway.post(BY_TRANSACTION, envelope("QueryByTransaction", asked)).body == body.encode()
    both = gateway.post(BY_TRANSACTION, envelope("QueryByTransaction", asked * 2))
    assert both.text.count("Montréal") == 2
