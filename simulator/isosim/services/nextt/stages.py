"""Takes hours through their deadline and their results as the clock passes.

There is one event for each stage and hour that some transaction awaits, and none otherwise.
"""

from collections.abc import Iterator, Sequence
from datetime import datetime

from isosim.core import calendar
from isosim.sandbox.sandbox import WORLD_CHANGED, Sandbox
from isosim.services.nextt import approval, clearing, ledger, timetable
from isosim.services.nextt.records import (
    AWAITING,
    Awaiting,
    Hour,
    Market,
    Stage,
    Status,
    Transaction,
)

_DUE = "nextt.stage"


def enlist(sandbox: Sandbox, owner: Transaction, hour: Hour) -> None:
    """Has a newly submitted hour await its first stage."""
    if hour.market is Market.DAY_AHEAD:
        midnight = calendar.start_of(calendar.day_of(hour.start))
        _await(sandbox, Awaiting(Stage.DAY_AHEAD_RESULTS, midnight, owner.isone_id))
    else:
        stage = timetable.deadline_stage(owner.real_time_type)
        _await(sandbox, Awaiting(stage, hour.start, owner.isone_id))


def _await(sandbox: Sandbox, entry: Awaiting) -> None:
    if sandbox.store.get(AWAITING, entry.isone_id, AWAITING.group(entry)) is None:
        sandbox.store.put(AWAITING, entry)
        _schedule(sandbox, entry.stage, entry.start)


def _schedule(sandbox: Sandbox, stage: Stage, start: datetime) -> None:
    due = timetable.time_of(sandbox.world.nextt, stage, start)
    sandbox.schedule(_DUE, f"{stage} {start.isoformat()}", due)


def _reschedule(sandbox: Sandbox) -> None:
    for stage, start in sandbox.store.groups(AWAITING):
        _schedule(sandbox, stage, start)


def _reach(sandbox: Sandbox, subject: str) -> None:
    name, time = subject.split()
    stage, start, store = Stage(name), datetime.fromisoformat(time), sandbox.store
    owners = []
    for entry in store.rows(AWAITING, (stage, start)):
        store.delete(AWAITING, entry.isone_id, (stage, start))
        owners.append(ledger.transaction(store, entry.isone_id))
    if stage is Stage.DAY_AHEAD_RESULTS:
        starts = [hour.start for hour in calendar.hours_of(calendar.day_of(start))]
        _post_results(sandbox, owners, Market.DAY_AHEAD, starts)
    elif stage is Stage.REAL_TIME_RESULTS:
        _post_results(sandbox, owners, Market.REAL_TIME, [start])
    else:
        _close(sandbox, owners, start)


def _close(sandbox: Sandbox, owners: Sequence[Transaction], start: datetime) -> None:
    flowing: set[str] = set()
    for owner, hour in _hours(sandbox, owners, Market.REAL_TIME, [start]):
        closed = approval.at_deadline(sandbox, owner, hour)
        ledger.save_hour(sandbox.store, owner, closed)
        _await(sandbox, Awaiting(Stage.REAL_TIME_RESULTS, start, owner.isone_id))
        if closed.status is Status.APPROVED and owner.header.tag is not None:
            flowing.add(owner.header.tag)
    for name in sorted(flowing):
        approval.curtail_to_bids(sandbox, name, start)


def _post_results(
    sandbox: Sandbox, owners: Sequence[Transaction], market: Market, starts: Sequence[datetime]
) -> None:
    prices = clearing.Prices(sandbox, market)
    for owner, hour in _hours(sandbox, owners, market, starts):
        if hour.cleared_mw is None:
            ledger.save_hour(sandbox.store, owner, clearing.cleared(prices, owner, hour))


def _hours(
    sandbox: Sandbox, owners: Sequence[Transaction], market: Market, starts: Sequence[datetime]
) -> Iterator[tuple[Transaction, Hour]]:
    for owner in owners:
        for start in starts:
            if hour := ledger.hour(sandbox.store, owner.isone_id, market, start):
                yield owner, hour


HANDLERS = {_DUE: _reach}
LISTENERS = [WORLD_CHANGED.calls(_reschedule)]
