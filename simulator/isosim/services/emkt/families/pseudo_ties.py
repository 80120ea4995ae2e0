"""Pseudo-tie transactions (4.27)."""

from decimal import Decimal

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import number_of
from isosim.services.emkt.engine.merging import Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import bid_warnings, segments
from isosim.services.emkt.families.up_to import SINK, SOURCE, check_ends, locate_ends
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.model import World

ONE_NODE = Rule(
    id="emkt.pseudo-tie-source-is-sink",
    basis=Basis.ASSUMED,
    source=spec("4.23.3, which says so of up-to transactions only"),
    text="Source or sink location is not valid: both are {location}",
    fix="A pseudo tie runs between two different nodes.",
)
BEYOND_SOURCE = Rule(
    id="emkt.pseudo-tie-beyond-source",
    basis=Basis.ASSUMED,
    source="The max_mw of the world's units at the source",
    severity=Severity.WARNING,
    text="{mw} MW in hour {hour:02d} is more than twice the {size} MW of the units at {location}",
    fix="Check the source, and that the figures are not in kW. An hour's segments add up.",
)


def pseudo_tie_is_sound(context: SubmitContext[requests.PseudoTieTransaction, None]) -> None:
    sent = context.sent
    check_ends(context, sent.sourceLocationName, sent.sinkLocationName, ONE_NODE)
    for hour in sent.PseudoTieTransactionHourly:
        segments.check_sent(context, hour.BidSegment)
    for hour in context.after.PseudoTieTransactionHourly if context.after else ():
        segments.check_count(context, hour, len(hour.BidSegment))


def _generation_at(world: World, location: str) -> Decimal:
    """Zero unless the node is a bus with units. Other nodes stand for more than the world lists."""
    number = number_of(location)
    units = world.units.values() if world.nodes[number].type == "Bus" else ()
    return sum((unit.max_mw for unit in units if unit.node == number), Decimal(0))


def pseudo_tie_is_plausible(context: SubmitContext[requests.PseudoTieTransaction, None]) -> None:
    if context.refused:
        return
    sent, world = context.sent, context.world
    source, sink = sent.sourceLocationName, sent.sinkLocationName
    size = max(bid_warnings.max_plausible_mw(world, end) for end in (source, sink))
    generation = _generation_at(world, source)
    for hour in sent.PseudoTieTransactionHourly:
        bid_warnings.check_spreads(context, hour, hour.BidSegment)
        mw = bid_warnings.total_mw(hour.BidSegment)
        if generation and mw > 2 * generation:
            context.report_once(
                BEYOND_SOURCE, hour, mw=mw, hour=hour.hour, size=generation, location=source
            )
        else:
            bid_warnings.check_size(context, hour, mw, size)


def _between_ends(
    context: QueryContext[requests.QueryPseudoTieTransactions],
    found: list[requests.PseudoTieTransaction],
) -> list[requests.PseudoTieTransaction]:
    sent = context.sent
    is_wanted = locate_ends(
        context, sent.field("SourceLocationName"), sent.field("SinkLocationName")
    )
    return [each for each in found if is_wanted(each.sourceLocationName, each.sinkLocationName)]


def _example(builder: ExampleBuilder) -> requests.PseudoTieTransaction:
    sink, zone = builder.pick(SINK, lambda node: node.takes_demand(builder.account))
    has_bus = any(node.type == "Bus" for node in builder.params.world.nodes.values())
    source, _ = builder.pick(
        SOURCE, lambda node: node is not zone and (node.type == "Bus" or not has_bus)
    )
    mw = min(float(_generation_at(builder.params.world, source)) or 30, 30)
    bid = (requests.BidSegment(id=1, MW=builder.about(mw), Price=builder.about(15, 2)),)
    hours = (requests.PseudoTieTransactionHourly(**h, BidSegment=bid) for h in builder.hours(8, 22))
    return requests.PseudoTieTransaction(
        sourceLocationName=source,
        sinkLocationName=sink,
        day=builder.day,
        PseudoTieTransactionHourly=tuple(hours),
    )


PSEUDO_TIE_TRANSACTION = Submittal(
    requests.PseudoTieTransaction,
    section="4.27",
    location=None,
    key=("sourceLocationName", "sinkLocationName"),
    window=UNTIL_DAY_AHEAD_CLOSE.specified(),
    merge=Merge.BY_FIELD,
    unique=["BidSegment"],
    checks=[pseudo_tie_is_sound, pseudo_tie_is_plausible],
    rules=[ONE_NODE, BEYOND_SOURCE, *segments.RULES, *bid_warnings.RULES],
    moves_results=["sourceLocationName", "sinkLocationName", "BidSegment"],
    example=_example,
)
MESSAGES = (
    PSEUDO_TIE_TRANSACTION,
    read_back(
        PSEUDO_TIE_TRANSACTION,
        requests.QueryPseudoTieTransactions,
        replies.PseudoTieTransactionSet,
        _between_ends,
    ),
)
