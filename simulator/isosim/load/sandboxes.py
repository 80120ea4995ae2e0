"""The sandboxes of one run, which the master creates, moves through time and removes."""

import math
import secrets
from argparse import Namespace
from collections import Counter
from datetime import datetime

from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.client.transport import SimulatorError
from isosim.core import calendar
from isosim.core.errors import InputError
from isosim.load.market_time import MarketTime
from isosim.load.verdict import JournalCounts
from isosim.world import loading
from isosim.world.generate import Size, generate
from isosim.world.model import World

_MAX_SANDBOXES = 1000
_MIN_ACCOUNTS, _MAX_ACCOUNTS = 20, 1000


class SandboxSet:
    def __init__(self, server: Server, profile: MarketTime, options: Namespace) -> None:
        self.server = server
        self.profile = profile
        self.members: list[Sandbox] = []
        self._options = options
        self._times: dict[str, datetime] = {}
        self._prepared_requests = 0

    def build(self, processes: int) -> None:
        options, name = self._options, f"load-{secrets.token_hex(4)}"
        if not 1 <= options.sandboxes <= _MAX_SANDBOXES:
            raise InputError(f"--sandboxes is from 1 to {_MAX_SANDBOXES:,}")
        world = loading.load(options.world) if options.world else _generated(options, processes)
        # Sent with each sandbox, since behind a balancer a named world reaches only one simulator.
        sent, midnight = loading.to_object(world), calendar.start_of(self.profile.day)
        if not options.world:
            # Those few seconds of market time pass in an instant here, so chance would decide.
            for service in ("emkt", "powermeter", "inschedule", "nextt"):
                sent.setdefault(service, {})["last_moment_seconds"] = 0
        for number in range(1, options.sandboxes + 1):
            sandbox = self.server.sandbox(midnight, sent, id=f"{name}-{number}")
            self.members.append(sandbox)
            self.profile.prepare(sandbox, world)
            try:
                for fault in options.fault or ():
                    sandbox.control.call("POST", "/faults", fault)
            except SimulatorError as error:
                raise InputError(f"--fault: {error}") from None
        for sandbox in self.members:
            self._times[sandbox.id] = sandbox.clock.set(self.profile.time_at(0))
        self._prepared_requests = self.requests()

    def move_to(self, now: datetime) -> None:
        """Advances the clocks, since setting the time would hide that a reset had put it back."""
        for sandbox in self.members:
            if step := now - self._times[sandbox.id]:
                reached = sandbox.clock.advance(step)
                _check_not_reset(sandbox, reached, now)
                self._times[sandbox.id] = now if reached == now else sandbox.clock.set(now)

    def check_not_reset(self) -> None:
        for sandbox in self.members:
            _check_not_reset(sandbox, sandbox.clock.now(), self._times[sandbox.id])

    def clear_faults(self) -> None:
        for sandbox in self.members:
            sandbox.faults.clear()

    def requests(self) -> int:
        """How many requests have reached the sandboxes since they were prepared."""
        totals = (sandbox.journal.summary().total for sandbox in self.members)
        return sum(totals) - self._prepared_requests

    def counts(self, requests: int) -> JournalCounts:
        """The journals' counts include the entries that were dropped."""
        refusals, rules = 0, Counter[str]()
        for sandbox in self.members:
            summary = sandbox.journal.summary()
            counts = summary.counts.items()
            refusals += sum(n for (*_, outcome), n in counts if outcome in ("rejected", "partial"))
            rules.update(summary.rules)
            rules.update(finding.rule for finding in summary.outstanding)
        return JournalCounts(requests, refusals, rules)

    def remove(self) -> None:
        for sandbox in () if self._options.keep else self.members:
            sandbox.close()
        self.server.close()


def _check_not_reset(sandbox: Sandbox, now: datetime, expected: datetime) -> None:
    """Reading back cannot show a reset once the users have written every item again."""
    if now < expected:
        raise SimulatorError(
            f"sandbox {sandbox.id} was reset or put back during the run, "
            "so what it had acknowledged until then may be lost"
        )


def _generated(options: Namespace, processes: int) -> World:
    """Every second account is a NEXTT customer, so two for each user gives all their own."""
    wanted = 2 * math.ceil(max(options.num_users, processes) / options.sandboxes)
    accounts = options.accounts or min(max(wanted, _MIN_ACCOUNTS), _MAX_ACCOUNTS)
    units = accounts * 3 // 2
    return generate(options.seed, Size(accounts, units, Size.nodes + units))
