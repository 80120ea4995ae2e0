"""Turns journal entries, control calls and faults into a scenario's steps."""

import base64
import json
import re
from collections.abc import Iterator
from typing import Any, TypeAlias
from urllib.parse import quote, unquote

from msgspec import to_builtins
from msgspec.structs import replace

from isosim.console import curl
from isosim.control import entries
from isosim.core import timetext
from isosim.core.formats import text
from isosim.core.journal import ControlCall, Entry
from isosim.core.rules import Finding
from isosim.core.store import Record
from isosim.http.rules import BODY_TOO_LARGE, EXTRA_SLASH, FOREIGN_ORIGIN, WRONG_HOST
from isosim.services.emkt.messages.forms import OLD_HTTP
from isosim.services.etags.records import Tag
from isosim.services.sso.rules import (
    BAD_CREDENTIALS,
    CERTIFICATE_REQUIRED,
    LOGIN_EXPIRED,
    LOGIN_PER_REQUEST,
)
from isosim.world.participants import User

Step: TypeAlias = dict[str, Any]

_HEADERS = ("content-type", "content-encoding", "accept", "soapaction", "suma-account")
_WITHOUT_REPLY = ("reset", "hang", "lost_reply", "truncate")
_MAX_WAIT_SECONDS = 2
_REFUSED_LOGINS = {BAD_CREDENTIALS.id, CERTIFICATE_REQUIRED.id}
# They follow from how a request travelled or from its login, neither of which a scenario repeats.
_NOT_REPEATABLE = {rule.id for rule in (BODY_TOO_LARGE, FOREIGN_ORIGIN, WRONG_HOST, LOGIN_EXPIRED)}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffd-\uffff]")
_NOT_UTF_8 = re.compile(r"""\s*<\?xml[^>]*encoding=["'](?!utf-8)""", re.IGNORECASE)


def steps_for(
    items: list[Entry | ControlCall], numbers: set[int], *, logins_expire: bool
) -> Iterator[Step]:
    now = items[0].time
    for item in items:
        if item.time != now:
            now = item.time
            yield {"clock": timetext.iso(now)}
        if isinstance(item, ControlCall):
            yield literal(_control_step(item))
            continue
        say = f"Entry {item.seq}" + ("" if item.seq in numbers else ", which later ones build on")
        if reason := _left_out(item):
            yield {"say": f"{say} is left out: {reason}"}
        elif item.endpoint == "push":
            body = text.for_display(item.request_body)
            compare = "" if item.changes else "?compare=false"
            yield literal({"say": say, "steer": f"POST /nsi/payloads{compare}", "with": body})
        elif item.service == "sso" and not item.effects:
            yield literal({"say": say, "login": item.user})
        else:
            has_login = item.user and item.service != "sso" and "cookie" in item.request_headers
            if has_login and logins_expire:
                yield literal({"login": item.user})
            yield from (literal(_fault(item, effect)) for effect in item.effects)
            yield {"say": say, **_request(item)}
            if has_login and item.fault == "expire_login":
                yield literal({"login": item.user})


def _control_step(call: ControlCall) -> Step:
    body = json.loads(call.body)
    if call.target == "/world":
        for user in (body.get("users") or {}).values():
            if user:
                user.pop("password", None)
        return {"world": body}
    step = {"steer": f"{call.method} {call.target}"}
    if call.target.startswith("/tags/") and "?" not in call.target:
        name, do = unquote(call.target.removeprefix("/tags/")), "delete"
        if call.method == "POST":
            name, _, do = name.rpartition("/")
        step = {"tag": name} if call.method == "PUT" else {"tag": name, "do": do}
    return step | ({"with": body} if body else {})


def _fault(entry: Entry, effect: Record) -> Step:
    """For this request alone, since the fault's own counts depend on entries that are left out."""
    settings = {name: value for name, value in to_builtins(effect).items() if value is not None}
    for wait in settings.keys() & {"seconds", "up_to"}:
        settings[wait] = min(settings[wait], _MAX_WAIT_SECONDS)
    settings.pop("sigma", None)
    if "requests" in settings:
        settings["requests"] = 0
    match = {"service": entry.service, "operation": entry.endpoint}
    return {"fault": settings, "match": match, "times": 1}


def _left_out(entry: Entry) -> str | None:
    if entry.endpoint in curl.NOT_SENT and entry.endpoint != "push":
        return "no client sent it to an ISO endpoint"
    if entry.service == "sso":
        rules = {finding.rule for finding in entry.findings}
        if entry.endpoint != "authenticate" or not entry.user or rules & _REFUSED_LOGINS:
            return "a scenario keeps its own logins"
    if found := _NOT_REPEATABLE.intersection(finding.rule for finding in entry.findings):
        return f"a scenario cannot repeat {min(found)}"
    return None


def _request(entry: Entry) -> Step:
    view = entries.view(replace(entry, changes=(), reply_body=b""))
    path, mark, query = view.request["path"].partition("?")
    step: Step = {
        "send": f"{entry.method} {quote(path)}{mark}{query}",
        "as": entry.user,
        "verbatim": True,
    }
    headers = {name: entry.request_headers.get(name) for name in _HEADERS}
    if entry.service == "sso":  # A login that a fault affected. It is sent without a certificate.
        step |= {"send": "POST /access/authenticate" + mark + query, "as": None}
        headers |= {"x-openam-username": entry.user, "x-openam-password": User().password}
    body = entries.masked_bytes(entry.request_body, view.request["body"])
    if headers := {n: v for n, v in headers.items() if v or (body and n == "content-type")}:
        step["headers"] = headers
    written = body.decode(errors="replace")
    if _UNPRINTABLE.search(written) or _NOT_UTF_8.match(written):
        step["base64"] = base64.b64encode(body).decode()
    elif body:
        step["body"] = written
    expect: Step = {"outcome": entry.outcome.value}
    expect |= {"reply": False} if entry.fault in _WITHOUT_REPLY else {"status": entry.status}
    rules = {finding.rule for finding in entry.findings if _fires_again(finding)}
    return step | {"expect": expect | ({"rules": sorted(rules)} if rules else {})}


def _fires_again(finding: Finding) -> bool:
    """A scenario keeps neither the order of logins nor the request line as it was sent."""
    is_lost = finding.rule in (LOGIN_PER_REQUEST.id, EXTRA_SLASH.id) or OLD_HTTP in finding.message
    return not is_lost


def tag_step(tag: Tag) -> Step:
    profile = [
        {"start": timetext.iso(part.start), "end": timetext.iso(part.end), "mw": float(part.mw)}
        for part in tag.profile
    ]
    fields = {"status": tag.status, "type": tag.type, "path": tag.path, "profile": profile}
    return literal({"tag": tag.name, "with": fields})


def literal(step: Step) -> Step:
    """For the parts that have no `verbatim`: nothing in them may be taken for a variable."""
    return dict(json.loads(re.sub(r"\$(?=[({])", "$$", json.dumps(step))))
