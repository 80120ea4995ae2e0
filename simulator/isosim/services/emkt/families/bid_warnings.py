"""Warnings for bids and transactions that are accepted, but are too large or cannot clear."""

from collections.abc import Iterable
from decimal import Decimal
from typing import TypeAlias

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import Context, Hourly
from isosim.services.emkt.engine.locations import number_of
from isosim.services.emkt.generated import requests
from isosim.world.model import World

# A region's load leaves out what users bid, so a small region says nothing about a bid's size.
MIN_SIZE_MW = Decimal(10_000)

_Bid: TypeAlias = requests.BidSegment | requests.UpToTransactionHourly

BEYOND_LOAD = Rule(
    id="emkt.bid-beyond-load",
    basis=Basis.ASSUMED,
    source="The peak loads in the world's market.regions. For an area's forecast, isosim's limit",
    severity=Severity.WARNING,
    text="{mw} MW in hour {hour:02d} is more than the load of a whole region",
    fix="Check that the figures are not in kW. Up to {size:,} MW draws no warning here.",
)
PRICE_OUT_OF_REACH = Rule(
    id="emkt.bid-price-out-of-reach",
    basis=Basis.ASSUMED,
    source="World setting market.penalties, which gives the prices of an emergency",
    severity=Severity.WARNING,
    text="A price of {price} in hour {hour:02d} is {side} {limit:g}: it is unlikely to clear",
    fix="Check its sign, and that it is in dollars per MWh. To withdraw a bid, delete it.",
)
RULES = (BEYOND_LOAD, PRICE_OUT_OF_REACH)


def max_plausible_mw(world: World, location: str) -> Decimal:
    """The peak load of the node's region, or of the largest region if none lists the node."""
    number, regions = number_of(location), world.market.regions.values()
    node = world.nodes.get(number)
    zone = number if node is None or node.zone is None else node.zone
    own = [region for region in regions if zone in region.zones] or regions
    return max(MIN_SIZE_MW, *(Decimal(int(region.peak_load_mw)) for region in own))


def check_size(context: Context[object], hour: Hourly, mw: Decimal, size: Decimal) -> None:
    if mw > size:
        context.report_once(BEYOND_LOAD, hour, mw=mw, hour=hour.hour, size=size)


def total_mw(segments: Iterable[_Bid]) -> Decimal:
    return sum((segment.MW for segment in segments if segment.MW), Decimal(0))


def check_buying_prices(context: Context[object], hour: Hourly, bids: Iterable[_Bid]) -> None:
    _check_floor(context, hour, bids, -context.world.market.penalties.surplus)


def check_spreads(context: Context[object], hour: Hourly, bids: Iterable[_Bid]) -> None:
    """For bids on the price at a sink less the price at a source."""
    _check_floor(context, hour, bids, -context.world.market.penalties.interface)


def check_selling_prices(context: Context[object], hour: Hourly, offers: Iterable[_Bid]) -> None:
    limit = context.world.market.penalties.shortage
    for offer in offers:
        if offer.Price is not None and offer.Price > limit:
            _out_of_reach(context, hour, offer, "above", limit)


def _check_floor(
    context: Context[object], hour: Hourly, bids: Iterable[_Bid], limit: float
) -> None:
    for bid in bids:
        if bid.Price is not None and bid.Price < limit:
            _out_of_reach(context, hour, bid, "below", limit)


def _out_of_reach(
    context: Context[object], hour: Hourly, bid: _Bid, side: str, limit: float
) -> None:
    context.report_once(
        PRICE_OUT_OF_REACH, bid, price=bid.Price, hour=hour.hour, side=side, limit=limit
    )
