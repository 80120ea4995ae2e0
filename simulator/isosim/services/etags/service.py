"""Finding e-Tags, and changing them now or later."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.errors import ConflictError, InputError, NotFoundError
from isosim.core.formats.text import suggest
from isosim.sandbox.sandbox import WORLD_CHANGED, Declarations, Sandbox, Signal
from isosim.services.etags import profiles, standing
from isosim.services.etags.records import (
    AMENDMENTS,
    ANNOUNCED,
    SCHEDULED,
    TAGS,
    Action,
    Amendment,
    Create,
    Curtail,
    Scheduled,
    Segment,
    SetStatus,
    Tag,
)
from isosim.world.etags import TagStatus

EVER = calendar.start_of(calendar.FIRST_DAY) - calendar.DAY
NEVER = calendar.end_of(calendar.LAST_DAY) + calendar.DAY

_DUE = "etags.change"
_LONGEST_NAME = 200
_FIRST_INDEX = 100_000


class TagChange(NamedTuple):
    """The tag `name` changed. Its MW outside the period are as they were."""

    name: str
    start: datetime
    end: datetime


# Sent after a tag is changed or deleted.
TAG_CHANGED: Signal[TagChange] = Signal()


def find(
    sandbox: Sandbox, name: str, start: datetime | None = None, end: datetime | None = None
) -> Tag | None:
    """A created tag comes whole. A standing one has the days of the period: today without one."""
    tag = sandbox.store.get(TAGS, name)
    if tag is None and name in sandbox.world.etags.standing:
        start = start or sandbox.now
        return standing.tag_for(sandbox, name, start, end or start)
    return tag


def names(sandbox: Sandbox) -> list[str]:
    return sorted({*(tag.name for tag in sandbox.store.rows(TAGS)), *sandbox.world.etags.standing})


def overlapping(sandbox: Sandbox, start: datetime, end: datetime) -> list[Tag]:
    """The tags, of any status and type, whose profile reaches into the period, by name."""
    found = (find(sandbox, name, start, end) for name in names(sandbox))
    return [tag for tag in found if tag and profiles.within(tag.profile, start, end)]


def waiting(sandbox: Sandbox, name: str) -> list[Scheduled]:
    """The tag's scheduled changes, soonest first."""
    return sandbox.store.rows(SCHEDULED, name)


def require(sandbox: Sandbox, name: str) -> None:
    """Raises `NotFoundError` unless the tag exists or is scheduled to."""
    if not _exists(sandbox, name) and not waiting(sandbox, name):
        raise NotFoundError(f"There is no e-Tag {name!r}.{suggest(name, names(sandbox))}")


def create(sandbox: Sandbox, name: str, tag: Create, at: datetime | None = None) -> None:
    """Replaces any tag of that name."""
    if not name.isprintable() or not name.strip() or len(name) > _LONGEST_NAME:
        raise InputError(f"An e-Tag's name is 1 to {_LONGEST_NAME} printable characters")
    _change(sandbox, name, replace(tag, profile=profiles.checked(tag.profile)), at)


def set_status(sandbox: Sandbox, name: str, status: TagStatus, at: datetime | None = None) -> None:
    _change(sandbox, name, SetStatus(status), at)


def curtail(
    sandbox: Sandbox,
    name: str,
    start: datetime | None,
    end: datetime | None,
    mw: Decimal,
    at: datetime | None = None,
) -> None:
    """Lower the tag to `mw` wherever it has more in the period. None leaves that end open."""
    (limit,) = profiles.checked([Segment(start or EVER, end or NEVER, mw)])
    _change(sandbox, name, Curtail(limit), at)


def delete(sandbox: Sandbox, name: str) -> None:
    """Forget the tag and its scheduled changes. A standing tag is again as the world has it."""
    require(sandbox, name)
    store, scheduled = sandbox.store, waiting(sandbox, name)
    created, amended = store.get(TAGS, name), store.get(AMENDMENTS, name)
    if not (scheduled or created or amended):
        raise ConflictError(
            f"{name} is a standing tag. Withdraw it, or remove it from the world's etags.standing"
        )
    for change in scheduled:
        store.delete(SCHEDULED, SCHEDULED.key(change), name)
    sandbox.cancel(_DUE, name)
    store.delete(TAGS, name)
    store.delete(AMENDMENTS, name)
    sandbox.notify(TAG_CHANGED, TagChange(name, EVER, NEVER))


