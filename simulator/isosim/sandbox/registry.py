"""All the sandboxes of one simulator, and the worlds they share."""

import re
import secrets
import threading
from collections.abc import Callable
from datetime import datetime
from typing import TYPE_CHECKING, Protocol

from isosim.core.authority import Authority
from isosim.core.clock import Clock
from isosim.core.errors import CapacityError, ConflictError, InputError, NotFoundError
from isosim.core.formats.schemas import Schemas
from isosim.core.formats.text import require_name
from isosim.core.journal import Entry
from isosim.core.metrics import Metrics
from isosim.core.store import Store
from isosim.sandbox import snapshots, state
from isosim.sandbox.persistence import Database, StoredSandbox
from isosim.sandbox.sandbox import Declared, Sandbox
from isosim.world import loading
from isosim.world.model import World

if TYPE_CHECKING:
    from isosim.http.faults.running import Logins
    from isosim.http.learning import Learner

DEFAULT = "default"
NAME_PATTERN = r"^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$"


class Sockets(Protocol):
    """Opens and closes a sandbox's proxy port. Each method is called under the sandbox's lock."""

    def open_proxy(self, sandbox: Sandbox) -> int:
        """The number of a proxy port that leads to this sandbox."""

    def close_proxy(self, sandbox: Sandbox) -> None: ...


