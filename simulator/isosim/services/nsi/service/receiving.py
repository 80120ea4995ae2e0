"""Takes in a partner's payload, polled or pushed: compares it, keeps it and journals it."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import datetime

from msgspec import structs

from isosim.api.nsi import Receipt
from isosim.core.formats.content import Content, charset_of
from isosim.core.journal import Entry, Outcome
from isosim.core.rules import Finding, Refusal, Severity
from isosim.core.settling import overrides_of, refused_warnings, settled, take_relaxed
from isosim.core.store import Holds, Transaction
from isosim.http.findings import first_few
from isosim.http.media_types import is_xml
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nsi.checks import consistency, verified_flags
from isosim.services.nsi.messages import payload
from isosim.services.nsi.messages.names import utc_text
from isosim.services.nsi.messages.payload import Figure, Payload
from isosim.services.nsi.messages.query import Query
from isosim.services.nsi.records import REPORTS, Report
from isosim.services.nsi.records.periods import Period
from isosim.services.nsi.rules import payloads as rules
from isosim.services.nsi.service import checkout
from isosim.services.nsi.service.totals import Totals, flow_text

_MAX_FINDINGS_PER_RULE = 10


def refused(area: str | None, findings: Sequence[Finding]) -> Receipt:
    return Receipt(Outcome.REJECTED, first_few(findings, _MAX_FINDINGS_PER_RULE), area)


def receive(
    sandbox: Sandbox,
    data: bytes,
    area: str | None = None,
    asked: Query | None = None,
    *,
    compare: bool = True,
    content_type: str = "",
) -> Receipt:
    """Without `compare`, the payload is checked by itself: nothing is verified or kept."""
    content = Content(data, charset_of(content_type), [])
    try:
        read = payload.parse(sandbox, content, [area] if area else sandbox.world.nsi.areas(), asked)
    except Refusal as refusal:
        return refused(area, refusal.findings)
    findings = [*content.findings, *read.findings]
    if asked and content_type and not is_xml(content_type):
        findings.append(rules.CONTENT_TYPE.finding(found=content_type))
    figures = _in_window(read, findings)
    has_errors = any(finding.severity is Severity.ERROR for finding in findings)
    if not has_errors:
        findings += consistency.check(read)
    matched = differing = 0
    if compare:
        matched, differing = _compare(sandbox, read, figures, findings)
        # A flag that is hard-coded is wrong in every interval, and one of each rule says so.
        findings += first_few(verified_flags.check(sandbox, read.area, read.figures), 1)
    outcome = Outcome.PARTIAL if has_errors else Outcome.ACCEPTED
    return Receipt(
        outcome, first_few(findings, _MAX_FINDINGS_PER_RULE), read.area, matched, differing
    )


def push(sandbox: Sandbox, data: bytes, content_type: str = "", *, compare: bool = True) -> Receipt:
    """Take a payload as if a poll had fetched it. Its header says who wrote it, and for when."""
    with sandbox.store.transaction() as transaction:
        receipt = receive(sandbox, data, compare=compare, content_type=content_type)
        receipt, entry = conclude(sandbox, "push", receipt, transaction)
    entry.method, entry.target, entry.status = "POST", "/_isosim/nsi/payloads", 200
    entry.request_body = data
    sandbox.add_to_journal(entry)
    return receipt


def conclude(
    sandbox: Sandbox, operation: str, receipt: Receipt, transaction: Transaction
) -> tuple[Receipt, Entry]:
    """Applies the world's levels, and gives a journal entry that still lacks the exchange."""
    fired = [*receipt.findings, *take_relaxed()]
    receipt = replace(receipt, findings=settled(fired))
    if refused_warnings(fired):
        transaction.undo()
        receipt = refused(receipt.area, receipt.findings)
    changes = transaction.changes
    # Only the journal can keep a line's element.
    plain = [structs.replace(f, line=f.line and int(f.line)) for f in receipt.findings]
    return replace(receipt, findings=plain), Entry(
        time=sandbox.now,
        service="nsi",
        endpoint=operation,
        account=receipt.area,
        status=0,
        outcome=receipt.outcome,
        method="",
        target="",
        request_headers={},
        changes=[change for change in changes if change.table.holds is not Holds.BOOKKEEPING],
        findings=receipt.findings,
        overrides=overrides_of(fired),
    )


def _in_window(read: Payload, findings: list[Finding]) -> dict[tuple[Period, datetime], Figure]:
    asked = read.query.window
    covered = read.query.type.covers(asked)
    figures = {}
    for figure in read.figures:
        start, stop = covered.widened(figure.period)
        if start <= figure.start < stop:
            figures[figure.period, figure.start] = figure
        # The specification calls the window inclusive, so an interval that touches it is no fault.
        elif figure.start > asked.stop or figure.period.end_of(figure.start) < asked.start:
            when = utc_text(figure.start)
            findings.append(
                rules.OUTSIDE_WINDOW.finding(figure.line, period=figure.period, start=when)
            )
    return figures


def _compare(
    sandbox: Sandbox,
    read: Payload,
    figures: dict[tuple[Period, datetime], Figure],
    findings: list[Finding],
) -> tuple[int, int]:
    """Replaces what the partner last reported for the window. No figure counts as 0 MW."""
    area, query = read.area, read.query
    window = query.type.covers(query.window)
    totals = Totals(sandbox, area, window)
    has_hours = query.integrated or any(period is Period.HOUR for period, _ in figures)
    matched, differences = 0, []
    for period in (query.type.period, *([Period.HOUR] if has_hours else [])):
        for start in window.starts(period):
            own, figure = totals.mw[period].get(start), figures.get((period, start))
            same = (own or 0) == (figure.mw if figure else 0)
            if figure is None:
                checkout.delete_report(sandbox, area, period, start)
            else:
                report = Report(area, period, start, figure.mw, same, figure.verified)
                if report != checkout.report_for(sandbox, area, period, start):
                    sandbox.store.put(REPORTS, report)
                matched += same
            if not same:
                differences.append((period, start, own, figure))
    if differences:
        period, start, own, figure = differences[0]
        findings.append(
            rules.VALUES_DIFFER.finding(
                figure.line if figure else None,
                count=len(differences),
                period=period,
                start=utc_text(start),
                authority=sandbox.world.nsi.authority,
                area=area,
                own=flow_text(sandbox.world.nsi, area, own),
                theirs=flow_text(sandbox.world.nsi, area, figure.mw if figure else None),
            )
        )
    return matched, len(differences)
