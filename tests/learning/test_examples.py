"""Every example of the demo world, sent to a world that starts without any of its names."""

import isosim
from isosim.core import timetext
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world import loading
from tests.support.learning import NOW


def findings(server, example):
    steps = [*example.after, example]
    with server.sandbox(now=steps[0].at) as box:
        for step in steps:
            box.clock.set(step.at)
            sender = {"user": step.user, "content_type": step.content_type}
            box.request(step.method, step.target, step.body, **sender)
            yield from box.journal.last().rules


def test_every_message_is_accepted_while_learning_and_in_the_learnt_world(learning):
    params = ExampleParams(world=loading.load("demo"), now=timetext.parse_time(NOW))
    examples = {name: CATALOG.example(name, params) for name in CATALOG.examples}
    assert len(examples) > 150

    def fired(server):
        return {(name, rule) for name, each in examples.items() for rule in findings(server, each)}

    assert fired(learning.server) == set()
    assert fired(isosim.connect(isosim.create_app(world=learning.file))) == set()
