"""Cases small enough to work out on paper."""

from decimal import Decimal

import pytest
from pytest import approx  # noqa: PT013

from isosim.market.case import Bid, Case, Product, Requirement, ReserveOffer, ResourceOffer, Site
from isosim.market.clearing import clear
from isosim.market.prices import price

ONE_PLACE = {"A": Site()}
# A triangle of equal lines. Of a MW sent to C, line A-C carries 2/3 from A and 1/3 from B.
TRIANGLE = {"A": Site(shifts=(2 / 3,)), "B": Site(shifts=(1 / 3,)), "C": Site(shifts=(0,))}
SYNCHRONIZED = (Product.SYNCHRONIZED,)


def case(sites=ONE_PLACE, **parts):
    penalties = {"shortage_penalty": 3700, "surplus_penalty": 500, "interface_penalty": 2000}
    return Case(sites=sites, **penalties, **parts)


def unit(place, mw, asked, **more):
    return ResourceOffer(place, mw, curve=((mw, asked),), **more)


def outputs(outcome):
    return [each.mw for each in outcome.dispatch]


def triangle(limit, *more_bids, **parts):
    bids = (Bid(300, sink="C"), Bid(30, 60, sink="C"), Bid(30, 45, sink="C"), *more_bids)
    resources = (unit("A", 500, 10), unit("B", 500, 30))
    return clear(case(TRIANGLE, limits=(limit,), bids=bids, resources=resources, **parts))


def lmps(outcome):
    return [price(s, outcome.energy_price, outcome.shadow_prices).lmp for s in TRIANGLE.values()]


def test_three_nodes_with_a_binding_line():
    # One more MW at C takes 2 more from B and 1 less from A: 2 * 30 - 10 = $50. So the $60 bid
    # clears and the $45 one does not. a + b = 330 and 2a/3 + b/3 = 150 give a = 120, b = 210.
    # One more MW of line moves 3 MW from B to A, which saves $60.
    outcome = triangle(150)
    assert lmps(outcome) == [10, 30, 50]
    assert outcome.cleared == approx((300, 30, 0))
    assert outputs(outcome) == approx([120, 210])
    assert outcome.flows == approx((150,))
    assert outcome.shadow_prices == approx((60,))


def test_three_nodes_with_room_on_the_line():
    outcome = triangle(241)
    assert lmps(outcome) == [10, 10, 10]
    assert outputs(outcome) == approx([360, 0])
    assert (outcome.flows, outcome.shadow_prices) == (approx((240,)), (0,))


@pytest.mark.parametrize(("bid", "cleared"), [(40.01, 15), (39.99, 0)])
def test_a_spread_clears_against_the_difference_of_its_ends(bid, cleared):
    assert triangle(150, Bid(15, bid, "A", "C")).cleared[-1] == approx(cleared)


@pytest.mark.parametrize(("bid", "cleared"), [(25.01, 15), (25, 15), (24.99, 0)])
def test_a_spread_with_one_end_pinned(bid, cleared):
    sites = TRIANGLE | {"P": Site(shifts=(0,))}
    bids = (Bid(330, sink="C"), Bid(15, bid, "P", "C"))
    resources = (unit("A", 500, 10), unit("B", 500, 30))
    pinned = case(sites, limits=(150,), bids=bids, resources=resources, pins={"P": 25})
    assert clear(pinned).cleared[-1] == approx(cleared)


def test_losses_raise_the_price_and_the_output():
    sites = {"A": Site(), "B": Site(loss=0.05)}
    outcome = clear(case(sites, bids=(Bid(100, sink="B"),), resources=(unit("A", 500, 20),)))
    assert outputs(outcome) == approx([105])
    assert price(sites["B"], outcome.energy_price, ()) == (21, 20, 0, Decimal(1))


def test_shortage_and_surplus_clear_at_their_penalties():
    short = clear(case(bids=(Bid(130, sink="A"),), resources=(unit("A", 100, 20),)))
    assert (short.energy_price, short.shortage, short.cleared) == (3700, 30, (130,))
    running = unit("A", 100, 20, min_mw=80, must_run=True)
    long = clear(case(bids=(Bid(50, sink="A"),), resources=(running,)))
    assert (long.energy_price, long.surplus, outputs(long)) == (-500, 30, [80])


def test_a_line_that_cannot_hold_is_overloaded_at_its_penalty():
    outcome = triangle(50)
    assert outcome.shadow_prices == approx((2000,))
    assert outcome.flows == approx((100,))


def test_equal_offers_share_pro_rata():
    resources = (unit("A", 100, 20), unit("A", 300, 20))
    assert outputs(clear(case(bids=(Bid(200, sink="A"),), resources=resources))) == [50, 150]


@pytest.mark.parametrize(("load", "expected"), [(149, [100, 0, 49]), (150, [100, 50, 0])])
def test_a_unit_runs_at_its_minimum_or_not_at_all(load, expected):
    resources = (unit("A", 100, 10), unit("A", 100, 20, min_mw=50), unit("A", 100, 30))
    outcome = clear(case(bids=(Bid(load, sink="A"),), resources=resources))
    assert outputs(outcome) == approx(expected)


def test_reserve_is_paid_the_energy_that_it_forgoes():
    # The $10 unit gives up 20 MW of $30 energy, on top of its $2 offer.
    cheap = unit("A", 100, 10, reserves=(ReserveOffer(Product.SYNCHRONIZED, 50, 2),))
    needs = (Requirement(SYNCHRONIZED, 20, 850),)
    resources = (cheap, unit("A", 100, 30))
    outcome = clear(case(bids=(Bid(150, sink="A"),), resources=resources, requirements=needs))
    assert outcome.dispatch[0][:2] == (approx(80), approx((20,)))
    assert outcome.requirement_prices == approx((22,))


