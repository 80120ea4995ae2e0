import textwrap

import pytest

from isosim.scenario import reading, running


@pytest.fixture
def write(tmp_path):
    """Saves steps as a scenario. Without `head`, the first step is on line 5."""

    def save(steps, head="", name="trial.isosim.yaml"):
        path = tmp_path / name
        path.parent.mkdir(parents=True, exist_ok=True)
        top = f"format: 1\ntitle: Trial\nstart: 2025-07-15 09:00\n{head}steps:\n"
        path.write_text(top + textwrap.dedent(steps).strip("\n") + "\n", encoding="utf-8")
        return path

    return save


@pytest.fixture
def play(write, iso_server):
    def run(steps, head="", client=None):
        (case,) = reading.read(write(steps, head), client)
        return running.play(case, iso_server)

    return run
