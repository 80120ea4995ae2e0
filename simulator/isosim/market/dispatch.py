"""The linear program of one hour, once it is known which resources run."""

from collections.abc import Iterator, Sequence
from enum import Enum
from math import inf
from typing import NamedTuple, TypeAlias

from isosim.market.case import (
    REGULATION,
    Bid,
    Case,
    Dispatch,
    Outcome,
    Place,
    Product,
    ReserveOffer,
    ResourceOffer,
)
from isosim.market.program import LinearProgram

Terms: TypeAlias = tuple[tuple[int, float], ...]

# Far below a cent. It makes a bid at exactly a pinned price clear, and free reserve stop at need.
_EPSILON = 1e-5
_SELF_SCHEDULED = -1e6
_HALVES = tuple(REGULATION.values())
_WHILE_OFF = (Product.NON_SYNCHRONIZED, Product.SECONDARY)


class Commitment(Enum):
    ON = "on"
    OFF = "off"
    UNDECIDED = "undecided"  # It may run below its minimum, and holds no reserve.


class _Share(NamedTuple):
    """`mw` of a column, which equal bids and offers share pro rata."""

    column: int
    mw: float


class _ResourceColumns(NamedTuple):
    floor: float
    steps: list[_Share]
    reserves: list[_Share | None]


def dispatch(case: Case, states: Sequence[Commitment]) -> Outcome:
    return _Model(case, states).solve()


def steps(resource: ResourceOffer, floor: float) -> Iterator[tuple[float, float]]:
    """The width and price of each step of the curve from `floor` to the maximum."""
    for mw, price in resource.curve:
        if (top := min(mw, resource.max_mw)) > floor:
            yield top - floor, price
            floor = top


class _Model:
    def __init__(self, case: Case, states: Sequence[Commitment]) -> None:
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
            program.column(need.penalty * _hours(need.products[0]), inf, [(row, 1)])
            for need, row in zip(case.requirements, self._needs, strict=True)
        ]
        self._bids = [self._add_bid(bid) for bid in case.bids]
        self._resources = [self._add_resource(*p) for p in zip(case.resources, states, strict=True)]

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

    def _add_resource(self, resource: ResourceOffer, state: Commitment) -> _ResourceColumns:
        sells_energy = bool(resource.curve) or resource.must_run
        floor = resource.min_mw if state is Commitment.ON and sells_energy else 0
        usable = [_is_usable(offer, state, sells_energy) for offer in resource.reserves]
        # For each half hour: the room above the output, and the room below it.
        above: list[int] = []
        below: list[int] = []
        if any(usable):
            regulates = any(offer.product in _HALVES for offer in resource.reserves)
            room = resource.max_mw - floor
            above = [self._program.row(upper=room) for _ in range(2 if regulates else 1)]
            if regulates and floor:
                below = [self._program.row(0) for _ in _HALVES]
        cost, terms = self._path(resource.place, None)
        self._program.constant(floor, terms)
        terms += tuple((row, 1) for row in above + below)
        offered = () if state is Commitment.OFF else steps(resource, floor)
        return _ResourceColumns(
            floor,
            [self._share(cost + price, mw, terms) for mw, price in offered],
            [
                self._add_reserve(resource, offer, above, below) if is_usable else None
                for offer, is_usable in zip(resource.reserves, usable, strict=True)
            ],
        )

    def _add_reserve(
        self, resource: ResourceOffer, offer: ReserveOffer, above: list[int], below: list[int]
    ) -> _Share:
        in_subzone = self._case.sites[resource.place].in_subzone
        terms = [
            (row, 1.0)
            for need, row in zip(self._case.requirements, self._needs, strict=True)
            if offer.product in need.products and (in_subzone or not need.subzone_only)
        ]
        if offer.product in _HALVES:
            half = _HALVES.index(offer.product)
            terms += [(above[half], 1), *((row, -1) for row in below[half : half + 1])]
        else:
            terms += [(row, 1) for row in above]
        price = _SELF_SCHEDULED if offer.self_scheduled else max(offer.price, _EPSILON)
        return self._share(price * _hours(offer.product), offer.mw, tuple(terms))

    def solve(self) -> Outcome:
        case, program = self._case, self._program
        values, duals = program.solve()

        def cleared(share: _Share | None) -> float:
            if share is None or not share.mw:
                return 0
            return share.mw * min(max(values[share.column] / program.size(share.column), 0), 1)

        bids = tuple(
            bid.mw if share is None else cleared(share)
            for bid, share in zip(case.bids, self._bids, strict=True)
        )
        dispatched = tuple(
            Dispatch(p.floor + sum(map(cleared, p.steps)), tuple(map(cleared, p.reserves)))
            for p in self._resources
        )
        return Outcome(
            energy_price=duals[self._balance],
            shadow_prices=tuple(-duals[row] + 0.0 for row in self._interfaces),
            flows=self._flows(bids, dispatched),
            cleared=bids,
            dispatch=dispatched,
            requirement_prices=tuple(
                duals[row] / _hours(need.products[0])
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


def _hours(product: Product) -> float:
    return 0.5 if product in _HALVES else 1


def _is_usable(offer: ReserveOffer, state: Commitment, sells_energy: bool) -> bool:
    if not sells_energy:
        return True
    if state is Commitment.OFF:
        return offer.product in _WHILE_OFF
    return state is Commitment.ON and offer.product is not Product.NON_SYNCHRONIZED
