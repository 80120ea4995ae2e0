"""The logins that simulated users are given, and the writes that the ISO acknowledged to each."""

import threading
import time
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cached_property
from typing import NamedTuple

from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.client.transport import Response, SimulatorError
from isosim.core.errors import InputError
from isosim.load.verdict import RunReport
from isosim.world import loading

_CLOCK_SECONDS = 0.25


class ExpectedWrite(NamedTuple):
    expected: object
    read: Callable[[], object]

    def mismatch(self) -> str | None:
        try:
            found = self.read()
        except Exception as error:
            return f"it cannot be read: {error}"
        if found == self.expected:
            return None
        return f"acknowledged {self.expected!s:.100}, but found {found!s:.100}"


class Login:
    """One login in one sandbox. Only one process writes as it, and only under its `lock`."""

    def __init__(self, sandbox: Sandbox, user: str, password: str) -> None:
        self.sandbox = sandbox
        self.user = user
        self.password = password
        self.lock = threading.RLock()
        self.user_count = 0
        self.token: str | None = None
        self.expected_writes: dict[str, ExpectedWrite] = {}
        # NEXTT's id and the acknowledged MW of each transaction, by its reference.
        self.transactions: dict[str, tuple[str, dict[str, float]]] = {}
        self._reads_as_user = False

    @cached_property
    def variables(self) -> dict[str, str]:
        credentials = {"ISOSIM_USER": self.user, "ISOSIM_PASSWORD": self.password}
        return self.sandbox.env(self.user) | credentials

    def read(self, method: str, target: str, body: str = "") -> Response:
        """Sends a request that the statistics leave out, in a session of its own."""
        if not self._reads_as_user:
            self.sandbox.login(self.user, self.password)
            self._reads_as_user = True
        reply = self.sandbox.request(method, target, body, user=self.user)
        if reply.rules or reply.status != 200:
            raise SimulatorError(", ".join(reply.rules) or f"status {reply.status}")
        return reply


class LoginPool:
    """The logins of one process, which is number `index` of `processes`."""

    def __init__(
        self, server: Server, sandbox_ids: Sequence[str], index: int, processes: int
    ) -> None:
        self.server = server
        self.sandboxes = [server.existing(sandbox_id) for sandbox_id in sandbox_ids]
        self.world = loading.from_object(self.sandboxes[0].world.get())
        self.index = index
        self.report = RunReport()
        self._processes = processes
        self._logins: dict[tuple[str, str], Login] = {}
        self._times: dict[str, tuple[float, datetime]] = {}
        self._positions = {user: number for number, user in enumerate(self._writers_first())}

    def take(self, users: Sequence[str], *, shared: bool) -> Login:
        """The least used login among `users`. A `shared` one may belong to another process."""
        logins = [
            self._login(sandbox, user)
            for user in users
            for number, sandbox in enumerate(self.sandboxes)
            if shared or (self._positions[user] + number) % self._processes == self.index
        ]
        if not logins:
            raise InputError("This world has too few suitable users to give every process its own")
        login = min(logins, key=lambda each: each.user_count)
        login.user_count += 1
        return login

    def now(self, sandbox: Sandbox, *, fresh: bool = False) -> datetime:
        """The sandbox's time, or one slightly before it."""
        read_at, now = self._times.get(sandbox.id, (0, None))
        if fresh or now is None or time.monotonic() - read_at > _CLOCK_SECONDS:
            if now is not None:  # Others go on with the old time meanwhile.
                self._times[sandbox.id] = time.monotonic(), now
            now = sandbox.clock.now()
            self._times[sandbox.id] = time.monotonic(), now
        return now

    def read_back(self) -> None:
        """Adds to the report how many items were checked, and which were lost."""
        report = self.report
        before = {login: dict(login.expected_writes) for login in self._logins.values()}
        for login, writes in before.items():
            for what, write in writes.items():
                report.checked += 1
                if problem := write.mismatch():
                    report.lost.append(f"{what} of {login.user} in {login.sandbox.id}: {problem}")
        if any(login.expected_writes != writes for login, writes in before.items()):
            report.errors.append("items were still being written after the users had stopped")

    def _writers_first(self) -> list[str]:
        """The users, in an order that spreads PJM's writers, and NEXTT's, over the processes."""
        world = self.world
        trading = {user for customer in world.nextt.customers.values() for user in customer.users}
        return sorted(world.users, key=lambda u: (world.users[u].read_only, u not in trading))

    def _login(self, sandbox: Sandbox, user: str) -> Login:
        if (sandbox.id, user) not in self._logins:
            self._logins[sandbox.id, user] = Login(sandbox, user, self.world.users[user].password)
        return self._logins[sandbox.id, user]
