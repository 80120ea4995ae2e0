"""What the registry asks of a database. Each call is all or nothing, or raises `StorageError`."""

import contextlib
import threading
from collections.abc import Iterator, Sequence
from typing import NamedTuple, Protocol

from isosim.core.blocking import WouldBlock, this_thread
from isosim.core.store import Change, Store
from isosim.world.model import World


class SandboxStorage(Protocol):
    """One sandbox's place in the database. Call it under that sandbox's lock."""

    def write(self, changes: Sequence[Change]) -> None: ...

    def reset(self) -> None: ...

    def replace(self, origin: Store, present: Store) -> None: ...

    def remove(self) -> None: ...


class StoredSandbox(NamedTuple):
    origin: Store
    present: Store
    storage: SandboxStorage


class Contents(NamedTuple):
    sandboxes: dict[str, StoredSandbox]
    worlds: dict[str, World]


class Database(Protocol):
    def load(self) -> Contents: ...

    def add(self, sandbox_id: str, origin: Store) -> SandboxStorage: ...

    def name_world(self, name: str, world: World) -> None: ...

    def close(self) -> None: ...


@contextlib.contextmanager
def holding(lock: "threading.Lock") -> Iterator[None]:
    """For a lock that may be held through a long write, which the event loop must not wait for."""
    if not lock.acquire(not this_thread.is_event_loop):
        raise WouldBlock
    try:
        yield
    finally:
        lock.release()
