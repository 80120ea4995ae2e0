"""Creating, listing, resetting and deleting sandboxes."""

from typing import Any

from flask import request

from isosim.api.sandboxes import NewSandbox, SandboxInfo, SandboxList
from isosim.control.declare import SANDBOX, Routes
from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.world import loading
from isosim.world.model import World

routes = Routes("sandboxes")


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
    now = timetext.optional_time(body.now)
    if body.snapshot is not None:
        if body.world is not None or body.source is not None:
            raise InputError("A snapshot is a whole sandbox, so it takes neither world nor from")
        return registry.restore(sandbox_id, body.snapshot, now)
    if body.source is None:
        return registry.create(sandbox_id, now, _world(registry, body.world))
    if body.world is not None:
        raise InputError("A fork keeps its source's world. Patch the world after forking")
    return registry.fork(sandbox_id, registry.get(body.source), now)


def _world(registry: Registry, world: str | dict[str, Any] | None) -> World | None:
    if isinstance(world, dict):
        return loading.from_object(world, registry.world)
    return None if world is None else registry.world(world)


def describe(sandbox: Sandbox) -> SandboxInfo:
    url = f"{request.url_root}s/{sandbox.id}"
    now = calendar.eastern(sandbox.clock.now())
    return SandboxInfo(sandbox.id, url, now, sandbox.clock.speed, sandbox.journal.total)
