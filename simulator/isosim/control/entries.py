"""Journal entries as users see them: decoded, and with secrets masked."""

import re
from collections.abc import Iterable
from typing import Any

import msgspec
from msgspec import Struct

from isosim.core import timetext
from isosim.core.formats import text
from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Finding

MASK = "***"
_SECRET_HEADERS = re.compile("password|authorization|token|pjmauth", re.IGNORECASE)
_COOKIE_VALUE = re.compile(r"=[^;]*")
_SECRET_NAME = r"(?:password|passwd|token|tokenid|pjmauth|pjmauthtrain)"
# In a query string, a form or JSON: where a client that misreads the documents may put one.
_SECRET_VALUE = re.compile(
    rf"""({_SECRET_NAME}=)[^&\s]*|({_SECRET_NAME}"\s*:\s*")(?:[^"\\]|\\.)*+""", re.IGNORECASE
)
_TOKEN = re.compile(r'(?<="tokenId":")[^"]*')


class RequestView(Struct):
    method: str
    path: str
    headers: dict[str, str]
    body: str


class ReplyView(Struct):
    headers: dict[str, str]
    body: str


class ChangeView(Struct):
    """`before` is null for a new record, and `after` for a deleted one."""

    table: str
    before: Any
    after: Any


class EntryView(Struct, kw_only=True):
    """`operation` names the messages that the request carried, or else its `endpoint`."""

    seq: int
    time: str
    service: str
    operation: str
    endpoint: str
    user: str | None
    account: str | None
    status: int
    outcome: Outcome
    fault: str | None
    findings: list[Finding]
    request: RequestView
    reply: ReplyView
    changes: list[ChangeView]


def view(entry: Entry, *, bodies: bool = True) -> EntryView:
    """Without `bodies`, the request, the reply and the changes are left empty."""
    sent = text.for_display(entry.request_body) if bodies else ""
    if entry.service in ("sso", "http"):
        sent = _without_secrets(sent)
    answered = _TOKEN.sub(MASK, text.for_display(entry.reply_body)) if bodies else ""
    changes = entry.changes if bodies else ()
    return EntryView(
        seq=entry.seq,
        time=timetext.iso(entry.time),
        service=entry.service,
        operation=entry.operation,
        endpoint=entry.endpoint,
        user=entry.user,
        account=entry.account,
        status=entry.status,
        outcome=entry.outcome,
        fault=entry.fault,
        findings=list(entry.findings),
        request=RequestView(
            entry.method,
            _without_secrets(entry.target),
            _masked(entry.request_headers.items()),
            sent,
        ),
        reply=ReplyView(_masked(entry.reply_headers), answered),
        changes=[
            ChangeView(c.table.name, msgspec.to_builtins(c.before), msgspec.to_builtins(c.after))
            for c in changes
        ],
    )


def _without_secrets(sent: str) -> str:
    return _SECRET_VALUE.sub(lambda found: (found[1] or found[2]) + MASK, sent)


def _masked(headers: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {name: _masked_value(name, value) for name, value in headers}


def _masked_value(name: str, value: str) -> str:
    if name.lower() in ("cookie", "set-cookie"):
        return _COOKIE_VALUE.sub(f"={MASK}", value) if "=" in value else MASK
    return MASK if _SECRET_HEADERS.search(name) else value
