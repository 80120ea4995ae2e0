"""Stores InSchedule's uploads, and reads its contracts, schedules and reconciliations."""

from collections.abc import Iterator
from datetime import date, datetime
from enum import StrEnum
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core.rules import Finding, Refusal, Severity
from isosim.sandbox.sandbox import Sandbox
from isosim.services.inschedule import checks, deadlines, records, rules
from isosim.services.inschedule.messages.fields import format_day
from isosim.services.inschedule.messages.upload import MAX_ERRORS, Block, Kind, Upload
from isosim.services.inschedule.records import Hours, Reconciliation, Schedule, Stamp
from isosim.services.sso.service import Caller
from isosim.world.inschedule import Contract, Side
from isosim.world.model import World


class DayAction(StrEnum):
    INSERTED = "inserted"
    UPDATED = "updated"
    CONFIRMED = "confirmed"
    UNCHANGED = "unchanged"


class DayResult(NamedTuple):
    """What an upload did to one contract's day. `awaiting` is the account that must confirm."""

    kind: Kind
    contract: int
    day: date
    line: int
    action: DayAction
    awaiting: str | None = None


class ContractSchedule(NamedTuple):
    """A schedule with its contract, and the instant from which it can no longer change."""

    schedule: Schedule
    contract: Contract
    due: datetime

    @property
    def awaiting(self) -> str | None:
        """The account whose confirmation is awaited."""
        return self.contract.party(self.schedule.awaiting) if self.schedule.awaiting else None


def upload(sandbox: Sandbox, caller: Caller, file: Upload) -> tuple[list[DayResult], list[Finding]]:
    """Stores all of a file and returns its results and warnings, or raises `Refusal`."""
    caller.require_write_access()
    found = checks.findings(sandbox.world, sandbox.now, caller.account, file.blocks)
    if errors := file.errors + [f for f in found if f.severity is Severity.ERROR]:
        errors.sort(key=lambda error: error.line or 0)
        if len(errors) > MAX_ERRORS:
            errors[MAX_ERRORS:] = [rules.TOO_MANY_ERRORS.finding(count=MAX_ERRORS)]
        raise Refusal(*errors)
    stored = []
    for block in file.blocks:
        if block.kind is Kind.SCHEDULE:
            found += _reopened(sandbox, block)
            stored += [_schedule(sandbox, caller, block, day) for day in block.days]
        else:
            stored.append(_reconcile(sandbox, caller, block))
    return stored, file.warnings + found


def contracts(
    world: World,
    account: str | None = None,
    first: date = date.min,
    last: date = date.max,
    *,
    pending: bool = False,
) -> dict[int, Contract]:
    """Those in effect on any of the days, by number. Without an account, everybody's."""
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
) -> list[ContractSchedule]:
    """By contract and day. An account sees those that it sells or buys."""
    world = sandbox.world
    return [
        ContractSchedule(schedule, contract, deadlines.for_schedule(world, schedule.day))
        for number, contract in contracts(world, account).items()
        if account is None or contract.side_of(account)
        for schedule in sandbox.store.rows(records.SCHEDULES, number)
        if first <= schedule.day <= last and (schedule.awaiting or not pending)
    ]


def reconciliations(
    sandbox: Sandbox, account: str | None = None, first: date = date.min, last: date = date.max
) -> list[Reconciliation]:
    """By contract and day. A contract's parties and its distribution company see them."""
    return [
        reconciliation
        for number in contracts(sandbox.world, account)
        for reconciliation in sandbox.store.rows(records.RECONCILIATIONS, number)
        if first <= reconciliation.day <= last
    ]


def never_confirmed(sandbox: Sandbox) -> Iterator[Finding]:
    """A party that has uploaded no schedule is not the client under test, and is not blamed."""
    active: set[str] = set()
    lapsed: dict[tuple[str, int], list[date]] = {}
    for listed in schedules(sandbox):
        schedule, contract = listed.schedule, listed.contract
        if schedule.seller_stamp:
            active.add(contract.seller)
        if schedule.buyer_stamp:
            active.add(contract.buyer)
        if listed.awaiting and listed.due <= sandbox.now:
            lapsed.setdefault((listed.awaiting, schedule.contract), []).append(schedule.day)
    for (account, number), days in lapsed.items():
        if account in active:
            yield rules.NEVER_CONFIRMED.finding(
                account=account, contract=number, count=len(days), day=format_day(days[0])
            )


def _schedule(sandbox: Sandbox, caller: Caller, block: Block, day: date) -> DayResult:
    contract = sandbox.world.inschedule.contracts[block.contract]
    # One that is neither party, which a world may allow, acts for the seller.
    selling = contract.side_of(caller.account) != "buyer"
    before = sandbox.store.get(records.SCHEDULES, day, block.contract) or Schedule(
        block.contract, day
    )
    action, after = _propose_or_confirm(
        before, "seller" if selling else "buyer", block.hours_on(day)
    )
    if action is not DayAction.UNCHANGED:
        stamp = Stamp(caller.user, sandbox.now)
        after = replace(after, seller_stamp=stamp) if selling else replace(after, buyer_stamp=stamp)
        sandbox.store.put(records.SCHEDULES, after)
    awaiting = contract.party(after.awaiting) if after.awaiting else None
    return DayResult(block.kind, block.contract, day, block.date_line, action, awaiting)


def _propose_or_confirm(schedule: Schedule, side: Side, mwh: Hours) -> tuple[DayAction, Schedule]:
    """InSchedule File Upload Definition III.1 to III.3."""
    if schedule.pending != mwh:
        action = DayAction.INSERTED if schedule.pending is None else DayAction.UPDATED
        other: Side = "buyer" if side == "seller" else "seller"
        return action, replace(schedule, pending=mwh, awaiting=other)
    if schedule.awaiting == side:
        return DayAction.CONFIRMED, replace(schedule, confirmed=mwh, pending=None, awaiting=None)
    return DayAction.UNCHANGED, schedule


def _reopened(sandbox: Sandbox, block: Block) -> list[Finding]:
    for day in block.days:
        stored = sandbox.store.get(records.SCHEDULES, day, block.contract)
        if stored and stored.pending is None and stored.confirmed == block.hours_on(day):
            line = block.date_line
            return [rules.REOPENED.finding(line, contract=block.contract, day=format_day(day))]
    return []


def _reconcile(sandbox: Sandbox, caller: Caller, block: Block) -> DayResult:
    day, store = block.first, sandbox.store
    action = (
        DayAction.UPDATED
        if store.get(records.RECONCILIATIONS, day, block.contract)
        else DayAction.INSERTED
    )
    stamp = Stamp(caller.user, sandbox.now)
    store.put(
        records.RECONCILIATIONS, Reconciliation(block.contract, day, block.hours_on(day), stamp)
    )
    return DayResult(block.kind, block.contract, day, block.date_line, action)
