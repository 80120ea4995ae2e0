"""What RFC 9110 and RFC 9112 demand of a server."""

import email.utils
import os
import re
import socket
import ssl
import urllib.error
import urllib.request

import pytest

from tests.support import emkt, wire

HEALTH = "/_isosim/health"
LIMIT = 65_536


@pytest.fixture
def sock(server):
    with wire.dial(server.url) as opened:
        yield opened


@pytest.fixture
def query(sandbox):
    """A request that is answered on a worker thread, and so not at once."""
    headers = {"Cookie": f"pjmauth={sandbox.login('acme')}", "Content-Type": "text/xml"}
    return wire.request("POST", f"/s/{sandbox.id}{emkt.QUERY}", headers, wire.QUERY)


def statuses(replies):
    return [int(status) for status in re.findall(rb"HTTP/1\.1 (\d{3}) ", replies)]


@pytest.mark.parametrize("delayed", [False, True])
def test_a_client_that_half_closes_gets_every_reply(sock, sandbox, query, delayed):
    if delayed:
        sandbox.faults.delay(0.02)
    sock.sendall(query * 2)
    sock.shutdown(socket.SHUT_WR)
    assert wire.read_to_end(sock).count(b"<DemandBidSet") == 2
    sandbox.journal.assert_clean()


def test_a_client_that_half_closes_under_tls_gets_its_reply(server, query):
    with wire.secure(server) as sock:
        sock.sendall(query)
        super(ssl.SSLSocket, sock).shutdown(socket.SHUT_WR)
        assert b"<DemandBidSet" in wire.read_reply(sock).body


def test_a_half_close_within_the_body_gets_400(sock, sandbox, query):
    sock.sendall(query[:-1])
    sock.shutdown(socket.SHUT_WR)
    assert statuses(wire.read_to_end(sock)) == [400]
    sandbox.journal.assert_rejected(rule="http.incomplete-request", count=1)


@pytest.mark.parametrize("secure", [False, True])
def test_urllib_sees_the_413(server, sandbox, secure):
    url = f"{server.https_url if secure else server.url}/s/{sandbox.id}{emkt.SUBMIT}"
    direct, tls = (
        urllib.request.ProxyHandler({}),
        urllib.request.HTTPSHandler(context=wire.trusting(server)),
    )
    with pytest.raises(urllib.error.HTTPError) as refused:
        urllib.request.build_opener(direct, tls).open(url, b" " * 48 * 2**20, wire.PATIENCE)
    with refused.value as reply:
        assert (reply.code, b"limits.body_bytes" in reply.read()) == (413, True)


def test_a_400_outlasts_the_body_that_follows_it(sock):
    assert wire.ask(sock, "POST", "/July peak.txt", body=b" " * 16 * 2**20).status == 400


@pytest.mark.parametrize(
    ("rest", "status", "cause"),
    [
        (" HTTP/1.1\r\n", 400, "must have a Host"),
        (" HTTP/1.1\r\nHost: a\r\nHost: a\r\n", 400, "one Host header"),
        (" HTTP/1.1\r\nHost: https://a/\r\n", 400, "one Host header"),
        (" peak.txt HTTP/1.1\r\nHost: a\r\n", 400, "%20"),
        ("/caf\xe9 HTTP/1.1\r\nHost: a\r\n", 400, "not ASCII"),
        ("#part HTTP/1.1\r\nHost: a\r\n", 400, "any #"),
        (" HTTP/2.0\r\nHost: a\r\n", 505, "HTTP/2.0"),
        (" HTTP/1.1\r\nHost: a\nX: 1\r\n", 400, "CR LF"),
        (" HTTP/1.1\r\nHost : a\r\n", 400, "name has a space"),
        (" HTTP/1.1\r\nHost: a\r\nX: \x00\r\n", 400, "control character"),
        (" HTTP/1.1\r\nHost: a\r\nX: 1\r\n 2\r\n", 400, "folded"),
        (" HTTP/1.1\r\nHost: a\r\nExpect: 200-ok\r\n", 417, "100-continue"),
        (" HTTP/1.1\r\nHost: a\r\nContent-Length: -1\r\n", 400, "Content-Length"),
        (" HTTP/1.1\r\nHost: a\r\nContent-Length: 0\r\nContent-Length: 1\r\n", 400, "Duplicate"),
        (" HTTP/1.1\r\nContent-Length: 0\r\nTransfer-Encoding: chunked\r\n", 400, "Content-Length"),
        (" HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: gzip\r\n", 400, "must be chunked"),
        (" HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: gzip, chunked\r\n", 501, "must be chunked"),
        (" HTTP/1.0\r\nTransfer-Encoding: chunked\r\n", 400, "HTTP/1.0 has no"),
    ],
)
def test_an_invalid_head_is_refused_with_its_cause(sock, sandbox, rest, status, cause):
    sock.sendall(f"POST /s/{sandbox.id}{wire.LOGIN}{rest}\r\n".encode("latin-1"))
    reply = wire.read_reply(sock)
    assert (reply.status, reply.getheader("Connection"), sock.recv(1)) == (status, "close", b"")
    assert cause in reply.body.decode()
    entry = sandbox.journal.assert_rejected(rule="http.invalid-request", count=1)
    assert (entry.status, cause in entry.findings[0].message) == (status, True)


