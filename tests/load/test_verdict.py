"""Runs in which Locust counts no failure, and which must fail all the same."""

import re
import textwrap

import pytest

from tests.support.load import HEADLESS, free_ports, paced
from tests.support.programs import ROOT
from tests.support.wire import eventually

CLIENT = """
import pathlib, sys
from locust import task
from isosim.load import ClientUser
from tests.support import emkt

class Client(ClientUser):
    def query(self):
        self.timed("query", self.stored)

    def bid(self, mw):
        self.timed("bid", lambda: emkt.Gateway(self.sandbox).submit(emkt.demand_bid(mw)))

    def stored(self):
        return {float(mw) for mw in emkt.Gateway(self.sandbox).bids().all(".//FixedDemand")}

    def done(self):
        pathlib.Path("done").touch()

    @task
    def work(self):
        self.query()
        self.done()
"""


@pytest.fixture
def start(load, iso_server, tmp_path):
    """Starts one `Client` with further methods, and waits until it calls `done`."""

    def start_client(methods, *options):
        source = CLIENT + textwrap.indent(textwrap.dedent(methods), "    ")
        (tmp_path / "mine.py").write_text(source)
        (tmp_path / "done").unlink(missing_ok=True)
        where = "--host", iso_server.url, "--world", "demo"
        run = load("mine.py", *where, *HEADLESS, "-u", 1, *options, PYTHONPATH=str(ROOT))
        eventually(lambda: (tmp_path / "done").exists() or run.process.poll() is not None)
        return run

    return start_client


def failures(run):
    assert run.stop() == 1, run.output
    return re.findall("Failed: (.*)", run.output)


def test_what_was_acknowledged_and_then_lost_fails_the_run(start):
    run = start("""
        def on_start(self):
            self.bid(10)
            self.acknowledged("AECO", {10}, self.stored)
            self.bid(20)
    """)
    assert failures(run) == ["1 of 1 acknowledged items were lost"]
    assert "acknowledged {10}, but found {20.0}" in run.output


def test_a_reset_fails_the_run_though_all_that_was_lost_is_written_again(start):
    run = start("""
        def on_start(self):
            self.bid(10)
            self.acknowledged("AECO", {10}, self.stored)
            self.sandbox.reset()
            self.bid(20)
            self.acknowledged("AECO", {20}, self.stored)
    """)
    (failure,) = failures(run)
    assert "was reset or put back during the run" in failure
    assert "Read back 1 acknowledged items; 0 lost" in run.output


def test_a_sandbox_that_is_deleted_fails_the_run(start, iso_server):
    run = start("def query(self): self.timed('nothing', dict)")
    box = run.sandbox(iso_server)
    box.delete()
    assert box.id in failures(run)[0]


def test_the_earlier_names_still_work_and_a_clients_own_names_are_left_alone(start):
    run = start("""
        def login(self):
            return "mine"

        def on_start(self):
            assert self.dice is self.rng and self.seat.lock is self.write_lock
            self.rng = self.login()
            with self.seat.lock:
                self.bid(mw := self.dice.randint(10, 90))
                self.acknowledged("AECO", {mw}, self.stored)
    """)
    assert (run.stop(), "Read back 1 acknowledged items; 0 lost" in run.output) == (0, True)


CARELESS = {
    "no request reached the run's sandbox": """
        def query(self):
            self.timed("elsewhere", dict)
    """,
    "nothing was acknowledged": """
        def on_start(self):
            self.overwriting("AECO")
    """,
    "items were still being written": """
        def on_start(self):
            self.acknowledged("first", None, lambda: self.acknowledged("second", 1, int))
    """,
    "a Client crashed: ZeroDivisionError": """
        def on_stop(self):
            1 / 0
    """,
    "a Client crashed: SystemExit(0)": """
        def done(self):
            pathlib.Path("done").touch()
            sys.exit(0)
    """,
    "Locust logged an unhandled exception": """
        def on_start(self):
            self.environment.events.request.add_listener(lambda **_: 1 / 0)
    """,
}


@pytest.mark.parametrize("cause", CARELESS)
def test_a_run_without_its_evidence_fails(start, cause):
    (failure,) = failures(start(CARELESS[cause]))
    assert failure.startswith(cause)


def test_a_run_without_a_request_ends_on_time_and_fails(load, iso_server, tmp_path):
    (tmp_path / "idle.py").write_text(
        "import isosim.load\n"
        "class Hour(isosim.load.Profile): pass\n"
        "class Idle(isosim.load.ClientUser): tasks = [id]\n"
    )
    idle = load("idle.py", "--host", iso_server.url, *HEADLESS, "-t", 1)
    assert (idle.status(), "no request was made" in idle.output) == (1, True), idle.output


def test_a_warning_is_shown_and_fails_only_a_strict_run(start):
    careless = """
        def on_start(self):
            report = "/inschedule/rest/secure/download/csv/contracts"
            self.sandbox.request("GET", f"{report}?start=07-15-2025&stop=07-15-2025&x=1", user="acme")
    """
    lenient = start(careless)
    assert lenient.stop() == 0, lenient.output
    assert "warnings in the journal: inschedule.unknown-parameter (1)" in lenient.output
    assert failures(start(careless, "--strict")) == [
        "the journal is not clean, and --strict is set"
    ]


def test_a_worker_that_leaves_early_fails_the_run(load, iso_server):
    (port,) = free_ports(1)
    joining = "--worker", "--master-host", "127.0.0.1", "--master-port", port
    binding = "--master", "--master-bind-host", "127.0.0.1", "--master-bind-port", port
    worker = load("nsi-checkout", *joining)
    options = *binding, "--host", iso_server.url, *HEADLESS
    master = load(*paced("nsi-checkout"), *options, AWAITED="a request that never comes")
    box = master.sandbox(iso_server)
    eventually(lambda: box.journal.summary().total)
    worker.stop()
    assert (master.status(), "left before the end" in master.output) == (1, True), master.output
