"""Sends a snapshot to a server, and writes one to a file."""

import os
import tempfile
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeAlias

from isosim.client.control import Control, Time, given
from isosim.client.transport import SimulatorError, to_json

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
    path = Path(file)
    try:
        if path.exists() and not path.is_file():  # A pipe or a device, which must not be replaced.
            path.write_bytes(snapshot)
            return
        path = Path(os.path.realpath(path))  # `resolve()` raises RuntimeError on a loop of links.
        handle, temporary = tempfile.mkstemp(dir=path.parent, prefix=".snapshot-")
        try:
            with os.fdopen(handle, "wb") as out:
                out.write(snapshot)
                out.flush()
                os.fsync(handle)
            Path(temporary).replace(path)
        finally:
            Path(temporary).unlink(missing_ok=True)
    except OSError as error:
        raise SimulatorError(f"Cannot write {file}: {error.strerror}") from None
