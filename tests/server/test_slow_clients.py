"""A slow client is cut off, and nobody waits for it meanwhile.

Where a client must be in time for something, the limit is long and the test skips the server's
time forward. A short limit is only ever waited out.
"""

import contextlib
import os
import select
import socket
import time

import pytest

import isosim
from tests.support import wire

LIMIT = 1000
# The server looks for slow clients once a second.
ROUND_SECONDS = 1.1
# The event loop's time is ahead by one second for each byte of the file `skipped`.
SITECUSTOMIZE = """
import pathlib, uvloop

class Loop(uvloop.Loop):
    def time(self):
        return super().time() + pathlib.Path(__file__).with_name("skipped").stat().st_size

uvloop.new_event_loop = Loop
"""


@pytest.fixture(scope="module")
def server(tmp_path_factory):
    pytest.importorskip("uvloop")
    folder = tmp_path_factory.mktemp("skipping")
    (folder / "sitecustomize.py").write_text(SITECUSTOMIZE)
    with (folder / "skipped").open("wb", buffering=0) as skipped:
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("PYTHONPATH", str(folder), prepend=os.pathsep)
            started = isosim.Simulator(client_timeout=LIMIT)

        def skip(share_of_limit):
            started.control.transport.close()  # Its idle connections would be cut off too.
            skipped.write(b"." * int(LIMIT * share_of_limit))

        started.skip = skip
        with started:
            yield started
            assert started.log() == ""


@pytest.fixture(scope="module")
def impatient():
    """For the limits that the event loop's own timers keep, which cannot be skipped."""
    with isosim.Simulator(client_timeout=1) as started:
        yield started
        assert started.log() == ""


def is_serving(server):
    with wire.dial(server.url) as sock:
        return wire.ask(sock, "GET", "/_isosim/health").status == 200


def answer_to_trickle(sock, start, between_bytes=lambda: None):
    def is_answered():
        sock.sendall(b"x")
        between_bytes()
        return select.select([sock], [], [], 0)[0]

    sock.sendall(start)
    with contextlib.suppress(ConnectionError):  # The answer has come, and is still to be read.
        wire.eventually(is_answered)
    return sock.recv(1000)


@pytest.mark.parametrize(
    "start",
    [b"GET / HTTP/1.1\r\nX: ", wire.request("POST", wire.LOGIN, {"Content-Length": 10_000})],
    ids=["head", "body"],
)
def test_a_client_that_sends_a_byte_at_a_time_is_cut_off(server, start):
    def pause():
        assert is_serving(server)
        server.skip(0.1)

    with wire.dial(server.url) as sock:
        answer = answer_to_trickle(sock, start, pause)
    assert answer.startswith(b"HTTP/1.1 408 ")
    assert b"limit of 1000 s" in answer


def test_a_client_that_sends_the_proxy_a_byte_at_a_time_is_cut_off(impatient):
    with wire.dial(impatient.proxy_url) as sock:
        answer = answer_to_trickle(sock, b"CONNECT sso.iso.test:443 HTTP/1.1\r\nX: ")
    assert answer.startswith(b"HTTP/1.1 408 ")
    assert b"limit of 1 s" in answer


def test_clients_that_say_nothing_are_cut_off(impatient):
    urls = impatient.url, impatient.https_url, impatient.proxy_url, impatient.proxy_url
    silent = [wire.dial(url) for url in urls]
    with contextlib.suppress(ConnectionError):
        wire.connect(silent[-1], "sso.pjm.com")
    for sock in silent:
        with sock, contextlib.suppress(ConnectionResetError):
            assert b" 200 " not in wire.read_to_end(sock)


def test_a_client_that_says_nothing_after_its_handshake_is_cut_off(server):
    with wire.secure(server) as sock:
        sock.settimeout(0.05)

        def is_cut_off():
            server.skip(1)
            with contextlib.suppress(TimeoutError):
                return sock.recv(1) == b""

        wire.eventually(is_cut_off)


@pytest.mark.parametrize("secure", [False, True])
def test_a_client_that_never_reads_is_cut_off(server, secure):
    sandbox = server.sandbox()
    sandbox.faults.status(500, body="x" * 1_000_000)
    with wire.secure(server) if secure else wire.dial(server.url) as sock:
        sock.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 65_536)
        sock.sendall(wire.request("POST", f"/s/{sandbox.id}{wire.LOGIN}") * 40)
        wire.eventually(lambda: sandbox.journal.summary().total)

        def is_cut_off():
            assert is_serving(server)
            server.skip(0.1)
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
    fault = sandbox.faults.delay(ROUND_SECONDS * 1.5)
    with wire.dial(server.url) as sock:
        sock.sendall(wire.request("POST", f"/s/{sandbox.id}{wire.LOGIN}", wire.credentials()))
        wire.eventually(lambda: fault.fired)
        server.skip(1.5)
        assert wire.read_reply(sock).status == 200


def test_a_hang_does_not_keep_a_client_that_has_left(server):
    sandbox = server.sandbox()
    fault = sandbox.faults.hang()
    with wire.dial(server.url) as sock:
        sock.sendall(wire.request("POST", f"/s/{sandbox.id}{wire.LOGIN}"))
        sock.shutdown(socket.SHUT_WR)
        wire.eventually(lambda: fault.fired)
        wire.eventually(lambda: server.skip(1) or select.select([sock], [], [], 0.1)[0])
        assert sock.recv(1) == b""


def test_each_request_has_the_whole_limit(server):
    with wire.dial(server.url) as sock:
        for pause in (0, ROUND_SECONDS):
            assert wire.ask(sock, "GET", "/_isosim/health").status == 200
            assert is_serving(server)  # So the server has noted the end of that reply.
            server.skip(0.6)
            time.sleep(pause)
        assert wire.ask(sock, "GET", "/_isosim/health").status == 200
