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
from isosim.core.journal import Entry
from isosim.core.schemas import Schemas
from isosim.core.store import Store
from isosim.core.text import suggest
from isosim.sandbox import state
from isosim.sandbox.sandbox import Sandbox
from isosim.world import loading
from isosim.world.model import World

if TYPE_CHECKING:
    from isosim.services.frame.faults.running import Logins

DEFAULT = "default"
NAME_PATTERN = r"^[A-Za-z0-9][A-Za-z0-9_.-]{0,63}$"


class Sockets(Protocol):
    """What only a real server can do. Each is called under the sandbox's lock."""

    def open_proxy(self, sandbox: Sandbox) -> int:
        """The number of a proxy port that leads to this sandbox."""

    def close_proxy(self, sandbox: Sandbox) -> None: ...


class Registry:
    def __init__(
        self,
        world: World,
        now: datetime | None,
        most_sandboxes: int,
        schemas: Schemas,
        allowed_hosts: frozenset[str] = frozenset(),
    ) -> None:
        self.schemas = schemas
        self.allowed_hosts = allowed_hosts
        self.default_world = world
        self.most_sandboxes = most_sandboxes
        # Told of every journal entry, under its sandbox's lock.
        self.listeners: list[Callable[[Sandbox, Entry], None]] = []
        # The layers above set these while the app is wired together.
        self.token: str | None = None
        self.authority = Authority()
        self.iso_hosts: tuple[str, ...] = ()
        self.logins: Logins | None = None
        self.sockets: Sockets | None = None
        self._sandboxes: dict[str, Sandbox] = {}
        self._worlds: dict[str, World] = {}
        self._lock = threading.Lock()
        self.add(DEFAULT, state.new_store(Clock(now) if now else Clock.wall(), world))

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
            draft = Sandbox(source.id, source.store, self.schemas, self.allowed_hosts)
            draft.now = source.now
        with draft.store.transaction():
            draft.set_clock(now or draft.now, 0)
        return self.add(sandbox_id, draft.store)

    def add(self, sandbox_id: str | None, origin: Store) -> Sandbox:
        name = _checked(sandbox_id or secrets.token_hex(6))
        sandbox = Sandbox(name, origin, self.schemas, self.allowed_hosts)
        with self._lock:
            if sandbox.id in self._sandboxes:
                raise ConflictError(f"There is already a sandbox {sandbox.id!r}. Delete it first")
            if len(self._sandboxes) >= self.most_sandboxes:
                raise CapacityError(
                    f"This server holds its limit of {self.most_sandboxes:,} sandboxes. "
                    "Delete some, or raise --max-sandboxes"
                )
            self._sandboxes[sandbox.id] = sandbox
        return sandbox

    def reset(self, sandbox: Sandbox) -> None:
        with sandbox:
            sandbox.reset()

    def delete(self, sandbox: Sandbox) -> None:
        if sandbox.id == DEFAULT:
            raise ConflictError("The default sandbox always exists. Reset it instead")
        with sandbox, self._lock:
            if self._sandboxes.get(sandbox.id) is sandbox:
                del self._sandboxes[sandbox.id]
            sandbox.end()
            if self.sockets:
                self.sockets.close_proxy(sandbox)

    def world(self, name: str) -> World:
        if name in self._worlds:
            return self._worlds[name]
        if name in loading.bundled_names():
            return loading.bundled_world(name)
        raise NotFoundError(f"There is no world named {name!r}.{suggest(name, self.world_names())}")

    def world_names(self) -> list[str]:
        return sorted({*loading.bundled_names(), *self._worlds})

    def add_world(self, name: str, world: World) -> None:
        """Sandboxes made from an earlier world of this name keep that one."""
        if name in loading.bundled_names():
            raise ConflictError(f"{name!r} is a bundled world. Choose another name")
        self._worlds[_checked(name)] = world


def _checked(name: str) -> str:
    if not re.fullmatch(NAME_PATTERN, name):
        raise InputError(
            f"{name!r} is not a usable name. Use up to 64 letters, digits, dots, dashes and "
            "underscores, starting with a letter or digit"
        )
    return name
