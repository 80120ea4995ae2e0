from datetime import date

import pytest

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world.loading import load
from tests.support.emkt import Answer

EXAMPLES = CATALOG.services["emkt"].examples


@pytest.mark.parametrize("day", [None, date(2025, 11, 2), date(2025, 3, 9)], ids=str)
@pytest.mark.parametrize("name", EXAMPLES)
def test_the_demo_world_accepts_the_example(box, name, day):
    sample = EXAMPLES[name](
        ExampleParams(world=load("demo"), now=parse_time("2025-07-15 09:00"), day=day)
    )
    for step in (*sample.after, sample):
        box.clock.set(step.at)
        answer = Answer(box.request(step.method, step.target, step.body, user=step.user))
        assert not answer.rules, answer.text
    assert answer.xml.xpath("*/* | */@*"), "the reply is empty"
    box.journal.assert_clean()
