"""Starts and ends a load run and sets its exit status, in one process or in several."""

import logging
import signal
import time
from argparse import Namespace
from dataclasses import asdict
from weakref import WeakKeyDictionary

import gevent
import locust.log
from locust.env import Environment
from locust.exception import StopTest
from locust.rpc import Message
from locust.runners import STATE_MISSING, MasterRunner, Runner, WorkerRunner

from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError
from isosim.load import hosts, options, verdict
from isosim.load.logins import LoginPool
from isosim.load.market_time import MarketTime
from isosim.load.sandboxes import SandboxSet
from isosim.load.verdict import JournalCounts, RunReport

log = logging.getLogger("isosim")

FAILED, WRONG_CALL = 1, 2
_FINISH, _REPORT, _REFUSAL = "isosim.finish", "isosim.report", "isosim.refusal"
_CLOCK_STEP_SECONDS = 0.25
_MAX_LOSSES_SHOWN = 10
_installed: WeakKeyDictionary[Environment, "Coordinator"] = WeakKeyDictionary()


def of(environment: Environment) -> "Coordinator":
    return _installed[environment]


def _unhandled_errors() -> list[str]:
    """Locust would exit with 2 for these, but the verdict's status replaces Locust's."""
    failed = locust.log.unhandled_greenlet_exception
    return ["Locust logged an unhandled exception"] if failed else []


