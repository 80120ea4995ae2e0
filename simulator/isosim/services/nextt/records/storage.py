"""Reads and writes transactions and their hours, keeping the indexes in step."""

from collections.abc import Iterable
from datetime import datetime
from decimal import Decimal

from isosim.core import calendar
from isosim.core.errors import NotFoundError
from isosim.core.store import Store
from isosim.services.nextt.records import (
    BY_DAY,
    BY_TAG,
    HOURS,
    RESOURCE_USE,
    TRANSACTIONS,
    UNAPPROVED,
    ExternalTransaction,
    Hour,
    MarketType,
    OnDay,
    OnTag,
    ResourceUse,
    Status,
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


def active_mw(store: Store, isone_ids: Iterable[int], start: datetime) -> Decimal:
    """The real-time MW of those transactions that may still flow in the hour."""
    found = (hour(store, isone_id, MarketType.REAL_TIME, start) for isone_id in isone_ids)
    return sum((each.active_mw for each in found if each), Decimal(0))


def resource_use(store: Store, resource: int, start: datetime) -> Decimal:
    """The real-time MW of every transaction that references an import resource."""
    use = store.get(RESOURCE_USE, start, resource)
    return use.mw if use else Decimal(0)


def save(store: Store, after: ExternalTransaction) -> None:
    """The caller saves the pending hours again if the tag has changed."""
    before = store.get(TRANSACTIONS, after.isone_id)
    if before == after:
        return
    store.put(TRANSACTIONS, after)
    if before is not None and before.header.tag not in (None, after.header.tag):
        store.delete(BY_TAG, after.isone_id, before.header.tag)
        store.delete(UNAPPROVED, after.isone_id, before.header.tag)
    if after.header.tag is not None:
        store.put(BY_TAG, OnTag(after.header.tag, after.isone_id))
    if before is not None and before.header.import_resource != after.header.import_resource:
        for kept in hours(store, after.isone_id, MarketType.REAL_TIME):
            _use(store, before.header.import_resource, kept.start, -kept.active_mw)
            _use(store, after.header.import_resource, kept.start, kept.active_mw)


def save_hour(store: Store, transaction: ExternalTransaction, after: Hour) -> None:
    header, isone_id = transaction.header, transaction.isone_id
    before = hour(store, isone_id, after.market, after.start)
    pending = after.status is Status.PENDING
    if pending and header.tag is not None and not store.get(UNAPPROVED, isone_id, header.tag):
        store.put(UNAPPROVED, OnTag(header.tag, isone_id))
    if before == after:
        return
    store.put(HOURS, after)
    if before is None or before.status is not after.status:
        _count(store, header.customer, after, 1)
        if before is not None:
            _count(store, header.customer, before, -1)
    change = after.active_mw - (before.active_mw if before else 0)
    _use(store, header.import_resource, after.start, change)


def _count(store: Store, customer: int, counted: Hour, change: int) -> None:
    group = (customer, calendar.day_of(counted.start), str(counted.status or counted.market))
    entry = store.get(BY_DAY, counted.isone_id, group)
    if total := (entry.hours if entry else 0) + change:
        store.put(BY_DAY, OnDay(*group, counted.isone_id, total))
    else:
        store.delete(BY_DAY, counted.isone_id, group)


def _use(store: Store, resource: int | None, start: datetime, change: Decimal) -> None:
    if resource is not None and change:
        total = resource_use(store, resource, start) + change
        store.put(RESOURCE_USE, ResourceUse(resource, start, total))
