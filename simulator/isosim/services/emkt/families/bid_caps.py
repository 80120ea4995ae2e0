"""The cap on what an account may bid at a node in one hour, and its query (7.28)."""

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.locations import PRICING_NODE, number_of
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.bidding import LARGEST_MW
from isosim.world.grid import Node

OVER_DEMAND_CAP = Rule(
    id="emkt.demand-bid-cap",
    basis=Basis.ASSUMED,
    source=spec("7.28, which shows the cap but not how it is enforced"),
    text="Demand of {total} MW in hour {hour:02d} exceeds the bid cap of {cap} MW at {location}",
    fix="Fixed and price-sensitive MW count together, stored ones included. Bid less, or raise "
    "bidding.demand_caps in the world. QueryDemandBidCap shows the cap.",
)


def within_demand_cap(context: SubmitContext[requests.DemandBid, Node]) -> None:
    """Only the hours sent are judged, so that lowering a cap blocks no change to the others."""
    location = context.sent.location
    cap = context.world.bidding.demand_cap(context.account, number_of(location))
    if cap is None or context.after is None:
        return
    sent = {(hour.hour, hour.isDuplicateHour): hour for hour in context.sent.DemandBidHourly}
    for hour in context.after.DemandBidHourly:
        total = hour.FixedDemand or 0
        if hour.PriceSensitiveDemand is not None:
            total += sum(segment.MW or 0 for segment in hour.PriceSensitiveDemand.BidSegment)
        if total > cap and (at := sent.get((hour.hour, hour.isDuplicateHour))):
            context.report(
                OVER_DEMAND_CAP, at, total=total, hour=hour.hour, cap=cap, location=location
            )


def _answer(context: QueryContext[requests.QueryDemandBidCap]) -> replies.DemandBidCap:
    caps = {
        location: context.world.bidding.demand_cap(context.account, int(location))
        for location, node in context.resources(PRICING_NODE).items()
        if node.takes_demand(context.account)
    }
    rows = [
        replies.DemandBidCapSet(Location=location, MWCap=LARGEST_MW if cap is None else cap)
        for location, cap in caps.items()
    ]
    return replies.DemandBidCap(Day=context.day, DemandBidCapSet=rows)


MESSAGES = (
    Query(
        requests.QueryDemandBidCap,
        section="7.28",
        reply=replies.DemandBidCap,
        answer=_answer,
        description="Private: the account's cap at each node where it may bid demand",
    ),
)
