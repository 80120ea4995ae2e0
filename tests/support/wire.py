"""Raw connections to a simulator on loopback, for tests of what happens on the wire."""

import base64
import http.client
import socket
import ssl
import time
from urllib.parse import urlsplit

from tests.support import emkt

PATIENCE = 60
HOSTS = {"extends": "demo", "network": {"hosts": ["sso.iso.test", "gateway.iso.test"]}}
LOGIN = "/access/authenticate"
CERTIFICATE_LOGIN = "/access/authenticate/pjmauthcert"
BID = emkt.envelope("SubmitRequest", emkt.demand_bid(mw=42, hours=[7])).encode()
QUERY = emkt.envelope(
    "QueryRequest", f'<QueryDemandBid day="{emkt.DAY}"><All/></QueryDemandBid>'
).encode()


def credentials(user="acme"):
    return {"X-OpenAM-Username": user, "X-OpenAM-Password": "isosim"}


def basic(user, password=""):
    return "Basic " + base64.b64encode(f"{user}:{password}".encode()).decode()


def dial(url):
    parts = urlsplit(url)
    assert parts.hostname == "127.0.0.1"
    return socket.create_connection((parts.hostname, parts.port), PATIENCE)


def request(method, target, headers=None, body=b""):
    fields = {"Host": "localhost", "Content-Length": len(body)} | (headers or {})
    lines = [f"{name}: {value}" for name, value in fields.items() if value is not None]
    return "\r\n".join([f"{method} {target} HTTP/1.1", *lines, "", ""]).encode() + body


def read_reply(sock):
    """An `http.client` response, with its whole `body`."""
    reply = http.client.HTTPResponse(sock)
    try:
        reply.begin()
        reply.body = reply.read()
    finally:
        reply.close()
    return reply


def ask(sock, method, target, headers=None, body=b""):
    sock.sendall(request(method, target, headers, body))
    return read_reply(sock)


def read_to_end(sock):
    return b"".join(iter(lambda: sock.recv(1 << 16), b""))


def connect(sock, host, user=None):
    """Sends CONNECT to our own proxy, and returns the head of its answer."""
    headers = {"Host": f"{host}:443", "Proxy-Authorization": user and basic(user)}
    sock.sendall(request("CONNECT", f"{host}:443", headers | {"Content-Length": None}))
    head = b""
    while not head.endswith(b"\r\n\r\n") and (byte := sock.recv(1)):
        head += byte
    return head.decode()


def trusting(server, certificate=None):
    """With the checks that Python makes by default from 3.13 on."""
    context = ssl.create_default_context(cafile=server.ca_file)
    context.verify_flags |= ssl.VERIFY_X509_STRICT | ssl.VERIFY_X509_PARTIAL_CHAIN
    if certificate:
        context.load_cert_chain(certificate)
    return context


def secure(server, name="localhost", certificate=None):
    return trusting(server, certificate).wrap_socket(dial(server.https_url), server_hostname=name)


def tunnel(server, host, user=None, certificate=None, proxy_url=None):
    sock = dial(proxy_url or server.proxy_url)
    assert connect(sock, host, user).startswith("HTTP/1.1 200 ")
    return trusting(server, certificate).wrap_socket(sock, server_hostname=host)


def eventually(condition):
    for _ in range(PATIENCE * 50):
        if value := condition():
            return value
        time.sleep(0.02)
    raise AssertionError("It never came true")


def stored_mw(sandbox):
    """ACME's fixed demand for the day, read from a fork so that no fault or count is disturbed."""
    with sandbox.fork() as fork:
        fork.faults.clear()
        return [float(mw) for mw in emkt.Gateway(fork).bids().all(".//FixedDemand")]
