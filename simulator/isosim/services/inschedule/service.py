"""InSchedule's operations: upload, and the four things there are to read."""

from collections.abc import Iterator
from datetime import date, datetime
from enum import StrEnum
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core.blocking import leave_event_loop
from isosim.core.rules import Finding, Refusal, Severity
from isosim.sandbox.sandbox import Sandbox
from isosim.services.inschedule import checks, deadlines, hours, rules
from isosim.services.inschedule.messages.fields import written
from isosim.services.inschedule.messages.upload import MAX_ERRORS, Block, Kind, Upload
from isosim.services.inschedule.records import (
    RECONCILIATIONS,
    SCHEDULES,
    Hours,
    Reconciliation,
    Schedule,
    Stamp,
)
from isosim.services.sso.service import Caller
from isosim.world.inschedule import Contract, Side
from isosim.world.model import World

_QUICK_DAYS = 100
_QUICK_CONTRACTS = 500


class Action(StrEnum):
    INSERTED = "inserted"
    UPDATED = "updated"
    CONFIRMED = "confirmed"
    UNCHANGED = "unchanged"


class Step(NamedTuple):
    """What an upload did to one contract's day. `awaiting` is the account that must confirm."""

    kind: Kind
    contract: int
    day: date
    line: int
    action: Action
    awaiting: str | None = None


class Result(NamedTuple):
    steps: list[Step]
    warnings: list[Finding]


class Standing(NamedTuple):
    """A schedule with its contract, and the instant from which it can no longer change."""

    schedule: Schedule
    contract: Contract
    due: datetime

    @property
    def awaiting(self) -> str | None:
        """The account whose confirmation is awaited."""
        return self.contract.party(self.schedule.awaiting) if self.schedule.awaiting else None


def upload(sandbox: Sandbox, caller: Caller, file: Upload) -> Result:
    """Store all of a file, or raise `Refusal` with its errors. Call it in a transaction."""
    caller.require_write_access()
    if sum((block.last - block.first).days + 1 for block in file.blocks) > _QUICK_DAYS:
        leave_event_loop()
    found = checks.findings(sandbox.world, sandbox.now, caller.account, file.blocks)
    if errors := file.errors + [f for f in found if f.severity is Severity.ERROR]:
        errors.sort(key=lambda error: error.line or 0)
        if len(errors) > MAX_ERRORS:
            errors[MAX_ERRORS:] = [rules.TOO_MANY_ERRORS.finding(count=MAX_ERRORS)]
        raise Refusal(*errors)
    steps = []
    for block in file.blocks:
        if block.kind is Kind.SCHEDULE:
            found += _reopened(sandbox, block)
            steps += [_schedule(sandbox, caller, block, day) for day in block.days]
        else:
            steps.append(_reconcile(sandbox, caller, block))
    return Result(steps, file.warnings + found)


def contracts(
    world: World,
    account: str | None = None,
    first: date = date.min,
    last: date = date.max,
    *,
    pending: bool = False,
) -> dict[int, Contract]:
    """Those in effect on any of the days, by number. Without an account, everybody's."""
    if len(world.inschedule.contracts) > _QUICK_CONTRACTS:
        leave_event_loop()
    return {
        number: contract
        for number, contract in sorted(world.inschedule.contracts.items())
        if (account is None or contract.involves(account))
        and contract.start <= last
        and first <= max(contract.stop, contract.pending_stop or date.min)
        and (contract.pending_stop is not None or not pending)
    }


def schedules(
    sandbox: Sandbox,
    account: str | None = None,
    first: date = date.min,
    last: date = date.max,
    *,
    pending: bool = False,
) -> list[Standing]:
    """By contract and day. An account sees those that it sells or buys."""
    world = sandbox.world
    found = [
        (schedule, contract)
        for number, contract in contracts(world, account).items()
        if account is None or contract.side_of(account)
        for schedule in sandbox.store.rows(SCHEDULES, number)
        if first <= schedule.day <= last and (schedule.awaiting or not pending)
    ]
    if len(found) > _QUICK_DAYS:
        leave_event_loop()
    return [Standing(s, contract, deadlines.for_schedule(world, s.day)) for s, contract in found]


