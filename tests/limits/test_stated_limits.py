"""Each limit at its default size, on both sides where the near side is cheap."""

import pytest

import isosim
from isosim.app import registry_of
from isosim.client.transport import SimulatorError
from tests.support import emkt, nextt, powermeter, wire
from tests.support.everything import NOW

MIB = 1024 * 1024
METER_XML = "/powermeter/rest/secure/upload/xml/dailysubmission"
METER_CSV = "/powermeter/rest/secure/upload/csv/fiveminutesubmission"
SCHEDULES = "/inschedule/rest/secure/upload/file"


@pytest.mark.parametrize(
    "path",
    [
        "/s/{}/access/authenticate",
        "/s/{}" + emkt.SUBMIT,
        "/s/{}" + emkt.QUERY,
        "/s/{}" + METER_XML,
        "/s/{}" + METER_CSV,
        "/s/{}" + SCHEDULES,
        "/s/{}" + nextt.PATH,
        "/_isosim/sandboxes/{}/faults",
        "/_isosim/sandboxes/{}/nsi/payloads",
    ],
)
def test_a_body_past_32_mib_is_refused_before_it_is_sent(server, capped, path):
    with wire.dial(server.url) as sock:
        reply = wire.ask(sock, "POST", path.format(capped.id), {"Content-Length": 32 * MIB + 1})
    assert (reply.status, b"33,554,432" in reply.body) == (413, True)


# 1 January 2025 and the 399 days after it end on 4 February 2026.
@pytest.mark.parametrize(
    ("target", "user", "last", "past"),
    [
        *(
            (f"{rest}/{report}?start=01-01-2025&stop=02-0{{}}-2026", "bolt", 4, 5)
            for rest, report in (
                ("/powermeter/rest/secure/download/xml", "dailysubmission"),
                ("/powermeter/rest/secure/download/csv", "dailyallocation"),
                ("/powermeter/rest/secure/download/xml", "loadsubmission"),
                ("/powermeter/rest/secure/download/xml", "monthlycorrection"),
                ("/powermeter/rest/public/download/csv", "edclossfactor"),
                ("/inschedule/rest/secure/download/csv", "schedules"),
                ("/inschedule/rest/secure/download/csv", "contracts"),
                ("/inschedule/rest/secure/download/csv", "reconciliations"),
            )
        ),
        (nextt.PATH + "?startdate=20250101&enddate=2026020{}", "acme", 4, 5),
        ("/NSI/rest/getnsi?start=202501010500&stop=2026020{}0500&type=DAY&area=DUK", "duk", 5, 6),
    ],
)
def test_a_download_covers_400_days_and_no_more(capped, target, user, last, past):
    within, beyond = (capped.request("GET", target.format(day), user=user) for day in (last, past))
    assert (within.status, within.rules) == (200, [])
    assert (beyond.status, "400" in beyond.text, "limits.days" in beyond.text) == (400, True, True)


def meter_values(*spans):
    return powermeter.document(powermeter.account(1309, *spans))


def schedule(first, last):
    return f"* INTSCH *\n123456789\n01/01/{first}\n12/31/{last}\n0-24 5\n"


EPOCH, END = "1970-01-02T00:00:00Z", "2399-12-31T00:00:00Z"
YEAR = powermeter.span("2025-01-01T00:00:00Z", "2026-01-01T00:00:00Z")  # 105,120 intervals.
UPLOADS = {
    "meter days": (METER_XML, "days", lambda: meter_values(powermeter.span(
        "2024-01-01T00:00:00Z", "2026-01-01T00:00:00Z"))),
    "meter centuries": (METER_XML, "intervals", lambda: meter_values(powermeter.span(EPOCH, END))),
    "meter ranges": (METER_XML, "intervals", lambda: meter_values(*[YEAR] * 10)),
    "meter elements": (METER_XML, "intervals", lambda: meter_values("<intervalValue/>" * 1_000_001)),
    "meter rows": (METER_CSV, "intervals", lambda: powermeter.five_minute_csv(
        "07/14/2025") + "1309,1:05,1\n" * 1_001_000),
    "schedule days": (SCHEDULES, "days", lambda: schedule(2026, 2399)),
    "schedule hours": (SCHEDULES, "intervals", lambda: schedule(2026, 2026) * 115),
    "transaction days": (nextt.PATH, "days", lambda: nextt.transaction(nextt.da((0, END, 5)))),
}  # fmt: skip


@pytest.mark.parametrize("name", UPLOADS)
def test_an_upload_that_expands_too_far_names_the_limit(capped, name):
    path, limit, body = UPLOADS[name]
    assert f"limits.{limit}" in capped.request("POST", path, body(), user="acme").text
    assert capped.tables() == {}


@pytest.mark.parametrize(
    ("path", "body"),
    [
        ("/nsi/areas/DUK/agree", {"start": EPOCH, "stop": END}),
        ("/nsi/areas/DUK/overrides", {"start": EPOCH, "stop": END, "mw": 1, "sink": "DUK"}),
        ("/nextt/prices", {"start": EPOCH, "end": END, "location": ".Z.MAINE", "price": 1}),
    ],
)
def test_steering_is_held_to_400_days(capped, path, body):
    with pytest.raises(SimulatorError, match=r"400 days \(limits.days\)"):
        capped.control.call("POST", path, body)


def test_the_journal_keeps_32_mib_and_counts_the_rest(capped):
    for _ in range(5):
        capped.request("POST", "/access/authenticate", b" " * 10 * MIB)
    summary = capped.control.call("GET", "/journal/summary")
    assert (summary["total"], summary["dropped"]) == (5, 2)


def test_the_journal_keeps_10_000_entries(server, capped):
    request = wire.request("POST", f"/s/{capped.id}/access/logout")
    with wire.dial(server.url) as sock:
        for _ in range(7):
            sock.sendall(request * 1429)
            received = b""
            while received.count(b"HTTP/1.1 401") < 1429:
                more = sock.recv(1 << 20)
                assert more
                received += more
    summary = capped.control.call("GET", "/journal/summary")
    assert (summary["dropped"], summary["counts"][0]["count"]) == (3, 10_003)


def test_messages_past_32_mib_are_archived(capped):
    gateway = emkt.Gateway(capped)
    ids = [gateway.submit(emkt.demand_bid() + " " * 9 * MIB) for _ in range(4)]
    rules = [
        gateway.post(
            emkt.BY_TRANSACTION,
            emkt.envelope("QueryByTransaction", f"<TransactionID>{number}</TransactionID>"),
        ).rules
        for number in ids[:2]
    ]
    assert rules == [["emkt.transaction-archived"], []]


def test_a_server_holds_10_000_sandboxes():
    app = isosim.create_app()
    for _ in range(9_998):
        registry_of(app).create(None, None, None)
    server = isosim.connect(app)
    server.sandbox(now=NOW)  # With the default one, that makes 10,000.
    with pytest.raises(SimulatorError, match="limit of 10,000") as refusal:
        server.sandbox(now=NOW)
    assert refusal.value.status == 429
