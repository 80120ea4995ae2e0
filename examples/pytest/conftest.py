"""isosim's plugin starts one simulator for the session, and gives each test a sandbox, `iso`."""

import pytest
from gateway import Gateway


@pytest.fixture
def gateway(iso):
    """The client, logged in to this test's sandbox on the morning of 2025-07-15."""
    iso.clock.set("2025-07-15 10:45")
    return Gateway(f"{iso.url}/access", f"{iso.url}/marketsgateway/xml", "acme", "isosim")
