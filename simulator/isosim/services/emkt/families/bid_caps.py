"""The cap on what an account may bid at a node in one hour, and its query (7.28)."""

from typing import Any

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Asking, Submission
from isosim.services.emkt.engine.locations import PRICING_NODE, number_of
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.rules import spec
from isosim.world.bidding import LARGEST_MW

OVER_DEMAND_CAP = Rule(
    id="emkt.demand-bid-cap",
    basis=Basis.ASSUMED,
    source=spec("7.28, which shows the cap but not how it is enforced"),
    text="Demand of {total} MW in hour {hour:02d} exceeds the bid cap of {cap} MW at {location}",
    fix="Fixed and price-sensitive MW count together, stored ones included. Bid less, or raise "
    "bidding.demand_caps in the world. QueryDemandBidCap shows the cap.",
)


def within_demand_cap(submission: Submission) -> None:
    """Only the hours sent are judged, so that lowering a cap blocks no change to the others."""
    location = submission.sent.location
    cap = submission.world.bidding.demand_cap(submission.account, number_of(location))
    if cap is None or submission.after is None:
        return
    sent = {(hour.hour, hour.isDuplicateHour): hour for hour in submission.sent.DemandBidHourly}
    for hour in submission.after.DemandBidHourly:
        total = hour.FixedDemand or 0
        if hour.PriceSensitiveDemand is not None:
            total += sum(segment.MW or 0 for segment in hour.PriceSensitiveDemand.BidSegment)
        if total > cap and (at := sent.get((hour.hour, hour.isDuplicateHour))):
            submission.report(
                OVER_DEMAND_CAP, at, total=total, hour=hour.hour, cap=cap, location=location
            )


def _answer(asking: Asking) -> dict[str, Any]:
    caps = {
        location: asking.world.bidding.demand_cap(asking.account, int(location))
        for location, node in asking.resources(PRICING_NODE).items()
        if node.takes_demand(asking.account)
    }
    return {
        "Day": asking.day,
        "DemandBidCapSet": [
            {"Location": location, "MWCap": LARGEST_MW if cap is None else cap}
            for location, cap in caps.items()
        ],
    }


Query(
    "QueryDemandBidCap",
    section="7.28",
    reply="DemandBidCap",
    answer=_answer,
    example=lambda draft: {"day": draft.day, "All": {}},
    description="Private: the account's cap at each node where it may bid demand",
)
