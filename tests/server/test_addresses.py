"""The names and addresses by which a server is reached, as from outside a container."""

import contextlib
import socket
import ssl
import threading
from urllib.parse import urlsplit

import pytest

import isosim
from tests.support import programs, wire


def loopbacks():
    """A machine may have no IPv6."""
    with contextlib.suppress(OSError), socket.create_server(("::1", 0), family=socket.AF_INET6):
        return ["127.0.0.1", "::1"]
    return ["127.0.0.1"]


@pytest.mark.parametrize("address", loopbacks())
def test_every_port_answers_on_both_of_localhosts_addresses(server, sandbox, address):
    for url in (server.url, server.https_url, server.proxy_url, sandbox.env()["HTTPS_PROXY"]):
        with socket.create_connection((address, urlsplit(url).port), wire.PATIENCE) as sock:
            assert wire.ask(sock, "GET", "/_isosim/health").status in (200, 400, 403)


def test_cert_name_adds_a_host_to_the_certificate():
    with isosim.Simulator(cert_name=["ISOsim", "test_iso_1"]) as server:
        for name in ("isosim", "test_iso_1", "localhost"):
            with wire.secure(server, name) as sock:
                assert wire.ask(sock, "GET", "/_isosim/health").status == 200
        with pytest.raises(ssl.SSLCertVerificationError, match="mismatch"):
            wire.secure(server, "other")


def test_a_cert_name_must_be_a_host():
    result = programs.isosim("serve", "--port", 0, "--cert-name", "isosim:8151")
    assert (result.returncode, "without a port" in result.stderr) == (2, True)


@pytest.fixture
def published(server):
    """The server's HTTP port alone, at another address and number, as `docker run -p` gives."""

    def copy(source, sink):
        with contextlib.suppress(OSError), source:
            while data := source.recv(1 << 16):
                sink.sendall(data)
            sink.shutdown(socket.SHUT_WR)

    def accept():
        with contextlib.suppress(OSError):
            while True:
                client, upstream = listener.accept()[0], wire.dial(server.url)
                for ends in ((client, upstream), (upstream, client)):
                    threading.Thread(target=copy, args=ends, daemon=True).start()

    with socket.create_server(("127.0.0.2", 0)) as listener:
        threading.Thread(target=accept, daemon=True).start()
        outside = isosim.connect(f"http://127.0.0.2:{listener.getsockname()[1]}")
        yield outside
        outside.control.transport.close()
        listener.shutdown(socket.SHUT_RDWR)


def test_env_needs_no_port_of_the_sandboxs_own(server, published):
    with published.sandbox(world=wire.HOSTS) as first, published.sandbox(world=wire.HOSTS) as other:
        env = first.env()
        proxy, certificate = env["HTTPS_PROXY"], env["ISOSIM_CLIENT_CERT"]
        assert first.env()["HTTPS_PROXY"] == proxy != other.env()["HTTPS_PROXY"]
        assert f"-Dhttps.proxyPort={urlsplit(proxy).port}" in env["JAVA_TOOL_OPTIONS"]
        context = wire.trusting(server)
        context.load_cert_chain(certificate, env["ISOSIM_CLIENT_KEY"])
        with wire.dial(proxy) as sock:
            assert wire.connect(sock, "sso.iso.test").startswith("HTTP/1.1 200 ")
            with context.wrap_socket(sock, server_hostname="sso.iso.test") as tls:
                assert (
                    wire.ask(tls, "POST", wire.CERTIFICATE_LOGIN, wire.credentials()).status == 200
                )
        assert [each.journal.summary().total for each in (first, other)] == [1, 0]
    with pytest.raises(ConnectionRefusedError):
        wire.dial(proxy)
