import pytest

from tests.support import recordings


@pytest.fixture
def compared(tmp_path):
    """Compares HAR entries, by default in the demo world."""

    def compare(entries, *options, world="demo"):
        file = recordings.save_har(tmp_path / "day.har", entries)
        return recordings.compare(file, *options, *(("--world", world) if world else ()))

    return compare
