"""Whatever the head of a request holds, our own server and proxy answer it and carry on."""

import base64

import pytest
from hypothesis import given
from hypothesis import strategies as st

import isosim
from tests.support import emkt, everything, nextt, wire

NOISE = st.text(st.characters(max_codepoint=255, exclude_characters="\r\n"), max_size=6)
ENCODED = st.binary(max_size=9).map(lambda data: base64.b64encode(data).decode())
NAMES = [
    *("Cookie", "Authorization", "Proxy-Authorization", "Host", "Origin", "Content-Type"),
    *("X-Isosim-User", "X-Isosim-Sandbox", "X-OpenAM-Username", "X-OpenAM-Password"),
    *("Suma-Account", "Content-Encoding", "SOAPAction", "Sec-Fetch-Site"),
]
PIECES = [
    *("pjmauth=", "pjmauthtrain=", "TOKEN", "; ", '"', "Basic ", "Bearer ", "acme", "isosim"),
    *("text/xml", ";charset=", "utf-16", "[", "]", ":", "localhost", "://", "{x}", "%", "\xff"),
]
TARGETS = [
    ("POST", wire.LOGIN),
    ("POST", wire.CERTIFICATE_LOGIN),
    ("POST", "/access/logout"),
    ("POST", emkt.QUERY),
    ("GET", "/powermeter/rest/secure/download/csv/dailysubmission?start="),
    ("POST", "/inschedule/rest/secure/upload/file/"),
    ("GET", f"{nextt.PATH}/"),
    ("GET", "/NSI/rest/getnsi?area="),
    ("GET", "/_isosim/sandboxes/"),
    ("GET", "/_isosim/sandboxes/default/journal?limit=1&"),
    ("GET", "/s/"),
]


def pieced(pieces):
    return st.lists(st.sampled_from(pieces) | NOISE | ENCODED, max_size=4).map("".join)


HEADERS = st.lists(st.tuples(st.sampled_from(NAMES), pieced(PIECES)), max_size=3)


@pytest.fixture(scope="module")
def server():
    with isosim.Simulator(now=everything.NOW) as started:
        yield started
        assert "Traceback" not in started.log()


@pytest.fixture(scope="module")
def token(server):
    return server.existing().login("acme")


def status_for(url, first, headers, body=b""):
    lines = [first, *(f"{name}: {value}" for name, value in headers), "", ""]
    with wire.dial(url) as sock:
        sock.sendall("\r\n".join(lines).encode("latin-1") + body)
        with sock.makefile("rb") as reply:
            return int(reply.readline().split()[1])


@given(st.sampled_from(TARGETS), pieced(["%00", "%ff", "%2F", "..", "=", "&", "%0d%0a"]), HEADERS)
def test_cookies_headers_and_targets(server, token, target, rest, headers):
    method, path = target
    usual = {"Host": "localhost", "Cookie": "pjmauth=TOKEN", "Content-Type": "text/xml"}
    usual |= {"X-Isosim-User": "acme", "Content-Length": str(len(wire.QUERY))}
    sent = [pair for pair in usual.items() if pair[0] not in dict(headers)] + headers
    sent = [(name, value.replace("TOKEN", token)) for name, value in sent]
    whole = path + rest if path[-1] in "/=&" else path
    assert status_for(server.url, f"{method} {whole} HTTP/1.1", sent, wire.QUERY) < 500


@given(st.lists(st.from_regex(r'[a-o]{0,5}(="?[a-z=]{0,5}"?)?', fullmatch=True)), st.data())
def test_the_login_is_found_among_other_cookies(boxes, others, data):
    with boxes.sandbox() as box:
        ours = data.draw(st.sampled_from(["pjmauth={}", 'pjmauth="{}"'])).format(box.login("acme"))
        cookies = data.draw(st.permutations([ours, "xpjmauth=no", *others]))
        header = data.draw(st.sampled_from([";", "; "])).join(cookies)
        assert box.request("POST", "/access/logout", headers={"Cookie": header}).status == 200


@given(
    st.sampled_from(["CONNECT", "GET", "connect", "\x16\x03"]),
    pieced(["iso.test", ":443", "[", "]", "@", "http://", "/", ".", " ", "x" * 301]),
    st.sampled_from(["HTTP/1.1", "HTTP/1.0", "HTTP/2", ""]),
    HEADERS,
)
def test_the_proxy_turns_away_what_is_no_tunnel_to_an_iso(server, method, to, version, headers):
    refusals = (400, 403, 404) if method.isupper() else (400, 501)
    assert status_for(server.proxy_url, f"{method} {to} {version}", headers) in refusals
