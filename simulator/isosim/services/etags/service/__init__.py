"""Finding e-Tags, and changing them now or later."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.errors import ConflictError, InputError, NotFoundError
from isosim.core.formats.text import suggest
from isosim.sandbox.sandbox import WORLD_CHANGED, Declarations, Sandbox, Signal
from isosim.services.etags.records import (
    AMENDMENTS,
    LAST_NOTIFIED,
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
    profiles,
)
from isosim.services.etags.service import standing_tags
from isosim.world.etags import TagStatus

EARLIEST = calendar.start_of(calendar.FIRST_DAY) - calendar.DAY
LATEST = calendar.end_of(calendar.LAST_DAY) + calendar.DAY

_DUE = "etags.change"
_MAX_NAME_LENGTH = 200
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
    """The tag, if any. A standing tag's profile has only the period's days, by default today."""
    tag = sandbox.store.get(TAGS, name)
    if tag is None and name in sandbox.world.etags.standing:
        start = start or sandbox.now
        return standing_tags.tag_for(sandbox, name, start, end or start)
    return tag


def names(sandbox: Sandbox) -> list[str]:
    return sorted({*(tag.name for tag in sandbox.store.rows(TAGS)), *sandbox.world.etags.standing})


def overlapping(
    sandbox: Sandbox, start: datetime, end: datetime, through: str | None = None
) -> list[Tag]:
    """The tags, of any status and type, whose profile reaches into the period, by name.

    With `through`, only those that have that authority in their path.
    """
    paths = {name: tag.path for name, tag in sandbox.world.etags.standing.items()}
    paths |= {tag.name: tag.path for tag in sandbox.store.rows(TAGS)}
    chosen = (name for name in sorted(paths) if through is None or through in paths[name])
    found = (find(sandbox, name, start, end) for name in chosen)
    return [tag for tag in found if tag and profiles.within(tag.profile, start, end)]


def scheduled_changes(sandbox: Sandbox, name: str) -> list[Scheduled]:
    """The tag's scheduled changes, soonest first."""
    return sandbox.store.rows(SCHEDULED, name)


def require(sandbox: Sandbox, name: str) -> None:
    """Raises `NotFoundError` unless the tag exists or is scheduled to."""
    if not _exists(sandbox, name) and not scheduled_changes(sandbox, name):
        raise NotFoundError(f"There is no e-Tag {name!r}.{suggest(name, names(sandbox))}")


def create(sandbox: Sandbox, name: str, tag: Create, at: datetime | None = None) -> None:
    """Replaces any tag of that name."""
    if not name.isprintable() or not name.strip() or len(name) > _MAX_NAME_LENGTH:
        raise InputError(f"An e-Tag's name is 1 to {_MAX_NAME_LENGTH} printable characters")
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
    (limit,) = profiles.checked([Segment(start or EARLIEST, end or LATEST, mw)])
    _change(sandbox, name, Curtail(limit), at)


def delete(sandbox: Sandbox, name: str) -> None:
    """Forget the tag and its scheduled changes. A standing tag is again as the world has it."""
    require(sandbox, name)
    store, scheduled = sandbox.store, scheduled_changes(sandbox, name)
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
    sandbox.notify(TAG_CHANGED, TagChange(name, EARLIEST, LATEST))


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
        if at < (first := scheduled_changes(sandbox, name)[0].at):
            raise ConflictError(
                f"The e-Tag {name} is not created until {timetext.format_local(first)}"
            )
    if at == sandbox.now:
        _apply(sandbox, name, action)
    else:
        number = sandbox.store.next("etags.scheduled")
        sandbox.store.put(SCHEDULED, Scheduled(number, name, at, action))
        sandbox.schedule(_DUE, name, scheduled_changes(sandbox, name)[0].at)


def _apply_due(sandbox: Sandbox, name: str) -> None:
    for change in scheduled_changes(sandbox, name):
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
        start, end = EARLIEST, LATEST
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
        amendment, change = (
            replace(amendment, status=action.status),
            TagChange(name, EARLIEST, LATEST),
        )
    else:
        limits = profiles.with_limit(amendment.curtailments, action.limit)
        if limits == amendment.curtailments:
            return
        amendment = replace(amendment, curtailments=limits)
        change = TagChange(name, action.limit.start, action.limit.end)
    sandbox.store.put(AMENDMENTS, replace(amendment, updated=sandbox.now))
    sandbox.notify(TAG_CHANGED, change)


def _notify_of_standing_tags(sandbox: Sandbox) -> None:
    # The past worlds keep only the first of several patches made at one instant.
    known = sandbox.store.get(LAST_NOTIFIED, 0) or sandbox.world_at(sandbox.now).etags
    if known == sandbox.world.etags:
        return
    sandbox.store.put(LAST_NOTIFIED, sandbox.world.etags)
    before, after = known.standing, sandbox.world.etags.standing
    for name in sorted({*before, *after}):
        if before.get(name) != after.get(name):
            sandbox.notify(TAG_CHANGED, TagChange(name, EARLIEST, LATEST))


DECLARATIONS = Declarations(
    tables=[TAGS, AMENDMENTS, SCHEDULED, LAST_NOTIFIED],
    events={_DUE: _apply_due},
    listeners=[WORLD_CHANGED.calls(_notify_of_standing_tags)],
)
