"""A server that the system stops when it takes too much memory or processor time.

Processor time, unlike time on the wall, does not depend on what else the machine is doing.
"""

import os
from pathlib import Path

import pytest

import isosim
from tests.support.everything import NOW

MAX_BYTES = 1024**3
SECONDS_FOR_A_TEST = 20


class CappedServer:
    def __init__(self):
        self.server = None

    def with_fresh_allowance(self):
        resource = pytest.importorskip("resource")
        if not hasattr(resource, "prlimit"):
            pytest.skip("This system cannot cap another process")
        if self.server is None or self._status()[0] == "Z":
            self.close()
            self.server = isosim.Simulator()
        used = sum(map(int, self._status()[11:13])) // os.sysconf("SC_CLK_TCK")
        for kind, most in (
            (resource.RLIMIT_CORE, 0),
            (resource.RLIMIT_DATA, MAX_BYTES),
            (resource.RLIMIT_CPU, used + SECONDS_FOR_A_TEST),
        ):
            resource.prlimit(self.server.pid, kind, (most, resource.getrlimit(kind)[1]))
        return self.server

    def close(self):
        if self.server is not None:
            self.server.close()

    def _status(self):
        """proc(5), from the third field on."""
        return Path(f"/proc/{self.server.pid}/stat").read_text().rpartition(")")[2].split()


@pytest.fixture(scope="session")
def capped_server():
    capped = CappedServer()
    yield capped
    capped.close()


@pytest.fixture
def server(capped_server):
    server = capped_server.with_fresh_allowance()
    logged = len(server.log())
    yield server
    assert server.control.call("GET", "/health")["status"] == "ok"
    assert "Traceback" not in server.log()[logged:]


@pytest.fixture
def capped(server):
    with server.sandbox(now=NOW) as sandbox:
        yield sandbox
