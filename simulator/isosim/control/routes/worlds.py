"""Shared worlds, and the world of one sandbox."""

from typing import Any

from isosim.api.server import Learnt, WorldList
from isosim.control.declare import SANDBOX, Raw, Routes
from isosim.core.errors import ConflictError, NotFoundError
from isosim.core.formats.text import suggest
from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox
from isosim.world import loading
from isosim.world.model import World

routes = Routes("worlds")


@routes.add("GET", "/worlds")
def list_all(registry: Registry) -> WorldList:
    """List the worlds that a new sandbox can name."""
    return WorldList(registry.world_names())


@routes.add("PUT", "/worlds/<name>")
def load(registry: Registry, name: str, body: dict[str, Any]) -> WorldList:
    """Load a world once, for many sandboxes to share. It may `extends` another by name."""
    registry.add_world(name, loading.from_object(body, registry.world))
    return list_all(registry)


@routes.add("POST", "/learning/save")
def save_learnt(registry: Registry) -> Learnt:
    """Bring the file of `--learn` up to date, and say what has been learnt."""
    if registry.learner is None:
        raise ConflictError("This server does not learn. Start it with --learn FILE")
    registry.learner.save()
    return Learnt(registry.learner.report())


@routes.add("GET", f"{SANDBOX}/world")
def read(sandbox: Sandbox) -> World:
    """Read a sandbox's world."""
    return sandbox.world


@routes.add("GET", f"{SANDBOX}/world/<section>")
def read_section(sandbox: Sandbox, section: str) -> Any:
    """Read one section of a sandbox's world, such as `users`."""
    if section not in (known := World.__struct_fields__):
        raise NotFoundError(f"A world has no section {section!r}.{suggest(section, known)}")
    value = getattr(sandbox.world, section)
    return Raw(b"null", "application/json") if value is None else value


@routes.add("PATCH", f"{SANDBOX}/world")
def patch(sandbox: Sandbox, body: dict[str, Any]) -> World:
    """Merge a change into a sandbox's world.

    Mappings merge key by key, null removes a key, and anything else replaces what was there.
    """
    sandbox.set_world(loading.patched(sandbox.world, body))
    return sandbox.world
