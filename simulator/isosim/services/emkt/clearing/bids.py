"""Gathers demand bids, virtuals and transactions for the clearing."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import TypeAlias, TypeVar

from isosim.core.calendar import Hour
from isosim.core.store import Store
from isosim.market.case import Bid
from isosim.services.emkt.clearing.inputs import BidInput
from isosim.services.emkt.clearing.records import AwardKind
from isosim.services.emkt.engine.context import Hourly
from isosim.services.emkt.families.bids import DEMAND_BID, VIRTUAL_BID
from isosim.services.emkt.families.pseudo_ties import PSEUDO_TIE_TRANSACTION
from isosim.services.emkt.families.up_to import UP_TO_TRANSACTION
from isosim.services.emkt.generated import requests

# MW and price. Fixed demand has no price.
Segments: TypeAlias = list[tuple[Decimal, Decimal | None]]
_Part = TypeVar("_Part", bound=Hourly)


def gather(
    store: Store, day: date, hours: Sequence[Hour], *, financial: bool
) -> Iterator[BidInput]:
    """Virtuals and transactions are `financial`: they count only day-ahead."""

    def entry(
        account: str,
        kind: AwardKind,
        ends: tuple[str | None, str | None],
        parts: Iterable[_Part],
        read: Callable[[_Part], Segments],
        transaction_id: Decimal | None = None,
    ) -> BidInput:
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
        return BidInput(account, kind, source, sink, bids, transaction_id)

    for account, bid in DEMAND_BID.of_everyone(store, day):
        yield entry(account, "demand", (None, bid.location), bid.DemandBidHourly, _demand)
    if not financial:
        return
    for account, virtual in VIRTUAL_BID.of_everyone(store, day):
        at = virtual.location
        if (side := virtual.Increment) is not None:
            yield entry(account, "increment", (at, None), side.VirtualBidHourly, _segments)
        if (side := virtual.Decrement) is not None:
            yield entry(account, "decrement", (None, at), side.VirtualBidHourly, _segments)
    for account, utc in UP_TO_TRANSACTION.of_everyone(store, day):
        ends = utc.sourceLocation, utc.sinkLocation
        yield entry(account, "up_to", ends, utc.UpToTransactionHourly, _priced, utc.TransactionID)
    for account, tie in PSEUDO_TIE_TRANSACTION.of_everyone(store, day):
        ends = tie.sourceLocationName, tie.sinkLocationName
        yield entry(account, "pseudo_tie", ends, tie.PseudoTieTransactionHourly, _segments)


def _priced(part: requests.BidSegment | requests.UpToTransactionHourly) -> Segments:
    """A negative quantity, which only a relaxed rule lets in, clears nothing."""
    return [] if part.MW is None or part.Price is None else [(max(part.MW, Decimal(0)), part.Price)]


def _segments(
    part: requests.VirtualBidHourly
    | requests.PseudoTieTransactionHourly
    | requests.PriceSensitiveDemand,
) -> Segments:
    return [priced for segment in part.BidSegment for priced in _priced(segment)]


def _demand(part: requests.DemandBidHourly) -> Segments:
    fixed: Segments = [] if part.FixedDemand is None else [(part.FixedDemand, None)]
    sensitive = part.PriceSensitiveDemand
    return fixed if sensitive is None else fixed + _segments(sensitive)