@pytest.mark.parametrize(
    ("sent", "status", "cause"),
    [
        (wire.request("post", "/"), 501, b"no method post"),
        (wire.request("GET", "*"), 400, b"URL is not valid"),
        (wire.request("GET", "/" + "x" * LIMIT), 414, b"URL is larger"),
        (b"PRI * HTTP/2.0\r\n\r\nSM\r\n\r\n", 505, b"HTTP/2"),
        (b"<Envelope/>", 400, b"begin with a method"),
        (b"\x16\x03\x01\x02\x00", 400, b"began TLS"),
    ],
    ids=["method", "asterisk", "long", "http2", "xml", "tls"],
)
def test_an_invalid_request_line_is_refused_with_its_cause(sock, sent, status, cause):
    sock.sendall(sent)
    reply = wire.read_reply(sock)
    assert (reply.status, cause in reply.body) == (status, True)


def test_requests_before_an_invalid_one_are_answered_first(sock, query):
    sock.sendall(query + b"lope>")
    replies = wire.read_to_end(sock)
    assert (statuses(replies), b"Content-Length too small" in replies) == ([200, 400], True)


@pytest.mark.parametrize("count", [1, 3000])
@pytest.mark.parametrize(("size", "status"), [(LIMIT, 200), (LIMIT + 1, 431)])
def test_the_limit_on_a_head_is_exact(sock, count, size, status):
    headers = {f"X-{number}": "x" for number in range(count)}
    headers["X-0"] += "x" * (size - len(wire.request("GET", HEALTH, headers)))
    assert wire.ask(sock, "GET", HEALTH, headers).status == status


def test_a_replys_headers_are_in_their_usual_case_and_have_a_date(sock, sandbox):
    reply = wire.ask(sock, "GET", f"/s/{sandbox.id}{emkt.SUBMIT}")
    names = ["Date", "Allow", "X-Isosim-Rule", "Content-Type", "Content-Length"]
    assert (reply.status, reply.headers.keys(), reply.getheader("Allow")) == (405, names, "POST")
    date = reply.getheader("Date")
    assert email.utils.format_datetime(email.utils.parsedate_to_datetime(date), True) == date


@pytest.mark.parametrize("path", [HEALTH, "/inschedule/rest/secure/download/csv/companies"])
def test_head_gives_the_length_of_the_body_that_it_leaves_out(sock, sandbox, path):
    target = f"/s/{sandbox.id}{path}"
    length = len(wire.ask(sock, "GET", target).body)
    sock.sendall(wire.request("HEAD", target, {"Connection": "close"}))
    head, _, body = wire.read_to_end(sock).partition(b"\r\n\r\n")
    assert (b"Content-Length: %d\r\n" % length in head, body) == (True, b"")


def test_options_may_ask_about_the_whole_server(sock):
    reply = wire.ask(sock, "OPTIONS", "*")
    assert (reply.status, reply.body, "POST" in reply.getheader("Allow")) == (200, b"", True)


def test_a_whole_url_overrides_the_host_header(sock, sandbox):
    target = f"http://sso.iso.test:80/s/{sandbox.id}{wire.LOGIN}"
    assert wire.ask(sock, "POST", target, wire.credentials()).status == 200
    assert sandbox.journal.last().request["headers"]["host"] == "sso.iso.test:80"


def test_http_1_0_is_kept_alive_only_when_it_asks(sock):
    sock.sendall(f"GET {HEALTH} HTTP/1.0\r\nConnection: keep-alive\r\n\r\n".encode())
    assert wire.read_reply(sock).getheader("Connection") == "keep-alive"
    sock.sendall(f"GET {HEALTH} HTTP/1.0\r\n\r\n".encode())
    assert b"Connection: close" in wire.read_to_end(sock)


def test_http_1_0_is_never_told_to_continue(server, sock, sandbox):
    head = f"POST /s/{sandbox.id}{wire.LOGIN} HTTP/1.0\r\nExpect: 100-continue\r\n"
    sock.sendall(f"{head}Content-Length: 2\r\n\r\n".encode())
    server.control.call("GET", "/health")  # The server has read the head by now.
    sock.sendall(b"{}")
    assert statuses(wire.read_to_end(sock)) == [401]


def test_spaces_around_a_value_and_zeros_before_a_length_mean_nothing(sock, sandbox):
    headers = wire.credentials("\t acme \t") | {"Content-Length": "0" * 5000 + "2 "}
    assert wire.ask(sock, "POST", f"/s/{sandbox.id}{wire.LOGIN}", headers, b"{}").status == 200


def test_a_trailer_is_not_a_header(sock, sandbox):
    headers = {"X-OpenAM-Username": "acme", "Transfer-Encoding": "chunked", "Content-Length": None}
    body = b"2;note=1\r\n{}\r\n0\r\nX-OpenAM-Password: isosim\r\n\r\n"
    assert wire.ask(sock, "POST", f"/s/{sandbox.id}{wire.LOGIN}", headers, body).status == 401


def test_a_pipelined_request_sees_what_the_one_before_it_did(server, sock):
    name = f"pipelined-{os.getpid()}"
    log_in = wire.request("POST", f"/s/{name}{wire.LOGIN}", wire.credentials())
    delete = wire.request("DELETE", f"/_isosim/sandboxes/{name}", {"Connection": "close"})
    sock.sendall(wire.request("PUT", f"/_isosim/sandboxes/{name}") + b"\r\n" + log_in + delete)
    assert statuses(wire.read_to_end(sock)) == [201, 200, 204]


def test_the_refusal_of_an_invalid_head_request_has_no_body(sock):
    sock.sendall(f"HEAD {HEALTH} HTTP/1.1\r\n\r\n".encode())
    reply = wire.read_to_end(sock)
    assert (statuses(reply), reply.partition(b"\r\n\r\n")[2]) == ([400], b"")
