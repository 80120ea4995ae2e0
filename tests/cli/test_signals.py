"""SIGTERM and SIGHUP end a command's client, and leave no process and no key behind."""

import signal
import subprocess
import sys
from pathlib import Path

import psutil
import pytest

from isosim.cli import foreground
from isosim.core import signals
from tests.support import programs, wire

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs signals")

# It starts a process of its own, as a wrapper script does.
CLIENT = """import pathlib, subprocess, sys
helper = subprocess.Popen([sys.executable, "-c", "import time; time.sleep(300)"])
pathlib.Path("started").touch()
helper.wait()
"""
SCENARIO = "format: 1\ntitle: Slow\nstart: 2025-07-15 09:00\nsteps: [run: [$(python), client.py]]"
PROFILE = """import pathlib, locust

class Idle(locust.User):
    wait_time = locust.constant(1)

    @locust.task
    def touch(self):
        pathlib.Path("started").touch()
"""
COMMANDS = {
    "run": ["run", "slow.isosim.yaml"],
    "exec": ["exec", "--", sys.executable, "client.py"],
    "load": ["load", "idle.py", "--headless", "-u", "1"],
}


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


@pytest.mark.parametrize(
    ("command", "name"),
    [
        ("run", "SIGTERM"),
        ("run", "SIGHUP"),
        ("exec", "SIGTERM"),
        ("exec", "SIGHUP"),
        ("load", "SIGHUP"),
    ],
)
def test_a_signal_ends_the_client_and_removes_its_files(tmp_path, command, name):
    for file, text in (("client.py", CLIENT), ("slow.isosim.yaml", SCENARIO), ("idle.py", PROFILE)):
        (tmp_path / file).write_text(text)
    (temporary := tmp_path / "tmp").mkdir()
    with subprocess.Popen(
        [*programs.ISOSIM, *COMMANDS[command]],
        cwd=tmp_path,
        env=programs.environment(TMPDIR=str(temporary)),
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGHUP, signal.SIG_DFL),  # Even under nohup.
    ) as process:
        wire.eventually((tmp_path / "started").exists)
        started = psutil.Process(process.pid).children(recursive=True)
        assert len(started) == (2 if command == "load" else 3)
        assert command == "load" or list(temporary.rglob("*.key"))
        process.send_signal(signal.Signals[name])
        _, errors = process.communicate(timeout=wire.PATIENCE)
    assert b"Traceback" not in errors
    assert command == "load" or process.returncode == 128 + signal.Signals[name]
    wire.eventually(lambda: all(map(has_ended, started)))
    assert list(temporary.iterdir()) == []


def test_a_client_that_ignores_sigterm_is_killed(monkeypatch):
    monkeypatch.setattr(foreground, "_SECONDS_TO_END", 0.1)
    script = "import os, signal; signal.signal(15, signal.SIG_IGN); os.kill(os.getppid(), 15); signal.pause()"
    with signals.raising_terminated():
        assert foreground.run([sys.executable, "-c", script], {}) == 128 + 15


def test_under_nohup_a_hangup_ends_nothing():
    script = "import os, sys; os.kill(os.getppid(), 1); os.kill(os.getpid(), 1); sys.exit(7)"
    command = [*programs.ISOSIM, "exec", "--", sys.executable, "-c", script]
    assert programs.run(programs.need("nohup"), *command).returncode == 7


@pytest.mark.skipif(sys.platform != "linux", reason="reads /proc")
def test_a_simulator_does_not_read_its_standard_input(iso_server):
    """A pending read of it would hang the import of numpy on Windows."""
    assert Path(f"/proc/{iso_server.pid}/fd/0").readlink() == Path("/dev/null")
