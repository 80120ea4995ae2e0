"""`--sync-clock`. 2025-11-01 09:00 Eastern is the Unix time 1762002000."""

import json
import sys
from datetime import datetime
from pathlib import Path

import pytest

from isosim.core.errors import InputError
from tests.support import programs

pytestmark = pytest.mark.usefixtures("libfaketime")

START = 1762002000
PYTHON = (sys.executable, "-c")
NO_LIBRARY = {"ISOSIM_LIBFAKETIME": ""}
either_way = pytest.mark.parametrize("env", [{}, NO_LIBRARY], ids=["libfaketime", "freezegun"])


@either_way
def test_python_reads_the_second_half_past_one_in_its_own_zone(launch, sandbox, env):
    sandbox.clock.set("2025-11-02T01:30:00.25-05:00")
    script = """import threading, time
from datetime import UTC, date, datetime
def show():
    print(round(time.time(), 3), datetime.now().timestamp(), datetime.now(UTC).time(), datetime.now(), date.today(), time.strftime("%H %Z"))
threading.Thread(target=show).start()"""
    unix = START + 17.5 * 3600 + 0.25
    zone = {"TZ": "EST5EDT,M3.2.0,M11.1.0"}
    assert launch(*PYTHON, script, env=env | zone, sync_clock=True) == (
        f"{unix} {unix} 06:30:00.250000 2025-11-02 01:30:00.250000 2025-11-02 01 EST"
    )


@either_way
@pytest.mark.parametrize("speed", [0, 1, 3600])
def test_pythons_waits_stay_real(launch, sandbox, env, speed):
    sandbox.clock.run(speed)
    script = """import asyncio, threading, time
for wait in (time.sleep, threading.Event().wait, lambda s: asyncio.run(asyncio.sleep(s))):
    began = time.monotonic()
    wait(0.03)
    print(time.monotonic() - began > 0.025)"""
    assert launch(*PYTHON, script, env=env, sync_clock=True).split() == ["True"] * 3


def test_under_freezegun_a_c_extension_is_loaded_with_the_real_classes(launch, tmp_path):
    """pandas crashes otherwise. lxml, which imports gzip as it loads, stands in for it."""
    (tmp_path / "gzip.py").write_text(
        "import datetime; GzipFile = print(datetime.datetime.__name__)"
    )
    script = "import lxml.etree, datetime; print(datetime.datetime.now(datetime.UTC).date())"
    env = NO_LIBRARY | {"PYTHONPATH": str(tmp_path)}
    assert launch(*PYTHON, script, env=env, sync_clock=True).split() == ["datetime", "2025-11-01"]


def test_nodes_timers_fire_while_its_clock_stands_still(launch):
    script = "setTimeout(() => console.log(Date.now()), 50)"
    assert launch(programs.need("node"), "-e", script, sync_clock=True) == f"{START}000"


@either_way
def test_a_running_client_follows_a_jump(launch, sandbox, env):
    script = f"""import time
print(time.time(), flush=True); input()
while time.time() == {START}: time.sleep(0.01)
print(time.time())"""
    printed = launch(
        *PYTHON, script, env=env, sync_clock=True, meanwhile=lambda: sandbox.clock.advance("2h")
    )
    assert printed.split() == [f"{START}.0", f"{START + 7200}.0"]


@pytest.mark.parametrize(("speed", "seconds"), [(0.5, 0.1), (1, 0.2), (36000, 7200)])
def test_a_running_clock_never_goes_back_or_gets_ahead(launch, sandbox, speed, seconds):
    sandbox.clock.run(speed)
    script = f"""import time
seen = [time.time()]
while seen[-1] < seen[0] + {seconds}: time.sleep(0.002); seen.append(time.time())
print(seen == sorted(seen), seen[0], seen[-1])"""
    in_order, first, last = launch(*PYTHON, script, sync_clock=True).split()
    assert in_order == "True"
    assert START <= float(first) < float(last) <= sandbox.clock.now().timestamp()


def test_a_drills_formula_gives_the_clients_own_time(tmp_path):
    step = {"run": ["sh", "-c", 'cp "$ISOSIM_TASK" task.json'], "speed": 15}
    scenario = {"format": 1, "title": "Task", "start": "2025-11-01 09:00", "steps": [step]}
    (tmp_path / "task.yaml").write_text(json.dumps(scenario))
    assert programs.isosim("run", "task.yaml", "--sync-clock", cwd=tmp_path).returncode == 0
    task = json.loads((tmp_path / "task.json").read_text())
    assert (task["speed"], task["clock_speed"]) == (1, 15)
    assert task["started"] == datetime.fromisoformat(task["now"]).timestamp()


def test_the_callers_own_settings_are_kept_or_overridden(launch, tmp_path):
    (tmp_path / "sitecustomize.py").write_text("print('own')")
    env = {"PYTHONPATH": str(tmp_path), "FAKETIME": "+1y"}
    assert (
        launch(*PYTHON, "import time; print(time.time())", env=env, sync_clock=True)
        == f"own\n{START}.0"
    )


def test_bash_itself_reads_the_sandboxs_time(launch):
    assert launch(programs.need("bash"), "-c", "printf '%(%s)T' -1", sync_clock=True) == str(START)


def test_a_killed_client_leaves_no_shared_memory(launch):
    names = launch("sh", "-c", "echo $FAKETIME_SHARED >&2; kill -9 $$", sync_clock=True, status=-9)
    assert names.startswith("/faketime_sem_")
    assert list(Path("/dev/shm").glob(f"*faketime_*_{names.rpartition('_')[2]}")) == []


def test_a_library_that_does_not_load_is_an_error(launch):
    with pytest.raises(InputError, match="cannot be loaded as libfaketime"):
        launch("date", env={"ISOSIM_LIBFAKETIME": __file__}, sync_clock=True)


@pytest.mark.parametrize(
    "command",
    [["exec", "--sync-clock", "date"], ["run", "long-day", "--sync-clock", "--client", "date"]],
)
def test_without_libfaketime_another_runtime_is_not_run(command):
    result = programs.isosim(*command, env=NO_LIBRARY)
    assert (result.returncode, result.stdout) == (2, "")
    assert "apt-get install libfaketime" in result.stderr


@pytest.mark.parametrize("freezegun", ["raise ImportError", "api = None"])
def test_with_neither_library_working_python_is_stopped(launch, tmp_path, freezegun):
    (tmp_path / "freezegun.py").write_text(freezegun)
    env = NO_LIBRARY | {"PYTHONPATH": str(tmp_path)}
    assert "pip install freezegun" in launch(*PYTHON, "pass", env=env, sync_clock=True, status=2)
