"""The linear program of one hour, once it is known which resources run."""

from collections.abc import Sequence
from math import inf
from typing import NamedTuple, TypeAlias

from isosim.market.case import (
    HALF_HOURS,
    Bid,
    Case,
    Dispatch,
    Outcome,
    Place,
    ReserveOffer,
    hours_of,
)
from isosim.market.program import LinearProgram

Terms: TypeAlias = tuple[tuple[int, float], ...]

# Far below a cent. It makes a bid at exactly a pinned price clear, and free reserve stop at need.
_EPSILON = 1e-5
_SELF_SCHEDULED = -1e6


class Plan(NamedTuple):
    """What a resource may do in the linear program. MW are negative while it charges.

    Its output is `floor` and whatever clears of `steps`, each a width and a price. Its output and
    reserves stay under `ceiling`. With its regulation added or taken away, it stays in `band`.
    """

    place: Place
    floor: float
    steps: Sequence[tuple[float, float]]
    ceiling: float
    band: tuple[float, float]
    reserves: Sequence[ReserveOffer | None]
    fallback: int


class _Share(NamedTuple):
    """`mw` of a column, which equal bids and offers share pro rata."""

    column: int
    mw: float


class _ResourceColumns(NamedTuple):
    plan: Plan
    steps: list[_Share]
    reserves: list[_Share | None]


def dispatch(case: Case, plans: Sequence[Plan]) -> Outcome:
    """`plans` has one for each of the case's resources."""
    return _Model(case, plans).solve()


