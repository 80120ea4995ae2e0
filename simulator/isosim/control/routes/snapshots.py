"""Saving a sandbox as one document, and loading it again."""

from typing import Any

from isosim.api.sandboxes import SandboxInfo, SnapshotQuery
from isosim.control.declare import SNAPSHOT, Routes
from isosim.control.routes.sandboxes import describe
from isosim.core import timetext
from isosim.sandbox import snapshots
from isosim.sandbox.registry import Registry
from isosim.sandbox.snapshots import Snapshot

routes = Routes("snapshots")


@routes.add("GET", SNAPSHOT)
def save(registry: Registry, sandbox_id: str) -> Snapshot:
    """Save the whole sandbox, apart from its journal.

    The snapshot holds the world's passwords, live login tokens and the secrets of NSI endpoints.
    """
    sandbox = registry.get(sandbox_id)
    with sandbox:
        store, now = sandbox.store.copy(), sandbox.now
    sandbox.start_deferred_tasks()
    return snapshots.take(store, now)


@routes.add("PUT", SNAPSHOT)
def load(
    registry: Registry, sandbox_id: str, body: dict[str, Any], query: SnapshotQuery
) -> SandboxInfo:
    """Create this sandbox from the snapshot in the body, or replace all that it holds.

    It is frozen at the snapshot's time, or moved on to `now`, and a reset returns there. With
    `replace=false`, an existing sandbox gives 409. The body may be as large as the server's
    --max-snapshot-bytes.
    """
    now = timetext.optional_time(query.now)
    return describe(registry.restore(sandbox_id, body, now, replace=query.replace))
