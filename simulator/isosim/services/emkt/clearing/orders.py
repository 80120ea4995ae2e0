"""Gathers demand bids, virtuals and transactions."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import TypeAlias

from isosim.core.calendar import Hour
from isosim.core.store import Store
from isosim.market.case import Bid
from isosim.services.emkt.clearing.book import Order
from isosim.services.emkt.clearing.records import AwardKind
from isosim.services.emkt.families.bids import DEMAND_BID, VIRTUAL_BID
from isosim.services.emkt.families.pseudo_ties import PSEUDO_TIE_TRANSACTION
from isosim.services.emkt.families.up_to import UP_TO_TRANSACTION
from isosim.services.emkt.messages.record import Node

# MW and price. Fixed demand has no price.
Segments: TypeAlias = list[tuple[Decimal, Decimal | None]]


def gather(store: Store, day: date, hours: Sequence[Hour], *, financial: bool) -> Iterator[Order]:
    """Virtuals and transactions are `financial`: they count only day-ahead."""

    def order(
        account: str,
        kind: AwardKind,
        ends: tuple[str | None, str | None],
        parts: Iterable[Node],
        read: Callable[[Node], Segments] = _segments,
        transaction_id: Decimal | None = None,
    ) -> Order:
        source, sink = (None if end is None else int(end) for end in ends)
        by_hour = {(part.hour, part.isDuplicateHour): part for part in parts}
        found = (by_hour.get((hour.ending, hour.duplicate)) for hour in hours)
        bids = tuple(
            tuple(
                Bid(float(mw), None if price is None else float(price), source, sink)
                for mw, price in (() if part is None else read(part))
            )
            for part in found
        )
        return Order(account, kind, source, sink, bids, transaction_id)

    for account, bid in DEMAND_BID.of_everyone(store, day):
        yield order(account, "demand", (None, bid.location), bid.DemandBidHourly, _demand)
    if not financial:
        return
    for account, bid in VIRTUAL_BID.of_everyone(store, day):
        if bid.Increment is not None:
            yield order(account, "increment", (bid.location, None), bid.Increment.VirtualBidHourly)
        if bid.Decrement is not None:
            yield order(account, "decrement", (None, bid.location), bid.Decrement.VirtualBidHourly)
    for account, bid in UP_TO_TRANSACTION.of_everyone(store, day):
        ends = bid.sourceLocation, bid.sinkLocation
        yield order(account, "up_to", ends, bid.UpToTransactionHourly, _priced, bid.TransactionID)
    for account, bid in PSEUDO_TIE_TRANSACTION.of_everyone(store, day):
        ends = bid.sourceLocationName, bid.sinkLocationName
        yield order(account, "pseudo_tie", ends, bid.PseudoTieTransactionHourly)


def _priced(part: Node) -> Segments:
    return [] if part.MW is None or part.Price is None else [(part.MW, part.Price)]


def _segments(part: Node) -> Segments:
    return [priced for segment in part.BidSegment for priced in _priced(segment)]


def _demand(part: Node) -> Segments:
    fixed: Segments = [] if part.FixedDemand is None else [(part.FixedDemand, None)]
    sensitive = part.PriceSensitiveDemand
    return fixed if sensitive is None else fixed + _segments(sensitive)
