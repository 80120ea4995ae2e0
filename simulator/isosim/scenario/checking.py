"""Checks a case without a server, to find every error that can be known before it runs."""

import json
import re
from collections.abc import Iterator
from typing import Any

from isosim.api.faults import NewFault
from isosim.control import journal_search
from isosim.control.routes.data import visible_tables
from isosim.core import timetext, typed
from isosim.core.errors import InputError
from isosim.core.formats.safexml import Element
from isosim.core.typed import FieldError, at
from isosim.scenario import (
    commands,
    comparing,
    control_calls,
    expecting,
    model,
    outlines,
    paths,
    requests,
    selecting,
)
from isosim.scenario.cases import Case
from isosim.scenario.errors import require_known
from isosim.scenario.placeholders import UNKNOWN, is_unknown
from isosim.scenario.variables import time_from
from isosim.services import CATALOG
from isosim.world import loading


def problems(case: Case) -> Iterator[tuple[int, str]]:
    """The first problem of each step, with its line."""
    checker = _Checker(case)
    for written in case.steps():
        try:
            with at():
                checker.check(written.read(checker.scope))
        except FieldError as error:
            yield written.line(error.path), re.sub(rf"({UNKNOWN}|\\ue000)+", "...", str(error))
        captures = written.fields.get("capture")
        for name in captures if isinstance(captures, dict) else ():
            try:
                checker.scope.define(name, UNKNOWN)
            except InputError as error:
                yield written.line(("capture", name)), f"capture.{name}: {error}"


