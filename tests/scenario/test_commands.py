"""The step that runs a client."""

import shlex
import socket
import subprocess
import sys

import pytest

from isosim.core.errors import InputError
from isosim.scenario import commands
from tests.support.wire import PATIENCE

# It knows only PJM's host name, which the environment sends to the sandbox's own proxy port.
LOGS_IN = """
import os, urllib.request
assert os.environ["HTTPS_PROXY"].startswith("http://127.0.0.1:")
login = {"X-OpenAM-Username": "bolt", "X-OpenAM-Password": "isosim"}
url = "https://sso.pjm.com/access/authenticate"
urllib.request.urlopen(urllib.request.Request(url, b"", login))
"""


@pytest.fixture
def script(tmp_path):
    def save(source):
        (tmp_path / "client.py").write_text(source)
        return "client: [$(python), client.py]\n"

    return save


def test_journal_tells_the_clients_requests_from_the_scenarios(play, script):
    steps = """
        - login: acme
        - run: client
        - login: acme
        - journal: {from: client}
          expect: {count: 1, xpath: {//user: bolt}}
        - journal: {from: scenario}
          expect: {count: 2, xpath: {//user: acme}}
    """
    assert play(steps, script(LOGS_IN)).failure is None


def test_clock_runs_only_while_the_client_does(play, script):
    steps = """
        - {run: client, speed: 3600}
        - steer: GET /clock
          expect: {xpath: {//speed: 0, //now: {at_least: 2025-07-15 09:06}}}
    """
    assert play(steps, script("import time; time.sleep(0.1)")).failure is None


def test_given_client_replaces_the_scenarios_but_no_fixed_command(play, script):
    given = commands.parse(f"{shlex.quote(sys.executable)} -c 'print(\"given; $HOME\")'")
    steps = """
        - {run: client, expect: {text: given; $HOME}}
        - {run: [$(python), client.py], expect: {text: own}}
    """
    assert play(steps, script("print('own')"), given).failure is None


def test_environment_has_the_users_certificate_and_no_token(play, script, monkeypatch):
    monkeypatch.setenv("ISOSIM_TOKEN", "secret")
    steps = """
        - run: client
          as: bolt
          env: {DESK: east}
          expect: {text: [user-bolt.crt, DESK east], not_text: ISOSIM_TOKEN}
    """
    assert play(steps, script("import os\nfor v in os.environ.items(): print(*v)")).failure is None


def test_exit_status_must_be_zero_unless_expected(play, script):
    head = script("raise SystemExit('no \\x1b[31m luck')")
    failure = play("- run: client", head).failure
    assert "expected: 0\n  actual:   1" in failure.message
    assert "! no \\x1b[31m luck" in failure.evidence
    for status in ("1", "any", "{not: 0}"):
        assert play(f"- {{run: client, expect: {{exit: {status}}}}}", head).failure is None


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no process groups")
def test_time_limit_ends_the_client_and_what_it_started(play, script, monkeypatch):
    with socket.create_server(("127.0.0.1", 0)) as listener:
        listener.settimeout(PATIENCE)
        wait, connections = subprocess.Popen.wait, []

        def wait_once_it_has_started(child, timeout=None):
            if not connections:
                connections.append(listener.accept()[0])
                connections[0].settimeout(PATIENCE)
                assert connections[0].recv(1) == b"!"
            return wait(child, timeout)

        monkeypatch.setattr(subprocess.Popen, "wait", wait_once_it_has_started)
        source = f"""import socket, subprocess, time
held = socket.create_connection({listener.getsockname()})
subprocess.Popen(["sleep", "100"], stdin=held)
held.sendall(b"!")
time.sleep(100)"""
        failure = play("- run: client\n  time_limit: 50ms", script(source)).failure
        with connections[0] as connection:
            assert connection.recv(1) == b""
    assert failure.line == 7
    assert "it had to be stopped" in failure.message


@pytest.mark.parametrize("line", ["", "python 'unclosed", "no-such-program-anywhere"])
def test_client_that_cannot_run_is_refused(line):
    with pytest.raises(InputError, match="cannot be run"):
        commands.parse(line)


def test_output_is_shown_when_what_the_client_stored_falls_short(play, script):
    steps = "- {run: client, expect: {exit: any}}\n- stored: emkt.DemandBid"
    assert "! gave up" in play(steps, script("raise SystemExit('gave up')")).failure.evidence
