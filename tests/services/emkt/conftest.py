import pytest

from tests.support.emkt import Gateway


@pytest.fixture
def gateway(box):
    """Logged in as acme, at 09:00 on 2025-07-15."""
    return Gateway(box)
