from contextlib import ExitStack
from itertools import count

import pytest

from tests.support.load import running


@pytest.fixture
def load(tmp_path):
    """Starts `isosim load` without waiting, so that a test's runs overlap."""
    numbers = count()
    with ExitStack() as stack:
        yield lambda *arguments, **env: stack.enter_context(
            running(tmp_path, f"output-{next(numbers)}.txt", arguments, env)
        )
