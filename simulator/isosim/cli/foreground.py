"""Runs a program that has the terminal until it ends."""

import contextlib
import shutil
import signal
import subprocess
import time
from collections.abc import Callable, Iterator, Mapping, Sequence

from isosim.core import signals
from isosim.core.errors import InputError

_SECONDS_TO_END = 10


def run(
    program: Sequence[str],
    variables: Mapping[str, str],
    start: Callable[..., subprocess.Popen[bytes]] = subprocess.Popen,
) -> int:
    """Its exit status, as a shell would give it. SIGTERM or SIGHUP to isosim ends it."""
    # Windows finds a .cmd or .bat only by its full name.
    found = shutil.which(program[0]) or program[0]
    child, cause, interrupt = None, None, signal.getsignal(signal.SIGINT)
    try:
        # The terminal sends Ctrl-C to the command as well, which decides what comes of it.
        # Unlike SIG_IGN, a handler is not inherited.
        if interrupt != signal.SIG_IGN:
            signal.signal(signal.SIGINT, lambda *_: None)
        with signals.deferred():
            child = start([found, *program[1:]], env=variables)
        child.wait()
    except OSError as error:
        raise InputError(
            f"Cannot run {program[0] or 'an empty command'}: {error.strerror}"
        ) from None
    except signals.Terminated as terminated:
        if child is None:
            raise
        cause = terminated.number
        _end(child)
    finally:
        signal.signal(signal.SIGINT, interrupt)
    status = child.returncode
    return status if status >= 0 else signals.SIGNALLED + (cause or -status)


def _end(child: subprocess.Popen[bytes]) -> None:
    """Asks the program and all that it started to end, and kills those that do not.

    They are found by their parents. Their process group is also that of whoever started isosim.
    """
    import psutil

    family: list[psutil.Process] = []
    with contextlib.suppress(psutil.Error):
        family.append(psutil.Process(child.pid))
        family += family[0].children(recursive=True)

    def running() -> Iterator[psutil.Process]:
        for process in family:
            with contextlib.suppress(psutil.Error):
                if process.is_running() and process.status() != psutil.STATUS_ZOMBIE:
                    yield process

    for process in running():
        with contextlib.suppress(psutil.Error):
            process.terminate()
    deadline = time.monotonic() + _SECONDS_TO_END
    while any(running()) and time.monotonic() < deadline:
        time.sleep(0.02)
    for process in running():
        with contextlib.suppress(psutil.Error):
            process.kill()
    child.wait()