class Coordinator:
    """One for each Locust process.

    The master owns the sandboxes and the verdict, and each worker has users and their logins. A
    process that runs alone does both.
    """

    def __init__(self, environment: Environment, runner: Runner, parsed: Namespace) -> None:
        self.environment = environment
        self.runner = runner
        self.options = parsed
        self.login_pool: LoginPool | None = None
        self._sandboxes: SandboxSet | None = None
        self._clock: gevent.Greenlet | None = None
        self._began = 0.0
        self._run_report = RunReport()
        self._unreported: set[str] = set()
        self._finishing: gevent.Greenlet | None = None

    @classmethod
    def install(cls, environment: Environment, runner: Runner, **_: object) -> None:
        assert environment.parsed_options is not None
        self = _installed[environment] = cls(environment, runner, environment.parsed_options)
        options.set_defaults(self.options)
        # So that a request in flight is answered, and known to be stored or not.
        environment.stop_timeout = environment.stop_timeout or options.STOP_SECONDS
        if isinstance(runner, WorkerRunner):
            environment.events.test_start.add_listener(self._join)
            runner.register_message(_FINISH, self._send_report, concurrent=True)
            environment.events.quitting.add_listener(self._send_report)
        else:
            environment.events.test_start.add_listener(self._begin_or_stop)
            runner.register_message(_REPORT, self._on_report)
            runner.register_message(_REFUSAL, self._on_refusal)
            environment.events.test_stopping.add_listener(self.finish)
            environment.events.quitting.add_listener(self.finish)
            if self.options.headless:
                self._prepare_headless()

    def _prepare_headless(self) -> None:
        self.environment.process_exit_code = FAILED  # Until a run has passed.
        # Without a shape, Locust starts timing -t at once, and making sandboxes would use it up.
        is_alone = not isinstance(self.runner, MasterRunner)
        if is_alone and self.environment.shape_class is None and not self.begin():
            raise SystemExit(WRONG_CALL)
        # So would the imports: timers count from when the event loop last looked at the clock.
        gevent.get_hub().loop.update_now()

    def begin(self) -> bool:
        """Creates the run's sandboxes, once. If that fails, logs why and returns False."""
        if self._sandboxes is not None:
            return True
        shape, workers, sandboxes = self.environment.shape_class, self._workers(), None
        try:
            server = hosts.simulator_at(self.environment.host)
            profile = shape if isinstance(shape, MarketTime) else MarketTime()
            sandboxes = SandboxSet(server, profile, self.options)
            sandboxes.build(len(workers))
            ids = [sandbox.id for sandbox in sandboxes.members]
            if not isinstance(self.runner, MasterRunner):
                self.login_pool = LoginPool(server, ids, 0, 1)
        except (SimulatorError, InputError) as error:
            if sandboxes is not None:
                sandboxes.remove()
            self._refuse(str(error))
            return False
        # The master sends its options to the workers with each order to spawn.
        self.options.isosim_run = {"sandboxes": ids, "workers": workers}
        log.info("Loading %s", ", ".join(sandbox.url for sandbox in sandboxes.members))
        self.environment.process_exit_code = FAILED
        self._sandboxes, self._run_report, self._unreported = sandboxes, RunReport(), set(workers)
        self._began, self._finishing = time.monotonic(), None
        self._clock = gevent.spawn(self._drive_clock, sandboxes)
        if shape is not None and self.options.headless:
            # Locust listens for this only once a shape has ended.
            gevent.signal_handler(signal.SIGTERM, self.runner.quit)
        return True

    def progress(self) -> float:
        """The share of `-t` that has passed."""
        return (time.monotonic() - self._began) / float(self.options.run_time or options.SECONDS)

    def finish(self, **_: object) -> None:
        """Ends the run in its own greenlet, since Locust kills the shape's when a test stops."""
        if self._sandboxes is not None and self._finishing is None:
            self._finishing = gevent.spawn(self._finish, self._sandboxes)
        if self._finishing is not None:
            self._finishing.join()

    def _begin_or_stop(self, **_: object) -> None:
        if not self.begin():
            if self.options.headless:
                gevent.spawn(self.runner.quit)
            raise StopTest("No load was sent")

    def _refuse(self, why: str) -> None:
        log.error("%s", why)
        self.environment.process_exit_code = WRONG_CALL

    def _workers(self) -> list[str]:
        nodes = self.runner.clients.all if isinstance(self.runner, MasterRunner) else ()
        return sorted(node.id for node in nodes if node.state != STATE_MISSING)

    def _drive_clock(self, sandboxes: SandboxSet) -> None:
        """Moves the clocks in steps, since a running clock would overshoot the profile's end."""
        try:
            while True:
                gevent.sleep(_CLOCK_STEP_SECONDS)
                sandboxes.move_to(sandboxes.profile.time_at(self.progress()))
        except SimulatorError as error:
            self._run_report.errors.append(str(error))

    def _finish(self, sandboxes: SandboxSet) -> None:
        report, counts = self._run_report, None
        assert self._clock is not None
        self._clock.kill()
        try:
            requests = sandboxes.requests()  # Before reading back adds its own.
            sandboxes.clear_faults()
            if isinstance(self.runner, MasterRunner):
                self._gather_reports()
            else:
                report.add(self._stop_and_read_back())
            counts = sandboxes.counts(requests)
            sandboxes.check_not_reset()
        except SimulatorError as error:
            report.errors.append(str(error))
        if self.runner.exceptions:
            report.errors.append("a task raised an exception")
        report.errors += _unhandled_errors()
        self._set_verdict(counts)
        sandboxes.remove()
        self._sandboxes = self.login_pool = None

    def _gather_reports(self) -> None:
        for worker in self._unreported & {*self._workers()}:
            self.runner.send_message(_FINISH, client_id=worker)
        while self._unreported & {*self._workers()}:
            gevent.sleep(0.05)
        self._run_report.errors += [f"worker {w} left without a report" for w in self._unreported]

    def _set_verdict(self, counts: JournalCounts | None) -> None:
        report, total = self._run_report, self.runner.stats.total
        failures = list(verdict.failures(total, report, counts, self.options))
        if counts is not None and (rules := verdict.unexpected_rules(report, counts)):
            log.warning("Refusals and warnings in the journal: %s", rules)
        for loss in report.lost[:_MAX_LOSSES_SHOWN]:
            log.error("Lost: %s", loss)
            self.runner.stats.log_error("READ", "read-back", f"lost: {loss}")
        log.info("Read back %d acknowledged items; %d lost", report.checked, len(report.lost))
        for failure in failures:
            log.error("Failed: %s", failure)
        if not failures:
            log.info("Passed")
            self.environment.process_exit_code = 0

    def _stop_and_read_back(self) -> RunReport:
        login_pool, self.login_pool = self.login_pool, None
        if login_pool is None:
            return RunReport()
        self.runner.stop_users(self.runner.user_classes_count)
        login_pool.read_back()
        login_pool.report.errors += _unhandled_errors()
        return login_pool.report

    def _join(self, **_: object) -> None:
        """A worker checks the host for itself: the same name may lead elsewhere from here."""
        assert isinstance(self.runner, WorkerRunner)
        run, me = getattr(self.options, "isosim_run", None), self.runner.client_id
        try:
            server = hosts.simulator_at(self.environment.host)
            if run is None:
                raise InputError("The master is not running an isosim profile")
            if me in run["workers"]:
                index, processes = run["workers"].index(me), len(run["workers"])
                self.login_pool = LoginPool(server, run["sandboxes"], index, processes)
            else:
                log.warning("This worker joined after the start, so it sends no load in this run")
        except (SimulatorError, InputError) as error:
            self._refuse(str(error))
            self.runner.send_message(_REFUSAL, {"why": str(error)})
            gevent.spawn(self.runner.quit)
            raise StopTest("No load was sent") from None

    def _send_report(self, **_: object) -> None:
        """Sends the master this worker's report, and the statistics that Locust sends too late."""
        assert isinstance(self.runner, WorkerRunner)
        login_pool, statistics = self.login_pool, dict[str, object]()
        report = asdict(self._stop_and_read_back())
        self.environment.events.report_to_master.fire(
            client_id=self.runner.client_id, data=statistics
        )
        self.runner.send_message(_REPORT, {"report": report, "statistics": statistics})
        if login_pool is not None:
            login_pool.server.close()

    def _on_report(self, msg: Message, **_: object) -> None:
        self.environment.events.worker_report.fire(
            client_id=msg.node_id, data=msg.data["statistics"]
        )
        self._run_report.add(RunReport(**msg.data["report"]))
        if self._finishing is None and msg.node_id in self._unreported:
            self._run_report.errors.append(f"worker {msg.node_id} left before the end")
        self._unreported.discard(msg.node_id)

    def _on_refusal(self, msg: Message, **_: object) -> None:
        self._refuse(f"Worker {msg.node_id}: {msg.data['why']}")
        self._run_report.errors.append(f"worker {msg.node_id} refused to start")
        self._unreported.discard(msg.node_id)
