"""A client that dawdles is cut off, and nobody waits for it meanwhile."""

import contextlib
import select
import socket
import time

import pytest

import isosim
from tests.support import wire

LIMIT = 1


@pytest.fixture(scope="module")
def server():
    with isosim.Simulator(client_timeout=LIMIT) as started:
        yield started
        assert started.log() == ""


def is_serving(server):
    with wire.dial(server.url) as sock:
        return wire.ask(sock, "GET", "/_isosim/health").status == 200


def test_clients_that_send_a_byte_at_a_time_are_cut_off(server):
    slow_body = wire.request("POST", wire.LOGIN, {"Content-Length": 10_000})
    with contextlib.ExitStack() as opened:
        slow = []
        for url, start in (
            (server.url, b"GET / HTTP/1.1\r\nX: "),
            (server.url, slow_body),
            (server.proxy_url, b"CONNECT sso.iso.test:443 HTTP/1.1\r\nX: "),
        ):
            slow.append(opened.enter_context(wire.dial(url)))
            slow[-1].sendall(start)
        for _ in range(wire.PATIENCE * 20):
            for sock in select.select(slow, [], [], 0.05)[0]:
                answer = sock.recv(1000)
                assert answer.startswith(b"HTTP/1.1 408 ")
                assert b"limit of 1 s" in answer
                slow.remove(sock)
            if not slow:
                break
            for sock in slow:
                sock.sendall(b"x")
            assert is_serving(server)
    assert slow == []


def test_clients_that_say_nothing_are_cut_off(server):
    silent = [wire.dial(url) for url in (server.url, server.https_url, server.proxy_url)]
    silent += [wire.secure(server), wire.dial(server.proxy_url)]
    wire.connect(silent[-1], "sso.pjm.com")
    for sock in silent:
        with sock:
            assert b" 200 " not in wire.read_to_end(sock)


@pytest.mark.parametrize("secure", [False, True])
def test_a_client_that_never_reads_is_cut_off(server, secure):
    sandbox = server.sandbox()
    sandbox.faults.status(500, body="x" * 1_000_000)
    with wire.secure(server) if secure else wire.dial(server.url) as sock:
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 65_536)
        sock.sendall(wire.request("POST", f"/s/{sandbox.id}{wire.LOGIN}") * 40)

        def is_cut_off():
            assert is_serving(server)
            try:
                sock.sendall(b"\r\n")
            except OSError:
                return True
            return False

        wire.eventually(is_cut_off)
    # The server did not pile up the replies either.
    assert sandbox.journal.summary().total < 40


def test_time_spent_on_our_side_is_not_held_against_the_client(server):
    sandbox = server.sandbox()
    sandbox.faults.delay(LIMIT * 1.5, times=1)
    with wire.dial(server.url) as sock:
        for _ in range(3):
            reply = wire.ask(sock, "POST", f"/s/{sandbox.id}{wire.LOGIN}", wire.credentials())
            assert reply.status == 200
            time.sleep(LIMIT / 10)
