"""A simulator in a child process."""

import contextlib
import json
import os
import subprocess
import sys
import time
from pathlib import Path
from typing import Any

from isosim.client.control import Time, given
from isosim.client.private_folder import PrivateFolder
from isosim.client.server import Server
from isosim.client.transport import SimulatorError, SocketTransport
from isosim.core.errors import warn

_START_SECONDS = 120
_STOP_SECONDS = 10


class Simulator(Server):
    """Starts `isosim serve` on free loopback ports. It stops on `close()` or with this process.

    `now` and `world` are the default sandbox's. Any other option of `isosim serve` can be given by
    name, such as `schema_dir=`; a list repeats it. ISOSIM_* variables are not passed on.
    A forked child can use it, but cannot stop it.
    """

    def __init__(
        self,
        now: Time | None = None,
        world: str | os.PathLike[str] | None = None,
        **options: object,
    ) -> None:
        self._folder = PrivateFolder("isosim-")
        ready_file = self._folder.path / "ready.json"
        self._log = self._folder.path / "server.log"
        variables = {k: v for k, v in os.environ.items() if not k.startswith("ISOSIM_")}
        token = options.pop("token", None)
        if token is not None:  # Any user of the machine can read a command line.
            variables["ISOSIM_TOKEN"] = str(token)
        settings = {"port": 0, "ready_file": ready_file} | given(now=now, world=world, **options)
        flags = [
            f"--{name.replace('_', '-')}={value}"
            for name, values in settings.items()
            for value in (values if isinstance(values, list | tuple) else [values])
        ]
        with self._log.open("wb") as log:
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "isosim", "serve", "--stop-with-stdin", *flags],
                stdin=subprocess.PIPE,
                stdout=subprocess.DEVNULL,
                stderr=log,
                env=variables,
                start_new_session=True,  # Ctrl-C is for the parent, which then stops the child.
            )
        try:
            ready = self._wait_for(ready_file)
        except BaseException:
            self._stop()
            raise
        super().__init__(SocketTransport(ready["url"]), None if token is None else str(token))
        for line in self.log().splitlines():
            if line.startswith("Warning: "):
                warn(line.removeprefix("Warning: "))
        self.pid: int = ready["pid"]
        self.https_url: str = ready["https_url"]
        self.proxy_url: str = ready["proxy_url"]
        self.ca_file: str = ready["ca_file"]

    def log(self) -> str:
        """What the server has written to its standard error."""
        return self._log.read_text(errors="replace")

    def close(self) -> None:
        super().close()
        self._stop()

    def _wait_for(self, ready_file: Path) -> Any:
        # Counted, not timed: the caller's clock may be frozen.
        for _ in range(_START_SECONDS * 100):
            if ready_file.exists():
                return json.loads(ready_file.read_bytes())
            if self._process.poll() is not None:
                raise SimulatorError(f"The simulator did not start. {self.log().strip()}")
            time.sleep(0.01)
        raise SimulatorError(f"The simulator did not start within {_START_SECONDS} seconds")

    def _stop(self) -> None:
        if self._folder.is_inherited:
            return
        if self._process.stdin and not self._process.stdin.closed:
            # Closing the pipe is not enough while a forked child holds it open too.
            with contextlib.suppress(OSError), self._process.stdin as pipe:
                pipe.write(b"\n")
        try:
            self._process.wait(_STOP_SECONDS)
        except subprocess.TimeoutExpired:
            self._process.kill()
            self._process.wait()
        self._folder.remove()
