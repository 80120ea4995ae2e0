"""The base of every simulated user, ours and yours."""

import os
import random
import shutil
import subprocess
import time
from collections.abc import Callable, Sequence
from datetime import datetime
from itertools import count
from pathlib import Path
from typing import ClassVar, NoReturn, TypeVar

from gevent import GreenletExit, sleep
from locust import User
from locust.env import Environment
from locust.exception import RescheduleTask, StopUser

from isosim.core.errors import InputError
from isosim.load import conductor
from isosim.load.seats import Promise
from isosim.world.model import World

T = TypeVar("T")

_numbers = count()


class RefusedError(Exception):
    """A failure that Locust lists under its bare message."""

    def __repr__(self) -> str:
        return str(self)


class ClientUser(User):
    """A participant with a login in the run's sandbox.

    It has `host` (the sandbox's URL), `username`, `password`, `account`, `sandbox`, `world` and
    `dice`. A subclass with its own `on_start` need not call this one's.
    """

    abstract = True
    # Users that store nothing may have the same login in several processes.
    only_reads: ClassVar[bool] = False

    def __init__(self, environment: Environment) -> None:
        super().__init__(environment)
        leader = conductor.of(environment)
        self._think = float(leader.options.think)
        self._problem: Exception | None = StopUser()
        if leader.house is None:
            return
        self.house = leader.house
        self.world = self.house.world
        try:
            self.seat = self.house.take(self.candidates(self.world), shared=self.only_reads)
        except InputError as error:
            self._problem = error
            return
        self._problem = None
        self.sandbox, self.host = self.seat.sandbox, self.seat.sandbox.url
        self.username, self.password = self.seat.user, self.seat.password
        self.account = next(iter(self.world.users[self.username].accounts), "")
        self.dice = random.Random(f"{leader.options.seed}/{self.house.place}/{next(_numbers)}")

    def candidates(self, world: World) -> list[str]:
        """The users that this one may be: by default, one writer for each PJM account."""
        return writers(world)

    def run(self) -> None:  # type: ignore[misc]
        if self._problem is None:
            try:
                super().run()  # type: ignore[no-untyped-call]
            except (Exception, SystemExit) as error:
                # Locust counts no error in on_stop, and sys.exit(0) would end it with no verdict.
                self.house.findings.troubles.append(f"a {type(self).__name__} crashed: {error!r}")
            finally:
                self.seat.occupants -= 1
        elif not isinstance(self._problem, StopUser):
            self.environment.events.user_error.fire(
                user_instance=self, exception=self._problem, tb=self._problem.__traceback__
            )
            conductor.log.error("%s: %s", type(self).__name__, self._problem)

    def wait_time(self) -> float:
        return self._think * self.dice.uniform(0.5, 1.5)

    def now(self) -> datetime:
        """The sandbox's time."""
        return self.house.now(self.sandbox)

    def timed(self, name: str, call: Callable[[], T], kind: str = "CALL") -> T:
        """Times `call` as one Locust request. An exception is a failure, and ends the task."""
        started = self.start_timing()
        try:
            result = call()
        except GreenletExit:
            self.record(kind, name, started, RefusedError("no answer before the user stopped"))
            raise
        except Exception as error:
            self.record(kind, name, started, error)
            self.give_up()
        self.record(kind, name, started)
        return result

    def command(
        self, arguments: Sequence[str], name: str = "", stdin: bytes = b"", timeout: float = 60
    ) -> bytes:
        """Times a program, and returns its output. Any exit status but 0 is a failure.

        It gets the variables of `iso.env()`, and ISOSIM_USER and ISOSIM_PASSWORD.
        """
        variables = os.environ | self.seat.variables
        # Windows finds a .cmd or .bat only by its full name.
        program = [shutil.which(arguments[0]) or arguments[0], *arguments[1:]]

        def call() -> bytes:
            pipe = subprocess.PIPE
            with subprocess.Popen(
                program, stdin=pipe, stdout=pipe, stderr=pipe, env=variables
            ) as child:
                try:
                    output, errors = child.communicate(stdin, timeout)
                finally:
                    child.kill()
            if child.returncode:
                last = errors.decode(errors="replace").strip().rpartition("\n")[2]
                raise RefusedError(f"exit status {child.returncode}: {last:.200}")
            return output

        return self.timed(name or Path(arguments[0]).name, call, "COMMAND")

    def acknowledged(self, what: str, expected: object, read: Callable[[], object]) -> None:
        """After the run, `read()` must equal `expected`. This replaces any earlier `what`."""
        self.seat.promises[what] = Promise(expected, read)

    def overwriting(self, what: str) -> None:
        """Call before changing `what`: if no reply comes, either value may stand."""
        self.house.findings.expects_checks = True
        self.seat.promises.pop(what, None)

    def start_timing(self) -> float:
        sleep(0)  # An order to stop that came during the pause must land before the request.
        return time.perf_counter()

    def record(
        self, kind: str, name: str, started: float, error: Exception | None = None, size: int = 0
    ) -> None:
        self.environment.events.request.fire(
            request_type=kind,
            name=name,
            response_time=(time.perf_counter() - started) * 1000,
            response_length=size,
            exception=error,
            context={},
        )

    def give_up(self) -> NoReturn:
        """Ends the task. The user pauses, and goes on to its next."""
        raise RescheduleTask


def writers(world: World) -> list[str]:
    first: dict[str, str] = {}
    for name, user in world.users.items():
        if user.accounts and not user.read_only:
            first.setdefault(user.accounts[0], name)
    return list(first.values())
