"""Each fault on each port, by what the client sees and what was stored."""

import contextlib
import http.client
import json
import select
import ssl
import time

import pytest
from lxml import etree

import isosim
from isosim.server import ports
from tests.support import emkt, wire

DROPPED = (http.client.RemoteDisconnected, ssl.SSLEOFError)


@pytest.fixture(params=["http", "https", "proxy"])
def dial(request, server, sandbox):
    ways = {
        "http": lambda: wire.dial(server.url),
        "https": lambda: wire.secure(server),
        "proxy": lambda: wire.tunnel(server, "gateway.iso.test", sandbox.id),
    }
    with contextlib.ExitStack() as opened:
        yield lambda: opened.enter_context(ways[request.param]())


@pytest.fixture
def bid(sandbox):
    headers = {"Cookie": f"pjmauth={sandbox.login('acme')}", "Content-Type": "text/xml"}
    return wire.request("POST", f"/s/{sandbox.id}{emkt.SUBMIT}", headers, wire.BID)


@pytest.fixture
def send(dial, bid):
    def send_the_bid():
        sock = dial()
        sock.sendall(bid)
        return sock

    return send_the_bid


def test_delay_makes_the_true_reply_late(sandbox, send):
    sandbox.faults.delay(0.2)
    began = time.monotonic()
    reply = wire.read_reply(send())
    assert time.monotonic() - began >= 0.19
    assert b"<Success>" in reply.body
    assert reply.getheader("X-Isosim-Rule") is None
    assert wire.stored_mw(sandbox) == [42]


def test_status_stores_nothing(sandbox, send):
    sandbox.faults.status(502, body="<h1>Bad</h1>", content_type="text/html", retry_after=7)
    reply = wire.read_reply(send())
    assert (reply.status, reply.body) == (502, b"<h1>Bad</h1>")
    assert (reply.getheader("Content-Type"), reply.getheader("Retry-After")) == ("text/html", "7")
    assert wire.stored_mw(sandbox) == []


def test_iso_error_is_in_the_gateways_format(sandbox, send):
    sandbox.faults.iso_error(rule="emkt.market-closed")
    reply = wire.read_reply(send())
    error = etree.fromstring(reply.body).find(".//{*}SubmitResponse/{*}Error")
    assert reply.status == 200
    assert error.findtext("{*}Code") == "ORA-20034"
    assert "Market is not open" in error.findtext("{*}Text")
    assert wire.stored_mw(sandbox) == []


def test_reset_is_a_tcp_reset_with_nothing_stored(sandbox, send):
    sandbox.faults.reset()
    sock = send()
    # Read below TLS, which reports a reset and a plain close alike.
    raw = super(ssl.SSLSocket, sock) if isinstance(sock, ssl.SSLSocket) else sock
    with pytest.raises(ConnectionResetError):
        wire.read_to_end(raw)
    assert wire.stored_mw(sandbox) == []


def test_hang_answers_nothing_and_stores_nothing(sandbox, send):
    fault = sandbox.faults.hang()
    sock = send()
    wire.eventually(lambda: fault.fired == 1)
    sock.settimeout(0.1)
    with pytest.raises(TimeoutError):
        sock.recv(1)
    assert wire.stored_mw(sandbox) == []


def test_hang_with_an_end_closes_the_connection(sandbox, send):
    sandbox.faults.hang(0.05)
    with pytest.raises(DROPPED):
        wire.read_reply(send())


def test_after_a_lost_reply_the_bid_is_there(sandbox, send):
    sandbox.faults.lost_reply(operation="DemandBid", times=1)
    with pytest.raises(DROPPED):
        wire.read_reply(send())
    assert wire.stored_mw(sandbox) == [42]
    entry = sandbox.journal.last()
    assert (entry.outcome, entry.fault, entry.user) == ("faulted", "lost_reply", "acme")
    assert entry.changes
    assert "<Success>" in entry.reply["body"]
    sandbox.journal.assert_clean()


@pytest.mark.parametrize("fraction", [0, 0.25])
def test_truncate_promises_more_than_it_sends(sandbox, send, fraction):
    sandbox.faults.truncate(fraction)
    with pytest.raises(http.client.IncompleteRead) as cut:
        wire.read_reply(send())
    whole = sandbox.journal.last().reply["body"].encode()
    assert cut.value.partial == whole[: int(len(whole) * fraction)]
    assert len(cut.value.partial) + cut.value.expected == len(whole)
    assert wire.stored_mw(sandbox) == [42]


