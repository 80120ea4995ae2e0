"""Creating, listing, resetting and deleting sandboxes."""

from typing import Any

from flask import request
from msgspec import Struct, field

from isosim.control.declare import SANDBOX, Input, Routes
from isosim.core import timetext
from isosim.core.blocking import leave_event_loop
from isosim.core.errors import InputError
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.world import loading
from isosim.world.model import World

routes = Routes("sandboxes")


class NewSandbox(Input, frozen=True, kw_only=True):
    """`world` names a world or writes one out. `from` is a sandbox to fork.
    `snapshot` is a saved sandbox. Give at most one of the three.
    """

    now: str | None = None
    world: str | dict[str, Any] | None = None
    source: str | None = field(default=None, name="from")
    snapshot: dict[str, Any] | None = None


class SandboxInfo(Struct):
    id: str
    url: str
    now: str
    speed: float
    requests: int


class SandboxList(Struct):
    sandboxes: list[SandboxInfo]


@routes.add("POST", "/sandboxes", 201)
def create(registry: Registry, body: NewSandbox) -> SandboxInfo:
    """Create a frozen sandbox, with an id of the server's choosing."""
    return describe(_create(registry, None, body))


@routes.add("PUT", SANDBOX, 201)
def create_named(registry: Registry, sandbox_id: str, body: NewSandbox) -> SandboxInfo:
    """Create a frozen sandbox with this id."""
    return describe(_create(registry, sandbox_id, body))


@routes.add("GET", "/sandboxes")
def list_all(registry: Registry) -> SandboxList:
    """List the sandboxes."""
    return SandboxList([describe(sandbox) for sandbox in registry.all()])


@routes.add("GET", SANDBOX)
def read(registry: Registry, sandbox_id: str) -> SandboxInfo:
    """Describe one sandbox."""
    return describe(registry.get(sandbox_id))


@routes.add("DELETE", SANDBOX)
def delete(registry: Registry, sandbox_id: str) -> None:
    """Drop a sandbox and all that it holds."""
    registry.delete(registry.get(sandbox_id))


@routes.add("POST", f"{SANDBOX}/reset")
def reset(registry: Registry, sandbox_id: str) -> SandboxInfo:
    """Return a sandbox to how it was created."""
    sandbox = registry.get(sandbox_id)
    registry.reset(sandbox)
    return describe(sandbox)


def _create(registry: Registry, sandbox_id: str | None, body: NewSandbox) -> Sandbox:
    now = None if body.now is None else timetext.parse_time(body.now)
    if body.snapshot is not None:
        if body.world is not None or body.source is not None:
            raise InputError("A snapshot is a whole sandbox, so it takes neither world nor from")
        leave_event_loop()
        return registry.restore(sandbox_id, body.snapshot, now)
    if body.source is None:
        return registry.create(sandbox_id, now, _world(registry, body.world))
    if body.world is not None:
        raise InputError("A fork keeps its source's world. Patch the world after forking")
    leave_event_loop()
    return registry.fork(sandbox_id, registry.get(body.source), now)


def _world(registry: Registry, world: str | dict[str, Any] | None) -> World | None:
    if isinstance(world, dict):
        leave_event_loop()
        return loading.from_object(world, registry.world)
    return None if world is None else registry.world(world)


def describe(sandbox: Sandbox) -> SandboxInfo:
    url = f"{request.url_root}s/{sandbox.id}"
    now = timetext.iso(sandbox.clock.now())
    return SandboxInfo(sandbox.id, url, now, sandbox.clock.speed, sandbox.journal.total)
