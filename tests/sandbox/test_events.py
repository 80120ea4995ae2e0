from datetime import UTC, datetime, timedelta

import pytest

from isosim.core.clock import Clock
from isosim.core.formats.schemas import Schemas
from isosim.sandbox import state
from isosim.sandbox.sandbox import Declarations, Declared, Sandbox
from isosim.world.model import World

START = datetime(2025, 7, 15, tzinfo=UTC)


def at(minutes):
    return START + timedelta(minutes=minutes)


@pytest.fixture
def seen():
    return []


@pytest.fixture
def sandbox(seen):
    def handle(sandbox, subject):
        seen.append((subject, sandbox.now))
        if subject == "first":
            sandbox.schedule("test", "follow-up", sandbox.now + timedelta(minutes=1))

    declared = Declared([Declarations(events={"test": handle})])
    return Sandbox("test", state.new_store(Clock(START), World()), declared, Schemas())


@pytest.mark.parametrize("steps", [[60], range(1, 61)])
def test_events_run_in_order_at_their_own_time_however_the_clock_gets_there(sandbox, seen, steps):
    with sandbox, sandbox.store.transaction():
        for subject, minutes in [
            ("moved", 1),
            ("moved", 60),
            ("first", 5),
            ("gone", 7),
            ("late", 61),
        ]:
            sandbox.schedule("test", subject, at(minutes))
        sandbox.cancel("test", "gone")
        for minutes in steps:
            sandbox.set_clock(at(minutes), 0)
    assert seen == [("first", at(5)), ("follow-up", at(6)), ("moved", at(60))]


def test_the_world_as_it_stood(sandbox):
    with sandbox, sandbox.store.transaction():
        for minutes, seed in [(10, 1), (10, 2), (20, 3)]:
            sandbox.set_clock(at(minutes), 0)
            sandbox.set_world(World(seed=seed))
    assert [sandbox.world_at(at(minutes)).seed for minutes in (10, 11, 21)] == [0, 2, 3]
