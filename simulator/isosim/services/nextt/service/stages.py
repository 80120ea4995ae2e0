"""Takes hours through their deadline and their results as the clock passes.

There is one event for each stage and hour that some transaction awaits, and none otherwise.
"""

from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime

from isosim.core import calendar
from isosim.sandbox.sandbox import WORLD_CHANGED, Sandbox
from isosim.services.nextt import deadlines
from isosim.services.nextt.records import (
    AWAITING,
    Awaiting,
    ExternalTransaction,
    Hour,
    HourStage,
    MarketType,
    Status,
    storage,
)
from isosim.services.nextt.service import approval, clearing

_DUE = "nextt.stage"


def schedule_first_stage(
    sandbox: Sandbox,
    transaction: ExternalTransaction,
    market: MarketType,
    starts: Iterable[datetime],
) -> None:
    """Schedules the deadlines of new real-time hours, or the results of day-ahead ones."""
    stage = deadlines.deadline_stage(transaction.real_time_type)
    if market is MarketType.DAY_AHEAD:
        stage = HourStage.DAY_AHEAD_RESULTS
        starts = map(calendar.start_of, dict.fromkeys(map(calendar.day_of, starts)))
    for start in starts:
        _wait_for_stage(sandbox, Awaiting(stage, start, transaction.isone_id))


def _wait_for_stage(sandbox: Sandbox, entry: Awaiting) -> None:
    group = entry.stage, entry.start
    if not sandbox.store.has(AWAITING, group):
        _schedule(sandbox, *group)
    if sandbox.store.get(AWAITING, entry.isone_id, group) is None:
        sandbox.store.put(AWAITING, entry)


def _schedule(sandbox: Sandbox, stage: HourStage, start: datetime) -> None:
    due = deadlines.time_of(sandbox.world.nextt, stage, start)
    sandbox.schedule(_DUE, f"{stage} {start.isoformat()}", due)


def _reschedule(sandbox: Sandbox) -> None:
    for stage, start in sandbox.store.groups(AWAITING):
        _schedule(sandbox, stage, start)


def _run_stage(sandbox: Sandbox, subject: str) -> None:
    name, time = subject.split()
    stage, start, store = HourStage(name), datetime.fromisoformat(time), sandbox.store
    transactions = []
    for entry in store.rows(AWAITING, (stage, start)):
        store.delete(AWAITING, entry.isone_id, (stage, start))
        transactions.append(storage.transaction(store, entry.isone_id))
    if stage is HourStage.DAY_AHEAD_RESULTS:
        starts = [hour.start for hour in calendar.hours_of(calendar.day_of(start))]
        _post_results(sandbox, transactions, MarketType.DAY_AHEAD, starts)
    elif stage is HourStage.REAL_TIME_RESULTS:
        _post_results(sandbox, transactions, MarketType.REAL_TIME, [start])
    else:
        _close(sandbox, transactions, start)


def _close(sandbox: Sandbox, transactions: Sequence[ExternalTransaction], start: datetime) -> None:
    flowing: set[str] = set()
    for transaction, hour in _hours(sandbox, transactions, MarketType.REAL_TIME, [start]):
        closed = approval.at_deadline(sandbox, transaction, hour)
        storage.save_hours(sandbox.store, transaction, [closed])
        _wait_for_stage(sandbox, Awaiting(HourStage.REAL_TIME_RESULTS, start, transaction.isone_id))
        if closed.status is Status.APPROVED and transaction.header.tag is not None:
            flowing.add(transaction.header.tag)
    for name in sorted(flowing):
        approval.curtail_to_bids(sandbox, name, start)


def _post_results(
    sandbox: Sandbox,
    transactions: Sequence[ExternalTransaction],
    market: MarketType,
    starts: Sequence[datetime],
) -> None:
    prices = clearing.Prices(sandbox, market)
    for transaction, hour in _hours(sandbox, transactions, market, starts):
        if hour.cleared_mw is None:
            storage.save_hours(
                sandbox.store, transaction, [clearing.cleared(prices, transaction, hour)]
            )


def _hours(
    sandbox: Sandbox,
    transactions: Sequence[ExternalTransaction],
    market: MarketType,
    starts: Sequence[datetime],
) -> Iterator[tuple[ExternalTransaction, Hour]]:
    for transaction in transactions:
        for start in starts:
            if hour := storage.hour(sandbox.store, transaction.isone_id, market, start):
                yield transaction, hour


HANDLERS = {_DUE: _run_stage}
LISTENERS = [WORLD_CHANGED.calls(_reschedule)]
