"""Reads and writes transactions and their hours, keeping the indexes in step."""

from collections import Counter
from collections.abc import Iterable, Mapping, Set
from datetime import date, datetime
from decimal import Decimal

from msgspec.structs import replace

from isosim.core import calendar
from isosim.core.errors import NotFoundError
from isosim.core.store import Store
from isosim.services.nextt.records import (
    BY_DAY,
    BY_TAG,
    HOURS,
    RESERVATION_SETS,
    RESERVATION_USE,
    RESOURCE_USE,
    TAG_USE,
    TRANSACTIONS,
    UNAPPROVED,
    ExternalTransaction,
    Hour,
    MarketType,
    OnDay,
    OnTag,
    ReservationSet,
    ReservationUse,
    ResourceUse,
    Status,
    TagUse,
)

_FIRST_ID = 4_000_001


def nth_id(count: int) -> int:
    return _FIRST_ID + count - 1


def new_id(store: Store) -> int:
    return nth_id(store.next("nextt.transactions"))


def transaction(store: Store, isone_id: int) -> ExternalTransaction:
    if (found := store.get(TRANSACTIONS, isone_id)) is None:
        raise NotFoundError(f"There is no NEXTT transaction {isone_id}")
    return found


def hours(store: Store, isone_id: int, market: MarketType) -> list[Hour]:
    return store.rows(HOURS, (isone_id, market))


def hour(store: Store, isone_id: int, market: MarketType, start: datetime) -> Hour | None:
    return store.get(HOURS, start, (isone_id, market))


def tag_use(store: Store, tag: str, start: datetime) -> Decimal:
    """The real-time MW of every transaction that references an e-Tag."""
    use = store.get(TAG_USE, start, tag)
    return use.mw if use else Decimal(0)


def reservation_use(store: Store, numbers: Set[int], start: datetime) -> Decimal:
    """The real-time MW of every transaction that has some of these reservations and no other."""
    sets = (found for number in numbers for found in store.rows(RESERVATION_SETS, number))
    uses = (store.get(RESERVATION_USE, start, s.id) for s in sets if numbers >= set(s.reservations))
    return sum((use.mw for use in uses if use), Decimal(0))


def resource_use(store: Store, resource: int, start: datetime) -> Decimal:
    """The real-time MW of every transaction that references an import resource."""
    use = store.get(RESOURCE_USE, start, resource)
    return use.mw if use else Decimal(0)


def save(store: Store, after: ExternalTransaction) -> None:
    """The caller saves the pending hours again if the tag has changed."""
    _upgrade(store)
    before = store.get(TRANSACTIONS, after.isone_id)
    if before == after:
        return
    store.put(TRANSACTIONS, after)
    if before is None:
        return
    if before.header.tag not in (None, after.header.tag):
        store.delete(UNAPPROVED, after.isone_id, before.header.tag)
    if before.header.customer != after.header.customer:
        for kept in (h for market in MarketType for h in hours(store, after.isone_id, market)):
            day, kind = calendar.day_of(kept.start), str(kept.status or kept.market)
            _add_count(store, OnDay(before.header.customer, day, kind, after.isone_id, -1))
            _add_count(store, OnDay(after.header.customer, day, kind, after.isone_id, 1))
    active = _active_mw(store, after.isone_id)
    _add_use(store, before, {start: -mw for start, mw in active.items()})
    _add_use(store, after, active)


def save_hours(store: Store, transaction: ExternalTransaction, changed: Iterable[Hour]) -> None:
    _upgrade(store)
    header, isone_id = transaction.header, transaction.isone_id
    counts: Counter[tuple[date, str]] = Counter()
    added_mw: dict[datetime, Decimal] = {}
    any_pending = False
    for after in changed:
        any_pending |= after.status is Status.PENDING
        before = hour(store, isone_id, after.market, after.start)
        if before == after:
            continue
        store.put(HOURS, after)
        day = calendar.day_of(after.start)
        counts[day, after.status or after.market] += 1
        if before is not None:
            counts[day, before.status or before.market] -= 1
        if after.market is MarketType.REAL_TIME:
            change = after.active_mw - (before.active_mw if before else 0)
            added_mw[after.start] = added_mw.get(after.start, 0) + change
    _add_use(store, transaction, added_mw)
    if any_pending and header.tag is not None and not store.get(UNAPPROVED, isone_id, header.tag):
        store.put(UNAPPROVED, OnTag(header.tag, isone_id))
    for (day, kind), count in counts.items():
        _add_count(store, OnDay(header.customer, day, str(kind), isone_id, count))


def _add_count(store: Store, change: OnDay) -> None:
    entry = store.get(BY_DAY, change.isone_id, BY_DAY.group(change))
    if not (total := (entry.hours if entry else 0) + change.hours):
        store.delete(BY_DAY, change.isone_id, BY_DAY.group(change))
    elif change.hours:
        store.put(BY_DAY, replace(change, hours=total))


def _active_mw(store: Store, isone_id: int) -> dict[datetime, Decimal]:
    return {kept.start: kept.active_mw for kept in hours(store, isone_id, MarketType.REAL_TIME)}


def _add_use(
    store: Store, transaction: ExternalTransaction, added_mw: Mapping[datetime, Decimal]
) -> None:
    header, set_id = transaction.header, _set_id(store, transaction.reservations)
    for start, mw in added_mw.items():
        if not mw:
            continue
        if (tag := header.tag) is not None:
            store.put(TAG_USE, TagUse(tag, start, _trimmed(tag_use(store, tag, start) + mw)))
        if (resource := header.import_resource) is not None:
            total = _trimmed(resource_use(store, resource, start) + mw)
            store.put(RESOURCE_USE, ResourceUse(resource, start, total))
        if set_id is not None:
            use = store.get(RESERVATION_USE, start, set_id)
            total = _trimmed(use.mw + mw if use else mw)
            store.put(RESERVATION_USE, ReservationUse(set_id, start, total))


def _set_id(store: Store, numbers: tuple[int, ...]) -> int | None:
    if not numbers:
        return None
    if (found := store.get(RESERVATION_SETS, numbers, numbers[0])) is None:
        found = ReservationSet(numbers, store.next("nextt.reservation_sets"))
        store.put(RESERVATION_SETS, found)
    return found.id


def _trimmed(mw: Decimal) -> Decimal:
    """Without the decimal places left by a bid that has since been replaced."""
    return mw.normalize() + 0


def _upgrade(store: Store) -> None:
    """Data of release 1.0.0 has totals by import resource, but none by tag or reservation."""
    for entry in store.scan(BY_TAG):
        store.delete(BY_TAG, entry.isone_id, entry.tag)
        stored = transaction(store, entry.isone_id)
        stored = replace(stored, header=replace(stored.header, import_resource=None))
        _add_use(store, stored, _active_mw(store, entry.isone_id))
