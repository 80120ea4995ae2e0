"""What must not depend on HiGHS's version, or on what else in the process uses it."""

from concurrent.futures import ThreadPoolExecutor

import highspy
import pytest

from isosim.market.case import Bid, Case, ResourceOffer, Site
from isosim.market.clearing import clear

# B is electrically the same as A. C is across an interface, which never binds here.
SITES = {"A": Site(0, (0,), False), "B": Site(0, (0,), False), "C": Site(0, (0.5,), False)}


def cleared(load, *resources):
    penalties = {"shortage_penalty": 3700, "surplus_penalty": 500, "interface_penalty": 2000}
    market = {"sites": SITES, "limits": (9999,), "requirements": (), "pins": {}}
    return clear(Case(bids=(Bid(load, sink="A"),), resources=resources, **market, **penalties))


def unit(mw, price, place="A"):
    return ResourceOffer(place, mw, curve=((mw, price),))


def test_equal_offers_with_the_same_effect_on_the_network_share_pro_rata():
    outcome = cleared(100, unit(50, 20), unit(150, 20, "B"))
    assert [each.mw for each in outcome.dispatch] == [25, 75]


@pytest.mark.parametrize(("load", "price"), [(100, 20), (100.1, 30)])
def test_demand_that_ends_on_a_step_pays_for_the_last_mw_and_not_the_next(load, price):
    assert cleared(load, unit(100, 20), unit(100, 30)).energy_price == price


@pytest.mark.parametrize("places", ["AC", "CA"])
def test_of_equal_offers_at_other_places_the_earlier_clears_first(places):
    outcome = cleared(130, *(unit(100, 20, place) for place in places))
    assert [each.mw for each in outcome.dispatch] == [100, 30]


def users_own_solve():
    solver = highspy.Highs()
    solver.setOptionValue("output_flag", False)
    solver.setOptionValue("threads", 2)
    solver.addVar(1, 5)
    return solver.run()


@pytest.mark.parametrize("user_first", [True, False])
def test_the_user_may_solve_with_other_settings_on_the_same_thread(user_first):
    def clearing():
        return cleared(10, unit(100, 20)).energy_price

    steps = [(users_own_solve, highspy.HighsStatus.kOk), (clearing, 20)][:: 1 if user_first else -1]
    with ThreadPoolExecutor(1) as users_thread:
        for step, expected in steps * 2:
            assert users_thread.submit(step).result() == expected
