import pytest

from tests.support.nsi import HOUR, serving


@pytest.fixture
def tagged(box):
    """With the tag T: 100 MW from MISO into PJM for HOUR."""
    box.tags.create("T", ["MISO", "PJM"], [(*HOUR, 100)])
    return box


@pytest.fixture
def endpoint():
    with serving() as server:
        yield server
