"""Demand bids (4.11) and virtual bids (4.16)."""

from decimal import Decimal
from typing import Any

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import PRICING_NODE
from isosim.services.emkt.engine.merging import Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.engine.windows import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.families import bid_warnings, segments
from isosim.services.emkt.families.bid_caps import within_demand_cap
from isosim.services.emkt.families.nodes import remember_node
from isosim.services.emkt.messages.shapes import Node
from isosim.services.emkt.rules import spec

_ZERO = Decimal(0)  # Compares faster than 0, which would be converted for each hour.

NODE_NOT_BIDDABLE = Rule(
    id="emkt.node-not-biddable",
    basis=Basis.SPECIFIED,
    source=spec("4.11.3 and 7.1.3. It is assumed where only the node's type rules the bid out"),
    text="Bid location is not valid: {location}",
    fix="{account} may not place {kind} bids at {name}. Choose another node, or allow it under "
    "nodes.{location} in the world.",
)


def _refuse_node(submission: Submission, kind: str, *, by_type: bool) -> None:
    rule = NODE_NOT_BIDDABLE.based_on(Basis.ASSUMED if by_type else Basis.SPECIFIED)
    location, name = submission.sent.location, submission.resource.name
    submission.report(rule, location=location, name=name, kind=kind, account=submission.account)


def node_takes_demand(submission: Submission) -> None:
    if not submission.resource.takes_demand(submission.account):
        _refuse_node(submission, "demand", by_type=submission.resource.demand is None)


def node_takes_virtuals(submission: Submission) -> None:
    if not submission.resource.takes_virtuals(submission.account):
        _refuse_node(submission, "virtual", by_type=submission.resource.virtuals is None)


def demand_is_sound(submission: Submission) -> None:
    has_segments = False
    for hour in submission.sent.DemandBidHourly:
        if hour.FixedDemand is not None and hour.FixedDemand < _ZERO:
            submission.report(
                segments.NEGATIVE_MW,
                hour,
                "FixedDemand",
                field="FixedDemand",
                value=hour.FixedDemand,
            )
        if hour.PriceSensitiveDemand is not None:
            has_segments = True
            segments.check_sent(submission, hour.PriceSensitiveDemand.BidSegment)
    if has_segments and submission.after is not None:
        for hour in submission.after.DemandBidHourly:
            if hour.PriceSensitiveDemand is not None:
                segments.check_count(submission, hour, len(hour.PriceSensitiveDemand.BidSegment))


def virtuals_are_sound(submission: Submission) -> None:
    for hour in _virtual_hours(submission.sent):
        segments.check_sent(submission, hour.BidSegment)
    for hour in _virtual_hours(submission.after):
        segments.check_count(submission, hour, len(hour.BidSegment))


def demand_is_plausible(submission: Submission) -> None:
    size = bid_warnings.max_plausible_mw(submission.world, submission.sent.location)
    for hour in submission.sent.DemandBidHourly:
        mw = hour.FixedDemand
        if hour.PriceSensitiveDemand is not None:
            bids = hour.PriceSensitiveDemand.BidSegment
            bid_warnings.check_buying_prices(submission, hour, bids)
            mw = bid_warnings.total_mw(bids) + (mw or 0)
        if mw is not None and mw > size:  # Spares the usual hour a call.
            bid_warnings.check_size(submission, hour, mw, size)


def virtuals_are_plausible(submission: Submission) -> None:
    sent = submission.sent
    size = bid_warnings.max_plausible_mw(submission.world, sent.location)
    for hour in _virtual_hours(sent):
        bid_warnings.check_size(submission, hour, bid_warnings.total_mw(hour.BidSegment), size)
    for hour in sent.Increment.VirtualBidHourly if sent.Increment else ():
        bid_warnings.check_selling_prices(submission, hour, hour.BidSegment)
    for hour in sent.Decrement.VirtualBidHourly if sent.Decrement else ():
        bid_warnings.check_buying_prices(submission, hour, hour.BidSegment)


def _virtual_hours(bid: Node) -> list[Node]:
    sides = () if bid is None else (bid.Increment, bid.Decrement)
    return [hour for side in sides if side is not None for hour in side.VirtualBidHourly]


def _segment(number: int, mw: Decimal, price: Decimal) -> dict[str, Any]:
    return {"id": number, "MW": mw, "Price": price}


def _demand_example(draft: Draft) -> dict[str, Any]:
    location, _ = draft.pick(PRICING_NODE, lambda node: node.takes_demand(draft.account))
    peak = draft.about(120)
    hours = [hour | {"FixedDemand": draft.load(peak, hour)} for hour in draft.hours()]
    hours[-7]["PriceSensitiveDemand"] = {
        "BidSegment": [
            _segment(1, draft.about(10), draft.about(150, 2)),
            _segment(2, draft.about(15), draft.about(20, 2)),
        ]
    }
    return {"location": location, "day": draft.day, "DemandBidHourly": hours}


def _virtual_example(draft: Draft) -> dict[str, Any]:
    location, _ = draft.pick(PRICING_NODE, lambda node: node.takes_virtuals(draft.account))

    def side(first: int, last: int, price: int) -> dict[str, Any]:
        bid = [_segment(1, draft.about(25), draft.about(price, 2))]
        return {"VirtualBidHourly": [h | {"BidSegment": bid} for h in draft.hours(first, last)]}

    sides = {"Increment": side(16, 19, 25), "Decrement": side(4, 6, 60)}
    return {"location": location, "day": draft.day, **sides}


DEMAND_BID = Submittal(
    "DemandBid",
    section="4.11",
    location=PRICING_NODE,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.BY_FIELD,
    unique=["BidSegment"],
    checks=[
        node_takes_demand,
        demand_is_sound,
        within_demand_cap,
        demand_is_plausible,
        remember_node,
    ],
    example=_demand_example,
)
VIRTUAL_BID = Submittal(
    "VirtualBid",
    section="4.16",
    location=PRICING_NODE,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.BY_FIELD,
    checks=[node_takes_virtuals, virtuals_are_sound, virtuals_are_plausible, remember_node],
    example=_virtual_example,
)
read_back(DEMAND_BID)
read_back(VIRTUAL_BID)
