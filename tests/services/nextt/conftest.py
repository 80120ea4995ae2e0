import pytest

from tests.support.nextt import Desk


@pytest.fixture
def desk(box):
    """ACME at 09:00 on 15 July 2025, with a confirmed 100 MW tag for the 16th."""
    acme = Desk(box)
    acme.tag()
    return acme
