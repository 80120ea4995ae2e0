"""Whether a real-time hour is approved: at submittal, every five minutes, and at its deadline."""

from collections import Counter
from collections.abc import Iterator, Sequence
from datetime import datetime
from itertools import chain, islice

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Finding, standing, stands
from isosim.sandbox.events import EVENTS
from isosim.sandbox.sandbox import WORLD_CHANGED, Sandbox
from isosim.services.etags import service as tags
from isosim.services.etags.records import profiles
from isosim.services.nextt import deadlines
from isosim.services.nextt.messages.types import Issue, Level, Upload
from isosim.services.nextt.records import (
    UNAPPROVED,
    ExternalTransaction,
    Hour,
    MarketType,
    Status,
    storage,
)
from isosim.services.nextt.rules import approval as rules

# It sorts before the deadlines' kind, so a pass at the instant of a deadline comes first.
_PASS = "nextt.approval-pass"
_MAX_REASONS = 3


class _ApprovalCheck:
    """Checks hours, given in time order, against a transaction's e-Tag and reservations."""

    def __init__(
        self,
        sandbox: Sandbox,
        transaction: ExternalTransaction,
        hours: Sequence[Hour],
        upload: Upload | None = None,
    ) -> None:
        self._transaction = transaction
        self._name = transaction.header.tag or ""
        self._tag = tags.find(sandbox, self._name, hours[0].start, hours[-1].start + calendar.HOUR)
        self._known = sandbox.world.nextt.reservations
        self._lines = upload.lines if upload else {}
        bids = upload.bids_in(MarketType.REAL_TIME) if upload else ()
        self._hour_lines = {bid.start: bid.line for bid in bids}
        self.errors = standing([*self._tag_errors(), *self._reservation_errors()])
        self._reserved = sandbox.world.nextt.reserved_mw(transaction.reservations)

    def _tag_errors(self) -> Iterator[Finding]:
        line = self._lines.get("ETAG_ID")
        if self._transaction.header.tag is None:
            return  # The world lets a transaction do without one.
        if self._tag is None:
            yield rules.TAG_NOT_FOUND.finding(line, tag=self._name)
        elif not self._tag.confirmed:
            yield rules.TAG_NOT_CONFIRMED.finding(line, tag=self._name, status=self._tag.status)

    def _reservation_errors(self) -> Iterator[Finding]:
        for number in self._transaction.reservations:
            if number not in self._known:
                problem = "does not exist"
            elif self._known[number].interface not in (None, *self._transaction.header.interfaces):
                problem = f"is for {self._known[number].interface}"
            else:
                continue
            line = self._lines.get("OASIS_RESERVATIONS")
            yield rules.RESERVATION_INVALID.finding(line, reservation=number, problem=problem)

    def shortfalls(self, hour: Hour) -> Iterator[Finding]:
        line = self._hour_lines.get(hour.start)
        if self._tag is not None:
            period = hour.start, hour.start + calendar.HOUR
            tagged = profiles.min_mw(self._tag.profile, *period)
            if hour.mw > tagged:
                when = timetext.format_local(hour.start)
                # Tip E does not say what counts when the tag changes within the hour.
                short = hour.mw > profiles.average_mw(self._tag.profile, *period)
                rule = rules.TAG_MW_SHORT.based_on(Basis.SPECIFIED if short else Basis.ASSUMED)
                yield rule.finding(line, mw=hour.mw, tagged=tagged, tag=self._name, hour=when)
        if self._reserved is not None and hour.mw > self._reserved:
            yield rules.RESERVATION_MW_SHORT.finding(
                line, mw=hour.mw, reserved=self._reserved, hour=timetext.format_local(hour.start)
            )


