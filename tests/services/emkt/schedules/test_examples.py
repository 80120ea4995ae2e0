import pytest

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world.loading import load

EXAMPLES = CATALOG.services["emkt"].examples
NAMES = [name for name in EXAMPLES if name.startswith(("Schedule", "DSRSchedule", "FuelPrice"))]
WITHOUT_SCHEDULES = """\
extends: demo
units: {90000001: {schedules: null}}
demand_resources: {91000001: {schedules: null}}
schedules: {default_pipelines: []}
"""


@pytest.mark.parametrize("name", NAMES)
def test_an_example_first_adds_the_schedule_that_it_needs(boxes, tmp_path, name):
    path, now = tmp_path / "bare.yaml", "2025-07-15 09:00"
    path.write_text(WITHOUT_SCHEDULES)
    sample = EXAMPLES[name](ExampleParams(world=load(path), now=parse_time(now)))
    assert len(sample.after) == (0 if name.endswith("Schedules") else 1)
    with boxes.sandbox(world=path, now=now) as box:
        for step in (*sample.after, sample):
            box.request(step.method, step.target, step.body, user=step.user)
        box.journal.assert_clean()
