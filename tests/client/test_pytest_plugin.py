"""The plugin as a user meets it: in a pytest run of its own, outside the checkout."""

import sys

import isosim
from tests.support.programs import run

USERS_TESTS = """
import datetime, socket, subprocess, sys, time
import pytest, requests

pytestmark = pytest.mark.iso(now="2025-07-15 10:00")
IMPORTED_AT = time.time()

@pytest.mark.parametrize("n", range(4))
def test_each_test_has_a_fresh_sandbox(iso, n):
    assert iso.clock.now().hour == 10 and not iso.journal.entries()
    iso.login("acme")
    iso.clock.advance("1h")

@pytest.mark.iso(world="mine.yaml")
def test_markers_add_up(iso):
    assert (iso.clock.now().hour, iso.world.get()["seed"]) == (10, 42)

def test_sync_local(iso):
    iso.clock.sync_local()
    iso.clock.advance("30m")
    assert datetime.datetime.now(datetime.UTC).isoformat() == "2025-07-15T14:30:00+00:00"
    with socket.create_server(("127.0.0.1", 0)) as silent, pytest.raises(requests.Timeout):
        requests.get(f"http://127.0.0.1:{silent.getsockname()[1]}", timeout=0.05)
    with pytest.raises(subprocess.TimeoutExpired):
        subprocess.run([sys.executable, "-c", "import time; time.sleep(60)"], timeout=0.05)
    with pytest.raises(ValueError, match="speeds 0 and 1"):
        iso.clock.run(60)
    iso.reset()
    assert time.time() == 1752588000

def test_the_local_clock_is_given_back():
    assert time.time() > IMPORTED_AT

def test_that_fails(iso):
    requests.post(iso.url + "/access/authenticate")
    assert False
"""
FOLDER_TESTS = """
import pytest

@pytest.mark.iso(world="./mine")
def test_marker(iso):
    assert iso.world.get()["seed"] == 42

@pytest.mark.iso(world="demo")
def test_a_name_stays_a_name(iso):
    assert iso.world.get()["seed"] == 1997

def test_without_a_marker(iso_server, monkeypatch):
    monkeypatch.chdir("tests")
    with iso_server.sandbox(world="mine/") as iso:
        assert iso.world.get()["seed"] == 42
"""


def run_pytest(folder, *arguments):
    (folder / "test_mine.py").write_text(USERS_TESTS)
    (folder / "mine.yaml").write_text("extends: demo\nseed: 42")
    quiet = [f"-pno:{name}" for name in ("locust", "schemathesis", "faker", "hypothesispytest")]
    return run(sys.executable, "-m", "pytest", *quiet, *arguments, cwd=folder).stdout


def test_fixtures_work_under_xdist_and_a_failure_shows_the_refusals(tmp_path):
    output = run_pytest(tmp_path, "-n2")
    assert "1 failed, 7 passed" in output, output
    assert "sso.bad-credentials" in output.partition("isosim refusals")[2]


def test_isosim_url_joins_a_server_and_leaves_no_sandbox_behind(tmp_path):
    with isosim.Simulator(world=None, max_sandboxes=2) as server:
        with server.sandbox():
            full = run_pytest(tmp_path, "--isosim-url", server.url, "-k", "markers")
        assert "limit of 2 sandboxes" in full
        assert "1 failed, 7 passed" in run_pytest(tmp_path, "--isosim-url", server.url)
        assert [sandbox.id for sandbox in server.sandboxes()] == ["default"]


def test_loading_the_plugin_imports_none_of_the_simulator():
    code = "import sys, isosim.client.pytest_plugin; print(*sys.modules)"
    loaded = set(run(sys.executable, "-c", code).stdout.split())
    assert "isosim.client.pytest_plugin" in loaded
    assert not loaded & {"flask", "lxml", "msgspec", "httptools", "isosim.core"}


def test_a_world_folder_is_found_beside_the_test(tmp_path, iso_server):
    tests = tmp_path / "tests"
    for name in ("mine", "demo"):
        (tests / name).mkdir(parents=True)
        (tests / name / "seed.yaml").write_text("seed: 42")
    (tests / "test_it.py").write_text(FOLDER_TESTS)
    options = ["-p", "isosim.client.pytest_plugin", "--isosim-url", iso_server.url]
    variables = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    result = run(sys.executable, "-m", "pytest", *options, cwd=tmp_path, env=variables)
    assert "3 passed" in result.stdout, result.stdout