def evaluate(
    sandbox: Sandbox,
    transaction: ExternalTransaction,
    hours: Sequence[Hour],
    upload: Upload | None = None,
) -> list[Issue]:
    """Stores each of `hours`, which are in time order, as APPROVED or else PENDING ACTION.

    A priced hour may be past its deadline when the header changes. It cannot wait, so is DENIED.
    """
    if not hours:
        return []
    check = _ApprovalCheck(sandbox, transaction, hours, upload)
    issues = [Issue(Level.ERROR, finding) for finding in check.errors]
    evaluated = []
    for hour in hours:
        status, reason = Status.APPROVED, None
        if (shortfalls := standing(check.shortfalls(hour))) or check.errors:
            issues += (Issue(Level.ERROR, found, (hour.market, hour.start)) for found in shortfalls)
            status, reason = Status.PENDING, _reason(check.errors, shortfalls)
            if hour.closed:
                status, reason = Status.DENIED, f"Failed revalidation after the deadline: {reason}"
        evaluated.append(replace(hour, status=status, reason=reason))
    storage.save_hours(sandbox.store, transaction, evaluated)
    for hour in evaluated:
        if hour.closed and hour.status is Status.APPROVED:
            curtail_to_bids(sandbox, transaction.header.tag or "", hour.start)
    return issues


def not_approved(hours: Sequence[Hour]) -> list[Issue]:
    """An error for a transaction whose real-time `hours` are under review, or cannot flow at all.

    An hour that is denied or withdrawn beside approved ones is final, and is not reported again.
    """
    statuses = Counter(hour.status for hour in hours)
    if not hours or (Status.APPROVED in statuses and Status.ISOREVIEW not in statuses):
        return []
    counts = ", ".join(f"{n} {s}" for s, n in statuses.items() if s is not Status.APPROVED)
    found = rules.HOURS_NOT_APPROVED.finding(counts=counts)
    return [Issue(Level.ERROR, found)] if stands(found) else []


def at_deadline(sandbox: Sandbox, transaction: ExternalTransaction, hour: Hour) -> Hour:
    """Tip H: only an hour that is approved, and would be again, is not denied."""
    if hour.status is Status.WITHDRAWN:
        return replace(hour, closed=True)
    if hour.status is Status.APPROVED:
        check = _ApprovalCheck(sandbox, transaction, [hour])
        cause = _reason(check.errors, standing(check.shortfalls(hour)))
        if cause is None:
            return replace(hour, closed=True)
        reason = f"Failed revalidation at the deadline: {cause}"
    else:
        reason = f"Not approved by the deadline: {hour.reason}"
    return replace(hour, closed=True, status=Status.DENIED, reason=reason)


def curtail_to_bids(sandbox: Sandbox, name: str, start: datetime) -> None:
    """Tip E. Transactions that share a tag add up."""
    store, end = sandbox.store, start + calendar.HOUR
    total = storage.tag_use(store, name, start)
    tag = tags.find(sandbox, name, start, end)
    if tag and any(segment.mw > total for segment in profiles.within(tag.profile, start, end)):
        had_pass = store.get(EVENTS, (_PASS, name)) is not None
        tags.curtail(sandbox, name, start, end, total)
        if not had_pass:
            sandbox.cancel(_PASS, name)  # Lowering a closed hour can approve nothing.


def request_pass(sandbox: Sandbox, name: str) -> None:
    """NEXTT re-evaluates every five minutes. Only the pass after a change can find anything."""
    if sandbox.store.get(EVENTS, (_PASS, name)) is None and sandbox.store.has(UNAPPROVED, name):
        sandbox.schedule(_PASS, name, deadlines.next_pass(sandbox.now))


def _tag_changed(sandbox: Sandbox, change: tags.TagChange) -> None:
    request_pass(sandbox, change.name)


def _reservations_may_have_changed(sandbox: Sandbox) -> None:
    for name in sandbox.store.groups(UNAPPROVED):
        request_pass(sandbox, name)


def _pass(sandbox: Sandbox, name: str) -> None:
    store = sandbox.store
    for entry in store.rows(UNAPPROVED, name):
        hours = storage.hours(store, entry.isone_id, MarketType.REAL_TIME)
        pending = [hour for hour in hours if hour.status is Status.PENDING]
        if not evaluate(sandbox, storage.transaction(store, entry.isone_id), pending):
            store.delete(UNAPPROVED, entry.isone_id, name)


def _reason(*findings: Sequence[Finding]) -> str | None:
    return "; ".join(each.message for each in islice(chain(*findings), _MAX_REASONS)) or None


HANDLERS = {_PASS: _pass}
LISTENERS = [
    tags.TAG_CHANGED.calls(_tag_changed),
    WORLD_CHANGED.calls(_reservations_may_have_changed),
]