def test_a_subzone_counts_only_its_own_reserve_and_falls_short_at_the_penalty():
    sites = {"A": Site(), "B": Site(in_subzone=True)}
    offer = (ReserveOffer(Product.SYNCHRONIZED, 30, 2),)
    resources = (ResourceOffer("A", 30, reserves=offer), ResourceOffer("B", 30, reserves=offer))
    needs = (Requirement(SYNCHRONIZED, 45, 850, subzone_only=True),)
    outcome = clear(case(sites, resources=resources, requirements=needs))
    assert [each.reserves for each in outcome.dispatch] == [(0,), (30,)]
    assert (outcome.deficiencies, outcome.requirement_prices) == ((15,), (850,))


def test_each_half_hour_of_regulation_has_its_own_price():
    offers = (
        ReserveOffer(Product.REGULATION_00, 40, 12),
        ReserveOffer(Product.REGULATION_30, 40, 7),
    )
    needs = tuple(Requirement((offer.product,), 30, 850) for offer in offers)
    outcome = clear(case(resources=(ResourceOffer("A", 40, reserves=offers),), requirements=needs))
    assert outcome.dispatch[0].reserves == approx((30, 30))
    assert outcome.requirement_prices == approx((12, 7))


def test_a_unit_that_is_off_holds_only_non_synchronized_reserve():
    offers = tuple(ReserveOffer(p, 30) for p in (Product.SYNCHRONIZED, Product.NON_SYNCHRONIZED))
    resources = (unit("A", 100, 90, min_mw=20, reserves=offers), unit("A", 100, 10))
    needs = (Requirement(tuple(offer.product for offer in offers), 100, 850),)
    outcome = clear(case(bids=(Bid(50, sink="A"),), resources=resources, requirements=needs))
    assert outcome.dispatch[0][:2] == (0, (0, 30))


@pytest.mark.parametrize(("pin", "mw"), [(None, 0), (20, 60), (19.99, 0)])
def test_a_unit_is_not_kept_on_at_a_price_below_its_offer(pin, mw):
    # The $20 unit is needed only while the $10 one holds the 40 MW of reserve. If it ran it would
    # hold them itself, and the price would fall to $10. A pinned price does not fall.
    spare = (ReserveOffer(Product.SYNCHRONIZED, 40),)
    dear = unit("B", 100, 20, min_mw=20, reserves=spare)
    resources = (
        unit("A", 100, 10, reserves=(ReserveOffer(Product.SYNCHRONIZED, 40, 1),)),
        dear,
        unit("A", 100, 30),
    )
    parts = {"bids": (Bid(90, sink="A"),), "requirements": (Requirement(SYNCHRONIZED, 40, 850),)}
    pins = {} if pin is None else {"B": pin}
    outcome = clear(case({"A": Site(), "B": Site()}, resources=resources, pins=pins, **parts))
    assert outputs(outcome)[1] == approx(mw)


def test_a_unit_behind_a_limit_is_judged_at_its_own_price():
    # It is paid $50 * (1 + 0.1) less a third of the line's $60, which is $35.
    sites = TRIANGLE | {"D": Site(loss=0.1, shifts=(1 / 3,))}
    spare = (ReserveOffer(Product.SYNCHRONIZED, 1),)
    for asked, mw in ((34.99, 10), (35.01, 0)):
        small = unit("D", 10, asked, min_mw=5, reserves=spare)
        resources = (unit("A", 500, 10), unit("B", 500, 30), small)
        outcome = clear(case(sites, limits=(150,), bids=(Bid(300, sink="C"),), resources=resources))
        assert outputs(outcome)[2] == approx(mw)


@pytest.mark.parametrize(("bid", "cleared"), [(0, 15), (-0.01, 0)])
def test_a_spread_between_equal_prices_clears_at_zero(bid, cleared):
    assert triangle(150, Bid(15, bid, "C", "C")).cleared[-1] == cleared


def test_free_reserve_clears_no_more_than_is_needed():
    resources = (ResourceOffer("A", 50, reserves=(ReserveOffer(Product.SYNCHRONIZED, 50),)),)
    outcome = clear(case(resources=resources, requirements=(Requirement(SYNCHRONIZED, 20, 850),)))
    assert outcome.dispatch[0].reserves == approx((20,))
    assert outcome.requirement_prices == approx((0,), abs=0.001)


def test_a_half_hour_of_regulation_is_paid_a_whole_hour_of_forgone_energy():
    # Room for 20 MW costs the $10 unit $20 each for the hour: $40 a MWh, on top of its $2 offer.
    cheap = unit("A", 100, 10, reserves=(ReserveOffer(Product.REGULATION_30, 50, 2),))
    needs = (Requirement((Product.REGULATION_30,), 20, 850),)
    resources = (cheap, unit("A", 100, 30))
    outcome = clear(case(bids=(Bid(150, sink="A"),), resources=resources, requirements=needs))
    assert outputs(outcome) == approx([80, 70])
    assert outcome.requirement_prices == approx((42,))


@pytest.mark.parametrize(
    ("loss", "parts"),
    [(0, ("20.01", "10.00", "10.01", "0")), (0.1, ("21.01", "10.00", "10.00", "1.01"))],
)
def test_the_parts_of_a_price_add_up_after_rounding(loss, parts):
    # $10.004 of energy and as much of congestion. Without a loss factor there is no loss to adjust.
    assert price(Site(loss, (-1,)), 10.004, (10.004,)) == tuple(map(Decimal, parts))
