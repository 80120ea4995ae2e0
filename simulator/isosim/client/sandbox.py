"""A handle on one sandbox: the `iso` of a test."""

import contextlib
import os
from collections.abc import Mapping
from typing import Any

from isosim.api.sandboxes import Records, SandboxInfo, TableSizes
from isosim.client import snapshots
from isosim.client.clock import Clock
from isosim.client.control import Control, Time, given, segment
from isosim.client.environment import Environment
from isosim.client.faults import Faults
from isosim.client.journal import Journal
from isosim.client.market import MarketControl
from isosim.client.nextt import Nextt
from isosim.client.nsi import Nsi
from isosim.client.snapshots import SnapshotSource
from isosim.client.stubs import Stubs
from isosim.client.tags import Tags
from isosim.client.transport import Response, SimulatorError
from isosim.client.worlds import World

# These take a client certificate. The other services take a PJM login.
_BY_CERTIFICATE = ("/nextt/", "/NSI/", "/access/")


class Sandbox:
    """`url` is the base URL to give a client. A `with` block deletes the sandbox at its end."""

    def __init__(self, server: Control, sandbox_id: str) -> None:
        self.id = sandbox_id
        self.url = f"{server.transport.url}/s/{segment(sandbox_id)}"
        self._server = server
        self.control = server.below(f"/sandboxes/{segment(sandbox_id)}")
        self.clock = Clock(self.control)
        self.journal = Journal(self.control)
        self.world = World(self.control)
        self.faults = Faults(self.control)
        self.stubs = Stubs(self.control)
        self.market = MarketControl(self.control)
        self.tags = Tags(self.control)
        self.nextt = Nextt(self.control)
        self.nsi = Nsi(self.control)
        self._environment = Environment(server, self.control, sandbox_id, self.url)
        self._tokens: dict[str, str] = {}
        self._pid = os.getpid()

    def __repr__(self) -> str:
        return f"<Sandbox {self.url}>"

    def __enter__(self) -> "Sandbox":
        self._pid = os.getpid()
        return self

    def __exit__(self, *_: object) -> None:
        if self._pid == os.getpid():  # A forked child that exits leaves its parent's block too.
            self.close()

    def fork(self, *, now: Time | None = None, id: str | None = None) -> "Sandbox":  # noqa: A002
        """A frozen copy of the data, world and logins, with an empty journal."""
        fork = create(self._server, id, given(now=now) | {"from": self.id})
        fork._tokens = dict(self._tokens)
        return fork

    def snapshot(self, file: str | os.PathLike[str] | None = None) -> dict[str, Any]:
        """The whole sandbox but its journal, as JSON values. It is also written to any `file`."""
        response = self.control.send("GET", "/snapshot")
        if file is not None:
            snapshots.write(file, response.body)
        return dict(response.json())

    def restore(self, snapshot: SnapshotSource, *, now: Time | None = None) -> None:
        """Replace all that the sandbox holds. It is then frozen, and a reset returns there."""
        snapshots.send(self.control, snapshot, now, replace=True)
        self._tokens.clear()
        self.clock.resync_local()

    def reset(self) -> None:
        """Return to how the sandbox was created."""
        self.control.call("POST", "/reset")
        self._tokens.clear()
        self.clock.resync_local()

    def delete(self) -> None:
        self.clock.unsync_local()
        self._environment.close()
        self.control.call("DELETE")

    def close(self) -> None:
        """Delete the sandbox if it is still there."""
        with contextlib.suppress(SimulatorError):
            self.delete()

    def env(self, user: str | None = None) -> dict[str, str]:
        """The variables that send an unmodified client here: `env=os.environ | iso.env()`.

        The client certificate is `user`'s: by default that of the world's `default_user`.
        The proxy port and the files that they name last until the sandbox is deleted.
        """
        return self._environment.variables(user, self._environment.proxy())

    def data(self, table: str) -> list[dict[str, Any]]:
        """A table's stored records, such as "emkt.DemandBid". Decimals come as text."""
        return self.control.read(Records, "GET", f"/data/{segment(table)}").records

    def tables(self) -> dict[str, int]:
        """How many records each table holds, leaving out the empty ones."""
        return self.control.read(TableSizes, "GET", "/data").tables

    def login(self, user: str, password: str | None = None) -> str:
        """Log in at PJM's sign-on and return the token. The password defaults to the world's."""
        if password is None:
            password = self.control.call("GET", "/world/users").get(user, {}).get("password", "")
        encoded = password.encode().decode("latin-1")
        credentials = {"X-OpenAM-Username": user, "X-OpenAM-Password": encoded}
        response = self.request("POST", "/access/authenticate", headers=credentials)
        if response.status != 200 or response.rules:
            raise SimulatorError(f"{user} could not log in: {response.text}", response.status)
        self._tokens[user] = str(response.json()["tokenId"])
        return self._tokens[user]

    def request(
        self,
        method: str,
        path: str,
        body: str | bytes = b"",
        *,
        user: str | None = None,
        content_type: str | None = "text/xml",
        headers: Mapping[str, str] | None = None,
    ) -> Response:
        """Send one request to an ISO endpoint, as `user` if one is named, logging in if need be."""
        data = body.encode() if isinstance(body, str) else body
        sent = {"Content-Type": content_type} if content_type and data else {}
        if user is not None and path.startswith(_BY_CERTIFICATE):
            sent |= {"X-Isosim-User": user, **self._server.headers}
        elif user is not None:
            sent["Cookie"] = f"pjmauth={self._tokens.get(user) or self.login(user)}"
        merged = {name.lower(): value for name, value in (*sent.items(), *(headers or {}).items())}
        return self._server.transport.send(method, f"/s/{segment(self.id)}{path}", merged, data)


def environment_of(sandbox: Sandbox) -> Environment:
    return sandbox._environment


def create(server: Control, sandbox_id: str | None, fields: Mapping[str, object]) -> Sandbox:
    method, path = ("POST", "") if sandbox_id is None else ("PUT", f"/{segment(sandbox_id)}")
    return Sandbox(server, server.read(SandboxInfo, method, f"/sandboxes{path}", fields).id)
