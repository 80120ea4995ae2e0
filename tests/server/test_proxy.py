"""The real host names appear here only in requests sent straight to our own proxy."""

import json
import select
import socket

import pytest

import isosim
from tests.support import emkt, wire

ISO_HOSTS = {
    "sso": ["sso.pjm.com", "ssotrain.pjm.com"],
    "emkt": [f"marketsgateway{kind}.pjm.com" for kind in ("", "train", "reservetrain")],
    "powermeter": ["powermeter.pjm.com", "powermetertrain.pjm.com"],
    "inschedule": ["insched.pjm.com", "inschedtrain.pjm.com"],
    "nsi": ["nsi.pjm.com"],
    "nextt": ["smd.iso-ne.com"],
}


def log_in(sock, prefix="", **headers):
    return wire.ask(sock, "POST", prefix + wire.LOGIN, wire.credentials() | headers)


@pytest.mark.parametrize("host", [host for hosts in ISO_HOSTS.values() for host in hosts])
def test_each_iso_host_gets_a_certificate_in_its_own_name(server, host):
    with wire.tunnel(server, host) as sock:
        assert sock.getpeercert()["subjectAltName"] == (("DNS", host),)


def test_a_client_logs_in_and_bids_under_the_real_names(server, sandbox, certificate_of):
    with wire.tunnel(server, "sso.pjm.com", sandbox.id, certificate_of("acme")) as sock:
        headers = wire.credentials() | {"Host": "sso.pjm.com"}
        token = json.loads(wire.ask(sock, "POST", wire.CERTIFICATE_LOGIN, headers).body)["tokenId"]
    host = "marketsgatewaytrain.pjm.com"
    with wire.tunnel(server, host, sandbox.id) as sock:
        for cookie, status in (("pjmauth", 401), ("pjmauthtrain", 200)):
            headers = {"Host": host, "Cookie": f"{cookie}={token}", "Content-Type": "text/xml"}
            assert wire.ask(sock, "POST", emkt.SUBMIT, headers, wire.BID).status == status
    assert wire.stored_mw(sandbox) == [42]


def test_nextt_knows_a_customer_by_its_certificate(server, sandbox, certificate_of):
    with wire.tunnel(server, "smd.iso-ne.com", sandbox.id, certificate_of("bolt")) as sock:
        wire.ask(sock, "GET", "/nextt/api/transactions", {"Host": "smd.iso-ne.com"})
    assert (sandbox.journal.last().service, sandbox.journal.last().user) == ("nextt", "bolt")


def test_an_https_url_needs_no_connect(server, sandbox):
    cookie = {"Cookie": f"pjmauth={sandbox.login('acme')}", "Content-Type": "text/xml"}
    with wire.dial(sandbox.env()["HTTPS_PROXY"]) as sock:
        assert log_in(sock, "https://sso.iso.test").status == 200
        reply = wire.ask(sock, "POST", f"https://gateway.iso.test{emkt.SUBMIT}", cookie, wire.BID)
        assert (b"<Success>" in reply.body, wire.stored_mw(sandbox)) == (True, [42])
        assert log_in(sock, "https://marketsgateway.pjm.com").status == 404
        assert wire.ask(sock, "GET", "https://sso.iso.test/_isosim/health").status == 404
        assert log_in(sock, "http://sso.iso.test").status == 403


def test_without_connect_no_header_stands_in_for_a_certificate(server, sandbox):
    headers = wire.credentials() | {"X-Isosim-User": "acme"}
    with wire.dial(sandbox.env()["HTTPS_PROXY"]) as sock:
        reply = wire.ask(sock, "POST", f"https://sso.iso.test{wire.CERTIFICATE_LOGIN}", headers)
    assert (reply.status, reply.getheader("X-Isosim-Rule")) == (401, "sso.certificate-required")


def test_a_host_serves_only_its_own_service(server, sandbox):
    with wire.tunnel(server, "marketsgateway.pjm.com", sandbox.id) as sock:
        assert log_in(sock).status == 404
    assert "sso.pjm.com" in sandbox.journal.assert_rejected(rule="http.wrong-host").findings[0].fix


def test_another_host_is_refused_and_journalled(server, sandbox):
    with wire.dial(server.proxy_url) as sock:
        head = wire.connect(sock, "other.test", sandbox.id)
        assert b"network.hosts" in wire.read_to_end(sock)
    assert head.startswith("HTTP/1.1 403 ")
    assert "other.test is not one of them" in head.splitlines()[0]
    entry = sandbox.journal.assert_rejected(rule="http.host-refused")
    assert entry.request["headers"]["proxy-authorization"] == "***"


def test_a_worlds_hosts_are_its_own(server, sandbox):
    with wire.dial(server.proxy_url) as sock:
        assert wire.connect(sock, "sso.iso.test").startswith("HTTP/1.1 403 ")
    with wire.dial(server.proxy_url) as sock:
        assert wire.connect(sock, "SSO.iso.test", sandbox.id).startswith("HTTP/1.1 200 ")


