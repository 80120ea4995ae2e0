"""`isosim serve` as a program."""

import contextlib
import json
import os
import signal
import socket
import subprocess
import sys
import types
from pathlib import Path

import pytest

import isosim
from isosim.core.errors import InputError
from isosim.server.serving import Listeners, Serving
from tests.support import programs, wire

on_unix = pytest.mark.skipif(sys.platform == "win32", reason="needs signals and terminals")


@contextlib.contextmanager
def serving(folder, *arguments, stdout=subprocess.PIPE, **variables):
    ready = folder / "ready.json"
    with subprocess.Popen(
        [*programs.ISOSIM, "serve", *map(str, arguments)],
        env=programs.environment(ISOSIM_READY_FILE=str(ready), **variables),
        stdout=stdout,
        stderr=subprocess.PIPE,
        text=True,
    ) as process:
        try:
            wire.eventually(lambda: ready.exists() or process.poll() is not None)
            assert ready.exists(), process.stderr.read()
            yield process, types.SimpleNamespace(**json.loads(ready.read_text()))
        finally:
            process.terminate()


@on_unix
@pytest.mark.parametrize("number", ["SIGINT", "SIGTERM", "SIGHUP"])
def test_a_signal_stops_it_cleanly_whatever_is_open(tmp_path, number):
    with serving(tmp_path, "--port", 0) as (process, ready), isosim.connect(ready.url) as server:
        assert vars(ready).keys() == {"url", "https_url", "proxy_url", "ca_file", "pid"}
        assert ready.pid == process.pid
        fault = server.existing().faults.hang()
        with wire.secure(ready), wire.tunnel(ready, "sso.pjm.com") as hanging:
            hanging.sendall(wire.request("POST", wire.LOGIN))
            wire.eventually(lambda: fault.fired == 1)
            process.send_signal(signal.Signals[number])
            output, errors = process.communicate(timeout=wire.PATIENCE)
    assert (process.returncode, errors) == (0, "")
    assert "authenticate  0" not in output  # A line a request is for terminals only.
    assert not (tmp_path / "ready.json").exists()
    assert not Path(ready.ca_file).exists()


def test_options_are_variables_and_the_banners_request_works(tmp_path):
    programs.need("curl")
    variables = {
        "ISOSIM_PORT": "0",
        "ISOSIM_HTTPS_PORT": "0",
        "ISOSIM_NOW": "2025-07-15 09:00",
        "ISOSIM_STATE_DIR": str(tmp_path / "state"),
    }
    with serving(tmp_path, **variables) as (process, ready):
        lines = []
        while not lines or "</Envelope>" not in lines[-1]:
            lines.append(process.stdout.readline())
            assert lines[-1]
        facts, _, pasted = "".join(lines).partition("Try it:")
        answer = programs.run(programs.need("bash"), "-ec", pasted).stdout
    for fact in (ready.url, ready.https_url, ready.proxy_url, "09:00:00 EDT, frozen", "acme-ro"):
        assert fact in facts
    assert "WESTERN HUB" in answer
    assert Path(ready.ca_file) == (tmp_path / "state" / "ca.pem").resolve()


@on_unix
def test_a_terminal_gets_a_line_a_request(tmp_path):
    screen, terminal = os.openpty()
    with serving(tmp_path, "--port", 0, stdout=terminal) as (_, ready), os.fdopen(screen) as shown:
        os.close(terminal)
        with wire.dial(ready.url) as sock:
            wire.ask(sock, "POST", wire.LOGIN, wire.credentials() | {"X-OpenAM-Password": "no"})
        line = next(line for line in shown if "sso authenticate" in line)
    assert "acme  sso authenticate  401" in line
    assert "sso.bad-credentials" in line


@pytest.mark.parametrize("option", ["--port", "--https-port", "--proxy-port"])
def test_a_taken_port_is_named(option):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = programs.isosim("serve", "--port", 0, option, port)
    assert result.returncode == 2
    assert f"Port {port} on 127.0.0.1 is taken" in result.stderr
    assert f"Choose another with {option}," in result.stderr


def test_an_address_beyond_loopback_needs_a_token():
    everywhere = types.SimpleNamespace(getsockname=lambda: ("0.0.0.0", 8150))
    listeners = Listeners(everywhere, everywhere, everywhere)
    with pytest.raises(InputError, match="--token"):
        Serving(isosim.create_app(), "0.0.0.0", listeners)


def test_allowed_hosts_are_checked_and_reach_every_sandbox():
    app = isosim.create_app(allow_hosts=["Neighbour.test", "[::2]"])
    created = isosim.connect(app).sandbox().fork()
    assert app.extensions["isosim"].get(created.id).allowed_hosts == {"neighbour.test", "::2"}
    with pytest.raises(InputError, match="without a port"):
        isosim.create_app(allow_hosts=["neighbour.test:80"])
