import pytest

from tests.support.inschedule import InSchedule


@pytest.fixture
def desk(box):
    return InSchedule(box)


@pytest.fixture
def third_company(box):
    """CORE, a distribution company that is a party to no contract."""
    box.world.patch(
        accounts={"CORE": {"name": "Core Wires", "distribution_company": True}},
        users={"core": {"accounts": ["CORE"]}},
    )
