"""`iso.world`, and the reading of world files to send to a server."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from isosim.client.control import SandboxPart
from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError

# A name, a file or folder, or the fields themselves.
WorldSource: TypeAlias = str | os.PathLike[str] | Mapping[str, Any]


class World(SandboxPart):
    def get(self) -> dict[str, Any]:
        return dict(self._control.call("GET", "/world"))

    def patch(self, change: Mapping[str, Any] | None = None, /, **sections: Any) -> None:
        """Mappings merge key by key, None removes a key, and anything else replaces."""
        self._control.call("PATCH", "/world", to_send({**(change or {}), **sections}))


def is_path(world: str) -> bool:
    """A folder needs a slash, as in "./mine" or "mine/", to tell it from the name of a world."""
    return world.endswith((".yaml", ".yml", ".json")) or "/" in world or os.sep in world


def to_send(world: WorldSource) -> str | dict[str, Any]:
    """A name or an object. Files are read here, because the server reads none for a request."""
    if isinstance(world, str) and not is_path(world):
        return world

    from isosim.world import files, loading

    try:
        if isinstance(world, Mapping):
            return files.inlined(world, Path())
        return dict(loading.to_object(loading.load(Path(world))))
    except InputError as error:
        raise SimulatorError(str(error)) from None
