"""Warnings about an upload that NEXTT accepts."""

import hashlib
from collections import Counter
from collections.abc import Iterator

import msgspec

from isosim.core.rules import Finding
from isosim.core.store import Store
from isosim.http import findings
from isosim.services.nextt.checks.context import UploadContext
from isosim.services.nextt.messages.types import Issue, Level, Upload
from isosim.services.nextt.records import FINGERPRINTS, Fingerprint, MarketType, storage
from isosim.services.nextt.rules import warnings


def reply_issues(upload: Upload) -> Iterator[Issue]:
    """The warnings that go into the reply."""
    for reservation, count in Counter(upload.reservations or ()).items():
        if count > 1:
            line = upload.lines.get("OASIS_RESERVATIONS")
            finding = warnings.RESERVATION_REPEATED.finding(line, reservation=reservation)
            yield Issue(Level.WARNING, finding)
    for bid in upload.bids:
        if bid.ambiguous:
            finding = warnings.AMBIGUOUS_TIME.finding(bid.line, written=bid.ambiguous)
            yield Issue(Level.WARNING, finding, (bid.market, bid.start))


def last_moment(context: UploadContext) -> Iterator[Finding]:
    firsts = (detail.bids[0] for detail in context.upload.details.values() if detail.bids)
    deadlines = [*map(context.deadline_of, firsts), context.header_deadline]
    if deadline := min(filter(None, deadlines), default=None):
        now, within = context.sandbox.now, context.settings.last_moment_seconds
        yield from findings.last_moment(warnings.LAST_MOMENT, now, deadline, within)


def duplicate(store: Store, isone_id: int) -> list[Finding]:
    """Remembers a new transaction, and warns if an earlier one still holds the same bids."""
    content = _content(store, isone_id)
    digest = hashlib.blake2b(content, digest_size=16).hexdigest()
    earlier = store.get(FINGERPRINTS, digest)
    if earlier is not None and _content(store, earlier.isone_id) == content:
        original = earlier.isone_id
        return [warnings.DUPLICATE_TRANSACTION.finding(isone_id=isone_id, original=original)]
    store.put(FINGERPRINTS, Fingerprint(digest, isone_id))
    return []


def _content(store: Store, isone_id: int) -> bytes:
    terms = msgspec.structs.replace(storage.transaction(store, isone_id), isone_id=0)
    bids = [
        (market, hour.start, hour.mw.normalize(), hour.price.normalize() if hour.price else 0)
        for market in MarketType
        for hour in storage.hours(store, isone_id, market)
    ]
    return msgspec.json.encode((terms, bids))
