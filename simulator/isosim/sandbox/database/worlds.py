"""Worlds in the database: each section is written once, under its digest, whoever shares it."""

import hashlib
import sqlite3
from collections import defaultdict
from typing import Any

import msgspec

from isosim.core import typed
from isosim.core.errors import InputError
from isosim.world.model import World

_MAX_CACHED = 32


class Worlds:
    def __init__(self) -> None:
        # By identity, which saves encoding a large world for each new sandbox. Holding the world
        # keeps its id from being used again.
        self._recent: dict[int, tuple[World, str]] = {}

    def write(self, connection: sqlite3.Connection, world: World) -> str:
        """The world's digest. Something must refer to it before the transaction ends."""
        _, digest = self._recent.pop(id(world), (world, ""))
        if not _is_written(connection, digest):
            digest = _write(connection, world)
        self._recent[id(world)] = world, digest
        if len(self._recent) > _MAX_CACHED:
            del self._recent[next(iter(self._recent))]
        return digest


def read_all(connection: sqlite3.Connection) -> dict[str, World]:
    """By digest. Worlds that shared a section share it again."""
    written = dict(connection.execute("SELECT digest, json FROM sections"))
    sections: dict[str, Any] = {}
    worlds: defaultdict[str, dict[str, Any]] = defaultdict(dict)
    for world, name, digest in connection.execute("SELECT * FROM world_sections"):
        if digest not in written:
            raise InputError(f"a world lacks its section {name!r}")
        if digest not in sections:
            alone = typed.convert({name: msgspec.json.decode(written[digest])}, World)
            sections[digest] = getattr(alone, name)
        worlds[world][name] = sections[digest]
    return {digest: World(**parts) for digest, parts in worlds.items()}


def _is_written(connection: sqlite3.Connection, digest: str) -> bool:
    found = connection.execute("SELECT 1 FROM world_sections WHERE world = ? LIMIT 1", [digest])
    return bool(found.fetchall())


def _write(connection: sqlite3.Connection, world: World) -> str:
    sections = {name: msgspec.json.encode(getattr(world, name)) for name in World.__struct_fields__}
    digests = {name: _digest(name.encode() + json) for name, json in sections.items()}
    digest = _digest(msgspec.json.encode(digests))
    connection.executemany(
        "INSERT OR IGNORE INTO sections VALUES (?, ?)",
        [(digests[name], json) for name, json in sections.items()],
    )
    connection.executemany(
        "INSERT OR IGNORE INTO world_sections VALUES (?, ?, ?)",
        [(digest, name, section) for name, section in digests.items()],
    )
    return digest


def _digest(data: bytes) -> str:
    return hashlib.sha256(data).hexdigest()[:32]
