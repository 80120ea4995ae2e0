import pytest

from tests.support.ancillary import DSR
from tests.support.transactions import prd_curve, prd_hour


@pytest.mark.parametrize(
    ("values", "rules"),
    [
        ({"MaxMW": 5, "MinMW": 5}, []),
        ({"MaxMW": 5, "MinMW": "5.1"}, ["emkt.minimum-above-maximum"]),
        ({"MaxMW": 5, "MinMW": "-0.1"}, ["emkt.negative-mw"]),
        ({"MaxMW": 5}, ["emkt.schema"]),
    ],
)
def test_an_hour_has_both_limits_in_order(gateway, values, rules):
    assert gateway.try_submit(prd_hour(**values)).rules == rules


@pytest.mark.parametrize(
    ("bids", "rules"),
    [
        ([(1, 5, 100), (7, 3, 100)], []),
        ([(1, 5, 100), (7, 3, "99.99")], ["emkt.response-curve-order"]),
        ([(1, 5, 100), (1, 5, 200)], ["emkt.repeated-element"]),
        ([(1, 5)], ["emkt.segment-incomplete"]),
        ([(1,)], ["emkt.cannot-delete"]),
    ],
)
def test_a_curve_has_whole_segments_whose_prices_rise(gateway, bids, rules):
    assert gateway.try_submit(prd_curve(*bids)).rules == rules


@pytest.mark.parametrize(
    ("time", "is_open"),
    [("10:59:59", True), ("11:00", False), ("13:29:59", False), ("13:30", True)],
)
def test_curves_are_shut_out_while_the_market_clears(box, gateway, time, is_open):
    box.clock.set(f"2025-07-15 {time}")
    answer = gateway.try_submit(prd_curve((1, 5, 100)))
    assert answer.all("Error/Code") == ([] if is_open else ["ORA-20034"])


@pytest.mark.parametrize("xml", [prd_hour(MaxMW=5, MinMW=0), prd_curve((1, 5, 100))])
def test_the_world_may_say_which_resources_are_price_responsive(box, gateway, xml):
    box.world.patch({"bidding": {"price_responsive": []}})
    assert gateway.try_submit(xml).rules == ["emkt.not-price-responsive"]
    box.world.patch({"bidding": {"price_responsive": [DSR]}})
    gateway.submit(xml)


@pytest.mark.parametrize(
    ("bids", "rules"),
    [
        ([(1, 5, 100), (7, 3, 200)], []),
        ([(7, 5, 100), (1, 3, 100)], []),
        ([(7, 5, 100), (1, 3, 200)], ["emkt.response-curve-numbering"]),
        ([(7, 3, 200), (1, 5, 100)], ["emkt.response-curve-numbering"]),
    ],
)
def test_a_curve_that_rises_in_only_one_order_is_taken_with_a_warning(box, gateway, bids, rules):
    gateway.submit(prd_curve(*bids))
    assert box.journal.last(operation="submit").rules == rules
