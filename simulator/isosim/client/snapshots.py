"""Sends a snapshot to a server, and writes one to a file."""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from isosim.client.control import Control, Time, given
from isosim.client.transport import SimulatorError, to_json
from isosim.core.errors import InputError
from isosim.core.formats import atomicfile

# What `iso.snapshot()` returned, a file, or a file's bytes.
SnapshotSource: TypeAlias = Mapping[str, Any] | str | os.PathLike[str] | bytes


def send(sandbox: Control, source: SnapshotSource, now: Time | None, replace: bool) -> None:
    query = given(now=now, replace=replace)
    if isinstance(source, Mapping | bytes):
        body = source if isinstance(source, bytes) else to_json(dict(source))
        sandbox.send("PUT", "/snapshot", body, query)
        return
    try:
        sandbox.send("PUT", "/snapshot", Path(source).read_bytes(), query)
    except OSError as error:
        raise SimulatorError(f"Cannot read {source}: {error.strerror}") from None
    except SimulatorError as error:
        raise SimulatorError(f"{source}: {error}", error.status) from None


def write(file: str | os.PathLike[str], snapshot: bytes) -> None:
    """Only its owner may read it, and an earlier file stays until the new one is whole."""
    try:
        atomicfile.write(Path(file), snapshot, private=True)
    except InputError as error:
        raise SimulatorError(str(error)) from None
