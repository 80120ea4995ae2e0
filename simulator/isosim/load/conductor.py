"""Takes a run from its start to its verdict, in one process or over a master and its workers."""

import logging
import signal
import time
from argparse import Namespace
from dataclasses import asdict
from typing import Any
from weakref import WeakKeyDictionary

import gevent
import locust.log
from locust.env import Environment
from locust.exception import StopTest
from locust.runners import STATE_MISSING, MasterRunner, Runner, WorkerRunner

from isosim.client.transport import SimulatorError
from isosim.core.errors import InputError
from isosim.load import hosts, options, verdict
from isosim.load.seats import House
from isosim.load.stage import Stage
from isosim.load.verdict import Findings, Received

log = logging.getLogger("isosim")

FAILED, WRONG_CALL = 1, 2
_FINISH, _REPORT, _REFUSAL = "isosim.finish", "isosim.report", "isosim.refusal"
_CLOCK_STEP_SECONDS = 0.25
_MAX_LOSSES_SHOWN = 10
_installed: WeakKeyDictionary[Environment, "Conductor"] = WeakKeyDictionary()


def of(environment: Environment) -> "Conductor":
    return _installed[environment]


def _unhandled_errors() -> list[str]:
    """Locust would exit with 2 for these, but the verdict's status replaces Locust's."""
    failed = locust.log.unhandled_greenlet_exception
    return ["Locust logged an unhandled exception"] if failed else []


