"""Plays a case in a fresh sandbox."""

import time
from collections.abc import Callable
from dataclasses import dataclass, field
from datetime import datetime
from functools import partial

import msgspec

from isosim.api.journal import Entry
from isosim.client.faults import unfired_faults
from isosim.client.journal import describe_unchecked
from isosim.client.launch.launcher import NO_OPTIONS, LaunchOptions
from isosim.client.sandbox import Sandbox
from isosim.client.server import Server
from isosim.client.transport import Response, SimulatorError, to_json
from isosim.core import timetext
from isosim.core.formats import text
from isosim.core.typed import FieldError, at
from isosim.scenario import (
    commands,
    comparing,
    control_calls,
    evidence,
    expecting,
    model,
    outlines,
    paths,
    requests,
)
from isosim.scenario.cases import Case, RawStep
from isosim.scenario.errors import UnmetError
from isosim.scenario.expecting import Output
from isosim.scenario.selecting import from_json, read, values
from isosim.scenario.variables import time_from
from isosim.world import loading
from isosim.world.model import World


@dataclass(frozen=True)
class StepResult:
    """One step. `at` is the sandbox's time after it. `warning` is what its pass does not show."""

    line: int
    at: datetime
    label: str
    is_heading: bool = False
    failed: bool = False
    warning: str = ""


@dataclass(frozen=True)
class Failure:
    line: int
    message: str
    evidence: str = ""


@dataclass
class CaseResult:
    case: Case
    steps: list[StepResult] = field(default_factory=list)
    failure: Failure | None = None
    seconds: float = 0
    unfired_faults: list[str] = field(default_factory=list)


def new_sandbox(case: Case, server: Server) -> Sandbox:
    return server.sandbox(case.start, case.world_name or loading.to_object(case.world))


def play(
    case: Case,
    server: Server,
    watch: Callable[[StepResult], None] = lambda _: None,
    options: LaunchOptions = NO_OPTIONS,
) -> CaseResult:
    """Plays the case in a sandbox of its own, which is then deleted."""
    with new_sandbox(case, server) as sandbox:
        return play_in(case, sandbox, watch, options)


def play_in(
    case: Case,
    sandbox: Sandbox,
    watch: Callable[[StepResult], None] = lambda _: None,
    options: LaunchOptions = NO_OPTIONS,
) -> CaseResult:
    """Stops at the first step that fails. `watch` is told of each step as it ends."""
    result, began = CaseResult(case), time.perf_counter()
    runner = _CaseRunner(case, sandbox, options)
    for written in case.steps():
        step, result.failure = runner.attempt(written)
        result.steps.append(step)
        watch(step)
        if result.failure:
            break
    else:
        result.unfired_faults = unfired_faults(sandbox.control)
    result.seconds = time.perf_counter() - began
    return result


