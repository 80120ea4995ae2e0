"""Sends samples to a temporary simulator inside this process."""

from isosim.api.base import ROOT
from isosim.api.journal import Entry
from isosim.app import create_app
from isosim.client.sandbox import Sandbox
from isosim.client.server import connect
from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError
from isosim.core.rules import Finding
from isosim.http.examples import ExampleRequest
from isosim.world.model import World


class DryRun:
    """Samples share a sandbox, so that each sees the ones before, while time runs forward."""

    def __init__(self, world: World, schema_dir: str | None) -> None:
        self._server = connect(create_app(world=world, schema_dir=schema_dir))
        self._sandbox = self._server.sandbox()
        self._users = world.users

    def send(self, sample: ExampleRequest) -> Entry:
        try:
            self._sandbox.clock.set(sample.at)
        except SimulatorError as error:
            if error.status != 409:
                raise
            self._sandbox = self._server.sandbox(now=sample.at)
        # A file names no account, and is not to be warned about that.
        user = self._users.get(sample.user)
        deliver(self._sandbox, sample, user.accounts[0] if user and user.accounts[1:] else None)
        return self._sandbox.journal.last()

    def left_undone(self) -> list[Finding]:
        """Warnings that no single sample draws, but all of them together."""
        return self._sandbox.journal.summary().outstanding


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
