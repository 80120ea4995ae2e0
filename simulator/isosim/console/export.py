"""Writes journal entries as a scenario that `isosim run` replays."""

import base64
import json
import re
from collections.abc import Iterator, Sequence
from datetime import datetime
from typing import Any
from urllib.parse import quote

from msgspec.structs import replace

from isosim.console import curl
from isosim.control import entries
from isosim.core import timetext
from isosim.core.formats import yamlwriting
from isosim.core.journal import Entry, Outcome
from isosim.core.store import Holds
from isosim.http.rules import BODY_TOO_LARGE, FOREIGN_ORIGIN, WRONG_HOST
from isosim.sandbox.sandbox import Sandbox
from isosim.sandbox.state import PAST_WORLDS
from isosim.services.etags.records import TAGS, Tag
from isosim.services.nextt.rules.approval import TAG_NOT_FOUND
from isosim.services.sso.rules import LOGIN_EXPIRED
from isosim.world import loading
from isosim.world.model import World
from isosim.world.participants import User

_HEADERS = ("content-type", "content-encoding", "suma-account")
_USING_TAGS = {"nextt", "nsi"}
# They follow from how a request travelled or from its login, neither of which a scenario repeats.
_NOT_REPEATABLE = {rule.id for rule in (BODY_TOO_LARGE, FOREIGN_ORIGIN, WRONG_HOST, LOGIN_EXPIRED)}
_UNPRINTABLE = re.compile("[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028\u2029\ufeff\ufffd-\uffff]")
_NOT_UTF_8 = re.compile(r"""\s*<\?xml[^>]*encoding=["'](?!utf-8)""", re.IGNORECASE)


def scenario(sandbox: Sandbox, chosen: Sequence[Entry]) -> str:
    """`chosen` is in the journal's order. Earlier writes to the same services come along."""
    numbers, used = {entry.seq for entry in chosen}, {entry.service for entry in chosen}
    played = [
        entry
        for entry in sandbox.journal
        if entry.seq in numbers
        or (entry.changes and entry.service in used and entry.seq < chosen[-1].seq)
    ]
    pasts = sandbox.store.rows(PAST_WORLDS)
    spans = [(past.until, _shareable(past.world)) for past in pasts]
    present = _shareable(sandbox.world)
    worlds = [next((w for until, w in spans if until > e.time), present) for e in played]
    tags = sandbox.store.rows(TAGS) if used & _USING_TAGS else []
    about = (
        "Each request is sent at the time it was, and must end as it did. Faults, pinned prices "
        "and other steering are not repeated, and e-Tags are as they stood at the export."
    )
    if sandbox.journal.dropped or _began_with_data(sandbox):
        about += " The journal did not reach back to all that the sandbox held."
    head = {
        "format": 1,
        "title": f"Entries {chosen[0].seq} to {chosen[-1].seq} of the journal of {sandbox.id}",
        "about": about,
        "start": timetext.iso(played[0].time),
        "world": _described(worlds[0]),
    }
    parts = [yamlwriting.write(_literal(head)), "steps:\n"]
    for step in _steps(played, worlds, tags, numbers):
        lines = "".join(_field(key, value) for key, value in step.items())[:-1].split("\n")
        parts.append("  - " + "\n    ".join(lines) + "\n")
    return "".join(parts)


def _steps(
    played: list[Entry], worlds: list[World], tags: list[Tag], numbers: set[int]
) -> Iterator[dict[str, Any]]:
    now, world = played[0].time, worlds[0]
    waiting = sorted(tags, key=lambda tag: tag.updated, reverse=True)

    def reach(instant: datetime) -> Iterator[dict[str, Any]]:
        nonlocal now
        if instant != now:
            now = instant
            yield {"clock": timetext.iso(now)}

    for entry, its_world in zip(played, worlds, strict=True):
        while waiting and _came_before(waiting[-1], entry):
            yield from reach(max(waiting[-1].updated, now))
            yield _literal(_tag(waiting.pop()))
        yield from reach(entry.time)
        if its_world is not world:
            yield _literal({"world": _patch(*map(loading.to_object, (world, its_world)))})
            world = its_world
        say = f"Entry {entry.seq}" + ("" if entry.seq in numbers else ", which later ones build on")
        if reason := _left_out(entry):
            yield {"say": f"{say} is left out: {reason}"}
        elif entry.service == "sso":
            yield _literal({"say": say, "login": entry.user})
        else:
            if entry.user and world.sso.login_minutes and "cookie" in entry.request_headers:
                yield _literal({"login": entry.user})
            yield {"say": say, **_request(entry)}