class Registry:
    def __init__(
        self,
        declared: Declared,
        world: World,
        max_sandboxes: int,
        max_snapshot_bytes: int,
        schemas: Schemas,
        allowed_hosts: frozenset[str] = frozenset(),
    ) -> None:
        self.declared = declared
        self.schemas = schemas
        self.allowed_hosts = allowed_hosts
        self.default_world = world
        self.max_sandboxes = max_sandboxes
        self.max_snapshot_bytes = max_snapshot_bytes
        # The options that a default sandbox from the database will follow only once it is reset.
        self.deferred_options: list[str] = []
        # Told of every journal entry, under its sandbox's lock.
        self.listeners: list[Callable[[Sandbox, Entry], None]] = []
        self.metrics = Metrics()
        # Set when a server starts to listen.
        self.https_port: int | None = None
        self.proxy_port: int | None = None
        # The layers above set these while the app is wired together.
        self.token: str | None = None
        self.authority = Authority()
        self.iso_hosts: tuple[str, ...] = ()
        self.logins: Logins | None = None
        self.learner: Learner | None = None
        self.sockets: Sockets | None = None
        self._sandboxes: dict[str, Sandbox] = {}
        self._worlds: dict[str, World] = {}
        self._lock = threading.Lock()
        self._database: Database | None = None

    def open(self, now: datetime | None, world: World | None, database: Database | None) -> None:
        """Loads what `database` holds. `now` and `world` are what was asked for `default`."""
        self._database = database
        sandboxes, self._worlds = database.load() if database else ({}, {})
        if DEFAULT in sandboxes:
            sandboxes[DEFAULT] = self._with_new_origin(sandboxes[DEFAULT], now, world)
        for name, (origin, present, storage) in sandboxes.items():
            self._sandboxes[name] = Sandbox(
                name, origin, self.declared, self.schemas, self.allowed_hosts, present
            )
            self._sandboxes[name].use_storage(storage)
            self._sandboxes[name].journal.restarted = True
        if DEFAULT not in sandboxes:
            clock = Clock(now) if now else Clock.wall()
            self.add(DEFAULT, state.new_store(clock, self.default_world))

    @property
    def has_database(self) -> bool:
        return self._database is not None

    def close(self) -> None:
        """Closes the database, if there is one."""
        if self._database:
            self._database.close()

    def _with_new_origin(
        self, kept: StoredSandbox, now: datetime | None, world: World | None
    ) -> StoredSandbox:
        """Starting a server never loses data, so its options change only what a reset gives."""
        clock, first_world = state.clock_and_world(kept.origin)
        if now is not None and Clock(now) != clock:
            clock = Clock(now)
            self.deferred_options.append("--now")
        if world is not None and world != first_world:
            first_world = world
            self.deferred_options.append("--world")
        if not self.deferred_options:
            return kept
        origin = state.new_store(clock, first_world)
        kept.storage.replace(origin, kept.present)
        return kept._replace(origin=origin)

    def find(self, sandbox_id: str) -> Sandbox | None:
        return self._sandboxes.get(sandbox_id)

    def get(self, sandbox_id: str) -> Sandbox:
        if (sandbox := self.find(sandbox_id)) is None:
            raise NotFoundError(f"There is no sandbox {sandbox_id!r}")
        return sandbox

    def all(self) -> list[Sandbox]:
        return list(self._sandboxes.values())

    def create(self, sandbox_id: str | None, now: datetime | None, world: World | None) -> Sandbox:
        """A frozen sandbox, by default at the present second and with the server's world."""
        clock = Clock(now or Clock.wall().reading.replace(microsecond=0))
        return self.add(sandbox_id, state.new_store(clock, world or self.default_world))

    def fork(self, sandbox_id: str | None, source: Sandbox, now: datetime | None) -> Sandbox:
        """A frozen copy with an empty journal, moved on to `now` if that is given."""
        with source:
            store, then = source.store.copy(), source.now
        source.start_deferred_tasks()
        return self.add(sandbox_id, self._frozen(store, then, now))

    def restore(
        self,
        sandbox_id: str | None,
        snapshot: snapshots.Document,
        now: datetime | None,
        replace: bool = False,
    ) -> Sandbox:
        """Like a fork of the sandbox that was saved."""
        known = [self.default_world, *self._worlds.values(), *(s.world for s in self.all())]
        store = snapshots.restore(self.declared, snapshot, known)
        origin = self._frozen(store, state.clock_and_world(store)[0].reading, now)
        sandbox = self.find(sandbox_id) if replace and sandbox_id else None
        if sandbox is None:
            return self.add(sandbox_id, origin)
        with sandbox:
            sandbox.start_from(origin)
        return sandbox

    def _frozen(self, store: Store, then: datetime, now: datetime | None) -> Store:
        """Takes `store`, which stands at `then`, and stops its clock there or at `now`."""
        draft = Sandbox(
            "draft", store, self.declared, self.schemas, self.allowed_hosts, present=store
        )
        draft.now = then
        with store.transaction():
            draft.set_clock(now or then, 0)
        return store

    def add(self, sandbox_id: str | None, origin: Store) -> Sandbox:
        name = _checked(sandbox_id or secrets.token_hex(6))
        sandbox = Sandbox(name, origin, self.declared, self.schemas, self.allowed_hosts)
        with self._lock:
            if sandbox.id in self._sandboxes:
                raise ConflictError(f"There is already a sandbox {sandbox.id!r}. Delete it first")
            if len(self._sandboxes) >= self.max_sandboxes:
                raise CapacityError(
                    f"This server holds its limit of {self.max_sandboxes:,} sandboxes. "
                    "Delete some, or raise --max-sandboxes"
                )
            if self._database:
                sandbox.use_storage(self._database.add(name, origin))
            self._sandboxes[sandbox.id] = sandbox
        return sandbox

    def reset(self, sandbox: Sandbox) -> None:
        with sandbox:
            sandbox.reset()

    def delete(self, sandbox: Sandbox) -> None:
        if sandbox.id == DEFAULT:
            raise ConflictError("The default sandbox always exists. Reset it instead")
        with sandbox, self._lock:
            sandbox.discard()
            if self._sandboxes.get(sandbox.id) is sandbox:
                del self._sandboxes[sandbox.id]
            if self.sockets:
                self.sockets.close_proxy(sandbox)

    def world(self, name: str) -> World:
        if name in self._worlds:
            return self._worlds[name]
        require_name("world named", name, self.world_names(), NotFoundError)
        return loading.bundled_world(name)

    def world_names(self) -> list[str]:
        return sorted({*loading.bundled_names(), *self._worlds})

    def add_world(self, name: str, world: World) -> None:
        """Sandboxes made from an earlier world of this name keep that one."""
        # Callers had worlds of their own named "base" before one was bundled.
        if name in loading.bundled_names() and name != "base":
            raise ConflictError(f"{name!r} is a bundled world. Choose another name")
        _checked(name)
        with self._lock:
            if self._database:
                self._database.name_world(name, world)
            self._worlds = self._worlds | {name: world}


def _checked(name: str) -> str:
    if not re.fullmatch(NAME_PATTERN, name):
        raise InputError(
            f"{name!r} is not a usable name. Use up to 64 letters, digits, dots, dashes and "
            "underscores, starting with a letter or digit"
        )
    return name
