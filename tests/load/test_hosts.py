"""No load reaches a host that is not isosim. The stranger here is a mock on loopback."""

import json
import threading
from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer

import pytest
import requests

from tests.support.load import HEADLESS, free_ports, paced
from tests.support.wire import PATIENCE, eventually

ONE_QUESTION = [("GET /_isosim/health", None)]
REFUSAL = "does not identify itself as isosim"


class Stranger(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.heard.append((f"{self.command} {self.path}", self.headers["Authorization"]))
        body = json.dumps(self.server.answer(self.path)).encode()
        self.send_response(200)
        self.send_header("Content-Length", str(len(body)))
        self.end_headers()
        self.wfile.write(body)

    do_POST = do_PUT = do_DELETE = do_GET  # noqa: N815

    def log_message(self, *_):
        pass


@pytest.fixture
def stranger():
    with ThreadingHTTPServer(("127.0.0.1", 0), Stranger) as server:
        server.heard, server.url = [], f"http://127.0.0.1:{server.server_port}"
        server.answer = lambda _: {"status": "ok", "version": "1"}
        threading.Thread(target=server.serve_forever, args=(0.01,), daemon=True).start()
        yield server
        server.shutdown()


def test_a_stranger_is_asked_once_without_the_token(load, stranger):
    rush = load("day-ahead-rush", "--host", stranger.url, *HEADLESS, ISOSIM_TOKEN="secret")
    assert (rush.status(), REFUSAL in rush.output) == (2, True), rush.output
    assert "Traceback" not in rush.output
    assert stranger.heard == ONE_QUESTION


@pytest.mark.parametrize("imports", ["isosim.load, locust", "locust"])
def test_plain_locust_users_send_nothing_either(load, stranger, tmp_path, imports):
    (tmp_path / "mine.py").write_text(
        f"import {imports}\n"
        "class Plain(locust.HttpUser):\n"
        "    tasks = [lambda user: user.client.get('/')]\n"
    )
    mine = load("mine.py", "--host", stranger.url, *HEADLESS)
    assert (mine.status(), stranger.heard) == (2, ONE_QUESTION), mine.output


def test_the_web_uis_host_field_is_checked_at_each_start(load, stranger, iso_server):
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
    eventually(lambda: start(stranger.url) and REFUSAL in ui.output)
    assert set(stranger.heard) == set(ONE_QUESTION)


def test_a_worker_checks_the_host_for_itself(load, stranger):
    """The host plays along with the master, and is a stranger by the time the worker asks."""

    def answer(path):
        staged = any(line.endswith("/clock") for line, _ in stranger.heard)
        if path.endswith("/health"):
            return {"name": "other" if staged else "isosim"}
        summary = {"total": 0, "dropped": 0, "counts": [], "rules": {}, "outstanding": []}
        return summary | {"id": "x", "now": "2025-07-15T10:00:00-04:00"}

    stranger.answer, (port,) = answer, free_ports(1)
    worker = load("day-ahead-rush", "--worker", "--master-host", "127.0.0.1", "--master-port", port)
    binding = "--master", "--master-bind-host", "127.0.0.1", "--master-bind-port", port
    master = load(*paced("day-ahead-rush"), *binding, "--host", stranger.url, *HEADLESS)
    assert (master.status(), REFUSAL in master.output) == (2, True), master.output
    assert (worker.status(), REFUSAL in worker.output) == (2, True), worker.output
    assert [line for line, _ in stranger.heard if " /_isosim/" not in line] == []
