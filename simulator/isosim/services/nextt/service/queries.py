"""Downloads: one transaction, or those that meet some criteria."""

from collections.abc import Iterator, Sequence

from isosim.core import calendar
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt.checks import callers
from isosim.services.nextt.checks.callers import Caller
from isosim.services.nextt.messages.types import Criteria, Download, Selection
from isosim.services.nextt.records import (
    BY_DAY,
    ExternalTransaction,
    Hour,
    MarketType,
    Status,
    storage,
)
from isosim.services.nextt.rules import requests


def download(sandbox: Sandbox, transaction: ExternalTransaction) -> Download:
    """Everything about a transaction, whoever asks."""
    day_ahead, real_time = (
        storage.hours(sandbox.store, transaction.isone_id, m) for m in MarketType
    )
    return Download(transaction, day_ahead, real_time)


def by_id(sandbox: Sandbox, caller: Caller, isone_id: int) -> Download:
    return download(sandbox, callers.own_transaction(sandbox, caller, isone_id))


def by_criteria(sandbox: Sandbox, caller: Caller, criteria: Criteria) -> Selection:
    """In order of id."""
    settings, limits = sandbox.world.nextt, sandbox.world.limits
    days = (criteria.last - criteria.first).days + 1
    if days > limits.days:
        raise requests.TOO_LARGE.refusal(count=days, unit="days", limit=limits.days)
    found: list[Download] = []
    hours = 0
    for match in _matches(sandbox, caller, criteria):
        if len(found) == settings.query_limit:
            if settings.over_query_limit == "truncate":
                return Selection(found, truncated=True)
            requests.TOO_MANY_TRANSACTIONS.enforce(limit=settings.query_limit)
        found.append(match)
        hours += len(match.day_ahead) + len(match.real_time)
        if hours > limits.intervals:
            raise requests.TOO_LARGE.refusal(count=hours, unit="intervals", limit=limits.intervals)
    return Selection(found, truncated=False)


def _matches(sandbox: Sandbox, caller: Caller, criteria: Criteria) -> Iterator[Download]:
    candidates = {
        entry.isone_id
        for customer in caller.customers
        for day in calendar.days(criteria.first, criteria.last)
        for kind in _kinds(criteria)
        for entry in sandbox.store.rows(BY_DAY, (customer, day, kind))
    }
    for isone_id in sorted(candidates):
        transaction = storage.transaction(sandbox.store, isone_id)
        if match := _selected(download(sandbox, transaction), criteria):
            yield match


def _kinds(criteria: Criteria) -> list[str]:
    """A transaction is a candidate if it has an hour of one of these kinds on those days."""
    if criteria.status is not None:
        return [criteria.status]
    day_ahead = [] if criteria.market is MarketType.REAL_TIME else [MarketType.DAY_AHEAD]
    return [*day_ahead, *([] if criteria.market is MarketType.DAY_AHEAD else Status)]


def _selected(whole: Download, criteria: Criteria) -> Download | None:
    begin, end = calendar.start_of(criteria.first), calendar.end_of(criteria.last)

    def in_range(hours: Sequence[Hour]) -> list[Hour]:
        return [hour for hour in hours if begin <= hour.start < end]

    real_time = [hour for hour in whole.real_time if criteria.status in (None, hour.status)]
    day_ahead = () if criteria.market is MarketType.REAL_TIME else whole.day_ahead
    real_time = [] if criteria.market is MarketType.DAY_AHEAD else real_time
    clipped = Download(whole.transaction, in_range(day_ahead), in_range(real_time))
    if not clipped.day_ahead and not clipped.real_time:
        return None
    return clipped if criteria.clip else Download(whole.transaction, day_ahead, real_time)
