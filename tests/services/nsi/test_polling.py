import socket
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest

import isosim
from isosim.client.transport import SimulatorError
from isosim.core.rules import Refusal
from isosim.services.nsi.records import Partner
from isosim.services.nsi.service import http_client
from tests.support.nsi import HOUR, getnsi, payload
from tests.support.wire import PATIENCE


def poll(box, endpoint, **options):
    box.nsi.connect("MISO", endpoint.url, integrated=False, **options)
    return box.nsi.poll("MISO", *HOUR)


def test_poll_asks_for_the_neighbours_area_and_is_journalled(tagged, endpoint):
    assert poll(tagged, endpoint).matched == 4
    asked = "/getnsi?start=202507151700&stop=202507151800&type=RT&tag=f&integrated=f&area=PJM"
    assert [request.path for request in endpoint.requests] == [asked]
    entry = tagged.journal.assert_accepted(service="nsi", operation="poll", count=1)
    assert entry.request["path"].endswith(asked)
    assert (entry.account, entry.reply["body"], len(entry.changes)) == ("MISO", payload(), 4)
    tagged.journal.assert_clean()


def test_schedule_polls_when_due_and_once_for_a_long_jump(box, endpoint):
    box.nsi.connect("MISO", endpoint.url, every="15m", behind="1h", ahead="2h")
    counts = []
    for step in ("14m59s", "1s", "3650d", "14m", "1m"):
        box.clock.advance(step)
        counts.append(len(endpoint.requests))
    assert counts == [0, 1, 2, 2, 3]
    assert "start=203507131200&stop=203507131500" in endpoint.requests[1].path
    box.nsi.disconnect("MISO")
    box.clock.advance("1h")
    assert len(endpoint.requests) == 3


def test_schedule_follows_a_clock_that_is_set_back(box, endpoint):
    box.nsi.connect("MISO", endpoint.url, every="15m")
    box.clock.set("2020-01-01 09:00")
    assert endpoint.requests == []
    box.clock.advance("15m")
    assert len(endpoint.requests) == 1


def test_credentials_are_sent_and_never_shown(box, endpoint):
    endpoint.answer = lambda request: request.reply(f"{request.path} {request.headers}", 500)
    endpoint.url += "?code=query-secret"
    poll(box, endpoint, user="pjm", password="pass-secret", headers={"X-Key": "header-secret"})
    (request,) = endpoint.requests
    assert request.path.startswith("/getnsi?code=query-secret&start=")
    assert request.headers["X-Key"] == "header-secret"
    assert request.headers["Authorization"] == "Basic cGptOnBhc3Mtc2VjcmV0"
    paths = ["/journal", "/nsi/areas", *(f"/data/{table}" for table in box.tables())]
    shown = "".join(box.control.send("GET", path).text for path in paths)
    assert "secret" not in shown
    assert "cGptOnBhc3Mtc2VjcmV0" not in shown


def test_proxy_variables_are_ignored(tagged, endpoint, monkeypatch):
    monkeypatch.delenv("no_proxy", raising=False)
    monkeypatch.delenv("NO_PROXY", raising=False)
    monkeypatch.setenv("http_proxy", endpoint.url.removesuffix("/getnsi"))
    endpoint.url = endpoint.url.replace("127.0.0.1", "localhost")
    poll(tagged, endpoint)
    assert endpoint.requests[0].path.startswith("/getnsi")  # A proxy is sent the whole URL.


def test_redirect_is_not_followed(box, endpoint):
    endpoint.answer = lambda request: request.reply("", 302, Location=endpoint.url)
    assert poll(box, endpoint).rules == ["nsi.poll-status"]
    assert (len(endpoint.requests), box.journal.last().status) == (1, 302)


def dribble(request):
    request.wfile.write(b"HTTP/1.1 200 OK\r\n\r\n")
    for _ in range(3000):
        request.wfile.write(b" ")
        threading.Event().wait(0.01)


@pytest.mark.parametrize(
    ("answer", "timeout", "cause"),
    [
        (dribble, 0.2, "timed out after 0.2 seconds"),
        (lambda request: request.rfile.read(1), 0.2, "timed out after 0.2 seconds"),
        (lambda request: None, 50, "without response"),
        (lambda request: request.wfile.write(b"\xff not HTTP\r\n"), 50, "not HTTP"),
        (lambda request: request.reply("abc", **{"Content-Length": 5}), 50, "2 bytes early"),
        (lambda request: request.reply(" " * 5001), 50, "limits.body_bytes"),
    ],
)
def test_poll_without_a_whole_reply_fails_with_the_cause(box, endpoint, answer, timeout, cause):
    box.world.patch({"limits": {"body_bytes": 5000}})
    endpoint.answer = answer
    poll(box, endpoint, timeout=timeout)
    assert cause in box.journal.assert_rejected(rule="nsi.poll-failed").findings[0].message


@pytest.mark.parametrize(
    ("text", "rule"),
    [
        (payload().replace("T13:00:00-04:00", "T13:00:00Z"), "nsi.payload-not-echoed"),
        (payload().replace(">RT<", ">DAY<"), "nsi.payload-type"),
        (payload().replace(">MISO<", ">DUK<"), "nsi.payload-creator"),
        (payload(mw="x", quarters=1), "nsi.payload-invalid"),
    ],
    ids=range(4),
)
def test_reply_is_held_to_what_was_asked(tagged, endpoint, text, rule):
    endpoint.answer = lambda request: request.reply(text)
    assert poll(tagged, endpoint).rules == tagged.journal.last().rules == [rule]


def test_partner_cannot_have_verified_what_it_never_fetched(tagged, endpoint):
    endpoint.answer = lambda request: request.reply(payload(verified="true"))
    assert poll(tagged, endpoint).rules == ["nsi.verified-unseen"]
    getnsi(tagged)
    assert poll(tagged, endpoint).rules == []


