import pytest

import isosim
from tests.support import wire

NOW = "2025-07-15 09:00"


@pytest.fixture(scope="package")
def server():
    with isosim.Simulator(NOW) as started:
        yield started
        assert started.log() == ""


@pytest.fixture
def sandbox(server):
    with server.sandbox(NOW, wire.HOSTS) as created:
        yield created


@pytest.fixture
def certificate_of(server, tmp_path):
    def fetch(user):
        path = tmp_path / f"{user}.pem"
        path.write_bytes(server.control.send("GET", f"/certs/{user}.pem").body)
        return path

    return fetch