def test_garbage_is_good_http_around_a_bad_body(sandbox, send):
    sandbox.faults.garbage()
    reply = wire.read_reply(send())
    assert (reply.status, reply.getheader("Content-Type")) == (200, "text/xml")
    with pytest.raises(etree.XMLSyntaxError):
        etree.fromstring(reply.body)
    assert wire.stored_mw(sandbox) == [42]


def test_dribble_sends_the_whole_reply_slowly(sandbox, send, bid):
    sandbox.faults.dribble(0.2, times=1)
    began = time.monotonic()
    reply = wire.read_reply(sock := send())
    assert time.monotonic() - began >= 0.19
    assert reply.body.decode() == sandbox.journal.last().reply["body"]
    assert wire.stored_mw(sandbox) == [42]
    sock.sendall(bid)
    assert wire.read_reply(sock).status == 200


def test_dribble_begins_before_it_ends(sandbox, send):
    sandbox.faults.dribble(2 * wire.PATIENCE)
    reply = http.client.HTTPResponse(send())
    reply.begin()
    assert 0 < len(reply.read1()) < int(reply.getheader("Content-Length")) / 2
    reply.close()


def test_expire_login_ends_the_token_for_good(sandbox, send):
    sandbox.faults.expire_login(times=1)
    assert wire.read_reply(send()).status == 401
    sandbox.journal.assert_clean()
    assert wire.read_reply(send()).status == 401
    sandbox.login("acme")
    assert wire.stored_mw(sandbox) == []


def test_rate_limit_follows_the_sandboxs_clock(sandbox, send):
    sandbox.faults.rate_limit(1, "1m")
    sandbox.request("POST", wire.LOGIN, headers=wire.credentials())
    sandbox.clock.advance("59s")
    reply = wire.read_reply(send())
    assert (reply.status, reply.getheader("Retry-After")) == (429, "1")
    assert wire.stored_mw(sandbox) == []
    sandbox.clock.advance("1s")
    assert wire.read_reply(send()).status == 200
    assert wire.stored_mw(sandbox) == [42]


def test_outage_follows_the_sandboxs_clock(sandbox, send):
    sandbox.faults.outage(duration="20m")
    reply = wire.read_reply(send())
    assert (reply.status, reply.getheader("Retry-After")) == (503, "1200")
    assert wire.stored_mw(sandbox) == []
    sandbox.clock.advance("20m")
    assert wire.read_reply(send()).status == 200
    assert wire.stored_mw(sandbox) == [42]


@pytest.mark.parametrize("ending", ["reset", "delete"])
@pytest.mark.parametrize("kind", ["hang", "delay", "dribble"])
def test_the_end_of_a_sandbox_ends_its_waiting_requests(server, sandbox, bid, kind, ending):
    fault = sandbox.faults.add(kind, seconds=3600)
    with wire.dial(server.url) as sock:
        sock.sendall(bid)
        wire.eventually(lambda: fault.fired == 1)
        getattr(sandbox, ending)()
        assert b"</" not in wire.read_to_end(sock)


def test_a_thousand_waiting_requests_hold_up_no_other(server, sandbox):
    ports.allow_many_connections()
    hang = sandbox.faults.hang(user="acme")
    delay = sandbox.faults.delay(3600, user="bolt")
    with contextlib.ExitStack() as opened:
        waiting = [opened.enter_context(wire.dial(server.url)) for _ in range(1000)]
        for number, sock in enumerate(waiting):
            headers = wire.credentials("acme" if number % 2 else "bolt")
            sock.sendall(wire.request("POST", f"/s/{sandbox.id}{wire.LOGIN}", headers))
        wire.eventually(lambda: (hang.fired, delay.fired) == (500, 500))
        assert len(sandbox.login("acme-ro")) == 98
        sandbox.reset()
        assert all(sock.recv(1) == b"" for sock in waiting)


def test_a_pipelined_client_may_leave_during_a_delay(server, sandbox, bid):
    fault = sandbox.faults.delay(0.05)
    with wire.dial(server.url) as sock:
        sock.sendall(bid + bid)
        wire.eventually(lambda: fault.fired >= 1)
    with wire.dial(server.url) as sock:
        sock.sendall(bid)
        assert wire.read_reply(sock).status == 200
    assert server.log() == ""


def test_faults_spare_the_control_api_and_other_sandboxes(server, sandbox):
    sandbox.faults.reset()
    with wire.dial(server.url) as sock, server.sandbox() as other:
        health = wire.ask(sock, "GET", f"/s/{sandbox.id}/_isosim/health")
        assert json.loads(health.body)["status"] == "ok"
        assert not select.select([sock], [], [], 0)[0]
        assert other.login("acme")
    with pytest.raises(isosim.SimulatorError, match="No answer"):
        sandbox.login("acme")
