"""What the registry asks of a database. Each call is all or nothing, or raises `StorageError`."""

from collections.abc import Sequence
from typing import NamedTuple, Protocol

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
