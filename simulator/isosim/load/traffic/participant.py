"""Sends requests as a careful client would, and reads every reply."""

import json
import re
import time
from collections.abc import Callable
from datetime import datetime
from typing import NamedTuple

from gevent import GreenletExit

from isosim.client.transport import Response, SimulatorError
from isosim.load.user import ClientUser, RefusedError


class Request(NamedTuple):
    """`success` is a pattern that a good reply has, up to its very end."""

    name: str
    method: str
    target: str
    success: str
    body: str = ""
    content_type: str = "text/xml"


class ExpectedRefusal(NamedTuple):
    """A refusal by `rule` is no failure if `applies`. It is listed apart, under `label`.

    `warnings` are the rules of the warnings that it leaves in the journal.
    """

    rule: str
    label: str
    applies: Callable[[], bool]
    warnings: tuple[str, ...] = ()


class Participant(ClientUser):
    abstract = True
    by_certificate = False

    def send(self, request: Request, expected: ExpectedRefusal | None = None) -> str:
        """The text of a good reply. Any other ends the task."""
        self.login_pool.report.expects_checks = True
        if self.by_certificate:
            return self._exchange(request, {}, expected)
        if self.assigned_login.token is None:
            self.assigned_login.token = self._log_in()
        return self._exchange(request, {"Cookie": f"pjmauth={self.assigned_login.token}"}, expected)

    def if_late(self, rule: str, deadline: datetime, *warnings: str) -> ExpectedRefusal:
        """For a request whose deadline passed while it was being sent."""
        return ExpectedRefusal(
            rule,
            "late",
            lambda: self.login_pool.now(self.sandbox, fresh=True) >= deadline,
            warnings,
        )

    def _log_in(self) -> str:
        login = Request("login", "POST", "/access/authenticate", r'"tokenId".*\}')
        password = self.password.encode().decode("latin-1")
        headers = {"X-OpenAM-Username": self.username, "X-OpenAM-Password": password}
        return str(json.loads(self._exchange(login, headers, None))["tokenId"])

    def _exchange(
        self, request: Request, headers: dict[str, str], expected: ExpectedRefusal | None
    ) -> str:
        name, method, started = request.name, request.method, self.start_timing()
        try:
            reply = self.sandbox.request(
                method,
                request.target,
                request.body,
                user=self.username if self.by_certificate else None,
                content_type=request.content_type,
                headers=headers,
            )
        except GreenletExit:
            self.record(method, name, started, RefusedError("no answer before the user stopped"))
            raise
        except SimulatorError as error:
            self.record(method, name, started, RefusedError(type(error.__cause__).__name__))
            self.end_task()
        took, text = time.perf_counter() - started, reply.text
        failure = _failure(reply, text, request.success)
        if expected and reply.rules[:1] == [expected.rule] and expected.applies():
            name, failure = f"{name} ({expected.label})", None
            self.login_pool.report.count_expected(expected.rule)
            for warning in expected.warnings:
                self.login_pool.report.count_expected(warning, count=0)
        if reply.status == 401:
            self.assigned_login.token = None
        self.record(method, name, time.perf_counter() - took, failure, len(reply.body))
        if failure or reply.rules:
            self.end_task()
        return text


def _failure(reply: Response, text: str, success: str) -> RefusedError | None:
    """The ISOs refuse with status 200, so the status alone says little."""
    if reply.rules:
        return RefusedError(", ".join(reply.rules))
    if reply.status != 200:
        return RefusedError(f"status {reply.status}")
    if not re.search(rf"{success}\s*\Z", text, re.DOTALL):
        return RefusedError("the reply is not the one expected")
    return None
