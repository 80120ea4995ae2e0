"""Writes journal entries as a scenario that `isosim run` replays."""

from collections.abc import Sequence
from typing import Any

from msgspec.structs import replace

from isosim.console.export.steps import literal, steps_for, tag_step
from isosim.core import timetext
from isosim.core.formats import yamlwriting
from isosim.core.journal import ControlCall, Entry
from isosim.core.store import Holds
from isosim.sandbox.sandbox import Sandbox
from isosim.sandbox.state import clock_and_world
from isosim.services.etags.records import TAGS
from isosim.world import loading, writing
from isosim.world.model import World
from isosim.world.participants import User


def scenario(sandbox: Sandbox, chosen: Sequence[Entry]) -> str:
    """`chosen` is in the journal's order. Earlier control calls come along, and so do earlier
    writes to the same services.
    """
    journal, last = sandbox.journal, chosen[-1].seq
    numbers, used = {entry.seq for entry in chosen}, {entry.service for entry in chosen}
    items: list[Entry | ControlCall] = [
        entry
        for entry in journal
        if entry.seq in numbers or (entry.changes and entry.service in used and entry.seq < last)
    ]
    has_transactions = "nextt" in used and not journal.dropped
    items += [
        call
        for call in journal.control_calls
        if call.after < last and (has_transactions or not call.target.startswith("/nextt/trans"))
    ]
    items.sort(key=lambda item: item.seq if isinstance(item, Entry) else item.after + 0.5)
    start = items[0].time
    if journal.restarted:
        world = sandbox.world_at(start)
        tags = [tag for tag in sandbox.store.rows(TAGS) if tag.updated <= start]
    else:
        world, tags = clock_and_world(sandbox.origin)[1], list(sandbox.origin.rows(TAGS))
    about = (
        "Each request and control call is repeated at its own time, and each request must end as "
        "it did. A fault is set for one request, just before each one that it affected."
    )
    is_partial = journal.dropped or journal.control_calls_dropped or journal.restarted
    if is_partial or _began_with_data(sandbox):
        about += " The journal did not hold all that had happened in the sandbox."
    head = {
        "format": 1,
        "title": f"Entries {chosen[0].seq} to {last} of the journal of {sandbox.id}",
        "about": about,
        "start": timetext.iso(start),
        "world": _described(_shareable(world)),
    }
    logins_expire = bool(world.sso.login_minutes or sandbox.world.sso.login_minutes)
    parts = [yamlwriting.write(literal(head)), "steps:\n"]
    for step in (*map(tag_step, tags), *steps_for(items, numbers, logins_expire=logins_expire)):
        lines = "".join(_field(key, value) for key, value in step.items())[:-1].split("\n")
        parts.append("  - " + "\n    ".join(lines) + "\n")
    return "".join(parts)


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
    return {"extends": "demo", **writing.difference(loading.to_object(demo), whole)}


def _field(key: str, value: Any) -> str:
    """A body goes line for line where YAML can say so exactly, so that it can be edited."""
    lines = value.removesuffix("\n").split("\n") if key == "body" else []
    if len(lines) < 2 or not lines[0][:1].strip() or not lines[-1].strip():
        return yamlwriting.write({key: value})
    style = "|" if value.endswith("\n") else "|-"
    return f"{key}: {style}\n" + "".join(f"  {line}\n" for line in lines)


def _began_with_data(sandbox: Sandbox) -> bool:
    return any(table.holds is Holds.SUBMISSIONS for table in sandbox.origin.tables())
