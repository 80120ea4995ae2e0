"""The sandboxes of one run: made, moved through time and removed by the leading process."""

import math
import secrets
from argparse import Namespace
from datetime import datetime
from typing import TYPE_CHECKING

from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.client.transport import SimulatorError
from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.world import loading
from isosim.world.generate import Size, generate
from isosim.world.model import World

if TYPE_CHECKING:
    from isosim.load.profile import Profile

_MOST_SANDBOXES = 1000
_FEWEST_ACCOUNTS, _MOST_ACCOUNTS = 20, 1000


class Stage:
    def __init__(self, server: Server, profile: "Profile", options: Namespace) -> None:
        self.server = server
        self.profile = profile
        self.sandboxes: list[Sandbox] = []
        self._options = options

    def build(self, processes: int) -> None:
        options, name = self._options, f"load-{secrets.token_hex(4)}"
        if not 1 <= options.sandboxes <= _MOST_SANDBOXES:
            raise InputError(f"--sandboxes is from 1 to {_MOST_SANDBOXES:,}")
        world = loading.load(options.world) if options.world else _generated(options, processes)
        # Sent with each sandbox, since behind a balancer a named world reaches only one simulator.
        sent, midnight = loading.to_object(world), calendar.start_of(self.profile.day)
        for number in range(1, options.sandboxes + 1):
            sandbox = self.server.sandbox(midnight, sent, id=f"{name}-{number}")
            self.sandboxes.append(sandbox)
            self.profile.prepare(sandbox, world)
            try:
                for fault in options.fault or ():
                    sandbox.control.call("POST", "/faults", fault)
            except SimulatorError as error:
                raise InputError(f"--fault: {error}") from None
        self.move_to(self.profile.time_at(0))

    def move_to(self, now: datetime) -> None:
        for sandbox in self.sandboxes:
            sandbox.clock.set(now)

    def clear_faults(self) -> None:
        for sandbox in self.sandboxes:
            sandbox.faults.clear()

    def refusals(self) -> int:
        """As the simulator counts them, whatever the client made of its replies."""
        return sum(
            count
            for sandbox in self.sandboxes
            for (_, _, outcome), count in sandbox.journal.summary().counts.items()
            if outcome in ("rejected", "partial")
        )

    def remove(self) -> None:
        for sandbox in () if self._options.keep else self.sandboxes:
            sandbox.close()
        self.server.close()


def _generated(options: Namespace, processes: int) -> World:
    """Every second account is a NEXTT customer, so two for each user gives all their own."""
    wanted = 2 * math.ceil(max(options.num_users, processes) / options.sandboxes)
    accounts = options.accounts or min(max(wanted, _FEWEST_ACCOUNTS), _MOST_ACCOUNTS)
    units = accounts * 3 // 2
    return generate(options.seed, Size(accounts, units, Size.nodes + units))
