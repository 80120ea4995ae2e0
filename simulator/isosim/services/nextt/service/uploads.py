"""Submitting and modifying a transaction. A rejected upload changes nothing."""

from collections.abc import Iterable

from msgspec.structs import replace

from isosim.core.rules import Finding, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt.checks import callers, capacity, clock_changes
from isosim.services.nextt.checks import header as header_checks
from isosim.services.nextt.checks import hours as hour_checks
from isosim.services.nextt.checks import warnings as warning_checks
from isosim.services.nextt.checks.callers import Caller
from isosim.services.nextt.checks.context import UploadContext
from isosim.services.nextt.messages.types import Issue, Level, Upload, UploadResult
from isosim.services.nextt.records import ExternalTransaction, Hour, MarketType, Status, storage
from isosim.services.nextt.rules import header as rules
from isosim.services.nextt.service import approval, stages


def submit(sandbox: Sandbox, caller: Caller, upload: Upload) -> UploadResult:
    """Raises `Refusal` when the file is not this caller's to send, or not meant as a new one."""
    callers.require_submitter(caller, upload)
    if upload.isone_id is not None:
        rules.ID_NOT_NULL.enforce(upload.lines.get("ISONE_ID"), isone_id=upload.isone_id)
    return _process(UploadContext(sandbox, upload, None))


def modify(sandbox: Sandbox, caller: Caller, isone_id: int, upload: Upload) -> UploadResult:
    """Raises `Refusal` when the file is not this caller's to send, or is for another id."""
    callers.require_submitter(caller, upload)
    if upload.isone_id != isone_id:
        rules.ID_MISMATCH.enforce(
            upload.lines.get("ISONE_ID"),
            found="null" if upload.isone_id is None else upload.isone_id,
            isone_id=isone_id,
            element=sandbox.world.nextt.name_of("ISONE_ID"),
        )
    stored = callers.own_transaction(sandbox, caller, isone_id)
    return _process(UploadContext(sandbox, upload, stored))


def rejection(findings: Iterable[Finding]) -> UploadResult:
    return UploadResult(issues=[Issue(Level.FATAL, finding) for finding in findings])


def _process(context: UploadContext) -> UploadResult:
    upload, store = context.upload, context.sandbox.store
    # Hours are looked at only when the transaction as a whole has no FATAL issue.
    fatal = rejection(header_checks.errors(context)).issues or hour_checks.errors(context)
    if fatal:
        return UploadResult(isone_id=upload.isone_id, header=upload.header, issues=fatal)
    warnings = [*upload.warnings, *warning_checks.last_moment(context)]
    transaction = context.after
    if context.before is None:
        transaction = replace(transaction, isone_id=storage.new_id(store))
    issues = _store(context, transaction)
    issues += (issue for issue in warning_checks.reply_issues(upload) if stands(issue.finding))
    warnings += clock_changes.check(store, transaction.isone_id, upload)
    warnings += capacity.check(context)
    if context.before is None:
        warnings += warning_checks.duplicate(store, transaction.isone_id)
    isone_id = transaction.isone_id
    return UploadResult(isone_id=isone_id, header=upload.header, issues=issues, warnings=warnings)


def _store(context: UploadContext, transaction: ExternalTransaction) -> list[Issue]:
    sandbox, upload, isone_id = context.sandbox, context.upload, transaction.isone_id
    real_time = [h for h in context.kept[MarketType.REAL_TIME] if _is_evaluated(context, h)]
    storage.save(sandbox.store, transaction)
    for market, detail in upload.details.items():
        sent = [
            Hour(isone_id=isone_id, market=market, start=bid.start, mw=bid.mw, price=bid.price)
            for bid in detail.bids
        ]
        stages.schedule_first_stage(sandbox, transaction, market, [hour.start for hour in sent])
        if market is MarketType.REAL_TIME:
            real_time += sent
        else:
            storage.save_hours(sandbox.store, transaction, sent)
    real_time.sort(key=lambda hour: hour.start)
    issues = approval.evaluate(sandbox, transaction, real_time, upload)
    if issues or context.before is None:
        return issues
    return approval.not_approved(storage.hours(sandbox.store, isone_id, MarketType.REAL_TIME))


def _is_evaluated(context: UploadContext, kept: Hour) -> bool:
    """Whether an upload evaluates a real-time hour that it does not name.

    Tip A: the reply gives the state of the whole transaction, so pending hours always count.
    An operator's ISOREVIEW or WITHDRAWN lasts until the hour itself is sent again.
    """
    revalidated = bool(context.changed) and kept.cleared_mw is None
    return kept.status is Status.PENDING or (kept.status is Status.APPROVED and revalidated)
