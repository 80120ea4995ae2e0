"""Warnings about stored bids that their e-Tag, reservations, interface or resource cannot carry."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from itertools import pairwise

from isosim.core import calendar, timetext
from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags import service as tags
from isosim.services.etags.records import profiles
from isosim.services.nextt.checks.context import UploadContext
from isosim.services.nextt.messages.types import Upload
from isosim.services.nextt.records import (
    BY_TAG,
    TRANSACTIONS,
    Direction,
    ExternalTransaction,
    MarketType,
    storage,
)
from isosim.services.nextt.rules import warnings
from isosim.world.nextt import Nextt

NEW_ENGLAND = "ISNE"

# A day-ahead bid may pass the obligation, so only one well past it is taken for a mistake.
_OBLIGATION_MULTIPLE = 2


def check(context: UploadContext, transaction: ExternalTransaction) -> Iterator[Finding]:
    sandbox, upload = context.sandbox, context.upload
    yield from _tag_path(sandbox, upload)
    yield from _too_large(context.settings, upload)
    sent = [bid.start for bid in upload.bids_in(MarketType.REAL_TIME)]
    kept = [
        h.start for h in context.revalidated if h.market is MarketType.REAL_TIME and not h.closed
    ]
    if starts := sorted(sent + kept):
        yield from _shared_tag(sandbox, transaction, starts, upload.lines.get("ETAG_ID"))
        yield from _shared_reservations(sandbox, transaction, starts, upload.lines.get("RT_DETAIL"))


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


def _shared_tag(
    sandbox: Sandbox, transaction: ExternalTransaction, starts: Sequence[datetime], line: int | None
) -> Iterator[Finding]:
    name = transaction.header.tag or ""
    ids = [entry.isone_id for entry in sandbox.store.rows(BY_TAG, name)]
    if len(ids) > 1 and (tag := tags.find(sandbox, name, starts[0], starts[-1] + calendar.HOUR)):
        limits = ((s, profiles.min_mw(tag.profile, s, s + calendar.HOUR)) for s in starts)
        if facts := _first_excess(sandbox, transaction, ids, limits):
            yield warnings.TAG_SHARED.finding(line, tag=name, **facts)


def _shared_reservations(
    sandbox: Sandbox, transaction: ExternalTransaction, starts: Sequence[datetime], line: int | None
) -> Iterator[Finding]:
    known, numbers = sandbox.world.nextt.reservations, set(transaction.reservations)
    sizes = [known[number].mw if number in known else None for number in numbers]
    if not sizes or None in sizes:
        return
    reserved = sum(filter(None, sizes), Decimal(0))
    # One that has other reservations too may be using those.
    ids = [
        other.isone_id
        for other in sandbox.store.rows(TRANSACTIONS)
        if other.reservations and numbers.issuperset(other.reservations)
    ]
    if facts := _first_excess(sandbox, transaction, ids, ((start, reserved) for start in starts)):
        yield warnings.RESERVATION_SHARED.finding(line, **facts)


def _first_excess(
    sandbox: Sandbox,
    transaction: ExternalTransaction,
    ids: Sequence[int],
    limits: Iterable[tuple[datetime, Decimal]],
) -> dict[str, object] | None:
    """The first hour that fits its limit alone but not with the others. Approval sees the rest."""
    for start, limit in limits:
        own = storage.active_mw(sandbox.store, [transaction.isone_id], start)
        if 0 < own <= limit < (total := storage.active_mw(sandbox.store, ids, start)):
            hour = timetext.format_local(start)
            return {"total": total, "others": total - own, "limit": limit, "hour": hour}
    return None
