"""Sends recorded requests to a private sandbox, which keeps or undoes each one."""

import contextlib
import gzip
import zlib
from collections.abc import Iterator
from datetime import datetime
from pathlib import Path
from typing import NamedTuple

from msgspec import Struct, structs

from isosim.app import create_app, registry_of
from isosim.compare import answers
from isosim.compare.answers import Answer
from isosim.compare.exchanges import Message
from isosim.compare.ids import Ids
from isosim.compare.logins import Logins
from isosim.compare.requests import Request
from isosim.core.journal import Entry, Outcome
from isosim.core.overrides import Override
from isosim.core.rules import Finding, Severity
from isosim.http import pipeline
from isosim.http.call import Call
from isosim.http.learning import Learner
from isosim.http.routing import Router
from isosim.sandbox.registry import DEFAULT
from isosim.services import CATALOG
from isosim.world.model import World

# These concern the simulator's own access control, and nothing that an ISO decides.
_DROPPED_HEADERS = ("origin", "x-isosim-sandbox")


class Attempt(NamedTuple):
    """One way to send a request, where the recording leaves a choice."""

    user: str
    time: datetime
    relaxed: frozenset[str] = frozenset()
    # As if the world knew all that the request names.
    adopts_names: bool = False


class Sent(Struct):
    """`their_ids` gives the ISO's id for each of ours in the request. Set `keep` to keep it."""

    entry: Entry
    answer: Answer
    their_ids: dict[str, str]
    keep: bool = False

    def findings(self, severity: Severity) -> list[Finding]:
        return [finding for finding in self.entry.findings if finding.severity is severity]


class _UndoError(Exception):
    pass


class Player:
    def __init__(self, world: World, start: datetime, schema_dir: Path | None) -> None:
        app = create_app(world=world, now=start, schema_dir=schema_dir)
        self.registry, self.ids, self.logins = registry_of(app), Ids(), Logins()
        self._router = Router(app.url_map, CATALOG.services.values())
        self.sandbox = self.registry.get(DEFAULT)

    def set_time(self, time: datetime) -> None:
        """Some times are guesses, so this clock can go back with the data kept."""
        sandbox = self.sandbox
        if time != sandbox.now:
            with sandbox, sandbox.store.transaction():
                sandbox.now = min(sandbox.now, time)
                sandbox.set_clock(time, 0)

    def set_world(self, world: World) -> None:
        with self.sandbox, self.sandbox.store.transaction():
            self.sandbox.set_world(world)

    @contextlib.contextmanager
    def send(self, request: Request, recorded: Answer, attempt: Attempt) -> Iterator[Sent]:
        """All that the request changes is undone after the block, unless it is to be kept."""
        sandbox = self.sandbox
        with contextlib.suppress(_UndoError), sandbox, sandbox.store.transaction():
            self.set_time(attempt.time)
            usual, learner = sandbox.overrides.by_rule, self.registry.learner
            if attempt.adopts_names:
                self.registry.learner = Learner(sandbox.world)
            if self.registry.learner and attempt.user not in sandbox.world.users:
                self._answer(_login(request), recorded, attempt.user)
            if attempt.relaxed:
                relaxed = dict.fromkeys(attempt.relaxed, Override(level="off"))
                sandbox.overrides.by_rule = {**usual, **relaxed}
            sent = self._answer(request, recorded, attempt.user)
            sandbox.overrides.by_rule, self.registry.learner = usual, learner
            yield sent
            if not sent.keep:
                raise _UndoError
            self.logins.note(request, attempt.user, recorded, sent.answer)
            theirs, ours = recorded.root, sent.answer.root
            if theirs and ours and Outcome.REJECTED not in (recorded.outcome, sent.answer.outcome):
                self.ids.learn(theirs, ours, is_receipt=request.is_write)

    def _answer(self, request: Request, recorded: Answer, user: str) -> Sent:
        path, body, their_ids = self.ids.translate(request, self.sandbox.world)
        headers = {k: v for k, v in request.headers.items() if k not in _DROPPED_HEADERS}
        call = Call(
            sandbox=self.sandbox,
            method=request.method,
            path=path,
            query_string=request.query,
            headers=headers | {"host": request.host},
            secure=True,
            oversize=len(body) > self.sandbox.world.limits.body_bytes,
        )
        call.body = _as_sent(body, call.headers)
        self.logins.sign(call, request, user, recorded)
        endpoint, variables = self._router.match(call.method, path)
        assert endpoint, "only requests below a service's prefix are played"
        reply = pipeline.answer(self.registry, endpoint, call, variables)
        message = Message(headers={"content-type": reply.content_type}, body=reply.body)
        answer = answers.read(request.service, reply.status, message, self.sandbox.world)
        return Sent(next(reversed(self.sandbox.journal)), answer, their_ids)


def _login(request: Request) -> Request:
    """The login that the recording lacks, from which a user is learnt."""
    changes = {"method": "POST", "path": "/access/authenticate", "query": "", "body": b""}
    return structs.replace(request, service="sso", headers={}, **changes)


def _as_sent(body: bytes, headers: dict[str, str]) -> bytes:
    """Compressed again, if the client compressed it."""
    coding = headers.get("content-encoding", "").strip().lower()
    if body and coding in ("gzip", "x-gzip"):
        return gzip.compress(body, 1, mtime=0)
    return zlib.compress(body, 1) if body and coding == "deflate" else body