class _CaseRunner:
    def __init__(self, case: Case, sandbox: Sandbox, options: LaunchOptions) -> None:
        self.case = case
        self.options = options
        self.sandbox = sandbox
        self.scope = case.scope()
        self.client_spans: list[range] = []
        self._world: World | None = case.world
        # What the present step has to show, should it fail.
        self.evidence = ""
        self.last_run = ""
        self.warning = ""
        self.client_was_silent: bool | None = None

    @property
    def world(self) -> World:
        if self._world is None:
            self._world = loading.from_object(self.sandbox.world.get())
        return self._world

    def attempt(self, written: RawStep) -> tuple[StepResult, Failure | None]:
        self.evidence, self.warning, failure, step = "", "", None, None
        try:
            with at():
                step = written.read(self.scope)
                self._take(step)
            self.scope.now = timetext.parse_time(self.sandbox.clock.now().isoformat())
        except (UnmetError, FieldError) as error:
            if self.last_run and isinstance(step, model.Stored | model.ReadJournal):
                self.evidence += f"\n\nThe last command:\n{self.last_run}"
            failure = Failure(written.line(error.path), str(error), self.evidence)
        except SimulatorError as error:
            failure = Failure(written.line(), str(error), self.evidence)
        label = evidence.label(step) if step else "the next step"
        heading = type(step) is model.Step
        line, failed = written.line(), bool(failure)
        return StepResult(line, self.scope.now, label, heading, failed, self.warning), failure

    def _take(self, step: model.Step) -> None:
        match step:
            case model.SetClock():
                self.sandbox.clock.set(time_from(step.clock, self.scope.now))
            case model.Advance():
                self.sandbox.clock.advance(step.advance)
            case model.Login():
                self.sandbox.login(step.login)
            case model.RequestStep():
                self._check_and_capture(step, step.expect, self._request(step))
            case model.ControlStep():
                self._check_and_capture(step, step.expect, self._call_control(step))
            case model.Stored():
                self._check_and_capture(step, step.expect, self._stored(step))
            case model.ReadJournal():
                self._check_and_capture(step, step.expect, self._journal(step))
            case model.Run():
                self._check_and_capture(step, step.expect, self._run(step))

    def _check_and_capture(
        self, step: model.CapturingStep, expect: model.Expect, output: Output
    ) -> None:
        expecting.content(expect, output)
        expecting.capture(step, output, self.scope)

    def _request(self, step: model.RequestStep) -> Output:
        request = requests.build(step, self.world, self.scope.now, self.case.path.parent)
        if isinstance(step, model.Example) and step.prerequisites and request.sample:
            for earlier in request.sample.after:
                self._wait_until(earlier.at)
                expecting.reply(model.ExpectReply(), *self._send(requests.from_sample(earlier)))
            self._wait_until(request.sample.at)
        response, entry = self._send(request)
        expecting.reply(step.expect, response, entry)
        if entry and expecting.overlooks_refusal(step.expect, entry):
            self.warning = f"only the status was checked, and the outcome was {entry.outcome}"
        elif entry and step.expect.outcome is None:
            self.warning = "; ".join(describe_unchecked([entry]))
        service, accepted = (entry.service, entry.outcome == "accepted") if entry else ("", False)
        outline = partial(outlines.of_reply, service, accepted=accepted)
        return expecting.output_of_reply(response or Response(0, {}, b""), outline)

    def _wait_until(self, instant: datetime) -> None:
        if instant > self.sandbox.clock.now():
            self.sandbox.clock.set(instant)

    def _send(self, request: requests.OutgoingRequest) -> tuple[Response | None, Entry | None]:
        before = self._last_seq()
        try:
            response = self.sandbox.request(
                request.method,
                request.target,
                request.body,
                user=request.user,
                content_type=None,
                headers=request.headers,
            )
        except SimulatorError as error:
            if error.status is not None:  # The login was refused.
                raise
            response = None
        since = self.sandbox.journal.entries(after=before, bodies=False)
        signing_on = request.target.startswith("/access/")
        own = [e for e in since if e.endpoint != "poll" and (signing_on or e.service != "sso")]
        if response is None and since and not own:
            raise SimulatorError(f"{request.user} could not log in: no reply came")
        entry = own[-1] if own else None
        self.evidence = evidence.exchange(request, response, entry)
        return response, entry

    def _call_control(self, step: model.ControlStep) -> Output:
        call, control = control_calls.build(step), self.sandbox.control
        body = call.body.encode() if isinstance(call.body, str) else to_json(call.body or {})
        body = b"" if call.body is None else body
        if (call.method, call.target) == ("POST", "/reset"):
            self.sandbox.reset()  # Which also forgets the logins.
            self.client_spans.clear()
            self.client_was_silent = None
            response = control.send("GET", "")
        else:
            headers = {"Content-Type": "application/json", **control.headers}
            response = control.transport.send(
                call.method, control.base + call.target, headers, body
            )
        if call.method != "GET" and call.target.startswith(("/world", "/reset")):
            self._world = None
        sent = requests.OutgoingRequest(call.method, call.target, None, {}, body)
        self.evidence = evidence.exchange(sent, response, None)
        if step.expect.status is not None:
            expecting.value(step.expect.status, [response.status], "the status", "status")
        elif response.status >= 300:
            raise UnmetError((call.key,), "the control call", "success", evidence.refusal(response))
        if response.status >= 300:
            return expecting.output_of_reply(response, outlines.of_unknown)
        answer = outlines.of_type("json", control_calls.answer_type(call))
        return expecting.output_of_reply(response, partial(outlines.including, [answer]))

    def _stored(self, step: model.Stored) -> Output:
        records = every = self.sandbox.data(step.stored)
        paths.check_filter(step.where, outline := outlines.of_record(step.stored))
        for expression, expected in step.where.items():
            with at("where", expression):
                records = [
                    record
                    for record in records
                    if comparing.holds(expected, values(from_json("record", record), expression))
                ]
        self.evidence = evidence.records(step.stored, records, every)
        expecting.count(step.expect, len(records), f"the number of {step.stored} records")
        return expecting.output_of_items("records", outline, records)

    def _journal(self, step: model.ReadJournal) -> Output:
        summary, every = self.sandbox.journal.summary(), self.sandbox.journal.entries()
        if summary.dropped:
            problem = f"{summary.dropped:,} entries were dropped. Raise the world's journal limits"
            raise FieldError(("journal",), problem)
        wanted = model.Entries() if step.journal == "all" else step.journal
        entries = [e for e in every if expecting.fits(wanted, e, self._by_client(e))]
        undone = [f for f in summary.outstanding if wanted.service in (None, f.rule.split(".")[0])]
        self.evidence = evidence.entries(entries or every, undone)
        expecting.count(step.expect, len(entries), "the number of journal entries")
        self._require_client(wanted, step.expect)
        expecting.order(step.expect, entries, self._by_client)
        if step.expect.clean is True:
            self.evidence = evidence.entries([e for e in entries if e.findings], undone)
            problems = self.sandbox.journal.verdict(allow=model.listed(step.expect.allow)).problems
            # The step's filter decides which entries count, and whose undone work.
            others = {entry.seq for entry in every} - {entry.seq for entry in entries}
            unrelated = {f.rule for f in summary.outstanding} - {f.rule for f in undone}
            problems = [p for p in problems if p.seq not in others]
            expecting.clean([p for p in problems if p.seq or p.rule not in unrelated])
        return expecting.output_of_items(
            "entries", outlines.of_entry(), msgspec.to_builtins(entries)
        )

    def _require_client(self, wanted: model.Entries, expect: model.ExpectEntries) -> None:
        """A client that did not run, or did not reach the sandbox, has shown nothing."""
        if wanted.from_ == "client" and not self.client_spans:
            raise FieldError(("journal", "from"), "no `run` step comes before this one")
        judges_client = expect.clean is True and wanted.from_ != "scenario"
        if judges_client and self.client_was_silent and expect.count is None:
            raise UnmetError(("expect", "clean"), "the client's requests", "at least 1", "0")

    def _run(self, step: model.Run) -> Output:
        command = commands.of_step(step, self.case.client, self.case.path.parent)
        before, user = self._last_seq(), step.as_ or self.world.fallback_user()
        with at("run"):
            finished = commands.run(step, command, self.sandbox, user, self.options)
        sent = self.sandbox.journal.entries(after=before, bodies=False)
        self.client_spans.append(range(before + 1, sent[-1].seq + 1 if sent else 0))
        self.evidence = self.last_run = evidence.run(command, finished, sent)
        if step.run == "client":
            self.client_was_silent = not sent and self.client_was_silent is not False
        self.warning = "; ".join(describe_unchecked(sent))
        if step.run == "client" and not sent:
            self.warning = "the client sent no request to the sandbox"
        if finished.status is None:
            expected = f"it ends within {step.time_limit}"
            raise UnmetError(("time_limit",), "the command", expected, "it had to be stopped")
        if step.expect.exit != "any":
            expecting.value(step.expect.exit, [finished.status], "the exit status", "exit")
        if finished.is_cut and step.expect.not_text:
            raise FieldError(("expect", "not_text"), "the output is too long to be searched whole")
        output = "".join(map(text.for_display, (finished.stdout, finished.stderr)))
        return Output(output, lambda: read(finished.stdout), outlines.of_unknown)

    def _by_client(self, entry: Entry) -> bool:
        return any(entry.seq in span for span in self.client_spans)

    def _last_seq(self) -> int:
        return next((e.seq for e in self.sandbox.journal.entries(limit=1, bodies=False)), 0)