def reconciliations(
    sandbox: Sandbox, account: str | None = None, first: date = date.min, last: date = date.max
) -> list[Reconciliation]:
    """By contract and day. A contract's parties and its distribution company see them."""
    found = [
        reconciliation
        for number in contracts(sandbox.world, account)
        for reconciliation in sandbox.store.rows(RECONCILIATIONS, number)
        if first <= reconciliation.day <= last
    ]
    if len(found) > _QUICK_DAYS:
        leave_event_loop()
    return found


def never_confirmed(sandbox: Sandbox) -> Iterator[Finding]:
    """A party that has uploaded no schedule is not the client under test, and is not blamed."""
    active: set[str] = set()
    lapsed: dict[tuple[str, int], list[date]] = {}
    for standing in schedules(sandbox):
        schedule, contract = standing.schedule, standing.contract
        if schedule.seller_stamp:
            active.add(contract.seller)
        if schedule.buyer_stamp:
            active.add(contract.buyer)
        if standing.awaiting and standing.due <= sandbox.now:
            lapsed.setdefault((standing.awaiting, schedule.contract), []).append(schedule.day)
    for (account, number), days in lapsed.items():
        if account in active:
            yield rules.NEVER_CONFIRMED.finding(
                account=account, contract=number, count=len(days), day=written(days[0])
            )


def _schedule(sandbox: Sandbox, caller: Caller, block: Block, day: date) -> Step:
    contract = sandbox.world.inschedule.contracts[block.contract]
    selling = caller.account == contract.seller
    before = sandbox.store.get(SCHEDULES, day, block.contract) or Schedule(block.contract, day)
    action, after = _negotiate(before, "seller" if selling else "buyer", hours.lay(block, day))
    if action is not Action.UNCHANGED:
        stamp = Stamp(caller.user, sandbox.now)
        after = replace(after, seller_stamp=stamp) if selling else replace(after, buyer_stamp=stamp)
        sandbox.store.put(SCHEDULES, after)
    awaiting = contract.party(after.awaiting) if after.awaiting else None
    return Step(block.kind, block.contract, day, block.date_line, action, awaiting)


def _negotiate(schedule: Schedule, side: Side, mwh: Hours) -> tuple[Action, Schedule]:
    """InSchedule File Upload Definition III.1 to III.3."""
    if schedule.pending != mwh:
        action = Action.INSERTED if schedule.pending is None else Action.UPDATED
        other: Side = "buyer" if side == "seller" else "seller"
        return action, replace(schedule, pending=mwh, awaiting=other)
    if schedule.awaiting == side:
        return Action.CONFIRMED, replace(schedule, confirmed=mwh, pending=None, awaiting=None)
    return Action.UNCHANGED, schedule


def _reopened(sandbox: Sandbox, block: Block) -> list[Finding]:
    for day in block.days:
        stored = sandbox.store.get(SCHEDULES, day, block.contract)
        if stored and stored.pending is None and stored.confirmed == hours.lay(block, day):
            line = block.date_line
            return [rules.REOPENED.finding(line, contract=block.contract, day=written(day))]
    return []


def _reconcile(sandbox: Sandbox, caller: Caller, block: Block) -> Step:
    day, store = block.first, sandbox.store
    action = Action.UPDATED if store.get(RECONCILIATIONS, day, block.contract) else Action.INSERTED
    stamp = Stamp(caller.user, sandbox.now)
    store.put(RECONCILIATIONS, Reconciliation(block.contract, day, hours.lay(block, day), stamp))
    return Step(block.kind, block.contract, day, block.date_line, action)
