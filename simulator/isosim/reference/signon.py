"""One PJM login for the whole job, renewed only when PJM no longer accepts it."""

import contextlib
import json
from collections.abc import Callable
from dataclasses import replace
from typing import Self

from .errors import GaveUpError, NoReplyError
from .task import Task
from .wire import Reply, Request, Wire

_MAX_LOGINS = 3


class Login:
    """`send_with_retries` and `send` work as in `Wire`, and add the login's cookie."""

    def __init__(self, task: Task, wire: Wire) -> None:
        self._task, self._wire = task, wire
        self._cookie: dict[str, str] = {}
        # Without it, PJM picks one of a user's several accounts.
        self._account = {"Suma-Account": task["account"]} if "account" in task else {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        # A login that cannot be ended expires by itself, and is no reason to fail the job.
        with contextlib.suppress(NoReplyError, GaveUpError):
            if self._cookie:
                url = f"{self._task['urls']['sso']}/logout"
                self._wire.send(Request("POST", url, headers=self._cookie))

    def send_with_retries(self, request: Request) -> Reply:
        return self._logged_in(self._wire.send_with_retries, request)

    def send(self, request: Request) -> Reply:
        return self._logged_in(self._wire.send, request)

    def _logged_in(self, send: Callable[[Request], Reply], request: Request) -> Reply:
        for _ in range(_MAX_LOGINS):
            self._cookie = self._cookie or self._log_in()
            headers = {**request.headers, **self._account, **self._cookie}
            reply = send(replace(request, headers=headers))
            # The Markets Gateway says 401. Power Meter and InSchedule say 200, with a sign-in page.
            sign_in_page = reply.status == 200 and reply.headers.get_content_type() == "text/html"
            if reply.status != 401 and not sign_in_page:
                return reply
            self._cookie = {}
        raise GaveUpError(f"PJM accepted none of {_MAX_LOGINS} logins in a row")

    def _log_in(self) -> dict[str, str]:
        task = self._task
        url = f"{task['urls']['sso']}/authenticate/pjmauthcert"
        headers = {"X-OpenAM-Username": task["user"], "X-OpenAM-Password": task["password"]}
        reply = self._wire.send_with_retries(Request("POST", url, headers=headers))
        try:
            return {"Cookie": f"pjmauth={json.loads(reply.body)['tokenId']}"}
        except (ValueError, KeyError):
            # A refused password is not tried again: that is how accounts get locked.
            raise reply.unexpected() from None
