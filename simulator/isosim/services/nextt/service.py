"""Submitting and modifying a transaction. A rejected upload changes nothing."""

from collections.abc import Iterable

from msgspec.structs import replace

from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt import (
    approval,
    callers,
    capacity_warnings,
    clock_changes,
    habits,
    header_checks,
    hour_checks,
    ledger,
    stages,
)
from isosim.services.nextt.callers import Caller
from isosim.services.nextt.records import Hour, Market, Status, Transaction
from isosim.services.nextt.rules import header as rules
from isosim.services.nextt.submittal import Submittal
from isosim.services.nextt.values import Issue, Level, Result, Upload


def submit(sandbox: Sandbox, caller: Caller, upload: Upload) -> Result:
    """Raises `Refusal` when the file is not this caller's to send, or not meant as a new one."""
    callers.require_submitter(caller, upload)
    if upload.isone_id is not None:
        raise rules.ID_NOT_NULL.refusal(upload.lines.get("ISONE_ID"), isone_id=upload.isone_id)
    return _process(Submittal(sandbox, upload, None))


def modify(sandbox: Sandbox, caller: Caller, isone_id: int, upload: Upload) -> Result:
    """Raises `Refusal` when the file is not this caller's to send, or is for another id."""
    callers.require_submitter(caller, upload)
    if upload.isone_id != isone_id:
        raise rules.ID_MISMATCH.refusal(
            upload.lines.get("ISONE_ID"),
            found="null" if upload.isone_id is None else upload.isone_id,
            isone_id=isone_id,
            element=sandbox.world.nextt.name_of("ISONE_ID"),
        )
    return _process(Submittal(sandbox, upload, callers.own(sandbox, caller, isone_id)))


def rejection(findings: Iterable[Finding]) -> Result:
    return Result(issues=[Issue(Level.FATAL, finding) for finding in findings])


def _process(submittal: Submittal) -> Result:
    upload, store = submittal.upload, submittal.sandbox.store
    # Hours are looked at only when the transaction as a whole has no FATAL issue.
    fatal = rejection(header_checks.faults(submittal)).issues or hour_checks.faults(submittal)
    if fatal:
        return Result(isone_id=upload.isone_id, header=upload.header, issues=fatal)
    regrets = list(habits.last_moment(submittal))
    transaction = submittal.after
    if submittal.before is None:
        transaction = replace(transaction, isone_id=ledger.new_id(store))
    issues = [*_store(submittal, transaction), *habits.minor_issues(upload)]
    regrets += clock_changes.check(store, transaction.isone_id, upload)
    regrets += capacity_warnings.check(submittal, transaction)
    if submittal.before is None:
        regrets += habits.note_creation(store, transaction.isone_id)
    isone_id = transaction.isone_id
    return Result(isone_id=isone_id, header=upload.header, issues=issues, regrets=regrets)


def _store(submittal: Submittal, transaction: Transaction) -> list[Issue]:
    sandbox, isone_id = submittal.sandbox, transaction.isone_id
    # An operator's ISOREVIEW or WITHDRAWN stands until the hour itself is sent again.
    to_evaluate = [
        hour
        for hour in submittal.revalidated
        if hour.status in (Status.APPROVED, Status.PENDING) and not hour.closed
    ]
    ledger.save(sandbox.store, transaction)
    for bid in submittal.upload.bids:
        hour = Hour(
            isone_id=isone_id, market=bid.market, start=bid.start, mw=bid.mw, price=bid.price
        )
        stages.enlist(sandbox, transaction, hour)
        if bid.market is Market.REAL_TIME:
            to_evaluate.append(hour)
        else:
            ledger.save_hour(sandbox.store, transaction, hour)
    to_evaluate.sort(key=lambda hour: hour.start)
    return approval.evaluate(sandbox, transaction, to_evaluate, submittal.upload)
