"""`--sync-clock`: keeps a sandbox's time in a file, which the client reads as its wall clock.

The file is in libfaketime's format: at real speed an offset in seconds, such as "-86400.0", and
otherwise a Unix time, which is rewritten as the clock runs. libfaketime's own speed factor is not
used, because it would also shorten the client's sleeps and timeouts.
"""

import contextlib
import os
import platform
import re
import shutil
import subprocess
import sys
import threading
import time
from collections.abc import Mapping
from pathlib import Path
from typing import NamedTuple

from isosim.api.clock import ClockState
from isosim.client.control import Control
from isosim.client.environment import prepended
from isosim.client.private_folder import PrivateFolder
from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError

_WRITE_SECONDS = 0.01
_WRITES_FOR_EACH_POLL = 5
_LIBRARY = "libfaketimeMT.so.1"
_PYTHON = re.compile(rb"(python|pypy)[\d.]*w?(\.exe)?$|py(\.exe)?$|#!.*python", re.IGNORECASE)
_OWNER = """import os, sys
is_loaded = "faketime" in open("/proc/self/maps").read()
print(is_loaded, os.environ.get("FAKETIME_SHARED", ""), flush=True)
sys.stdin.read()"""
_SETTINGS = {
    "FAKETIME_FMT": "%s",
    "FAKETIME_NO_CACHE": "1",
    "FAKETIME_DONT_FAKE_MONOTONIC": "1",
    "FAKETIME_FORCE_MONOTONIC_FIX": "0",  # With the fix, Java's timed waits spin.
    "NO_FAKE_STAT": "1",
}


def find_library() -> Path | None:
    if (named := os.environ.get("ISOSIM_LIBFAKETIME")) is not None:
        if named and not Path(named).is_file():
            raise InputError(f"ISOSIM_LIBFAKETIME: there is no file {named}")
        return Path(named).absolute() if named else None
    wrapper = shutil.which("faketime")
    prefixes = [str(Path(wrapper).resolve().parent.parent)] if wrapper else []
    prefixes += ["/usr", "/usr/local"]
    folders = (f"lib/{platform.machine()}-linux-gnu", "lib64", "lib")
    paths = (Path(prefix, lib, "faketime", _LIBRARY) for prefix in prefixes for lib in folders)
    return next(filter(Path.is_file, paths), None)


def check(program: str) -> None:
    """Without libfaketime only Python can follow the clock. It checks for freezegun itself."""
    found = shutil.which(program)
    if find_library() or found is None or _PYTHON.match(os.fsencode(Path(found).name)):
        return
    with contextlib.suppress(OSError), Path(found).open("rb") as file:
        if _PYTHON.match(file.readline(300)):
            return
    raise InputError(
        f"--sync-clock needs libfaketime for {program}, and it was not found. On Linux, install it "
        f"(`apt-get install libfaketime`), or give the path of {_LIBRARY} in ISOSIM_LIBFAKETIME. "
        "A Python client can do with freezegun instead"
    )


class _Reading(NamedTuple):
    """The sandbox's clock had reached `now` by the real time `at`. Both are Unix times."""

    now: float
    speed: float
    at: float

    def predict(self, at: float) -> float:
        return self.now + (at - self.at) * self.speed


class SyncedClock(contextlib.ExitStack[None]):
    """Follows the sandbox's clock on a thread, until the end of the `with` block."""

    def __init__(self, sandbox: Control) -> None:
        super().__init__()
        self._sandbox = sandbox
        self._reading = self._read()
        self._written = ""
        folder = PrivateFolder("isosim-clock-")
        self.callback(folder.remove)
        self._file = folder.path / "time"
        self._write()
        self._ended = threading.Event()
        thread = threading.Thread(target=self._follow, daemon=True)
        thread.start()
        self.callback(thread.join)
        self.callback(self._ended.set)

    def variables(self, inherited: Mapping[str, str]) -> dict[str, str]:
        """All of the client's variables."""
        kept = {name: value for name, value in inherited.items() if name[:8] != "FAKETIME"}
        kept["ISOSIM_CLOCK_FILE"] = str(self._file)
        if library := find_library():
            kept |= _SETTINGS | prepended(kept, "LD_PRELOAD", str(library))
            kept["FAKETIME_TIMESTAMP_FILE"] = str(self._file)
            kept["FAKETIME_SHARED"] = self._share_memory(library, kept)
        return kept

    def _share_memory(self, library: Path, variables: Mapping[str, str]) -> str:
        """Starts a process that owns libfaketime's shared memory, and returns that memory's name.

        Otherwise the client would own it. bash then loses the other settings, and a client that is
        killed leaves the memory behind.
        """
        owner = subprocess.Popen(
            [sys.executable, "-I", "-S", "-c", _OWNER],
            env=variables,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            text=True,
            start_new_session=True,
        )
        self.enter_context(owner)
        assert owner.stdout
        is_loaded, _, name = owner.stdout.readline().strip().partition(" ")
        if is_loaded != "True":
            raise InputError(f"--sync-clock: {library} cannot be loaded as libfaketime")
        return str(name)

    def _read(self) -> _Reading:
        state = self._sandbox.read(ClockState, "GET", "/clock")
        return _Reading(state.now.timestamp(), state.speed, time.time())

    def _follow(self) -> None:
        while not self._ended.is_set():
            with contextlib.suppress(SimulatorError):
                self._poll()
            for _ in range(_WRITES_FOR_EACH_POLL):
                with contextlib.suppress(OSError):  # Windows refuses while the client reads.
                    self._write()
                self._ended.wait(_WRITE_SECONDS)

    def _poll(self) -> None:
        """A slow reply must not set the client's clock back, so only a real change is taken."""
        asked, old, new = time.time(), self._reading, self._read()
        if new.speed != old.speed or not old.predict(asked) <= new.now <= old.predict(new.at):
            self._reading = new

    def _write(self) -> None:
        now, speed, at = reading = self._reading
        text = f"{now - at:+.6f}" if speed == 1 else f"{reading.predict(time.time()):.6f}"
        if text != self._written:
            (new := self._file.with_suffix(".new")).write_text(text + "\n")
            new.replace(self._file)
            self._written = text
