"""What fails before it is a request is a refusal in the journal. A port probe is not."""

import contextlib
import socket
import ssl
from datetime import UTC, datetime

import pytest
from cryptography import x509
from cryptography.hazmat.primitives import hashes, serialization
from cryptography.hazmat.primitives.asymmetric import ec

from tests.support import emkt, wire

HOST = "sso.iso.test"


@pytest.fixture
def default(server):
    sandbox = server.existing()
    sandbox.reset()
    return sandbox


@pytest.fixture(params=["direct", "proxy"])
def before_tls(request, server, sandbox):
    """A connection on which the server expects TLS next. Only `sandbox` has HOST."""
    with wire.dial(server.https_url if request.param == "direct" else server.proxy_url) as sock:
        if request.param == "proxy":
            assert wire.connect(sock, HOST, sandbox.id).startswith("HTTP/1.1 200 ")
        yield sock


def refusal(sandbox, rule):
    """The message of the sandbox's only entry."""
    wire.eventually(lambda: sandbox.journal.summary().total)
    (entry,) = sandbox.journal.entries()
    assert (entry.operation, entry.outcome, entry.rules) == ("connection", "rejected", [rule])
    with pytest.raises(AssertionError, match=rule):
        sandbox.journal.assert_clean()
    return entry.findings[0].message


def finish(sock, sent=b""):
    """Sends the client's last bytes, and waits until the server has closed the connection."""
    sock.sendall(sent)
    with contextlib.suppress(OSError):
        sock.shutdown(socket.SHUT_WR)
        wire.read_to_end(sock)


def self_signed(path):
    key, name = ec.generate_private_key(ec.SECP256R1()), x509.Name.from_rfc4514_string("CN=acme")
    start, end = datetime(2000, 1, 1, tzinfo=UTC), datetime(2999, 1, 1, tzinfo=UTC)
    builder = x509.CertificateBuilder(name, name, key.public_key(), 1, start, end)
    pem, pkcs8 = serialization.Encoding.PEM, serialization.PrivateFormat.PKCS8
    private = key.private_bytes(pem, pkcs8, serialization.NoEncryption())
    path.write_bytes(builder.sign(key, hashes.SHA256()).public_bytes(pem) + private)
    return path


def test_a_client_that_does_not_trust_the_authority(before_tls, sandbox):
    with pytest.raises(ssl.SSLCertVerificationError):
        ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT).wrap_socket(before_tls, server_hostname=HOST)
    assert f"{HOST} failed: the client does not trust" in refusal(sandbox, "http.tls-failed")


def test_a_client_certificate_that_no_world_trusts(before_tls, server, sandbox, tmp_path):
    context = wire.trusting(server, self_signed(tmp_path / "own.pem"))
    with contextlib.suppress(OSError), context.wrap_socket(before_tls, server_hostname=HOST) as tls:
        tls.recv(1)
    assert f"{HOST} failed: the client's certificate" in refusal(sandbox, "http.tls-failed")


def test_a_client_that_leaves_during_the_handshake(before_tls, server, sandbox):
    hello = ssl.MemoryBIO()
    with pytest.raises(ssl.SSLWantReadError):
        wire.trusting(server).wrap_bio(ssl.MemoryBIO(), hello, server_hostname=HOST).do_handshake()
    finish(before_tls, hello.read())
    assert f"{HOST} failed: the client hung up" in refusal(sandbox, "http.tls-failed")


def test_plain_http_where_tls_is_expected(before_tls, sandbox):
    finish(before_tls, wire.request("POST", f"/s/{sandbox.id}{wire.LOGIN}", {"Host": HOST}))
    assert f"{HOST} failed: the client sent plain text" in refusal(sandbox, "http.tls-failed")


def test_a_handshake_that_names_no_sandboxs_host_goes_to_the_default_one(server, default):
    context = ssl.SSLContext(ssl.PROTOCOL_TLS_CLIENT)
    with wire.dial(server.https_url) as sock, pytest.raises(ssl.SSLCertVerificationError):
        context.wrap_socket(sock, server_hostname="localhost")
    assert "with localhost failed" in refusal(default, "http.tls-failed")


