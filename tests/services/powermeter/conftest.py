import pytest

from tests.support.powermeter import PowerMeter


@pytest.fixture
def meter(box):
    return PowerMeter(box)
