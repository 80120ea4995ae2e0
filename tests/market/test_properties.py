"""What holds of any hour's clearing."""

from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx  # noqa: PT013

from isosim.market.case import Bid, Case, Product, Requirement, ReserveOffer, ResourceOffer, Site
from isosim.market.clearing import clear
from isosim.market.prices import price

PLACES = "ABCD"
SLACK = 1e-3
more = settings(max_examples=max(settings().max_examples, 150))


class RandomCases(Random):
    """Hypothesis picks only the seed, which gives fuller cases than its own strategies, sooner."""

    def mw(self):
        return self.choice([0, 100, *(self.randint(1, 5000) / 10 for _ in range(6))])

    def price(self):
        return self.choice([0, 30, *(self.randint(-5000, 30000) / 100 for _ in range(6))])

    def share(self):
        return self.randint(-10, 10) / 10

    def coin(self):
        return self.random() < 0.25

    def several(self, make, most):
        return tuple(make() for _ in range(self.randint(0, most)))

    def bid(self):
        source, sink = self.choices(PLACES, k=2)
        if self.coin():
            return Bid(self.mw(), sink=sink)
        return Bid(
            self.mw(), self.price(), *self.choice([(source, None), (None, sink), (source, sink)])
        )

    def offer(self):
        return ReserveOffer(self.choice(list(Product)), self.mw(), abs(self.price()), self.coin())

    def need(self):
        return Requirement((self.choice(list(Product)),), self.mw(), 850, self.coin())

    def resource(self, offers):
        low, high = sorted([self.mw(), self.mw()])
        points = sorted(set(self.several(self.mw, 4)))
        curve = tuple(zip(points, sorted(self.price() for _ in points), strict=True))
        reserves = self.several(self.offer, offers)
        return ResourceOffer(self.choice(PLACES), high, low, curve, self.coin(), reserves)

    def case(self, offers=3, pins=1, limit=None):
        return Case(
            sites={
                p: Site(self.share() / 20, (self.share(), self.share()), self.coin())
                for p in PLACES
            },
            limits=(limit or self.mw(), limit or self.mw()),
            bids=self.several(self.bid, 12),
            resources=self.several(lambda: self.resource(offers), 8),
            requirements=self.several(self.need, 4),
            pins=dict(self.several(lambda: (self.choice(PLACES), self.price()), pins)),
            shortage_penalty=3700,
            surplus_penalty=500,
            interface_penalty=2000,
        )


class ExtremeCases(RandomCases):
    """The largest and smallest figures that the gateway takes, side by side."""

    def mw(self):
        return self.choice([0.1, 9999999.9, super().mw()])

    def price(self):
        return self.choice([0.01, 99999999.99, -99999999.99, super().price()])


def cases(rng=RandomCases, **options):
    return st.integers(0, 2**32).map(lambda seed: rng(seed).case(**options))


def prices(case, outcome):
    duals = outcome.energy_price, outcome.shadow_prices
    return {p: price(site, *duals, case.pins.get(p)) for p, site in case.sites.items()}


def injections(case, outcome):
    net = dict.fromkeys([*case.sites, None], 0)
    for bid, mw in zip(case.bids, outcome.cleared, strict=True):
        net[bid.source] += mw
        net[bid.sink] -= mw
    for resource, dispatch in zip(case.resources, outcome.dispatch, strict=True):
        net[resource.place] += dispatch.mw
    return [(site, net[place]) for place, site in case.sites.items()]


@more
@given(cases(pins=0))
def test_supply_meets_demand_and_losses(case):
    outcome = clear(case)
    arriving = sum(mw * (1 + site.loss) for site, mw in injections(case, outcome))
    assert arriving + outcome.shortage - outcome.surplus == approx(0, abs=SLACK)


@more
@given(cases(pins=0))
def test_a_limit_has_a_price_only_when_it_binds(case):
    outcome = clear(case)
    for n, (limit, dual) in enumerate(zip(case.limits, outcome.shadow_prices, strict=True)):
        flow = sum(mw * site.shifts[n] for site, mw in injections(case, outcome))
        assert outcome.flows[n] == approx(flow, abs=SLACK)
        if abs(flow) < limit - SLACK:
            assert dual == approx(0, abs=1e-6)
        if abs(flow) > limit + SLACK:
            assert abs(dual) == approx(2000)


@given(cases(pins=0, limit=1e6))
def test_congestion_is_zero_when_nothing_binds(case):
    assert {found.congestion for found in prices(case, clear(case)).values()} == {0}


@more
@given(cases())
def test_no_bid_is_on_the_wrong_side_of_its_price(case):
    outcome = clear(case)
    posted = prices(case, outcome)
    assert all(p.energy + p.congestion + p.loss == p.lmp for p in posted.values())
    lmp = {place: float(found.lmp) for place, found in posted.items()} | {None: 0}
    for bid, mw in zip(case.bids, outcome.cleared, strict=True):
        assert 0 <= mw <= bid.mw
        if bid.price is None:
            assert mw == bid.mw
            continue
        gain = (-bid.price if bid.sink is None else bid.price) - lmp[bid.sink] + lmp[bid.source]
        if abs(gain) > 0.011:  # Each end is rounded to a cent.
            assert mw == approx(bid.mw if gain > 0 else 0, abs=SLACK)


@more
@given(cases(offers=0))
def test_no_offer_clears_below_its_price(case):
    outcome = clear(case)
    posted = prices(case, outcome)
    for resource, dispatch in zip(case.resources, outcome.dispatch, strict=True):
        if dispatch.mw > (resource.min_mw if resource.must_run else 0) + SLACK:
            asked = next(p for mw, p in resource.curve if mw >= dispatch.mw - SLACK)
            assert asked <= float(posted[resource.place].lmp) + 0.006


@more
@given(cases())
def test_no_award_passes_its_limit(case):
    for resource, dispatch in zip(case.resources, clear(case).dispatch, strict=True):
        held = dict.fromkeys(Product, 0)
        for offer, mw in zip(resource.reserves, dispatch.reserves, strict=True):
            assert 0 <= mw <= offer.mw
            held[offer.product] += mw
        regulation = max(held.pop(Product.REGULATION_00), held.pop(Product.REGULATION_30))
        assert dispatch.mw + regulation + sum(held.values()) <= resource.max_mw + SLACK
        if resource.min_mw and (dispatch.mw or resource.must_run):
            assert dispatch.mw - regulation >= resource.min_mw - SLACK


@given(cases(), cases())
def test_an_outcome_does_not_depend_on_what_cleared_before(case, other):
    first = clear(case)
    clear(other)
    assert clear(case) == first


@more
@given(cases(ExtremeCases))
def test_extreme_figures_still_clear_within_the_penalties(case):
    outcome = clear(case)
    assert -500.01 <= outcome.energy_price <= 3700.01
    assert all(abs(dual) <= 2000.01 for dual in outcome.shadow_prices)