class _Model:
    def __init__(self, case: Case, plans: Sequence[Plan]) -> None:
        self._case = case
        self._program = program = LinearProgram()
        self._columns: dict[tuple[float, Terms], int] = {}
        self._paths: dict[tuple[Place | None, Place | None], tuple[float, Terms]] = {}
        self._balance = program.row(0, 0)
        self._interfaces = [program.row(-limit, limit) for limit in case.limits]
        self._needs = [program.row(need.mw) for need in case.requirements]
        self._shortage = program.column(case.shortage_penalty, inf, [(self._balance, 1)])
        self._surplus = program.column(case.surplus_penalty, inf, [(self._balance, -1)])
        for row in self._interfaces:
            program.column(case.interface_penalty, inf, [(row, 1)])
            program.column(case.interface_penalty, inf, [(row, -1)])
        self._deficiencies = [
            program.column(need.penalty * hours_of(need.products[0]), inf, [(row, 1)])
            for need, row in zip(case.requirements, self._needs, strict=True)
        ]
        self._bids = [self._add_bid(bid) for bid in case.bids]
        self._resources = [self._add_resource(plan) for plan in plans]

    def _path(self, source: Place | None, sink: Place | None) -> tuple[float, Terms]:
        """What a MW from `source` to `sink` pays at pinned ends, and does to the network."""
        if (known := self._paths.get((source, sink))) is None:
            rows = [self._balance, *self._interfaces]
            cost, weights = 0.0, [0.0] * len(rows)
            for place, sign in ((source, 1), (sink, -1)):
                if place is None:
                    continue
                if place in self._case.pins:
                    cost -= sign * self._case.pins[place] + _EPSILON
                else:
                    site = self._case.sites[place]
                    effects = zip(weights, (1 + site.loss, *site.shifts), strict=True)
                    weights = [weight + sign * effect for weight, effect in effects]
            terms = tuple((r, w) for r, w in zip(rows, weights, strict=True) if abs(w) > 1e-9)
            known = self._paths[source, sink] = cost, terms
        return known

    def _share(self, cost: float, mw: float, terms: Terms) -> _Share:
        if (column := self._columns.get((cost, terms))) is None:
            column = self._columns[cost, terms] = self._program.column(cost, mw, terms)
        else:
            self._program.widen(column, mw)
        return _Share(column, mw)

    def _add_bid(self, bid: Bid) -> _Share | None:
        cost, terms = self._path(bid.source, bid.sink)
        if bid.price is None:
            self._program.constant(bid.mw, terms)
            return None
        cost += bid.price if bid.sink is None else -bid.price
        # Where both ends have one price, a bid of zero is at that price.
        return self._share(cost if terms else cost - _EPSILON, bid.mw, terms)

    def _add_resource(self, plan: Plan) -> _ResourceColumns:
        program, offers = self._program, [offer for offer in plan.reserves if offer]
        regulates, (low, high) = any(offer.product in HALF_HOURS for offer in offers), plan.band
        # For each half hour: the room under the ceiling, and under and over the band's ends.
        halves = range(2 if regulates else len(offers[:1]))
        under_ceiling = [program.row(upper=plan.ceiling - plan.floor) for _ in halves]
        under_band = [
            program.row(upper=high - plan.floor)
            for _ in halves
            if regulates and high < plan.ceiling
        ]
        over_band = [program.row(low - plan.floor) for _ in halves if regulates and low > -inf]
        cost, terms = self._path(plan.place, None)
        program.constant(plan.floor, terms)
        terms += tuple((row, 1) for row in under_ceiling + under_band + over_band)

        def room_taken(offer: ReserveOffer) -> list[tuple[int, float]]:
            if offer.product not in HALF_HOURS:
                return [(row, 1) for row in under_ceiling]
            half, sides = HALF_HOURS.index(offer.product), (under_ceiling, under_band, over_band)
            return [
                (rows[half], sign) for rows, sign in zip(sides, (1, 1, -1), strict=True) if rows
            ]

        steps, output = [], plan.floor
        for mw, price in plan.steps:
            # A step below zero stops charging. At exactly a pinned price, the charging clears.
            buys = output + mw / 2 < 0 and plan.place in self._case.pins
            steps.append(self._share(cost + price + 2 * _EPSILON * buys, mw, terms))
            output += mw
        return _ResourceColumns(
            plan,
            steps,
            [self._add_reserve(plan.place, o, room_taken(o)) if o else None for o in plan.reserves],
        )

    def _add_reserve(
        self, place: Place, offer: ReserveOffer, room: list[tuple[int, float]]
    ) -> _Share:
        needs = zip(self._case.requirements, self._needs, strict=True)
        in_subzone = self._case.sites[place].in_subzone
        terms = [(row, 1.0) for need, row in needs if need.counts(offer.product, in_subzone)]
        price = _SELF_SCHEDULED if offer.self_scheduled else max(offer.price, _EPSILON)
        return self._share(price * hours_of(offer.product), offer.mw, (*terms, *room))

    def solve(self) -> Outcome:
        case, program = self._case, self._program
        values, duals = program.solve([self._balance, *self._interfaces, *self._needs])

        def cleared(share: _Share | None) -> float:
            if share is None or not share.mw:
                return 0
            return share.mw * min(max(values[share.column] / program.size(share.column), 0), 1)

        bids = tuple(
            bid.mw if share is None else cleared(share)
            for bid, share in zip(case.bids, self._bids, strict=True)
        )
        dispatched = tuple(
            Dispatch(
                round(plan.floor + sum(map(cleared, steps)), 7),
                tuple(map(cleared, reserves)),
                plan.fallback,
            )
            for plan, steps, reserves in self._resources
        )
        return Outcome(
            energy_price=duals[self._balance],
            shadow_prices=tuple(-duals[row] + 0.0 for row in self._interfaces),
            flows=self._flows(bids, dispatched),
            cleared=bids,
            dispatch=dispatched,
            requirement_prices=tuple(
                duals[row] / hours_of(need.products[0])
                for need, row in zip(case.requirements, self._needs, strict=True)
            ),
            deficiencies=tuple(values[column] for column in self._deficiencies),
            shortage=values[self._shortage],
            surplus=values[self._surplus],
        )

    def _flows(self, bids: Sequence[float], dispatched: Sequence[Dispatch]) -> tuple[float, ...]:
        moved = dict.fromkeys(self._paths, 0.0)
        for bid, mw in zip(self._case.bids, bids, strict=True):
            moved[bid.source, bid.sink] += mw
        for resource, each in zip(self._case.resources, dispatched, strict=True):
            moved[resource.place, None] += each.mw
        totals = dict.fromkeys([self._balance, *self._interfaces], 0.0)
        for path, mw in moved.items():
            for row, weight in self._paths[path][1]:
                totals[row] += mw * weight
        return tuple(totals[row] for row in self._interfaces)
