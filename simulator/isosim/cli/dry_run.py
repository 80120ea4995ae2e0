"""Sends samples to a temporary simulator inside this process."""

from collections.abc import Hashable, Iterable
from datetime import datetime
from typing import TYPE_CHECKING

from isosim.api.base import ROOT
from isosim.api.journal import Entry
from isosim.app import create_app
from isosim.client.sandbox import Sandbox
from isosim.client.server import connect
from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError
from isosim.core.rules import Finding
from isosim.http.examples import ExampleRequest, SendStage
from isosim.services import CATALOG
from isosim.world import loading
from isosim.world.model import World

if TYPE_CHECKING:
    from isosim.http.learning import Learner


class DryRun:
    """Samples share a sandbox, so that each sees the ones before, while time runs forward.

    A sample for an earlier time starts a new sandbox, which is given the definitions sent so far.
    """

    def __init__(
        self, world: World, schema_dir: str | None, learner: "Learner | None" = None
    ) -> None:
        self._server = connect(create_app(world=world, schema_dir=schema_dir, learner=learner))
        self._world = world
        self._sandbox: Sandbox | None = None
        self._now: datetime | None = None
        self._definitions: list[ExampleRequest] = []
        # The reply to each request that created something, by that thing's keys.
        self._created: dict[Hashable, str] = {}
        self._undone: list[Finding] = []

    def send(self, sample: ExampleRequest) -> Entry:
        sandbox, ordering = self._at(sample.at), sample.ordering
        reply = next((self._created[key] for key in ordering.changes if key in self._created), None)
        if reply and ordering.renumbered:
            sample = ordering.renumbered(sample, reply)
        self._deliver(sandbox, sample)
        entry = sandbox.journal.last()
        if entry.outcome != "rejected":
            self._created |= dict.fromkeys(ordering.creates, entry.reply["body"])
            if ordering.stage is SendStage.DEFINITION and not ordering.dated:
                self._definitions.append(sample)
        return entry

    def left_undone(self) -> list[Finding]:
        """Warnings that no single sample draws, but all of them together."""
        return self._undone + (self._sandbox.journal.summary().outstanding if self._sandbox else [])

    def _at(self, time: datetime) -> Sandbox:
        if self._sandbox is None or self._now is None or time < self._now:
            sandbox = self._server.sandbox(now=time)
            self._undone = self.left_undone()
            if self._sandbox:
                self._sandbox.close()
            self._sandbox, self._created = sandbox, {}
            for definition in self._definitions:
                self._deliver(sandbox, definition)
        elif time > self._now:
            self._sandbox.clock.set(time)
        self._now = time
        return self._sandbox

    def _deliver(self, sandbox: Sandbox, sample: ExampleRequest) -> None:
        user = self._world.users.get(sample.user)
        if user and user.accounts and self._world.sso.login_minutes:
            sandbox.login(sample.user)
        deliver(sandbox, sample, self._account_for(sample))

    def _account_for(self, sample: ExampleRequest) -> str | None:
        """A file names no account, and is not to be warned about that."""
        user = self._world.users.get(sample.user)
        if user is None or not user.accounts[1:]:
            return None
        return sample.account if sample.account in user.accounts else user.accounts[0]


def without_needless_clearing(world: World, shown: Iterable[ExampleRequest] = ()) -> World:
    """`shown` are the requests whose replies will be printed.

    Clearing a day takes far longer than checking its files, and changes only the rows of a reply.
    """
    gateway = CATALOG.services["emkt"].prefix
    if any(s.ordering.stage is SendStage.QUERY and s.target.startswith(gateway) for s in shown):
        return world
    return loading.patched(world, {"emkt": {"clears_submits": False}})


def deliver(sandbox: Sandbox, sample: ExampleRequest, account: str | None = None) -> None:
    if sample.target.startswith(f"{ROOT}/"):
        try:
            sandbox.control.send(sample.method, sample.target.removeprefix(ROOT), sample.body)
        except SimulatorError as error:
            raise InputError(str(error)) from None
    else:
        sandbox.request(
            sample.method,
            sample.target,
            sample.body,
            user=sample.user,
            content_type=sample.content_type,
            headers={"Suma-Account": account} if account else None,
        )
