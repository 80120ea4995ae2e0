"""Who each simulated user is, and what the ISO has acknowledged to them."""

import threading
import time
from collections.abc import Callable, Sequence
from datetime import datetime
from functools import cached_property
from typing import Any, NamedTuple

from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.client.transport import Response, SimulatorError
from isosim.core.errors import InputError
from isosim.load.verdict import Findings
from isosim.world import loading

_CLOCK_SECONDS = 0.25


class Promise(NamedTuple):
    expected: object
    read: Callable[[], object]


class Seat:
    """One login in one sandbox. Only one process writes as it, and only under its `lock`."""

    def __init__(self, sandbox: Sandbox, user: str, password: str) -> None:
        self.sandbox = sandbox
        self.user = user
        self.password = password
        self.lock = threading.RLock()
        self.occupants = 0
        self.token: str | None = None
        self.promises: dict[str, Promise] = {}
        # For traffic to remember things by, such as the ids of its transactions.
        self.notes: dict[str, Any] = {}
        self._reads_as_user = False

    @cached_property
    def variables(self) -> dict[str, str]:
        credentials = {"ISOSIM_USER": self.user, "ISOSIM_PASSWORD": self.password}
        return self.sandbox.env(self.user) | credentials

    def read(self, method: str, target: str, body: str = "") -> Response:
        """A request outside the statistics, on a login of its own."""
        if not self._reads_as_user:
            self.sandbox.login(self.user, self.password)
            self._reads_as_user = True
        reply = self.sandbox.request(method, target, body, user=self.user)
        if reply.rules or reply.status != 200:
            raise SimulatorError(", ".join(reply.rules) or f"status {reply.status}")
        return reply


class House:
    """The seats of one process: every `step`th of them all, from number `place`."""

    def __init__(self, server: Server, sandbox_ids: Sequence[str], place: int, step: int) -> None:
        self.server = server
        self.sandboxes = [server.existing(sandbox_id) for sandbox_id in sandbox_ids]
        self.world = loading.from_object(self.sandboxes[0].world.get())
        self.place = place
        self.findings = Findings()
        self._step = step
        self._seats: dict[tuple[str, str], Seat] = {}
        self._times: dict[str, tuple[float, datetime]] = {}
        self._places = {user: number for number, user in enumerate(self._writers_first())}

    def take(self, users: Sequence[str], *, shared: bool) -> Seat:
        """The emptiest seat of one of `users`. A `shared` one may be any process's."""
        count = len(self.sandboxes)
        seats = [
            self._seat(self.sandboxes[number], user)
            for user in users
            for number in range(count)
            if shared or (self._places[user] + number) % self._step == self.place
        ]
        if not seats:
            raise InputError("This world has too few suitable users to give every process its own")
        seat = min(seats, key=lambda each: each.occupants)
        seat.occupants += 1
        return seat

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
        """Adds to the findings how many items were checked, and which were lost."""
        findings = self.findings
        promised = {seat: dict(seat.promises) for seat in self._seats.values()}
        for seat, promises in promised.items():
            for what, promise in promises.items():
                findings.checked += 1
                if problem := _broken(promise):
                    findings.lost.append(f"{what} of {seat.user} in {seat.sandbox.id}: {problem}")
        if any(seat.promises != promises for seat, promises in promised.items()):
            findings.troubles.append("items were still being written after the users had stopped")

    def _writers_first(self) -> list[str]:
        """In an order that deals PJM's users, and NEXTT's among them, evenly to the processes."""
        world = self.world
        trading = {user for customer in world.nextt.customers.values() for user in customer.users}
        return sorted(world.users, key=lambda u: (world.users[u].read_only, u not in trading))

    def _seat(self, sandbox: Sandbox, user: str) -> Seat:
        if (sandbox.id, user) not in self._seats:
            self._seats[sandbox.id, user] = Seat(sandbox, user, self.world.users[user].password)
        return self._seats[sandbox.id, user]


def _broken(promise: Promise) -> str | None:
    try:
        found = promise.read()
    except Exception as error:
        return f"it cannot be read: {error}"
    if found == promise.expected:
        return None
    return f"acknowledged {promise.expected!s:.100}, but found {found!s:.100}"
