"""Runs a program that has the terminal until it ends."""

import shutil
import signal
import subprocess
from collections.abc import Mapping, Sequence

from isosim.core.errors import InputError

_SIGNALLED = 128  # A shell reports death by a signal as this plus the signal's number.


def run(program: Sequence[str], variables: Mapping[str, str]) -> int:
    """Its exit status, as a shell would give it."""
    # Windows finds a .cmd or .bat only by its full name.
    found = shutil.which(program[0]) or program[0]
    try:
        child = subprocess.Popen([found, *program[1:]], env=variables)
    except OSError as error:
        raise InputError(f"Cannot run {program[0]}: {error.strerror}") from None
    # The terminal sends Ctrl-C to the command as well, which decides what comes of it.
    interrupt = signal.signal(signal.SIGINT, signal.SIG_IGN)
    terminate = signal.signal(signal.SIGTERM, lambda *_: child.terminate())
    status = child.wait()
    signal.signal(signal.SIGINT, interrupt)
    signal.signal(signal.SIGTERM, terminate)
    return status if status >= 0 else _SIGNALLED - status