def _exists(sandbox: Sandbox, name: str) -> bool:
    return sandbox.store.get(TAGS, name) is not None or name in sandbox.world.etags.standing


def _change(sandbox: Sandbox, name: str, action: Action, at: datetime | None) -> None:
    at = at or sandbox.now
    if at < sandbox.now:
        raise InputError(
            f"at is {timetext.format_local(at)}, and it is already "
            f"{timetext.format_local(sandbox.now)}. "
            "Leave it out to change the tag now"
        )
    if not isinstance(action, Create) and not _exists(sandbox, name):
        require(sandbox, name)
        if at < (first := waiting(sandbox, name)[0].at):
            raise ConflictError(
                f"The e-Tag {name} is not created until {timetext.format_local(first)}"
            )
    if at == sandbox.now:
        _apply(sandbox, name, action)
    else:
        number = sandbox.store.next("etags.scheduled")
        sandbox.store.put(SCHEDULED, Scheduled(number, name, at, action))
        sandbox.schedule(_DUE, name, waiting(sandbox, name)[0].at)


def _apply_due(sandbox: Sandbox, name: str) -> None:
    for change in waiting(sandbox, name):
        if change.at > sandbox.now:
            sandbox.schedule(_DUE, name, change.at)
            return
        sandbox.store.delete(SCHEDULED, SCHEDULED.key(change), name)
        # A standing tag may have left the world since.
        if isinstance(change.action, Create) or _exists(sandbox, name):
            _apply(sandbox, name, change.action)


def _apply(sandbox: Sandbox, name: str, action: Action) -> None:
    before = sandbox.store.get(TAGS, name)
    if isinstance(action, Create):
        after = _created(sandbox, name, action, before)
    elif before is None:
        _amend(sandbox, name, action)
        return
    elif isinstance(action, SetStatus):
        after = replace(before, status=action.status)
    else:
        after = replace(before, profile=profiles.curtailed(before.profile, action.limit))
    if after == before:
        return
    sandbox.store.put(TAGS, replace(after, updated=sandbox.now))
    if isinstance(action, Curtail):
        start, end = action.limit.start, action.limit.end
    elif name in sandbox.world.etags.standing:
        start, end = EVER, NEVER
    else:
        segments = (*after.profile, *(before.profile if before else ()))
        start = min((segment.start for segment in segments), default=sandbox.now)
        end = max((segment.end for segment in segments), default=sandbox.now)
    sandbox.notify(TAG_CHANGED, TagChange(name, start, end))


def _created(sandbox: Sandbox, name: str, wanted: Create, before: Tag | None) -> Tag:
    return Tag(
        name=name,
        index=before.index if before else _FIRST_INDEX + sandbox.store.next("etags.index"),
        status=wanted.status,
        type=wanted.type,
        path=wanted.path,
        profile=wanted.profile,
        updated=before.updated if before else sandbox.now,
    )


def _amend(sandbox: Sandbox, name: str, action: SetStatus | Curtail) -> None:
    amendment = sandbox.store.get(AMENDMENTS, name) or Amendment(name, sandbox.now)
    if isinstance(action, SetStatus):
        if action.status is (amendment.status or sandbox.world.etags.standing[name].status):
            return
        amendment, change = replace(amendment, status=action.status), TagChange(name, EVER, NEVER)
    else:
        limits = profiles.with_limit(amendment.curtailments, action.limit)
        if limits == amendment.curtailments:
            return
        amendment = replace(amendment, curtailments=limits)
        change = TagChange(name, action.limit.start, action.limit.end)
    sandbox.store.put(AMENDMENTS, replace(amendment, updated=sandbox.now))
    sandbox.notify(TAG_CHANGED, change)


def _announce_standing(sandbox: Sandbox) -> None:
    # The past worlds keep only the first of several patches made at one instant.
    known = sandbox.store.get(ANNOUNCED, 0) or sandbox.world_at(sandbox.now).etags
    if known == sandbox.world.etags:
        return
    sandbox.store.put(ANNOUNCED, sandbox.world.etags)
    before, after = known.standing, sandbox.world.etags.standing
    for name in sorted({*before, *after}):
        if before.get(name) != after.get(name):
            sandbox.notify(TAG_CHANGED, TagChange(name, EVER, NEVER))


DECLARATIONS = Declarations(
    tables=[TAGS, AMENDMENTS, SCHEDULED, ANNOUNCED],
    events={_DUE: _apply_due},
    listeners=[WORLD_CHANGED.calls(_announce_standing)],
)