def _came_before(tag: Tag, entry: Entry) -> bool:
    """Under a frozen clock their times are equal, and only a finding can tell."""
    missed = any(finding.rule == TAG_NOT_FOUND.id for finding in entry.findings)
    return tag.updated <= entry.time and not (missed and tag.name.encode() in entry.request_body)


def _left_out(entry: Entry) -> str | None:
    if entry.endpoint in curl.NOT_SENT:
        return "no client sent it to an ISO endpoint"
    if entry.outcome is Outcome.FAULTED and not entry.changes:
        return "a fault stopped it"
    if entry.service == "sso" and (entry.endpoint, entry.status) != ("authenticate", 200):
        return "a scenario keeps its own logins"
    if found := _NOT_REPEATABLE.intersection(finding.rule for finding in entry.findings):
        return f"a scenario cannot repeat {min(found)}"
    return None


def _request(entry: Entry) -> dict[str, Any]:
    view = entries.view(replace(entry, changes=(), reply_body=b""))
    path, mark, query = view.request["path"].partition("?")
    step: dict[str, Any] = {
        "send": f"{entry.method} {quote(path)}{mark}{query}",
        "as": entry.user,
        "verbatim": True,
    }
    headers = {name: entry.request_headers.get(name) for name in _HEADERS}
    body = curl.sent_bytes(entry, view)
    if headers := {n: v for n, v in headers.items() if v or (body and n == "content-type")}:
        step["headers"] = headers
    text = body.decode(errors="replace")
    if _UNPRINTABLE.search(text) or _NOT_UTF_8.match(text):
        step["base64"] = base64.b64encode(body).decode()
    elif body:
        step["body"] = text
    if entry.outcome is Outcome.FAULTED:  # It took effect, and only its reply was damaged.
        return step | {"expect": {"status": {"below": 500}}}
    expect: dict[str, Any] = {"outcome": entry.outcome.value, "status": entry.status}
    if rules := sorted({f.rule for f in entry.findings if not f.rule.startswith("fault.")}):
        expect["rules"] = rules
    return step | {"expect": expect}


def _tag(tag: Tag) -> dict[str, Any]:
    profile = [
        {"start": timetext.iso(part.start), "end": timetext.iso(part.end), "mw": float(part.mw)}
        for part in tag.profile
    ]
    fields = {"status": tag.status, "type": tag.type, "path": tag.path, "profile": profile}
    return {"tag": tag.name, "with": fields}


def _shareable(world: World) -> World:
    """Without passwords of the user's own choosing. A scenario signs in with whatever is there."""
    usual = User().password
    return replace(world, users={n: replace(u, password=usual) for n, u in world.users.items()})


def _described(world: World) -> str | dict[str, Any]:
    """As a change to the demo world, unless it has little in common with it."""
    demo = loading.bundled_world("demo")
    if world == demo:
        return "demo"
    whole: dict[str, Any] = loading.to_object(world)
    if not world.accounts.keys() & demo.accounts.keys():
        return whole
    return {"extends": "demo", **_patch(loading.to_object(demo), whole)}


def _patch(before: dict[str, Any], after: dict[str, Any]) -> dict[str, Any]:
    """The merge patch that turns one into the other."""
    patch: dict[str, Any] = dict.fromkeys(key for key in before if key not in after)
    for key, value in after.items():
        if key not in before or value != before[key]:
            nested = isinstance(value, dict) and isinstance(before.get(key), dict)
            patch[key] = _patch(before[key], value) if nested else value
    return patch


def _literal(step: dict[str, Any]) -> dict[str, Any]:
    """For the parts that have no `verbatim`: nothing in them may be taken for a variable."""
    return dict(json.loads(re.sub(r"\$(?=[({])", "$$", json.dumps(step))))


def _field(key: str, value: Any) -> str:
    """A body goes line for line where YAML can say so exactly, so that it can be edited."""
    lines = value.removesuffix("\n").split("\n") if key == "body" else []
    if len(lines) < 2 or not lines[0][:1].strip() or not lines[-1].strip():
        return yamlwriting.write({key: value})
    style = "|" if value.endswith("\n") else "|-"
    return f"{key}: {style}\n" + "".join(f"  {line}\n" for line in lines)


def _began_with_data(sandbox: Sandbox) -> bool:
    return any(table.holds is Holds.SUBMISSIONS for table in sandbox.origin.tables())
