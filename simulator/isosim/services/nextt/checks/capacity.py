"""Warnings about stored bids that their e-Tag, reservations, interface or resource cannot carry."""

from collections.abc import Callable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from functools import partial
from itertools import pairwise

from isosim.core import calendar, timetext
from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags import service as tags
from isosim.services.etags.records import profiles
from isosim.services.nextt.checks.context import UploadContext
from isosim.services.nextt.messages.types import Upload
from isosim.services.nextt.records import Direction, MarketType, storage
from isosim.services.nextt.rules import warnings
from isosim.world.nextt import Nextt

NEW_ENGLAND = "ISNE"

# A day-ahead bid may pass the obligation, so only one well past it is taken for a mistake.
_OBLIGATION_MULTIPLE = 2

# The start and MW of each real-time hour of one transaction, in time order.
_HourlyMw = Sequence[tuple[datetime, Decimal]]


def check(context: UploadContext) -> Iterator[Finding]:
    sandbox, upload = context.sandbox, context.upload
    yield from _tag_path(sandbox, upload)
    yield from _too_large(context.settings, upload)
    sent = {bid.start: bid.mw for bid in upload.bids_in(MarketType.REAL_TIME)}
    kept = {h.start: h.active_mw for h in context.revalidated if h.active_mw and not h.closed}
    if own := sorted((sent | kept).items()):
        yield from _shared_tag(sandbox, upload.header.tag or "", own, upload.lines.get("ETAG_ID"))
        numbers = set(context.after.reservations)
        yield from _shared_reservations(sandbox, numbers, own, upload.lines.get("RT_DETAIL"))


def direction_of(path: Sequence[str]) -> Direction | None:
    """Which way a tag crosses New England's border, if it does."""
    entered, left = NEW_ENGLAND in path[1:], NEW_ENGLAND in path[:-1]
    if entered:
        return Direction.THROUGH if left else Direction.IMPORT
    return Direction.EXPORT if left else None


def crosses(settings: Nextt, path: Sequence[str], interface: str, *, inward: bool) -> bool:
    """Whether a tag can use the interface that way. Any can, if its neighbour is not known."""
    neighbour = settings.interfaces[interface].neighbour
    if neighbour is None:
        return True
    return ((neighbour, NEW_ENGLAND) if inward else (NEW_ENGLAND, neighbour)) in pairwise(path)


def _tag_path(sandbox: Sandbox, upload: Upload) -> Iterator[Finding]:
    header, settings, line = upload.header, sandbox.world.nextt, upload.lines.get("ETAG_ID")
    tag = tags.find(sandbox, header.tag) if header.tag else None
    if tag is None:
        return
    facts = {"tag": tag.name, "path": " to ".join(tag.path)}
    if direction_of(tag.path) is not header.direction:
        yield warnings.TAG_DIRECTION.finding(line, direction=header.direction, **facts)
        return
    for name, inward in ((header.source, True), (header.sink, False)):
        if name is not None and not crosses(settings, tag.path, name, inward=inward):
            neighbour = settings.interfaces[name].neighbour
            yield warnings.TAG_INTERFACE.finding(line, interface=name, neighbour=neighbour, **facts)


def _too_large(settings: Nextt, upload: Upload) -> Iterator[Finding]:
    bids, number = upload.bids, upload.header.import_resource
    for name in upload.header.interfaces:
        size = settings.interfaces[name].max_mw
        if bid := next((bid for bid in bids if bid.mw > size), None):
            yield warnings.OVER_INTERFACE.finding(bid.line, mw=bid.mw, size=size, interface=name)
    if number not in settings.import_resources:
        return
    for bid in upload.bids_in(MarketType.DAY_AHEAD):
        size_then = settings.import_resources[number].obligation_on(calendar.day_of(bid.start))
        if size_then and bid.mw > _OBLIGATION_MULTIPLE * size_then:
            yield warnings.OVER_RESOURCE.finding(
                bid.line, mw=bid.mw, obligation=size_then, resource=number
            )
            return


def _shared_tag(sandbox: Sandbox, name: str, own: _HourlyMw, line: int | None) -> Iterator[Finding]:
    if tag := tags.find(sandbox, name, own[0][0], own[-1][0] + calendar.HOUR):
        total_at = partial(storage.tag_use, sandbox.store, name)
        profile, hour = tag.profile, calendar.HOUR
        if facts := _first_excess(own, total_at, lambda t: profiles.min_mw(profile, t, t + hour)):
            yield warnings.TAG_SHARED.finding(line, tag=name, **facts)


def _shared_reservations(
    sandbox: Sandbox, numbers: set[int], own: _HourlyMw, line: int | None
) -> Iterator[Finding]:
    """A transaction that has other reservations too is not counted, as it may be using those."""
    if (reserved := sandbox.world.nextt.reserved_mw(numbers)) is not None:
        total_at = partial(storage.reservation_use, sandbox.store, numbers)
        if facts := _first_excess(own, total_at, lambda _: reserved):
            yield warnings.RESERVATION_SHARED.finding(line, **facts)


def _first_excess(
    own: _HourlyMw, total_at: Callable[[datetime], Decimal], limit_at: Callable[[datetime], Decimal]
) -> dict[str, object] | None:
    """The first hour that fits its limit alone but not with the others. Approval sees the rest."""
    for start, mw in own:
        if 0 < mw < (total := total_at(start)) and mw <= (limit := limit_at(start)) < total:
            hour = timetext.format_local(start)
            return {"total": total, "others": total - mw, "limit": limit, "hour": hour}
    return None