def test_a_probe_is_no_refusal(default, before_tls, server, sandbox):
    finish(before_tls)
    for url in (server.url, server.proxy_url):
        with wire.dial(url) as sock:
            finish(sock)
    with wire.secure(server) as sock:
        sock.unwrap()
    assert default.journal.entries() == sandbox.journal.entries() == []


@pytest.mark.parametrize(
    ("rest", "rule", "cause"),
    [
        ("Bad Name: x\r\n\r\n", "http.invalid-request", "header"),
        ("Content-Length: many\r\n\r\n", "http.invalid-request", "Content-Length"),
        ("Transfer-Encoding: chunked\r\n\r\nzz\r\n", "http.invalid-request", "chunk"),
        ("Content-Le", "http.incomplete-request", "hung up"),
        ("Content-Length: 10\r\n\r\nshort", "http.incomplete-request", "hung up"),
        ("Content-Length: 100000\r\n\r\nshort", "http.incomplete-request", "hung up"),
    ],
)
def test_a_broken_request_is_journalled_in_the_sandbox_it_names(server, sandbox, rest, rule, cause):
    start = f"POST /s/{sandbox.id}{wire.LOGIN} HTTP/1.1\r\nHost: {HOST}\r\n"
    with wire.dial(server.url) as sock:
        finish(sock, f"{start}X-OpenAM-Password: hunter2\r\n{rest}".encode())
    message = refusal(sandbox, rule)
    assert HOST in message
    assert cause in message
    assert "hunter2" not in repr(sandbox.journal.entries())


def test_bytes_beyond_the_content_length_count_against_the_same_sandbox(server, sandbox):
    with wire.dial(server.url) as sock:
        wire.ask(sock, "POST", f"/s/{sandbox.id}{wire.LOGIN}", wire.credentials())
        finish(sock, b"lope>")
    sandbox.journal.assert_rejected(rule="http.invalid-request", count=1)


def test_a_body_refused_for_its_size_is_journalled_once(server, sandbox):
    with wire.dial(server.url) as sock:
        reply = wire.ask(sock, "POST", f"/s/{sandbox.id}{emkt.SUBMIT}", {"Content-Length": 2**30})
        finish(sock)
    assert (reply.status, sandbox.journal.summary().rules) == (413, {"http.body-too-large": 1})


def test_what_is_not_http_inside_a_tunnel(server, sandbox):
    with wire.tunnel(server, HOST, sandbox.id) as sock:
        sock.sendall(b"<Envelope/>")
        assert wire.read_reply(sock).status == 400
    assert HOST in refusal(sandbox, "http.invalid-request")


def test_tls_to_a_plain_port(server, sandbox, default):
    for url, owner in ((server.url, default), (sandbox.env()["HTTPS_PROXY"], sandbox)):
        with wire.dial(url) as sock, pytest.raises(ssl.SSLError):
            wire.trusting(server).wrap_socket(sock, server_hostname=HOST)
        assert "http://" in refusal(owner, "http.invalid-request")


def test_an_unknown_sandbox_is_journalled_in_the_tunnels_own(server, sandbox):
    with wire.tunnel(server, HOST, sandbox.id) as sock:
        for path in (wire.LOGIN, "/nowhere"):
            assert wire.ask(sock, "POST", f"/s/gone{path}").status == 404
    sandbox.journal.assert_rejected(rule="http.unknown-sandbox", count=2)


def test_the_console_shows_a_failed_connection(server, default):
    with wire.dial(server.url) as sock:
        finish(sock, b"\x00<script>")
    refusal(default, "http.invalid-request")
    with wire.dial(server.url) as sock:
        page = wire.ask(sock, "GET", "/console/default/journal")
    assert (page.status, b"is not a valid HTTP request" in page.body) == (200, True)