class _Checker:
    """Follows the clock and the world, as far as they can be foreseen."""

    def __init__(self, case: Case) -> None:
        self.case = case
        self.scope = case.scope()
        self.world = case.world

    def check(self, step: model.Step) -> None:
        shape = None
        match step:
            case model.SetClock() if not is_unknown(step.clock):
                with at("clock"):
                    self.scope.now = time_from(step.clock, self.scope.now)
            case model.Advance() if not is_unknown(step.advance):
                with at("advance"):
                    later = self.scope.now + timetext.parse_duration(step.advance)
                    self.scope.now = timetext.parse_time(timetext.iso(later))
            case model.Login():
                require_known("user", step.login, self.world.users, "login")
            case model.RequestStep():
                self._request(step)
            case model.ControlStep():
                self._control_call(step)
            case model.Stored():
                shape = self._stored(step)
            case model.ReadJournal():
                self._journal(step)
            case model.Run():
                self._run(step)
        if isinstance(step, model.CapturingStep):
            _check_observation(step, shape)

    def _request(self, step: model.RequestStep) -> None:
        request = requests.build(step, self.world, self.scope.now, self.case.path.parent)
        if isinstance(step, model.Example) and step.prerequisites and request.sample:
            self.scope.now = max(self.scope.now, request.sample.at)
        _check_rules(step.expect.rules or [], "expect", "rules")
        for name, expected in step.expect.headers.items():
            with at("expect", "headers", name):
                comparing.check(expected)

    def _control_call(self, step: model.ControlStep) -> None:
        call = control_calls.build(step)
        try:
            control_calls.check(call)
            with at(*call.body_key):
                self._follow(call, must_succeed=step.expect.status is None)
        except FieldError as error:
            if isinstance(step, model.AddFault) and error.path[:1] == ("effect",):
                raise FieldError(("fault", *error.path[1:]), error.problem) from None
            raise

    def _follow(self, call: control_calls.ControlRequest, *, must_succeed: bool) -> None:
        body = call.body if isinstance(call.body, dict) else {}
        if not must_succeed or is_unknown(json.dumps(body, ensure_ascii=False)):
            return
        match call.method, call.target:
            case "PATCH", "/world":
                self.world = loading.patched(self.world, body)
            case "POST", "/reset":
                self.world, self.scope.now = self.case.world, self.case.start
            case "PUT", "/clock" if body.get("now"):
                self.check(model.SetClock(clock=body["now"]))
            case "PUT", "/clock" if body.get("advance"):
                self.check(model.Advance(advance=body["advance"]))
            case "POST", "/faults":
                fault = typed.convert(body, NewFault)
                if problem := fault.effect.problem(CATALOG.rules):
                    raise FieldError(("effect",), problem)
                with at("match"):
                    self._names(fault.match.service, fault.match.operation, fault.match.user)

    def _stored(self, step: model.Stored) -> Element | None:
        """Returns the outline of the records, unless the table's name is yet to be captured."""
        require_known("table", step.stored, visible_tables(), "stored")
        _check_xpaths(step.where, None, "where")
        if is_unknown(step.stored):
            return None
        paths.check_filter(step.where, record := outlines.of_record(step.stored))
        if isinstance(account := step.where.get("account"), str):
            accounts = self.world.accounts.keys() | self.case.world.accounts
            require_known("account", account, accounts, "where", "account")
        return outlines.under("records", record)

    def _journal(self, step: model.ReadJournal) -> None:
        if isinstance(step.journal, model.Entries):
            with at("journal"):
                self._filter(step.journal)
        for index, item in enumerate(step.expect.order):
            with at("expect", "order", index):
                self._filter(model.Entries(operation=item) if isinstance(item, str) else item)
        _check_rules(step.expect.allow, "expect", "allow")
        if step.expect.clean is False:
            raise FieldError(("expect", "clean"), "only `true` is allowed. Expect a rule instead")
        if step.expect.allow and step.expect.clean is not True:
            raise FieldError(("expect", "allow"), "this goes with `clean: true`")

    def _filter(self, wanted: model.Entries) -> None:
        self._names(wanted.service, wanted.operation, wanted.user)
        require_known("rule", wanted.rule, CATALOG.rules, "rule")
        owner = (wanted.rule or "").partition(".")[0]
        if owner != wanted.service and {owner, wanted.service} <= set(CATALOG.services) - {"sso"}:
            raise FieldError(("rule",), f"{wanted.service} never fires a rule of {owner}")

    def _names(self, service: str | None, operation: str | None, user: str | None) -> None:
        require_known("service", service, journal_search.SERVICES, "service")
        require_known("user", user, self.world.users.keys() | self.case.world.users, "user")
        for name in operation.split("+") if operation is not None else ():
            require_known("operation", name, journal_search.operations(service), "operation")

    def _run(self, step: model.Run) -> None:
        with at("run"):
            command = commands.of_step(step, self.case.client, self.case.path.parent)
            if not is_unknown(command.arguments[0]):
                command.program()
        require_known("user", step.as_, self.world.users, "as")
        commands.time_limit(step)
        for name in step.task.keys() & commands.TASK_FIELDS:
            raise FieldError(("task", name), "the runner sets this field. Choose another name")
        for name, value in step.env.items():
            if not name or "=" in name or "\0" in f"{name}{value}":
                raise FieldError(
                    ("env", name), "an environment variable cannot have this name or value"
                )


def _check_rules(rules: model.Names, *path: str) -> None:
    for index, rule in enumerate(model.listed(rules)):
        require_known("rule", rule, CATALOG.rules, *path, *([index] * isinstance(rules, list)))


def _check_observation(step: Any, outline: Element | None) -> None:
    _check_xpaths(step.expect.xpath, outline, "expect", "xpath")
    for key in ("status", "count", "exit"):
        with at("expect", key):
            comparing.check(getattr(step.expect, key, None))
    expecting.check_texts(step.expect)
    for name, source in step.capture.items():
        with at("capture", name):
            if isinstance(source, str):
                selecting.check(source)
                if outline is not None:
                    paths.check(source, [outline])
            else:
                comparing.pattern(source.regex)


def _check_xpaths(
    expectations: dict[str, model.Expected], outline: Element | None, *path: str
) -> None:
    for expression, expected in expectations.items():
        with at(*path, expression):
            selecting.check(expression)
            comparing.check(expected)
            if outline is not None:
                paths.check(expression, [outline], expected)
