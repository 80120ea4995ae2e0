"""Runs Locust as a child process, since importing it would monkey-patch the tests."""

import json
import socket
import subprocess
import time
from contextlib import ExitStack, contextmanager

from tests.support.programs import ISOSIM, environment

BRIEFLY = ("--headless", "--only-summary", "-u", 10, "-t", 2, "--think", 0.02)


def fault(kind, **more):
    return "--fault", json.dumps({"effect": {"type": kind}} | more)


def free_ports(count):
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


def until(found, seconds=60):
    for _ in range(seconds * 20):
        if value := found():
            return value
        time.sleep(0.05)
    raise AssertionError("It never happened")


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
        return self.process.wait(120)


@contextmanager
def running(*how):
    load = Load(*how)
    try:
        yield load
    finally:
        load.process.terminate()
        load.status()
