"""No load reaches a host that is not isosim. The other host here is a mock on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import requests

from tests.support.load import HEADLESS, free_ports, paced
from tests.support.wire import PATIENCE, eventually

HEALTH_CHECK = [("GET /_isosim/health", None)]
REFUSAL = "does not identify itself as isosim"


class OtherHost(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.received.append((f"{self.command} {self.path}", self.headers["Authorization"]))
        body = json.dumps(self.server.answer(self.path)).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_PUT = do_DELETE = do_GET  # noqa: N815

    def log_message(self, *_):
        pass


@pytest.fixture
def other_host():
    with ThreadingHTTPServer(("127.0.0.1", 0), OtherHost) as server:
        server.received, server.url = [], f"http://127.0.0.1:{server.server_port}"
        server.answer = lambda _: {"status": "ok", "version": "1"}
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_another_host_is_asked_once_without_the_token(load, other_host):
    rush = load("day-ahead-rush", "--host", other_host.url, *HEADLESS, ISOSIM_TOKEN="secret")
    assert (rush.status(), REFUSAL in rush.output) == (2, True), rush.output
    assert "Traceback" not in rush.output
    assert other_host.received == HEALTH_CHECK


@pytest.mark.parametrize("imports", ["isosim.load, locust", "locust"])
def test_plain_locust_users_send_nothing_either(load, other_host, tmp_path, imports):
    (tmp_path / "mine.py").write_text(
        f"import {imports}\n"
        "class Plain(locust.HttpUser):\n"
        "    tasks = [lambda user: user.client.get('/')]\n"
    )
    mine = load("mine.py", "--host", other_host.url, *HEADLESS)
    assert (mine.status(), other_host.received) == (2, HEALTH_CHECK), mine.output


def test_the_web_uis_host_field_is_checked_at_each_start(load, other_host, iso_server):
    (port,) = free_ports(1)
    ui = load(
        *paced("nsi-checkout"),
        "--host",
        iso_server.url,
        "--web-port",
        port,
        "--think",
        0.02,
        "-s",
        170,
    )
    browser = requests.Session()
    browser.trust_env = False

    def start(host):
        form = {"host": host, "user_count": 4, "spawn_rate": 4}
        try:
            return browser.post(f"http://127.0.0.1:{port}/swarm", form, timeout=PATIENCE).ok
        except requests.ConnectionError:
            return False

    eventually(lambda: start(iso_server.url))
    eventually(lambda: "Shape test stopping" in ui.output)
    assert "Passed" in ui.output
    eventually(lambda: start(other_host.url) and REFUSAL in ui.output)
    assert set(other_host.received) == set(HEALTH_CHECK)


def test_a_worker_checks_the_host_for_itself(load, other_host):
    """The host answers the master as isosim, and is not isosim by the time the worker asks."""

    def answer(path):
        prepared = any(line.endswith("/clock") for line, _ in other_host.received)
        if path.endswith("/health"):
            return {"name": "other" if prepared else "isosim"}
        summary = {"total": 0, "dropped": 0, "counts": [], "rules": {}, "outstanding": []}
        clock = {"now": "2025-07-15T10:00:00-04:00", "speed": 0, "deadlines": []}
        return summary | clock | {"id": "x", "url": other_host.url, "requests": 0}

    other_host.answer, (port,) = answer, free_ports(1)
    worker = load("day-ahead-rush", "--worker", "--master-host", "127.0.0.1", "--master-port", port)
    binding = "--master", "--master-bind-host", "127.0.0.1", "--master-bind-port", port
    master = load(*paced("day-ahead-rush"), *binding, "--host", other_host.url, *HEADLESS)
    assert (master.status(), REFUSAL in master.output) == (2, True), master.output
    assert (worker.status(), REFUSAL in worker.output) == (2, True), worker.output
    assert [line for line, _ in other_host.received if " /_isosim/" not in line] == []