def test_endpoint_may_call_the_sandbox_while_it_is_being_polled(iso, endpoint):
    def answer(request):
        getnsi(iso)
        request.reply(payload())

    endpoint.answer = answer
    iso.nsi.connect("MISO", endpoint.url, every="1m")
    iso.clock.advance("1m")
    assert [(entry.operation, entry.status) for entry in iso.journal] == [
        ("getnsi", 200),
        ("poll", 200),
    ]


@pytest.mark.parametrize("ending", ["reset", "delete", "disconnect"])
def test_reply_that_is_no_longer_wanted_is_dropped(box, endpoint, ending):
    def answer(request):
        box.nsi.disconnect("MISO") if ending == "disconnect" else getattr(box, ending)()
        request.reply(payload())

    endpoint.answer = answer
    with pytest.raises(SimulatorError, match="meanwhile"):
        poll(box, endpoint)
    if ending != "delete":
        assert (box.journal.entries(), box.tables()) == ([], {})


def test_slow_endpoint_is_not_polled_again_until_it_answers(box, endpoint):
    called, release = threading.Event(), threading.Event()
    endpoint.answer = lambda _: (called.set(), release.wait(PATIENCE))
    box.nsi.connect("MISO", endpoint.url, every="1m")
    with ThreadPoolExecutor() as pool:
        first = pool.submit(box.clock.advance, "1m")
        assert called.wait(PATIENCE)
        box.clock.advance("1m")
        release.set()
        first.result()
    assert len(endpoint.requests) == 1
    box.clock.advance("1m")
    assert len(endpoint.requests) == 2


@pytest.fixture
def no_network(monkeypatch):
    for name in ("create_connection", "getaddrinfo"):
        monkeypatch.setattr(socket, name, lambda *_, **__: pytest.fail("the network was used"))


@pytest.mark.usefixtures("no_network")
@pytest.mark.parametrize("host", ["ba.invalid", "192.0.2.1", "[2001:db8::1]", "localhost.invalid"])
def test_host_beyond_loopback_needs_the_servers_leave(host):
    url = f"https://{host}/getnsi"
    with pytest.raises(SimulatorError, match="--allow-host"):
        isosim.connect(isosim.create_app()).sandbox().nsi.connect("MISO", url)
    allowed = isosim.connect(isosim.create_app(allow_hosts=[host.strip("[]")])).sandbox()
    allowed.nsi.connect("MISO", url)
    assert allowed.control.call("GET", "/nsi/areas")["areas"][-1]["endpoint"]["url"] == url


@pytest.mark.usefixtures("no_network")
def test_stored_endpoint_is_checked_again_at_each_poll():
    """A snapshot can bring one from a server that allowed more."""
    fetch = http_client.Fetch(Partner(area="MISO", url="http://ba.invalid/"), frozenset(), 1000)
    with pytest.raises(Refusal) as refusal:
        fetch.get("")
    assert refusal.value.findings[0].rule == "nsi.poll-host-not-allowed"


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"url": "file:///getnsi"}, "must be like"),
        ({"url": "https://a:b@127.0.0.1/"}, "user and password"),
        ({"url": "https://127.0.0.1:99999/"}, "port"),
        ({"url": "https://127.0.0.1/a\r\nb"}, "printable"),
        ({"headers": {"X-Key": "a\r\nb"}}, "X-Key"),
        ({"user": "pjm"}, "password"),
        ({"every": "0s"}, "every: it must be at least"),
        ({"ahead": "500d"}, "limits.days"),
        ({"ca": "ca.pem"}, "PEM text"),
        ({"ca": ""}, "PEM text"),
        ({"certificate": "client.pem"}, "PEM text"),
        ({"url": "http://127.0.0.1/", "ca": "x"}, "https"),
    ],
)
def test_bad_endpoint_is_refused_when_given(box, options, cause):
    with pytest.raises(SimulatorError, match=cause):
        box.nsi.connect("MISO", **{"url": "https://127.0.0.1/"} | options)


@pytest.mark.parametrize(
    ("connected", "given", "asked"),
    [
        ({}, {}, ["RT&tag=f"]),
        ({"types": ["DAY"]}, {}, ["DAY&tag=f"]),
        ({"types": ["RT", "DAY"], "tag": True}, {}, ["RT&tag=t", "DAY&tag=t"]),
        ({"types": ["DAY"], "tag": True}, {"type": "RT", "tag": False}, ["RT&tag=f"]),
        ({}, {"tag": True}, ["RT&tag=t"]),
    ],
)
def test_a_poll_asks_as_connected_unless_told_otherwise(box, endpoint, connected, given, asked):
    box.nsi.connect("MISO", endpoint.url, **connected)
    box.nsi.poll("MISO", **given)
    queries = [request.path.partition("type=")[2] for request in endpoint.requests]
    assert queries == [f"{each}&integrated=t&area=PJM" for each in asked]


def test_a_scheduled_poll_asks_for_tags(box, endpoint):
    box.nsi.connect("MISO", endpoint.url, every="15m", tag=True)
    box.clock.advance("15m")
    assert "&tag=t&" in endpoint.requests[0].path


@pytest.mark.parametrize("types", [["RT", "DAY"], ["DAY", "RT"]])
def test_the_receipt_of_a_poll_covers_both_its_requests(tagged, endpoint, types):
    receipt = poll(tagged, endpoint, types=types)  # The endpoint answers DAY with quarter hours.
    assert (receipt.outcome, receipt.rules) == ("rejected", ["nsi.payload-type"])
    assert (receipt.matched, receipt.differing) == (4, 0)
