"""Journal entries as users see them: decoded, and with secrets masked."""

import re
from collections.abc import Iterable
from urllib.parse import quote

from msgspec import to_builtins

from isosim.api import journal as api
from isosim.core import calendar
from isosim.core.formats import text
from isosim.core.journal import Entry
from isosim.core.masking import MASK, is_secret_name, without_named_secrets

_COOKIE_VALUE = re.compile(r"=[^;]*")
_TOKEN = re.compile(r'(?<="tokenId":")[^"]*')


def view(entry: Entry, *, bodies: bool = True) -> api.Entry:
    """Without `bodies`, the request, the reply and the changes are left empty."""
    sent = without_named_secrets(text.for_display(entry.request_body)) if bodies else ""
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
            path=without_named_secrets(entry.target),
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


def _masked(headers: Iterable[tuple[str, str]]) -> dict[str, str]:
    return {name: _masked_value(name, value) for name, value in headers}


def _masked_value(name: str, value: str) -> str:
    if name.lower() in ("cookie", "set-cookie"):
        return _COOKIE_VALUE.sub(f"={MASK}", value) if "=" in value else MASK
    return MASK if is_secret_name(name) else without_named_secrets(value)
