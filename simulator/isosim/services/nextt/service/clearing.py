"""Day-ahead and real-time results. All of this is assumed: no market model stands behind it."""

import random
from datetime import datetime
from decimal import Decimal
from functools import cache

from msgspec.structs import replace

from isosim.core import calendar
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt.records import (
    PRICES,
    BidType,
    Direction,
    ExternalTransaction,
    Hour,
    MarketType,
    Status,
)

_PEAK_HOURS = range(7, 23)
_CENTS_OFF_PEAK, _CENTS_ON_PEAK = (2200, 3800), (3500, 7500)
_CENTS_OF_CONGESTION = (-200, 200)


class Prices:
    """One market's prices, each worked out once for all the transactions that clear together."""

    def __init__(self, sandbox: Sandbox, market: MarketType) -> None:
        self._sandbox = sandbox
        self._market = market
        self.at = cache(self._at)

    def _at(self, location: str, start: datetime) -> Decimal:
        """The pinned price, or else one that depends only on the seed, place and hour."""
        if pinned := self._sandbox.store.get(PRICES, start, (self._market, location)):
            return pinned.price
        key = f"nextt {self._sandbox.world.seed} {self._market} {start.isoformat()}"
        on_peak = calendar.eastern(start).hour in _PEAK_HOURS
        energy = random.Random(key).randint(*(_CENTS_ON_PEAK if on_peak else _CENTS_OFF_PEAK))
        congestion = random.Random(f"{key} {location}").randint(*_CENTS_OF_CONGESTION)
        return Decimal(energy + congestion).scaleb(-2)


def cleared(prices: Prices, transaction: ExternalTransaction, hour: Hour) -> Hour:
    """An import sells at its price or more. Everything else pays its price or less."""
    header = transaction.header
    by_congestion = transaction.type_in(hour.market) is BidType.UPTO_CONGESTION
    inside = transaction.congestion_location if by_congestion else None
    source, sink = (
        None if name is None else prices.at(name, hour.start)
        for name in (header.source or inside, header.sink or inside)
    )
    sells = header.direction is Direction.IMPORT and not by_congestion
    # With both ends priced, this is the congestion between them.
    cost = (sink or Decimal(0)) - (source or Decimal(0))
    price = -cost if sells else cost
    in_merit = hour.price is None or (price >= hour.price if sells else price <= hour.price)
    eligible = hour.market is MarketType.DAY_AHEAD or hour.status is Status.APPROVED
    mw = hour.mw if in_merit and eligible else Decimal(0)
    return replace(hour, cleared_mw=mw, clearing_price=price)
