"""The base class of every simulated user, bundled or not."""

import os
import random
import shutil
import subprocess
import time
from collections.abc import Callable, Container, Sequence
from datetime import datetime
from functools import cached_property
from itertools import count
from pathlib import Path
from threading import RLock
from typing import ClassVar, NoReturn, TypeVar

from gevent import GreenletExit, sleep
from locust import User
from locust.env import Environment
from locust.exception import RescheduleTask, StopUser

from isosim.client.sandbox import Sandbox
from isosim.core.errors import InputError
from isosim.load import coordinator
from isosim.load.logins import ExpectedWrite, Login
from isosim.world.model import World

T = TypeVar("T")

_numbers = count()


class RefusedError(Exception):
    """A failure that Locust lists under its bare message."""

    def __repr__(self) -> str:
        return str(self)


class ClientUser(User):
    """A participant with a login in the run's sandbox.

    `host` is the sandbox's URL. A subclass with its own `on_start` need not call this one's.
    """

    username: str
    password: str
    account: str
    sandbox: Sandbox
    world: World
    # The earlier names of `rng` and, as `seat.lock`, of `write_lock`. Users' files have them.
    dice: random.Random
    seat: Login

    abstract = True
    # Users that store nothing may have the same login in several processes.
    only_reads: ClassVar[bool] = False

    def __init__(self, environment: Environment) -> None:
        super().__init__(environment)
        run = coordinator.of(environment)
        self._think = float(run.options.think)
        self._problem: Exception | None = StopUser()
        if run.login_pool is None:
            return
        self.login_pool, self.world = run.login_pool, run.login_pool.world
        try:
            login = self.login_pool.take(self.candidates(self.world), shared=self.only_reads)
        except InputError as error:
            self._problem = error
            return
        self._problem = None
        self.assigned_login = self.seat = login
        self.sandbox, self.host = login.sandbox, login.sandbox.url
        self.username, self.password = login.user, login.password
        self.account = next(iter(self.world.users[self.username].accounts), "")
        self.dice = random.Random(f"{run.options.seed}/{self.login_pool.index}/{next(_numbers)}")

    # These two are properties so that they never hide a subclass's own attribute of that name.
    @cached_property
    def rng(self) -> random.Random:
        return self.dice

    @cached_property
    def write_lock(self) -> RLock:
        return self.assigned_login.lock

    def candidates(self, world: World) -> list[str]:
        """The logins that this user may have: by default, one writer for each PJM account."""
        return writers(world)

    def run(self) -> None:  # type: ignore[misc]
        if self._problem is None:
            try:
                super().run()  # type: ignore[no-untyped-call]
            except (Exception, SystemExit) as error:
                # Locust counts no error in on_stop, and sys.exit(0) would end it with no verdict.
                self.login_pool.report.errors.append(f"a {type(self).__name__} crashed: {error!r}")
            finally:
                self.assigned_login.user_count -= 1
        elif not isinstance(self._problem, StopUser):
            self.environment.events.user_error.fire(
                user_instance=self, exception=self._problem, tb=self._problem.__traceback__
            )
            coordinator.log.error("%s: %s", type(self).__name__, self._problem)

    def wait_time(self) -> float:
        return self._think * self.dice.uniform(0.5, 1.5)

    def now(self) -> datetime:
        """The sandbox's time."""
        return self.login_pool.now(self.sandbox)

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
            self.end_task()
        self.record(kind, name, started)
        return result

    def command(
        self, arguments: Sequence[str], name: str = "", stdin: bytes = b"", timeout: float = 60
    ) -> bytes:
        """Times a program, and returns its output. Any exit status but 0 is a failure.

        It gets the variables of `iso.env()`, and ISOSIM_USER and ISOSIM_PASSWORD.
        """
        variables = os.environ | self.assigned_login.variables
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
        self.assigned_login.expected_writes[what] = ExpectedWrite(expected, read)

    def overwriting(self, what: str) -> None:
        """Call before changing `what`: if no reply comes, either value may be stored."""
        self.login_pool.report.expects_checks = True
        self.assigned_login.expected_writes.pop(what, None)

    def start_timing(self) -> float:
        sleep(0)  # An order to stop that came during the pause must arrive before the request.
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

    def end_task(self) -> NoReturn:
        """Ends the task. The user pauses, and goes on to its next."""
        raise RescheduleTask


def writers(world: World, accounts: Container[str] | None = None) -> list[str]:
    """The first user who may write for each of `accounts`, or for each account of the world."""
    first: dict[str, str] = {}
    for name, user in world.users.items():
        if user.accounts and not user.read_only:
            first.setdefault(user.accounts[0], name)
    return [name for account, name in first.items() if accounts is None or account in accounts]
