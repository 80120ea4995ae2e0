"""Demand bids (4.11) and virtual bids (4.16)."""

from decimal import Decimal
from typing import TypeAlias

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import PRICING_NODE
from isosim.services.emkt.engine.merging import Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import bid_warnings, segments
from isosim.services.emkt.families.bid_caps import OVER_DEMAND_CAP, within_demand_cap
from isosim.services.emkt.families.nodes import remember_node
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Node

_ZERO = Decimal(0)  # Compares faster than 0, which would be converted for each hour.
_Demand: TypeAlias = SubmitContext[requests.DemandBid, Node]
_Virtual: TypeAlias = SubmitContext[requests.VirtualBid, Node]

NODE_NOT_BIDDABLE = Rule(
    id="emkt.node-not-biddable",
    basis=Basis.SPECIFIED,
    source=spec("4.11.3 and 7.1.3. It is assumed where only the node's type rules the bid out"),
    text="Bid location is not valid: {location}",
    fix="{account} may not place {kind} bids at {name}. Choose another node, or allow it under "
    "nodes.{location} in the world.",
)


def _refuse_node(context: _Demand | _Virtual, kind: str, *, by_type: bool) -> None:
    rule = NODE_NOT_BIDDABLE.based_on(Basis.ASSUMED if by_type else Basis.SPECIFIED)
    location, name = context.sent.location, context.resource.name
    context.report(rule, location=location, name=name, kind=kind, account=context.account)


def node_takes_demand(context: _Demand) -> None:
    if not context.resource.takes_demand(context.account):
        _refuse_node(context, "demand", by_type=context.resource.demand is None)


def node_takes_virtuals(context: _Virtual) -> None:
    if not context.resource.takes_virtuals(context.account):
        _refuse_node(context, "virtual", by_type=context.resource.virtuals is None)


def demand_is_sound(context: _Demand) -> None:
    has_segments = False
    for hour in context.sent.DemandBidHourly:
        if hour.FixedDemand is not None and hour.FixedDemand < _ZERO:
            context.report(
                segments.NEGATIVE_MW,
                hour.field("FixedDemand"),
                field="FixedDemand",
                value=hour.FixedDemand,
            )
        if hour.PriceSensitiveDemand is not None:
            has_segments = True
            segments.check_sent(context, hour.PriceSensitiveDemand.BidSegment)
    if has_segments and context.after is not None:
        for hour in context.after.DemandBidHourly:
            if hour.PriceSensitiveDemand is not None:
                segments.check_count(context, hour, len(hour.PriceSensitiveDemand.BidSegment))


def virtuals_are_sound(context: _Virtual) -> None:
    for hour in _virtual_hours(context.sent):
        segments.check_sent(context, hour.BidSegment)
    for hour in _virtual_hours(context.after):
        segments.check_count(context, hour, len(hour.BidSegment))


def demand_is_plausible(context: _Demand) -> None:
    always_plausible = bid_warnings.MIN_SIZE_MW
    for hour in context.sent.DemandBidHourly:
        mw = hour.FixedDemand
        if hour.PriceSensitiveDemand is not None:
            bids = hour.PriceSensitiveDemand.BidSegment
            bid_warnings.check_buying_prices(context, hour, bids)
            mw = bid_warnings.total_mw(bids) + (mw or 0)
        if mw is not None and mw > always_plausible:
            size = bid_warnings.max_plausible_mw(context.world, context.sent.location)
            bid_warnings.check_size(context, hour, mw, size)


def virtuals_are_plausible(context: _Virtual) -> None:
    sent = context.sent
    size = bid_warnings.max_plausible_mw(context.world, sent.location)
    for hour in _virtual_hours(sent):
        bid_warnings.check_size(context, hour, bid_warnings.total_mw(hour.BidSegment), size)
    for hour in sent.Increment.VirtualBidHourly if sent.Increment else ():
        bid_warnings.check_selling_prices(context, hour, hour.BidSegment)
    for hour in sent.Decrement.VirtualBidHourly if sent.Decrement else ():
        bid_warnings.check_buying_prices(context, hour, hour.BidSegment)


def _virtual_hours(bid: requests.VirtualBid | None) -> list[requests.VirtualBidHourly]:
    sides = () if bid is None else (bid.Increment, bid.Decrement)
    return [hour for side in sides if side is not None for hour in side.VirtualBidHourly]


def _segment(number: int, mw: Decimal, price: Decimal) -> requests.BidSegment:
    return requests.BidSegment(id=number, MW=mw, Price=price)


def _demand_example(builder: ExampleBuilder) -> requests.DemandBid:
    location, _ = builder.pick(PRICING_NODE, lambda node: node.takes_demand(builder.account))
    peak = builder.about(120)
    curve = requests.PriceSensitiveDemand(
        BidSegment=(
            _segment(1, builder.about(10), builder.about(150, 2)),
            _segment(2, builder.about(15), builder.about(20, 2)),
        )
    )
    hours = tuple(
        requests.DemandBidHourly(
            **hour,
            FixedDemand=builder.load(peak, hour),
            PriceSensitiveDemand=curve if hour["hour"] == 18 else None,
        )
        for hour in builder.hours()
    )
    return requests.DemandBid(location=location, day=builder.day, DemandBidHourly=hours)


def _virtual_example(builder: ExampleBuilder) -> requests.VirtualBid:
    location, _ = builder.pick(PRICING_NODE, lambda node: node.takes_virtuals(builder.account))

    def side(first: int, last: int, price: int) -> requests.VirtualBidSide:
        bid = (_segment(1, builder.about(25), builder.about(price, 2)),)
        hours = (requests.VirtualBidHourly(**h, BidSegment=bid) for h in builder.hours(first, last))
        return requests.VirtualBidSide(VirtualBidHourly=tuple(hours))

    return requests.VirtualBid(
        location=location, day=builder.day, Increment=side(16, 19, 25), Decrement=side(4, 6, 60)
    )


DEMAND_BID = Submittal(
    requests.DemandBid,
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
    rules=[NODE_NOT_BIDDABLE, OVER_DEMAND_CAP, *segments.RULES, *bid_warnings.RULES],
    moves_results=["FixedDemand", "BidSegment"],
    example=_demand_example,
)
VIRTUAL_BID = Submittal(
    requests.VirtualBid,
    section="4.16",
    location=PRICING_NODE,
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.BY_FIELD,
    checks=[node_takes_virtuals, virtuals_are_sound, virtuals_are_plausible, remember_node],
    rules=[NODE_NOT_BIDDABLE, *segments.RULES, *bid_warnings.RULES],
    moves_results=["BidSegment"],
    example=_virtual_example,
)
MESSAGES = (
    DEMAND_BID,
    VIRTUAL_BID,
    read_back(DEMAND_BID, requests.QueryDemandBid, replies.DemandBidSet),
    read_back(VIRTUAL_BID, requests.QueryVirtualBid, replies.VirtualBidSet),
)
