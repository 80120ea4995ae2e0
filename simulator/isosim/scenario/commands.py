"""Runs a client: an argument list, in a process of its own, with a time limit."""

import contextlib
import json
import os
import shlex
import shutil
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

from isosim.client.launch.launcher import Launcher, LaunchOptions
from isosim.client.sandbox import Sandbox
from isosim.core import signals, timetext
from isosim.core.errors import InputError
from isosim.core.typed import at
from isosim.scenario.model import FORMAT, Run, as_text, listed

REFERENCE = (sys.executable, "-P", "-m", "isosim.reference")
TASK_FIELDS = ("format", "now", "speed", "started", "time_limit", "user")

_LONGEST_SECONDS = 86_400
_MAX_OUTPUT = 16 * 1024 * 1024
# The first would let a client use the control API, and the second would name another.
_WITHHELD = ("ISOSIM_TOKEN", "ISOSIM_SANDBOX")


@dataclass(frozen=True)
class Command:
    arguments: Sequence[str]
    folder: Path

    def __str__(self) -> str:
        return shlex.join(self.arguments)

    def program(self) -> str:
        """The program's full path. Windows finds a .cmd or .bat only by that."""
        if any("\0" in argument for argument in self.arguments):
            raise InputError("a command cannot hold a NUL character")
        name = self.arguments[0]
        found = shutil.which(name if Path(name).name == name else self.folder / name)
        if found is None:
            raise InputError(f"there is no program {name!r}, or it is not executable")
        return str(Path(found).absolute())


@dataclass(frozen=True)
class Finished:
    """`status` is None for a command that was stopped at its time limit."""

    status: int | None
    stdout: bytes
    stderr: bytes

    @property
    def is_cut(self) -> bool:
        """Whether only the end of a long output was kept."""
        return max(len(self.stdout), len(self.stderr)) >= _MAX_OUTPUT


def parse(line: str) -> Command:
    """The command of --client. It is split as a shell would, but no shell runs it."""
    try:
        words = shlex.split(line.replace("\\", "\\\\") if os.name == "nt" else line)
        if not words:
            raise InputError("it is empty")
        command = Command(REFERENCE if words == ["reference"] else words, Path.cwd())
        command.program()
    except ValueError as error:
        raise InputError(f"The client's command cannot be run: {error}") from None
    return command


def require_list(fields: Mapping[str, object], key: str, word: str) -> None:
    """A command line is the likeliest error, and a type error would not explain it."""
    if isinstance(fields.get(key), str) and fields[key] != word:
        with at(key):
            raise InputError(f"write `{word}`, or a list of arguments such as [python, client.py]")


def of_step(step: Run, client: Command | None, folder: Path) -> Command:
    if step.run != "client":
        return Command(listed(step.run), folder)
    if client is None:
        raise InputError("name the client: pass --client, or give the scenario a `client`")
    return client


def time_limit(step: Run) -> float:
    with at("time_limit"):
        seconds = timetext.parse_duration(step.time_limit).total_seconds()
        if not 0 < seconds <= _LONGEST_SECONDS:
            raise InputError("give a positive duration of at most a day, such as 60s")
    return seconds


def run(
    step: Run, command: Command, sandbox: Sandbox, user: str | None, options: LaunchOptions
) -> Finished:
    inherited = {name: value for name, value in os.environ.items() if name not in _WITHHELD}
    seconds, usual_speed = time_limit(step), sandbox.clock.speed()
    with (
        tempfile.TemporaryDirectory(prefix="isosim-task-", ignore_cleanup_errors=True) as folder,
        contextlib.ExitStack() as afterwards,
        Launcher(sandbox, user, options) as launcher,
    ):
        variables = inherited | launcher.variables | {k: as_text(v) for k, v in step.env.items()}
        now = sandbox.clock.run(step.speed)
        afterwards.callback(sandbox.clock.run, usual_speed)
        facts = (FORMAT, now.isoformat(), step.speed, time.time(), seconds, user)
        fields = step.task | dict(zip(TASK_FIELDS, facts, strict=True))
        if options.sync_clock:  # `speed` and `started` are by the client's clock.
            fields |= {"speed": 1, "started": now.timestamp(), "clock_speed": step.speed}
        (task := Path(folder, "task.json")).write_text(json.dumps(fields))
        return _execute(command, launcher, variables | {"ISOSIM_TASK": str(task)}, seconds)


def _execute(
    command: Command, launcher: Launcher, variables: Mapping[str, str], seconds: float
) -> Finished:
    # Files rather than pipes, which a process that the client leaves behind would hold open.
    with tempfile.TemporaryFile() as stdout, tempfile.TemporaryFile() as stderr:
        with contextlib.ExitStack() as cleanup:
            try:
                with signals.deferred():
                    child = launcher.start(
                        [command.program(), *command.arguments[1:]],
                        cwd=command.folder,
                        env=variables,
                        stdin=subprocess.DEVNULL,
                        stdout=stdout,
                        stderr=stderr,
                        start_new_session=True,
                    )
                    cleanup.callback(_stop, child)
                status: int | None = child.wait(seconds)
            except (OSError, ValueError) as error:
                raise InputError(f"cannot run {command.arguments[0]}: {error}") from None
            except subprocess.TimeoutExpired:
                status = None
        return Finished(status, _end_of(stdout), _end_of(stderr))


def _stop(child: subprocess.Popen[bytes]) -> None:
    """Ends the command, and where the system has process groups, all that it started."""
    if sys.platform != "win32":
        with contextlib.suppress(ProcessLookupError, PermissionError):
            os.killpg(child.pid, signal.SIGKILL)
    child.kill()
    child.wait()


def _end_of(output: IO[bytes]) -> bytes:
    output.seek(max(output.seek(0, os.SEEK_END) - _MAX_OUTPUT, 0))
    return output.read()