class Conductor:
    """The leader is the master, or the only process. The users are in the workers, or in it."""

    def __init__(self, environment: Environment, runner: Runner, chosen: Namespace) -> None:
        self.environment = environment
        self.runner = runner
        self.options = chosen
        self.house: House | None = None
        self._stage: Stage | None = None
        self._clock: Any = None
        self._began = 0.0
        self._findings = Findings()
        self._unreported: set[str] = set()
        self._finishing: Any = None

    @classmethod
    def install(cls, environment: Environment, runner: Runner, **_: object) -> None:
        assert environment.parsed_options is not None
        self = _installed[environment] = cls(environment, runner, environment.parsed_options)
        options.fill_in(self.options)
        # So that a request in flight is answered, and known to be stored or not.
        environment.stop_timeout = environment.stop_timeout or options.STOP_SECONDS
        if isinstance(runner, WorkerRunner):
            environment.events.test_start.add_listener(self._join)
            runner.register_message(_FINISH, self._report, concurrent=True)
            environment.events.quitting.add_listener(self._report)
        else:
            environment.events.test_start.add_listener(self._begin_or_stop)
            runner.register_message(_REPORT, self._hear_report)
            runner.register_message(_REFUSAL, self._hear_refusal)
            environment.events.test_stopping.add_listener(self.finish)
            environment.events.quitting.add_listener(self.finish)
            if self.options.headless:
                self._prepare_headless()

    def _prepare_headless(self) -> None:
        self.environment.process_exit_code = FAILED  # Until a run has passed.
        # Without a shape, Locust starts timing -t at once, and setting the stage would use it up.
        is_alone = not isinstance(self.runner, MasterRunner)
        if is_alone and self.environment.shape_class is None and not self.begin():
            raise SystemExit(WRONG_CALL)
        # So would the imports: timers count from when the event loop last looked at the clock.
        gevent.get_hub().loop.update_now()

    def begin(self) -> bool:
        """Sets the stage unless it is set. False means that it cannot be, and why is logged."""
        if self._stage is not None:
            return True
        from isosim.load.profile import Profile

        shape, workers, stage = self.environment.shape_class, self._workers(), None
        try:
            server = hosts.simulator_at(self.environment.host)
            profile = shape if isinstance(shape, Profile) else Profile()  # type: ignore[no-untyped-call]
            stage = Stage(server, profile, self.options)
            stage.build(len(workers))
            ids = [sandbox.id for sandbox in stage.sandboxes]
            if not isinstance(self.runner, MasterRunner):
                self.house = House(server, ids, 0, 1)
        except (SimulatorError, InputError) as error:
            if stage is not None:
                stage.remove()
            self._refuse(str(error))
            return False
        # The master sends its options to the workers with each order to spawn.
        self.options.isosim_run = {"sandboxes": ids, "workers": workers}
        log.info("Loading %s", ", ".join(sandbox.url for sandbox in stage.sandboxes))
        self.environment.process_exit_code = FAILED
        self._stage, self._findings, self._unreported = stage, Findings(), set(workers)
        self._began, self._finishing = time.monotonic(), None
        self._clock = gevent.spawn(self._drive_clock, stage)
        if shape is not None and self.options.headless:
            # Locust listens for this only once a shape has ended.
            gevent.signal_handler(signal.SIGTERM, self.runner.quit)
        return True

    def progress(self) -> float:
        return (time.monotonic() - self._began) / float(self.options.run_time or options.SECONDS)

    def finish(self, **_: object) -> None:
        """It has its own greenlet, since Locust kills the shape's when a test is stopped."""
        if self._stage is not None and self._finishing is None:
            self._finishing = gevent.spawn(self._finish, self._stage)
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

    def _drive_clock(self, stage: Stage) -> None:
        """In steps, since a running clock would overshoot the profile's end."""
        try:
            while True:
                gevent.sleep(_CLOCK_STEP_SECONDS)
                stage.move_to(stage.profile.time_at(self.progress()))
        except SimulatorError as error:
            self._findings.troubles.append(str(error))

    def _finish(self, stage: Stage) -> None:
        findings, received = self._findings, None
        self._clock.kill()
        try:
            requests = stage.requests()  # Before reading back adds its own.
            stage.clear_faults()
            if isinstance(self.runner, MasterRunner):
                self._gather_reports()
            else:
                findings.add(self._close_house())
            received = stage.received(requests)
            stage.check_not_reset()
        except SimulatorError as error:
            findings.troubles.append(str(error))
        if self.runner.exceptions:
            findings.troubles.append("a task raised an exception")
        findings.troubles += _unhandled_errors()
        self._judge(received)
        stage.remove()
        self._stage = self.house = None

    def _gather_reports(self) -> None:
        for worker in self._unreported & {*self._workers()}:
            self.runner.send_message(_FINISH, client_id=worker)
        while self._unreported & {*self._workers()}:
            gevent.sleep(0.05)
        self._findings.troubles += [f"worker {w} left without a report" for w in self._unreported]

    def _judge(self, received: Received | None) -> None:
        findings, total = self._findings, self.runner.stats.total
        objections = list(verdict.objections(total, findings, received, self.options))
        if received is not None and (rules := verdict.unexpected_rules(findings, received)):
            log.warning("Refusals and warnings in the journal: %s", rules)
        for loss in findings.lost[:_MAX_LOSSES_SHOWN]:
            log.error("Lost: %s", loss)
            self.runner.stats.log_error("READ", "read-back", f"lost: {loss}")
        log.info("Read back %d acknowledged items; %d lost", findings.checked, len(findings.lost))
        for objection in objections:
            log.error("Failed: %s", objection)
        if not objections:
            log.info("Passed")
            self.environment.process_exit_code = 0

    def _close_house(self) -> Findings:
        house, self.house = self.house, None
        if house is None:
            return Findings()
        self.runner.stop_users(self.runner.user_classes_count)
        house.read_back()
        house.findings.troubles += _unhandled_errors()
        return house.findings

    def _join(self, **_: object) -> None:
        """A worker checks the host for itself: the same name may lead elsewhere from here."""
        assert isinstance(self.runner, WorkerRunner)
        run, me = getattr(self.options, "isosim_run", None), self.runner.client_id
        try:
            server = hosts.simulator_at(self.environment.host)
            if run is None:
                raise InputError("The master is not running an isosim profile")
            if me in run["workers"]:
                place, step = run["workers"].index(me), len(run["workers"])
                self.house = House(server, run["sandboxes"], place, step)
            else:
                log.warning("This worker joined after the start, so it sits this run out")
        except (SimulatorError, InputError) as error:
            self._refuse(str(error))
            self.runner.send_message(_REFUSAL, {"why": str(error)})
            gevent.spawn(self.runner.quit)
            raise StopTest("No load was sent") from None

    def _report(self, **_: object) -> None:
        """With the latest statistics, which Locust would send only after the verdict."""
        assert isinstance(self.runner, WorkerRunner)
        house, statistics = self.house, dict[str, Any]()
        findings = asdict(self._close_house())
        self.environment.events.report_to_master.fire(
            client_id=self.runner.client_id, data=statistics
        )
        self.runner.send_message(_REPORT, {"findings": findings, "statistics": statistics})
        if house is not None:
            house.server.close()

    def _hear_report(self, msg: Any, **_: object) -> None:
        self.environment.events.worker_report.fire(
            client_id=msg.node_id, data=msg.data["statistics"]
        )
        self._findings.add(Findings(**msg.data["findings"]))
        if self._finishing is None and msg.node_id in self._unreported:
            self._findings.troubles.append(f"worker {msg.node_id} left before the end")
        self._unreported.discard(msg.node_id)

    def _hear_refusal(self, msg: Any, **_: object) -> None:
        self._refuse(f"Worker {msg.node_id}: {msg.data['why']}")
        self._findings.troubles.append(f"worker {msg.node_id} refused to start")
        self._unreported.discard(msg.node_id)
