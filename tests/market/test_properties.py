"""What holds of any hour's clearing."""

from random import Random

from hypothesis import given, settings
from hypothesis import strategies as st
from msgspec.structs import replace
from pytest import approx  # noqa: PT013

from isosim.market.case import (
    HALF_HOURS,
    Bid,
    Case,
    Charging,
    Product,
    Requirement,
    ReserveOffer,
    ResourceOffer,
    Site,
)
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


class FullCases(RandomCases):
    """With charging, regulation bands and minimums, and second schedules."""

    def resource(self, offers):
        plain = super().resource(0)
        reserves = tuple(
            replace(self.offer(), product=product, min_mw=self.mw() / 8 * (product in HALF_HOURS))
            for product in self.sample(list(Product), self.randint(0, offers))
        )
        charging = self.charging(plain) if self.random() < 0.5 else None
        if charging and self.coin():
            plain, charging = replace(plain, min_mw=0), replace(charging, min_mw=0)
        low, high = sorted([self.mw() * self.choice([1, -1]), self.mw()])
        band = self.choice([None, (low, high)])
        first = replace(plain, reserves=reserves, charging=charging, band=band)
        second = replace(first, curve=super().resource(0).curve, charging=None)
        return replace(first, fallbacks=(second,) if second.curve and self.coin() else ())

    def charging(self, resource):
        """As on a curve that the gateway takes, it pays no more than it asks."""
        low, high = sorted([self.mw(), self.mw() + 1])
        points = sorted({self.mw() + 1, *self.several(lambda: self.mw() + 1, 2)})
        asked = min((price for _, price in resource.curve), default=300)
        paid = sorted((min(self.price(), asked) for _ in points), reverse=True)
        return Charging(high, low, tuple(zip(points, paid, strict=True)))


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


def awards(case):
    """Each resource's offer as it cleared, its output, its reserves by product, and its price."""
    outcome = clear(case)
    posted = prices(case, outcome)
    for resource, dispatch in zip(case.resources, outcome.dispatch, strict=True):
        offer = (resource, *resource.fallbacks)[dispatch.fallback]
        held = {
            each.product: mw
            for each, mw in zip(offer.reserves, dispatch.reserves, strict=True)
            if mw > SLACK
        }
        yield offer, dispatch.mw, held, float(posted[offer.place].lmp)


@more
@given(cases(FullCases, offers=5))
def test_every_award_is_feasible(case):
    for offer, mw, held, _ in awards(case):
        for each in offer.reserves:
            if each.product in held:
                assert each.min_mw - SLACK <= held[each.product] <= each.mw + SLACK
        regulation = max(held.get(half, 0) for half in HALF_HOURS)
        reserve = sum(held[product] for product in held if product not in HALF_HOURS)
        assert mw + regulation + reserve <= offer.max_mw + SLACK
        if mw < -SLACK:
            assert -offer.charging.max_mw - SLACK <= mw - regulation
            assert mw <= -offer.charging.min_mw + SLACK
        elif offer.min_mw and (mw > SLACK or offer.must_run):
            assert mw - regulation >= offer.min_mw - SLACK
        if Product.NON_SYNCHRONIZED in held:
            assert mw == approx(0, abs=SLACK)
            assert not regulation
            assert Product.SYNCHRONIZED not in held
        if regulation and offer.band and (offer.curve or offer.charging or offer.must_run):
            assert offer.band[0] - SLACK <= mw - regulation
            assert mw + regulation <= offer.band[1] + SLACK


@more
@given(cases(FullCases, offers=5))
def test_every_award_is_on_the_right_side_of_its_price(case):
    """Output that makes room for regulation, or charging that holds reserve, is paid by those."""
    for offer, mw, held, lmp in awards(case):
        if held.keys() & HALF_HOURS:
            continue
        if mw > (offer.min_mw if offer.must_run else 0) + SLACK:
            assert next(p for top, p in offer.curve if top >= mw - SLACK) <= lmp + 0.006
        elif mw < -SLACK and not held:
            assert next(p for top, p in offer.charging.curve if top >= -mw - SLACK) >= lmp - 0.006


@more
@given(cases(FullCases, offers=5))
def test_no_reserve_clears_below_its_price(case):
    outcome = clear(case)
    needs = list(zip(case.requirements, outcome.requirement_prices, strict=True))
    for resource, dispatch in zip(case.resources, outcome.dispatch, strict=True):
        in_subzone = case.sites[resource.place].in_subzone
        for offer, mw in zip(resource.reserves, dispatch.reserves, strict=True):
            paid = sum(price for need, price in needs if need.counts(offer.product, in_subzone))
            assert mw < SLACK or offer.self_scheduled or offer.price <= paid + 0.006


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
