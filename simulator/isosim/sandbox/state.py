"""The records in which a sandbox keeps its own clock and world.

They live in the store with everything else, so that a copy of the store is a copy of the sandbox.
"""

from datetime import datetime

from isosim.core.clock import Clock
from isosim.core.store import Holds, Record, Store, Table
from isosim.world.model import World


class PastWorld(Record, frozen=True):
    until: datetime
    world: World


CLOCK = Table("clock", Clock, key=lambda _: 0, holds=Holds.BOOKKEEPING)
WORLD = Table("world", World, key=lambda _: 0, holds=Holds.BOOKKEEPING)
PAST_WORLDS = Table("past_worlds", PastWorld, key=lambda past: past.until, holds=Holds.RESULTS)


def new_store(clock: Clock, world: World) -> Store:
    store = Store()
    with store.transaction():
        store.put(CLOCK, clock)
        store.put(WORLD, world)
    return store


def clock_and_world(store: Store) -> tuple[Clock, World]:
    clock, world = store.get(CLOCK, 0), store.get(WORLD, 0)
    if clock is None or world is None:
        raise RuntimeError("This store is not a sandbox's")
    return clock, world
