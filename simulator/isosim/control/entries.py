"""Journal entries as users see them: decoded, and with secrets masked."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from msgspec import to_builtins

from isosim.api import journal as api
from isosim.core import calendar
from isosim.core.formats import text
from isosim.core.journal import Entry

MASK = "***"
_SECRET_HEADERS = re.compile("password|authorization|token|pjmauth", re.IGNORECASE)
_COOKIE_VALUE = re.compile(r"=[^;]*")
_SECRET_NAME = r"(?:password|passwd|token|tokenid|pjmauth|pjmauthtrain)"
# In a query string, a form or JSON: where a client that misreads the documents may put one.
_SECRET_VALUE = re.compile(
    rf"""({_SECRET_NAME}=)[^&\s]*|({_SECRET_NAME}"\s*:\s*")(?:[^"\\]|\\.)*+""", re.IGNORECASE
)
_TOKEN = re.compile(r'(?<="tokenId":")[^"]*')


def view(entry: Entry, *, bodies: bool = True) -> api.Entry:
    """Without `bodies`, the request, the reply and the changes are left empty."""
    sent = text.for_display(entry.request_body) if bodies else ""
    if entry.service in ("sso", "http"):
        sent = _without_secrets(sent)
    answered = _TOKEN.sub(MASK, text.for_display(entry.reply_body)) if bodies else ""
    changes = entry.changes if bodies else ()
    return api.Entry(
        seq=entry.seq,
        time=calendar.eastern(entry.time),
        service=entry.service,
        operation=entry.operation,
        endpoint=entry.endpoint,
        user=entry.user,
        account=entry.account,
        status=entry.status,
        outcome=entry.outcome,
        fault=entry.fault,
        findings=list(entry.findings),
        stub=entry.stub,
        overrides=dict(entry.overrides or {}),
        request=api.RequestView(
            method=entry.method,
            path=_without_secrets(entry.target),
            headers=_masked(entry.request_headers.items()),
            body=sent,
        ),
        reply=api.ReplyView(headers=_masked(entry.reply_headers), body=answered),
        changes=[
            {"table": c.table.name, "before": to_builtins(c.before), "after": to_builtins(c.after)}
            for c in changes
        ],
    )


def masked_bytes(body: bytes, shown: str) -> bytes:
    """A body as it was sent, unless the journal masks a part of it in what is `shown`."""
    is_masked = shown.count(MASK) > body.count(MASK.encode())
    return shown.encode(errors="replace") if is_masked else body


def url_target(entry: api.Entry) -> str:
    """The request's path and query, quoted for a URL."""
    path, mark, query = entry.request["path"].partition("?")
    return quote(path) + mark + quote(query, "%&=+:,/;@*", "latin-1", "replace")


def _without_secrets(sent: str) -> str:
    return _SECRET_VALUE.sub(lambda found: (found[1] or found[2]) + MASK, sent)


def _masked(headers: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {name: _masked_value(name, value) for name, value in headers}


def _masked_value(name: str, value: str) -> str:
    if name.lower() in ("cookie", "set-cookie"):
        return _COOKIE_VALUE.sub(f"={MASK}", value) if "=" in value else MASK
    return MASK if _SECRET_HEADERS.search(name) else value
