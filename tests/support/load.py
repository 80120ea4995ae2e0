"""Runs Locust as a child process, since importing it would monkey-patch the tests."""

import json
import re
import socket
import subprocess
from contextlib import ExitStack, contextmanager

from tests.support.programs import ISOSIM, ROOT, environment
from tests.support.wire import eventually

# No run waits for these times: it is `paced`, or its test ends it.
HEADLESS = ("--headless", "--only-summary", "-u", 10, "--think", 0.02, "-t", 170, "-s", 170)


def paced(profile):
    """The arguments that run a bundled profile, or a file, to its end under `pacing.py`."""
    bundled = ROOT / f"load/profiles/{profile.replace('-', '_')}.py"
    return (
        profile,
        "-f",
        f"{bundled if bundled.exists() else profile},{ROOT}/tests/support/pacing.py",
    )


def fault(kind, **more):
    return "--fault", json.dumps({"effect": {"type": kind}} | more)


def free_ports(count):
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


class Load:
    """`isosim load`, running in `folder`."""

    def __init__(self, folder, log_name, arguments, env):
        self._log = folder / log_name
        with self._log.open("wb") as log:
            self.process = subprocess.Popen(
                [*ISOSIM, "load", *map(str, arguments)],
                stdin=subprocess.DEVNULL,
                stdout=log,
                stderr=log,
                cwd=folder,
                env=environment(**env),
            )

    @property
    def output(self):
        return self._log.read_text()

    def status(self):
        return self.process.wait(180)

    def stop(self):
        self.process.terminate()
        return self.status()

    def sandbox(self, server):
        """The run's sandbox, once there is one."""
        return server.existing(eventually(lambda: re.search(r"/s/(load-\S+)\n", self.output))[1])


@contextmanager
def running(*how):
    load = Load(*how)
    try:
        yield load
    finally:
        load.stop()
