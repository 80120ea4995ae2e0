from datetime import UTC, datetime

import pytest

from isosim.app import create_app, registry_of
from isosim.cli.dry_run import deliver
from isosim.core.formats import yamlfile
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world import loading, writing
from isosim.world.generate import Size, generate

NOW = datetime(2025, 7, 15, 13, tzinfo=UTC)


@pytest.fixture(scope="module")
def world(boxes):
    made = generate(3, Size())
    boxes.load_world("generated", loading.to_object(made))
    return made


@pytest.mark.parametrize("size", [Size(2, 0, 30), Size(7, 100, 31), Size(1000, 1500, 20_000)])
def test_it_is_valid_has_the_size_asked_for_and_loads_back_equal(size):
    steps = []
    made = generate(1, size, lambda: steps.append(1))
    assert Size(len(made.accounts), len(made.units), len(made.nodes)) == size
    assert len({node.name for node in made.nodes.values()}) == size.nodes
    assert len(steps) == size.accounts + size.units + size.nodes
    assert loading.from_object(yamlfile.parse(writing.as_yaml(made), "made").value) == made


def test_another_seed_gives_other_companies(world):
    assert generate(3, Size()) == world
    assert generate(4, Size()).accounts != world.accounts


@pytest.mark.parametrize("name", CATALOG.examples)
def test_every_example_is_accepted(boxes, world, name):
    sample = CATALOG.example(name, ExampleParams(world=world, now=NOW))
    steps = [*sample.after, sample]
    with boxes.sandbox(world="generated", now=steps[0].at) as box:
        for step in steps:
            box.clock.set(step.at)
            deliver(box, step)
            entry = box.journal.last()
            assert entry.outcome == "accepted", entry


def test_sandboxes_share_a_loaded_world_and_a_patch_copies_one_section(world):
    registry = registry_of(create_app())
    registry.add_world("big", world)
    first, second = (registry.create(None, NOW, registry.world("big")) for _ in range(2))
    assert first.world is second.world is registry.fork(None, first, None).world is world
    patched = loading.patched(first.world, {"emkt": {"day_ahead_close": "10:00"}})
    assert patched.nodes is world.nodes
    assert world.emkt.day_ahead_close == "11:00"
