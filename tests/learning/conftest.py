import pytest

from tests.support.learning import Learning


@pytest.fixture
def learning(tmp_path):
    return Learning(tmp_path / "mine.yaml")
