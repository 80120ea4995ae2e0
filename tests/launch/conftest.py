import json
import os
import subprocess
from unittest import mock

import pytest

from isosim.client.launch import isolation, synced_clock
from isosim.client.launch.launcher import Launcher, LaunchOptions
from isosim.core.errors import InputError
from tests.support import programs, wire


@pytest.fixture(scope="session")
def namespaces():
    try:
        isolation.check()
    except InputError as error:
        pytest.skip(str(error))


@pytest.fixture(scope="session")
def libfaketime():
    if synced_clock.find_library() is None:
        pytest.skip("libfaketime is not installed")


@pytest.fixture
def sandbox(iso_server):
    with iso_server.sandbox("2025-11-01 09:00", wire.HOSTS) as created:
        yield created


@pytest.fixture
def world(tmp_path):
    (path := tmp_path / "world.yaml").write_text(json.dumps(wire.HOSTS))
    return path


@pytest.fixture
def launch(sandbox):
    """Runs a client as `isosim exec` does, without the wait for a new simulator.

    `meanwhile` is called after the client's first line, and the client then gets a line of input.
    """

    def run(*command, env=None, meanwhile=None, status=0, **options):
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        with (
            mock.patch.dict(os.environ, programs.environment(**env or {}), clear=True),
            Launcher(sandbox, None, LaunchOptions(**options)) as launcher,
        ):
            variables = os.environ | launcher.variables
            with launcher.start([*map(str, command)], variables, bufsize=0, **pipes) as child:
                try:
                    first = child.stdout.readline() if meanwhile else b""
                    if meanwhile:
                        meanwhile()
                    output, errors = child.communicate(b"\n", timeout=wire.PATIENCE)
                finally:
                    child.kill()
        assert child.returncode == status, errors.decode()
        return (errors if status else first + output).decode().strip()

    return run
