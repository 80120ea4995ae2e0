"""Sandboxes, and their snapshots, proxy ports and stored data."""

from datetime import datetime
from typing import Any

from msgspec import Struct, field

from isosim.api.base import Input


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
    now: datetime
    speed: float
    requests: int


class SandboxList(Struct):
    sandboxes: list[SandboxInfo]


class SnapshotQuery(Input, frozen=True, kw_only=True):
    now: str | None = None
    replace: bool = True


class ProxyPort(Struct):
    """`hosts` are those that the proxy answers for: the ISOs' and the world's."""

    url: str
    port: int
    hosts: list[str] = []


class TableSizes(Struct):
    tables: dict[str, int]


class Records(Struct):
    records: list[Any]
