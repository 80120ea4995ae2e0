"""The FATAL checks on each hour."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Finding, stands
from isosim.services.nextt import deadlines
from isosim.services.nextt.checks.context import UploadContext
from isosim.services.nextt.messages.types import Bid, Issue, Level
from isosim.services.nextt.records import BidType, MarketType, storage
from isosim.services.nextt.rules import hours as rules


def errors(context: UploadContext) -> list[Issue]:
    found = [
        Issue(Level.FATAL, finding, (bid.market, bid.start))
        for bid in context.upload.bids
        for finding in _bid_errors(context, bid)
    ]
    return [issue for issue in (*found, *_over_obligation(context)) if stands(issue.finding)]


def _bid_errors(context: UploadContext, bid: Bid) -> Iterator[Finding]:
    deadline, stored = context.deadline_of(bid), context.stored(bid)
    # An hour stays closed when a change to the world moves its deadline later.
    settled = stored is not None and (stored.closed or stored.cleared_mw is not None)
    if settled or context.sandbox.now >= deadline:
        basis = deadlines.deadline_basis(context.settings, bid.market)
        yield rules.MARKET_CLOSED.based_on(basis).finding(
            bid.line,
            market=bid.market.label,
            hour=timetext.format_local(bid.start),
            deadline=timetext.format_local(deadline),
        )
    kind = context.after.type_in(bid.market)
    if kind is not None and kind.has_price != (bid.price is not None):
        rule = rules.PRICE_REQUIRED if kind.has_price else rules.PRICE_NOT_NULL
        if kind is BidType.FIXED:
            rule = rule.based_on(Basis.ASSUMED)
        yield rule.finding(bid.line, kind=kind)


def _over_obligation(context: UploadContext) -> Iterator[Issue]:
    """Only an increase is refused, so that a total that is already too high can be lowered."""
    number = context.after.header.import_resource
    if number not in context.settings.import_resources:
        return
    resource = context.settings.import_resources[number]
    for start, mw, counted, line in _resource_hours(context):
        others = storage.resource_use(context.sandbox.store, number, start) - counted
        obligation = resource.obligation_on(calendar.day_of(start))
        if obligation is not None and mw > counted and others + mw > obligation:
            finding = rules.OBLIGATION_EXCEEDED.finding(
                line,
                resource=number,
                total=others + mw,
                obligation=obligation,
                others=others,
                hour=timetext.format_local(start),
            )
            yield Issue(Level.FATAL, finding, (MarketType.REAL_TIME, start))


def _resource_hours(
    context: UploadContext,
) -> Iterator[tuple[datetime, Decimal, Decimal, int | None]]:
    """Each hour's start, its MW, the part already counted against the resource, and its line."""
    moved = "IMPORT_RESOURCE_ID" in context.changed
    for bid in context.upload.bids_in(MarketType.REAL_TIME):
        stored = None if moved else context.stored(bid)
        yield bid.start, bid.mw, stored.active_mw if stored else Decimal(0), bid.line
    for hour in context.kept[MarketType.REAL_TIME] if moved else ():
        line = context.upload.lines.get("IMPORT_RESOURCE_ID")
        yield hour.start, hour.active_mw, Decimal(0), line
