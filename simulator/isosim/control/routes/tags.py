"""Control routes that create, change and read e-Tags."""

from datetime import datetime
from decimal import Decimal

from msgspec import Struct

from isosim.api import tags as api
from isosim.api.base import Input
from isosim.control.declare import SANDBOX, Routes
from isosim.core import calendar, timetext
from isosim.core.calendar import with_eastern_offset
from isosim.core.typed import FieldPath, at
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags import service
from isosim.services.etags.records import SCHEDULED, Create, Scheduled, Segment, SetStatus
from isosim.world.etags import TagPath, TagStatus, TagType

routes = Routes("tags")
_TAG = f"{SANDBOX}/tags/<path:name>"


class When(Input, frozen=True, kw_only=True):
    """`at` is a later sandbox time at which to make the change. Without it, it is made now."""

    at: str | None = None


class NewSegment(Input, frozen=True, kw_only=True):
    start: str
    end: str
    mw: Decimal


class NewTag(When, frozen=True, kw_only=True):
    """`path` runs from the source authority to the sink. Times without an offset are Eastern."""

    status: TagStatus = TagStatus.CONFIRMED
    type: TagType = TagType.NORMAL
    path: TagPath
    profile: list[NewSegment]


class Curtailment(When, frozen=True, kw_only=True):
    """Without `start` or `end`, the period is open at that end."""

    mw: Decimal = Decimal(0)
    start: str | None = None
    end: str | None = None


class TagQuery(Input, frozen=True, kw_only=True):
    """`day` picks the Eastern day for which standing tags are shown. It defaults to today."""

    day: str | None = None


class TagList(Struct):
    tags: list[api.Tag]


@routes.add("GET", f"{SANDBOX}/tags")
def list_all(sandbox: Sandbox, query: TagQuery) -> TagList:
    """List the e-Tags, by name."""
    names = sorted({*service.names(sandbox), *sandbox.store.groups(SCHEDULED)})
    start = _start_of(query)
    return TagList([_view(sandbox, name, start) for name in names])


@routes.add("GET", _TAG)
def read(sandbox: Sandbox, name: str, query: TagQuery) -> api.Tag:
    """Read an e-Tag and the changes scheduled for it."""
    service.require(sandbox, name)
    return _view(sandbox, name, _start_of(query))


@routes.add("PUT", _TAG)
def create(sandbox: Sandbox, name: str, body: NewTag) -> api.Tag:
    """Create an e-Tag, or replace the one of that name."""
    profile = tuple(
        Segment(
            _time(part.start, ("profile", n, "start")),
            _time(part.end, ("profile", n, "end")),
            part.mw,
        )
        for n, part in enumerate(body.profile)
    )
    tag = Create(status=body.status, type=body.type, path=body.path, profile=profile)
    service.create(sandbox, name, tag, _optional(body.at, "at"))
    return _view(sandbox, name)


@routes.add("POST", f"{_TAG}/confirm")
def confirm(sandbox: Sandbox, name: str, body: When) -> api.Tag:
    """Confirm an e-Tag."""
    service.set_status(sandbox, name, TagStatus.CONFIRMED, _optional(body.at, "at"))
    return _view(sandbox, name)


@routes.add("POST", f"{_TAG}/withdraw")
def withdraw(sandbox: Sandbox, name: str, body: When) -> api.Tag:
    """Withdraw an e-Tag."""
    service.set_status(sandbox, name, TagStatus.WITHDRAWN, _optional(body.at, "at"))
    return _view(sandbox, name)


@routes.add("POST", f"{_TAG}/curtail")
def curtail(sandbox: Sandbox, name: str, body: Curtailment) -> api.Tag:
    """Lower an e-Tag to `mw` wherever it has more in the period."""
    start, end = _optional(body.start, "start"), _optional(body.end, "end")
    service.curtail(sandbox, name, start, end, body.mw, _optional(body.at, "at"))
    return _view(sandbox, name, start)


@routes.add("DELETE", _TAG)
def delete(sandbox: Sandbox, name: str) -> None:
    """Forget an e-Tag and its scheduled changes. A standing tag is again as the world has it."""
    service.delete(sandbox, name)


def _time(text: str, path: FieldPath) -> datetime:
    with at(*path):
        return timetext.parse_time(text)


def _optional(text: str | None, field: str) -> datetime | None:
    return None if text is None else _time(text, (field,))


def _start_of(query: TagQuery) -> datetime | None:
    return None if query.day is None else calendar.start_of(timetext.parse_day(query.day))


def _view(sandbox: Sandbox, name: str, start: datetime | None = None) -> api.Tag:
    waiting = service.scheduled_changes(sandbox, name)
    scheduled = [
        api.WaitingChange(with_eastern_offset(change.at), _described(change)) for change in waiting
    ]
    tag = service.find(sandbox, name, start)
    if tag is None:
        return api.Tag(name, scheduled)
    return api.Tag(
        name,
        scheduled,
        status=tag.status,
        type=tag.type,
        path=list(tag.path),
        profile=[
            api.Segment(
                with_eastern_offset(part.start), with_eastern_offset(part.end), float(part.mw)
            )
            for part in tag.profile
        ],
        index=tag.index,
        updated=with_eastern_offset(tag.updated),
        standing=tag.standing,
    )


def _described(change: Scheduled) -> str:
    if isinstance(change.action, Create):
        return "create"
    if isinstance(change.action, SetStatus):
        return f"set to {change.action.status}"
    return f"curtail to {change.action.limit.mw:f} MW"
