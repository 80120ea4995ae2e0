"""How an aggregate's load is shared among buses, for a day (4.12) or by the hour (4.13)."""

from collections.abc import Iterator
from decimal import Decimal
from typing import TypeAlias

from msgspec.structs import replace

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Node

AGGREGATE = Locations("pricing node", lambda world: world.nodes, subject="Aggregate node")
BUS = Locations("pricing node", lambda world: world.nodes, subject="Bus node")
_TYPES = {AGGREGATE: ("Aggregate", "Zone"), BUS: ("Bus", "500")}

_Context: TypeAlias = SubmitContext[requests.DistributionFactors, None]
_Aggregates: TypeAlias = tuple[requests.DistributionAggregate, ...]

WRONG_NODE_TYPE = Rule(
    id="emkt.factor-node-type",
    basis=Basis.ASSUMED,
    source=spec("4.12.3, which does not say which types of node are valid"),
    text="{subject} is not valid: {location}",
    fix="{location} is of type {found}. Use a node of type {wanted}.",
)
FACTORS_DO_NOT_SUM = Rule(
    id="emkt.factors-do-not-sum",
    basis=Basis.ASSUMED,
    source=spec("4.12.1, which calls factors shares; world setting bidding.factor_sum_tolerance"),
    text="The distribution factors of {location} sum to {total}, not 1",
    fix="Stored buses count too, and cannot be deleted. Send a factor of 0 for one that has gone.",
)


def _aggregates(
    factors: requests.DistributionFactors,
) -> Iterator[tuple[object, requests.DistributionAggregate]]:
    """Each daily and hourly AggregateNode, with what identifies it in the message."""
    for aggregate in factors.AggregateNode:
        yield aggregate.location, aggregate
    for hour in factors.DistributionFactorsHourly:
        for aggregate in hour.AggregateNode:
            yield (aggregate.location, hour.hour, hour.isDuplicateHour), aggregate


def _check_node(
    context: _Context,
    kind: Locations[Node],
    at: requests.DistributionAggregate | requests.DistributionBus,
) -> None:
    node = context.locate(kind, at.location, at)
    if node is not None and node.type not in _TYPES[kind]:
        context.report(
            WRONG_NODE_TYPE,
            at,
            subject=kind.subject,
            location=at.location,
            found=node.type,
            wanted=" or ".join(_TYPES[kind]),
        )


def nodes_are_valid(context: _Context) -> None:
    for _, aggregate in _aggregates(context.sent):
        _check_node(context, AGGREGATE, aggregate)
        for bus in aggregate.BusNode:
            _check_node(context, BUS, bus)


def factors_sum_to_one(context: _Context) -> None:
    tolerance = context.world.bidding.factor_sum_tolerance
    if not context.world.bidding.check_factor_sums or context.after is None:
        return
    sent = dict(_aggregates(context.sent))
    for key, aggregate in _aggregates(context.after):
        total = sum((bus.factor for bus in aggregate.BusNode), Decimal(0))
        if key in sent and abs(total - 1) > tolerance:
            context.report(FACTORS_DO_NOT_SUM, sent[key], location=aggregate.location, total=total)


def _answer(
    context: QueryContext[requests.QueryDistributionFactors],
) -> requests.DistributionFactors:
    chosen = context.locations(AGGREGATE)
    stored = DISTRIBUTION_FACTORS.get(context.sandbox.store, context.account, context.day)
    if stored is None or chosen is None:
        return stored or requests.DistributionFactors(day=context.day)

    def selected(aggregates: _Aggregates) -> _Aggregates:
        return tuple(each for each in aggregates if each.location in chosen)

    hours = tuple(
        replace(hour, AggregateNode=kept)
        for hour in stored.DistributionFactorsHourly
        if (kept := selected(hour.AggregateNode))
    )
    return requests.DistributionFactors(
        day=stored.day,
        AggregateNode=selected(stored.AggregateNode),
        DistributionFactorsHourly=hours,
    )


def _example(builder: ExampleBuilder) -> requests.DistributionFactors:
    location, _ = builder.pick(AGGREGATE, lambda node: node.type in _TYPES[AGGREGATE])
    first, one = builder.pick(BUS, lambda node: node.type in _TYPES[BUS])
    second, _ = builder.pick(BUS, lambda node: node.type in _TYPES[BUS] and node is not one)

    def shared(typical: float) -> _Aggregates:
        share = builder.about(typical, 4)
        buses = (
            requests.DistributionBus(location=first, factor=share),
            requests.DistributionBus(location=second, factor=1 - share),
        )
        return (requests.DistributionAggregate(location=location, BusNode=buses),)

    peak = tuple(
        requests.DistributionFactorsHourly(**hour, AggregateNode=shared(0.7))
        for hour in builder.hours(17, 18)
    )
    return requests.DistributionFactors(
        day=builder.day, AggregateNode=shared(0.6), DistributionFactorsHourly=peak
    )


DISTRIBUTION_FACTORS = Submittal(
    requests.DistributionFactors,
    section="4.12 and 4.13",
    location=None,
    key=(),
    window=UNTIL_DAY_AHEAD_CLOSE.specified(opening_days=7),
    merge=Merge.BY_FIELD,
    empty=Empty.REFUSED,
    empty_part=Empty.REFUSED,
    checks=[nodes_are_valid, factors_sum_to_one],
    rules=[WRONG_NODE_TYPE, FACTORS_DO_NOT_SUM],
    example=_example,
)
_QUERY = Query(
    requests.QueryDistributionFactors,
    section="4.12 and 4.13",
    reply=replies.DistributionFactors,
    answer=_answer,
    needs=[requests.DistributionFactors],
    description="The account's own daily and hourly distribution factors",
)
MESSAGES = (DISTRIBUTION_FACTORS, _QUERY)
