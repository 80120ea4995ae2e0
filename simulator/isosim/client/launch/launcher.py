"""Starts a client with the options that `isosim exec` and `isosim run` share."""

import contextlib
import subprocess
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import Any

from isosim.client import no_proxy
from isosim.client.environment import PRELOAD, prepended
from isosim.client.sandbox import Sandbox, environment_of
from isosim.core.errors import InputError


@dataclass(frozen=True)
class LaunchOptions:
    isolate: bool = False
    allowed_ports: Sequence[int] = ()
    sync_clock: bool = False

    def check(self, programs: Iterable[str]) -> None:
        """Raises `InputError` if this machine cannot run `programs` with these options."""
        if self.allowed_ports and not self.isolate:
            raise InputError("--allow-port needs --isolate. Without it, every port can be reached")
        if self.isolate:
            from isosim.client.launch import isolation

            isolation.check()
        if self.sync_clock:
            from isosim.client.launch import synced_clock

            for program in programs:
                synced_clock.check(program)


NO_OPTIONS = LaunchOptions()


class Launcher(contextlib.ExitStack[None]):
    """What the client needs from this process lasts until the end of the `with` block."""

    def __init__(self, sandbox: Sandbox, user: str | None, options: LaunchOptions) -> None:
        super().__init__()
        self._sandbox = sandbox
        self._options = options
        environment = environment_of(sandbox)
        self._proxy = environment.proxy(on_loopback=options.isolate)
        self.variables = environment.variables(user, self._proxy)
        no_proxy.warn_of_dropped(self._proxy.hosts)

    def start(
        self, arguments: Sequence[str], env: Mapping[str, str], **popen: Any
    ) -> subprocess.Popen[bytes]:
        """As `subprocess.Popen`. `env` must include `self.variables`."""
        options, variables = self._options, dict(env)
        if options.isolate or options.sync_clock:
            variables |= prepended(variables, "PYTHONPATH", str(PRELOAD / "python"))
        if options.sync_clock:
            from isosim.client.launch import synced_clock

            synced_clock.check(arguments[0])
            clock = self.enter_context(synced_clock.SyncedClock(self._sandbox.control))
            variables = clock.variables(variables)
        if options.isolate:
            from isosim.client.launch.isolation import Isolation

            isolation = self.enter_context(Isolation(self._proxy, options.allowed_ports))
            return isolation.start(arguments, variables, self._sandbox.url, **popen)
        return subprocess.Popen(arguments, env=variables, **popen)
