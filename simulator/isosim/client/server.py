"""A handle on a running simulator."""

import os
import secrets
from typing import TYPE_CHECKING, Any, Self

from isosim.api.base import token_problem
from isosim.api.sandboxes import SandboxInfo, SandboxList
from isosim.client import sandbox, snapshots, worlds
from isosim.client.control import Control, Time, given, segment
from isosim.client.sandbox import Sandbox
from isosim.client.snapshots import SnapshotSource
from isosim.client.transport import AppTransport, SimulatorError, SocketTransport, Transport
from isosim.client.worlds import WorldSource

if TYPE_CHECKING:
    from flask import Flask


class Server:
    def __init__(self, transport: Transport, token: str | None = None) -> None:
        if problem := token_problem(token or None):
            raise SimulatorError(problem, 401)
        self.url = transport.url
        self.control = Control(transport, token)

    def __repr__(self) -> str:
        return f"<{type(self).__name__} {self.url}>"

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def sandbox(
        self,
        now: Time | None = None,
        world: WorldSource | None = None,
        *,
        id: str | None = None,  # noqa: A002
        snapshot: SnapshotSource | None = None,
    ) -> Sandbox:
        """A new sandbox, frozen at `now` (by default the present) in `world` (the server's).

        From a `snapshot`, it has that one's world and data, and by default its time.
        """
        if snapshot is not None:
            if world is not None:
                raise SimulatorError("A snapshot brings its own world. Patch it after restoring")
            restored = Sandbox(self.control, secrets.token_hex(6) if id is None else id)
            snapshots.send(restored.control, snapshot, now, replace=False)
            return restored
        fields = given(now=now, world=None if world is None else worlds.to_send(world))
        return sandbox.create(self.control, id, fields)

    def existing(self, sandbox_id: str = "default") -> Sandbox:
        found = self.control.read(SandboxInfo, "GET", f"/sandboxes/{segment(sandbox_id)}")
        return Sandbox(self.control, found.id)

    def sandboxes(self) -> list[Sandbox]:
        listed = self.control.read(SandboxList, "GET", "/sandboxes").sandboxes
        return [Sandbox(self.control, found.id) for found in listed]

    def load_world(self, name: str, world: WorldSource) -> None:
        """Load a world once, for any number of sandboxes to share by `name`."""
        sent = worlds.to_send(world)
        body = {"extends": sent} if isinstance(sent, str) else sent
        self.control.call("PUT", f"/worlds/{segment(name)}", body)

    def rules(self) -> list[dict[str, Any]]:
        return list(self.control.call("GET", "/rules")["rules"])

    def close(self) -> None:
        self.control.transport.close()


def connect(url: "str | Flask", token: str | None = None) -> Server:
    """Join the simulator at `url`, or one made by `create_app()`.

    `token` is the server's `--token`, and defaults to the variable ISOSIM_TOKEN.
    """
    transport = SocketTransport(url) if isinstance(url, str) else AppTransport(url)
    server = Server(transport, token or os.environ.get("ISOSIM_TOKEN"))
    health = server.control.call("GET", "/health")
    if not isinstance(health, dict) or health.get("name") != "isosim":
        server.close()
        raise SimulatorError(f"{server.url} does not answer as isosim does")
    return server