@pytest.mark.parametrize(
    ("line", "rule"),
    [
        ("CONNECT {}", "http.host-refused"),
        ("GET https://{}/page", "http.host-refused"),
        ("GET http://{}/page", "http.tunnel-required"),
    ],
)
def test_the_proxy_connects_to_nothing(server, sandbox, line, rule):
    with socket.create_server(("127.0.0.1", 0)) as bait, wire.dial(server.proxy_url) as sock:
        method, target = line.format(f"127.0.0.1:{bait.getsockname()[1]}").split()
        reply = wire.ask(sock, method, target, {"Proxy-Authorization": wire.basic(sandbox.id)})
        assert (reply.status, reply.getheader("X-Isosim-Rule")) == (403, rule)
        assert not select.select([bait], [], [], 0.05)[0]
    sandbox.journal.assert_rejected(rule=rule)


@pytest.mark.parametrize(
    "path",
    ["/_isosim/health", "/_isosim/certs/acme.pem", "/s/default/_isosim/ca.pem", "/%5Fisosim/rules"],
)
def test_the_control_api_is_out_of_reach(server, sandbox, path):
    with wire.tunnel(server, "sso.iso.test", sandbox.id) as sock:
        reply = wire.ask(sock, "GET", path)
    assert reply.status == 404
    assert b"through the proxy" in reply.body


def test_prefix_header_user_and_port_pick_the_sandbox_in_that_order(server, sandbox):
    port = sandbox.env()["HTTPS_PROXY"]
    with server.sandbox() as by_user, server.sandbox() as by_header, server.sandbox() as by_prefix:
        with wire.tunnel(server, "sso.pjm.com", proxy_url=port) as sock:
            log_in(sock)
        with wire.tunnel(server, "sso.pjm.com", by_user.id, proxy_url=port) as sock:
            log_in(sock)
            log_in(sock, **{"X-Isosim-Sandbox": by_header.id})
            log_in(sock, f"/s/{by_prefix.id}", **{"X-Isosim-Sandbox": by_header.id})
        everyone = (sandbox, by_user, by_header, by_prefix)
        assert [each.journal.summary().total for each in everyone] == [1, 1, 1, 1]


def test_a_stray_path_is_journalled_in_the_tunnels_sandbox(server, sandbox):
    with wire.tunnel(server, "sso.iso.test", sandbox.id) as sock:
        assert wire.ask(sock, "POST", "/access/authenticat").status == 404
    sandbox.journal.assert_rejected(rule="http.not-found")


def test_an_unknown_proxy_user_is_told_so(server):
    with wire.dial(server.proxy_url) as sock:
        assert wire.connect(sock, "sso.pjm.com", "nobody").startswith(
            "HTTP/1.1 404 There is no sandbox 'nobody'"
        )


def test_a_sandboxs_port_outlasts_a_reset_and_not_a_deletion(server, sandbox):
    port = sandbox.env()["HTTPS_PROXY"]
    sandbox.reset()
    assert sandbox.env()["HTTPS_PROXY"] == port
    wire.tunnel(server, "sso.iso.test", proxy_url=port).close()
    sandbox.delete()
    server.control.call("GET", "/health")
    with pytest.raises(ConnectionRefusedError):
        wire.dial(port)


@pytest.mark.parametrize(
    ("sent", "status"),
    [
        (b"\x16\x03\x01\x02\x00", b"400"),
        (b"CONNECT \xff\xfe HTTP/1.1\r\n\r\n", b"400"),
        (b"CONNECT  HTTP/1.1\r\n\r\n", b"403"),
        (b"CONNECT [::1 HTTP/1.1\r\nProxy-Authorization: Basic \xff\r\n\r\n", b"403"),
        (b"CONNECT a.test:443 HTTP/1.1\r\nX: ".ljust(65_537, b"x"), b"431"),
    ],
    ids=["tls", "binary", "no-host", "bad-address", "endless"],
)
def test_nonsense_gets_an_answer(server, sent, status):
    with wire.dial(server.proxy_url) as sock:
        sock.sendall(sent)
        assert sock.recv(12) == b"HTTP/1.1 " + status


def test_a_client_that_skips_tls_is_dropped_quietly(server):
    with wire.dial(server.proxy_url) as sock:
        wire.connect(sock, "sso.pjm.com")
        sock.sendall(wire.request("GET", "/"))
        assert b"HTTP" not in wire.read_to_end(sock)
    assert server.log() == ""


def test_connect_on_the_http_port_points_to_the_proxy(server):
    with wire.dial(server.url) as sock:
        assert wire.connect(sock, "sso.iso.test").startswith("HTTP/1.1 405 ")
        assert b"--proxy-port" in wire.read_to_end(sock)


def test_create_app_alone_has_no_proxy():
    with pytest.raises(isosim.SimulatorError, match="has no proxy"):
        isosim.connect(isosim.create_app()).existing().env()
