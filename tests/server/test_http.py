"""HTTP as real clients speak it."""

import pytest

import isosim
from tests.support import emkt, wire


@pytest.fixture
def sock(server):
    with wire.dial(server.url) as opened:
        yield opened


@pytest.fixture
def head(sandbox):
    """The head of a submit, with more headers or other ones."""
    usual = {"Cookie": f"pjmauth={sandbox.login('acme')}", "Content-Type": "text/xml"}
    usual["Content-Length"] = len(wire.BID)
    return lambda more: wire.request("POST", f"/s/{sandbox.id}{emkt.SUBMIT}", usual | more)


def chunked(body):
    pieces = [body[start : start + 50] for start in range(0, len(body), 50)]
    return b"".join(b"%x\r\n%s\r\n" % (len(piece), piece) for piece in [*pieces, b""])


CHUNKED = {"Transfer-Encoding": "chunked", "Content-Length": None}


def test_a_connection_is_kept_alive(sock, head):
    for _ in range(3):
        sock.sendall(head({}) + wire.BID)
        assert b"<Success>" in wire.read_reply(sock).body


def test_pipelined_requests_are_answered_in_order(sock, head):
    last = wire.request("GET", "/_isosim/health", {"Connection": "close"})
    sock.sendall(head({}) + wire.BID + last)
    replies = wire.read_to_end(sock)
    assert 0 < replies.index(b"<Success>") < replies.index(b'"status":"ok"')


def test_a_chunked_body_is_read(sock, head, sandbox):
    sock.sendall(head(CHUNKED) + chunked(wire.BID))
    assert wire.read_reply(sock).status == 200
    assert wire.stored_mw(sandbox) == [42]


def test_expect_is_told_to_continue(sock, head, sandbox):
    sock.sendall(head({"Expect": "100-continue"}))
    assert sock.recv(100) == b"HTTP/1.1 100 Continue\r\n\r\n"
    sock.sendall(wire.BID)
    assert wire.read_reply(sock).status == 200
    assert wire.stored_mw(sandbox) == [42]


def test_javas_offer_of_http2_does_not_cost_it_the_body(sock, head, sandbox):
    offer = {"Connection": "Upgrade, HTTP2-Settings", "Upgrade": "h2c", "HTTP2-Settings": "AAEA"}
    for request in (head(offer) + wire.BID, head(offer | CHUNKED) + chunked(wire.BID)):
        sock.sendall(request)
        assert b"<Success>" in wire.read_reply(sock).body
    sandbox.journal.assert_accepted(operation="DemandBid", count=2)


@pytest.mark.parametrize("in_chunks", [False, True])
@pytest.mark.parametrize(("spare", "status"), [(0, 200), (-1, 413)])
def test_a_body_past_the_limit_gets_413(sock, head, sandbox, in_chunks, spare, status):
    sandbox.world.patch({"limits": {"body_bytes": len(wire.BID) + spare}})
    sock.sendall(head(CHUNKED) + chunked(wire.BID) if in_chunks else head({}) + wire.BID)
    reply = wire.read_reply(sock)
    assert (reply.status, b"limits.body_bytes" in reply.body) == (status, status == 413)
    assert wire.ask(sock, "GET", "/_isosim/health").status == 200


def test_a_huge_body_is_refused_before_it_is_sent(sock, head, sandbox):
    sock.sendall(head({"Expect": "100-continue", "Content-Length": 32 * 1024 * 1024 + 1}))
    assert wire.read_to_end(sock).startswith(b"HTTP/1.1 413 ")
    sandbox.journal.assert_rejected(rule="http.body-too-large")


def test_a_body_cut_short_stores_nothing(server, head, sandbox):
    with wire.dial(server.url) as sock:
        sock.sendall(head({"Content-Length": len(wire.BID) + 1}) + wire.BID)
    assert wire.stored_mw(sandbox) == []


def test_endless_headers_are_cut_off(sock):
    def pour():
        sock.sendall(b"GET / HTTP/1.1\r\nX: ")
        for _ in range(1000):
            sock.sendall(b"x" * 65_536)

    with pytest.raises(ConnectionError):
        pour()


@pytest.mark.parametrize("sent", [b"\x16\x03\x01\x02\x00", b"GET /\xff HTTP/1.1\r\n\r\n"])
def test_what_is_not_http_gets_400(sock, sent):
    sock.sendall(sent)
    assert wire.read_to_end(sock).startswith(b"HTTP/1.1 400 ")


def test_the_server_and_flask_give_the_same_replies(server):
    def replies(simulator):
        with simulator.sandbox("2025-07-15 09:00") as sandbox:
            sandbox.world.patch({"limits": {"body_bytes": 2000}})
            sandbox.faults.status(502, operation="logout", retry_after=3)
            for method, path, body, user in [
                ("POST", f"{wire.CERTIFICATE_LOGIN}/", b"", "acme"),
                ("GET", wire.LOGIN, b"", None),
                ("POST", "/access/logout", b"", None),
                ("POST", emkt.SUBMIT, wire.BID, "acme"),
                ("POST", f"{emkt.QUERY}/?a=%20b", wire.QUERY, "acme"),
                ("POST", emkt.SUBMIT, wire.BID, None),
                ("POST", emkt.SUBMIT, b"<broken", "acme"),
                ("POST", emkt.SUBMIT, b"x" * 2001, "acme"),
                ("POST", "/marketsgateway/xml/%73ubmit", wire.BID, "acme-ro"),
                ("POST", "/marketsgateway//xml/submit", wire.BID, "acme"),
                ("POST", f"{emkt.SUBMIT}//", wire.BID, "acme"),
                ("PUT", "/inschedule/rest/secure/upload/file/caf%C3%A9.txt", b"?", "acme"),
                ("GET", "/inschedule/rest/secure/download/csv/companies", b"", "acme"),
                ("HEAD", "/inschedule/rest/secure/download/csv/companies", b"", "acme"),
                ("GET", "/nowhere", b"", None),
            ]:
                reply = sandbox.request(method, path, body, user=user)
                headers = {name: value for name, value in reply.headers.items() if name != "date"}
                entry = sandbox.journal.last()
                yield reply.status, headers, reply.body, entry.headline, entry.request["path"]

    assert list(replies(server)) == list(replies(isosim.connect(isosim.create_app())))


@pytest.mark.parametrize("dial", [lambda server: wire.dial(server.url), wire.secure])
def test_long_replies_arrive_whole_and_in_order_before_the_connection_closes(server, sandbox, dial):
    text = "".join(f"{number:08d}" for number in range(400_000))
    sandbox.world.patch(accounts={"ACME": {"name": text}})
    target = f"/_isosim/sandboxes/{sandbox.id}/world/accounts"
    with dial(server) as sock:
        last = wire.request("GET", target, {"Connection": "close"})
        sock.sendall(wire.request("GET", target) + last)
        first, between, end = wire.read_to_end(sock).split(text.encode())
    assert first.startswith(b"HTTP/1.1 200")
    assert between.startswith(end + b"HTTP/1.1 200")
