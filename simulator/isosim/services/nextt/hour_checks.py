"""The FATAL checks on each hour."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Finding
from isosim.services.nextt import ledger, timetable
from isosim.services.nextt.records import BidType, Market
from isosim.services.nextt.rules import hours as rules
from isosim.services.nextt.submittal import Submittal
from isosim.services.nextt.values import Bid, Issue, Level


def faults(submittal: Submittal) -> list[Issue]:
    found = [
        Issue(Level.FATAL, finding, (bid.market, bid.start))
        for bid in submittal.upload.bids
        for finding in _bid_faults(submittal, bid)
    ]
    return found + list(_over_obligation(submittal))


def _bid_faults(submittal: Submittal, bid: Bid) -> Iterator[Finding]:
    deadline, stored = submittal.deadline_of(bid), submittal.stored(bid)
    # An hour stays closed when a change to the world moves its deadline later.
    settled = stored is not None and (stored.closed or stored.cleared_mw is not None)
    if settled or submittal.sandbox.now >= deadline:
        basis = timetable.deadline_basis(submittal.settings, bid.market)
        yield rules.MARKET_CLOSED.based_on(basis).finding(
            bid.line,
            market=bid.market.format_local,
            hour=timetext.format_local(bid.start),
            deadline=timetext.format_local(deadline),
        )
    kind = submittal.after.type_in(bid.market)
    if kind is not None and kind.has_price != (bid.price is not None):
        rule = rules.PRICE_REQUIRED if kind.has_price else rules.PRICE_NOT_NULL
        if kind is BidType.FIXED:
            rule = rule.based_on(Basis.ASSUMED)
        yield rule.finding(bid.line, kind=kind)


def _over_obligation(submittal: Submittal) -> Iterator[Issue]:
    """Only an increase is refused, so that a total that is already too high can be lowered."""
    number = submittal.after.header.import_resource
    if number not in submittal.settings.import_resources:
        return
    resource = submittal.settings.import_resources[number]
    for start, mw, counted, line in _claims(submittal):
        others = ledger.resource_use(submittal.sandbox.store, number, start) - counted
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
            yield Issue(Level.FATAL, finding, (Market.REAL_TIME, start))


def _claims(submittal: Submittal) -> Iterator[tuple[datetime, Decimal, Decimal, int | None]]:
    """Each hour's start, its MW, the part already counted against the resource, and its line."""
    moved = "IMPORT_RESOURCE_ID" in submittal.changed
    for bid in submittal.upload.bids_in(Market.REAL_TIME):
        stored = None if moved else submittal.stored(bid)
        yield bid.start, bid.mw, stored.standing_mw if stored else Decimal(0), bid.line
    for hour in submittal.kept[Market.REAL_TIME] if moved else ():
        line = submittal.upload.lines.get("IMPORT_RESOURCE_ID")
        yield hour.start, hour.standing_mw, Decimal(0), line
