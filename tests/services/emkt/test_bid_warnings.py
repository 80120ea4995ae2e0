"""Bids that are accepted, but are far too large or cannot clear."""

import pytest

from tests.support.ancillary import fields, hourly, message
from tests.support.emkt import DAY, demand_bid
from tests.support.transactions import (
    AECO,
    BGE,
    prd_curve,
    prd_hour,
    pseudo_tie,
    segments,
    up_to,
    up_to_hour,
)

STEAM = 90000001  # 400 MW, at the bus that `pseudo_tie` starts from.


def demand(fixed, *bids):
    content = fields(FixedDemand=fixed, PriceSensitiveDemand=segments(*bids))
    return message("DemandBid", AECO, hourly("DemandBid", 8, content))


def virtual(side, *bids):
    return message("VirtualBid", AECO, fields(**{side: hourly("VirtualBid", 8, segments(*bids))}))


def forecast(mw):
    hour = hourly("IFPAreaForecast", 8, fields(MW=mw))
    return f'<IFPAreaForecast areaName="ACME SOUTH" day="{DAY}">{hour}</IFPAreaForecast>'


def interface_offer(mw):
    return message("IFPUnitOffer", STEAM, f'<OfferSegment MW="{mw}" price="20"/>')


def interface_update(mw):
    return message("IFPUnitUpdate", STEAM, hourly("IFPUnitUpdate", 8, fields(MW=mw)))


@pytest.fixture
def warnings(box, gateway):
    def submit(xml):
        gateway.submit(xml)
        return [rule.removeprefix("emkt.") for rule in box.journal.last().rules]

    return submit


LOAD, SIZE, PRICE = "bid-beyond-load", "beyond-resource-size", "bid-price-out-of-reach"


# AECO's region peaks at 30,000 MW and BGE's at 34,000. The demand resource has 25 MW.
@pytest.mark.parametrize(
    ("make", "last", "beyond", "rule"),
    [
        (demand_bid, 30_000, "30000.1", LOAD),
        (lambda mw: demand(10_000, (1, 10_000, 50), (2, mw, 40)), 10_000, "10000.1", LOAD),
        (lambda mw: virtual("Increment", (1, mw, 50)), 30_000, "30000.1", LOAD),
        (lambda mw: up_to(up_to_hour(MW=mw, Price=5), source=BGE), 34_000, "34000.1", LOAD),
        (lambda mw: pseudo_tie((1, mw, 5), source=BGE), 34_000, "34000.1", LOAD),
        (lambda mw: pseudo_tie((1, 400, 5), (2, mw, 4)), 400, "400.1", "pseudo-tie-beyond-source"),
        (forecast, 200_000, "200000.1", LOAD),
        (lambda mw: prd_hour(MaxMW=mw, MinMW=0), 50, "50.1", SIZE),
        (lambda mw: prd_curve((1, mw, 100)), 50, "50.1", SIZE),
        (interface_offer, 800, "800.1", SIZE),
        (interface_update, 800, "800.1", SIZE),
        (lambda price: demand(1, (1, 5, price)), -500, "-500.01", PRICE),
        (lambda price: virtual("Decrement", (1, 5, price)), -500, "-500.01", PRICE),
        (lambda price: virtual("Increment", (1, 5, price)), 3700, "3700.01", PRICE),
        (lambda price: prd_curve((1, 5, price)), 3700, "3700.01", PRICE),
        (lambda price: up_to(up_to_hour(MW=5, Price=price)), -2000, "-2000.01", PRICE),
        (lambda price: pseudo_tie((1, 5, price)), -2000, "-2000.01", PRICE),
    ],
)
def test_a_figure_beyond_its_bound_draws_one_warning(warnings, make, last, beyond, rule):
    assert warnings(make(last)) == []
    assert warnings(make(beyond)) == [rule]


def test_a_small_region_does_not_bound_a_bid(box, warnings):
    box.world.patch({"market": {"regions": {"EAST": {"peak_load_mw": 50}}}})
    assert warnings(demand_bid(10_000)) == []
    assert warnings(demand_bid("10000.1")) == [LOAD]


@pytest.mark.parametrize("first", [{"MW": 5}, {"Price": 5}])
def test_an_up_to_hour_needs_both_values_once(warnings, first):
    assert warnings(up_to(up_to_hour(**first))) == ["up-to-hour-incomplete"]
    assert warnings(up_to(up_to_hour(MW=5, Price=5))) == []
    assert warnings(up_to(up_to_hour(**first))) == []


def test_a_retry_without_an_id_doubles_an_up_to_transaction(warnings):
    hour = up_to_hour(MW=5, Price=5)
    assert warnings(up_to(hour, number=None)) == []
    assert warnings(up_to(hour, number=None, sink=BGE)) == []
    assert warnings(up_to(up_to_hour(MW=5, Price=6), number=None)) == []
    assert warnings(up_to(hour, number="5.1")) == []
    assert warnings(up_to(hour, number=None)) == ["up-to-created-twice"]
