"""Bands, minimums and half hours. Energy costs $30, and regulation earns $850."""

import pytest

from tests.support.ancillary import DSR, one_hour, query
from tests.support.emkt import DAY
from tests.support.market import dispatched, steady_world
from tests.support.schedules import offer
from tests.support.units import STEAM, STORAGE, battery_detail, daily, detail, span, tags

pytestmark = pytest.mark.iso(world=steady_world())

HYDRO = 90000009
BAND = detail(limits=span("Regulation", 200, 240))


def regulation(mw, location=STEAM, **more):
    return daily("RegulationOffer", location, tags(OfferMW=mw, **more))


def availability(status, hour=1):
    return one_hour("RegulationAvailabilityUpdate", STEAM, tags(RegAvailability=status), hour, 30)


def now(gateway, unit=STEAM):
    return dispatched(gateway, unit, "LambdaMW", "RegMWAssignment")


@pytest.mark.parametrize(
    ("curve", "mw", "expected"),
    [
        ([(400, 10)], 15, [225, 15]),
        ([(100, 10), (400, 40)], 15, [215, 15]),
        ([(400, 10)], 50, [220, 20]),
        ([(400, 90)], 15, [0, 0]),
    ],
    ids=["cheap", "dear", "more than half the band", "off"],
)
def test_a_regulating_unit_has_room_both_ways_inside_its_band(gateway, box, curve, mw, expected):
    gateway.submit(BAND, offer(*curve), regulation(mw))
    box.clock.set(f"{DAY} 00:10")
    assert now(gateway) == expected


@pytest.mark.parametrize(
    ("unit", "sent", "terms", "expected"),
    [
        (STEAM, BAND, {}, [215, 15]),
        (STEAM, "", {}, [115, 15]),
        (STEAM, detail(status="MustRun"), {}, [115, 15]),
        (STEAM, detail(limits=span("Regulation", 200, 210)), {}, [205, 5]),
        (STEAM, BAND, {"OfferPrice": 851}, [0, 0]),
        (HYDRO, "", {}, [15, 15]),
        (STORAGE, battery_detail(), {}, [0, 15]),
    ],
    ids=["band", "no band", "must run", "narrow band", "too dear", "no minimum", "battery"],
)
def test_a_unit_without_an_energy_offer_runs_as_high_as_its_regulation_needs(
    gateway, box, unit, sent, terms, expected
):
    gateway.submit(sent, regulation(15, unit, **terms))
    box.clock.set(f"{DAY} 00:10")
    assert now(gateway, unit) == expected


@pytest.mark.parametrize(
    ("status", "expected"), [("Self Scheduled", [215, 15]), ("Not Available", [0, 0])]
)
def test_without_an_energy_offer_the_output_follows_the_second_half(gateway, box, status, expected):
    gateway.submit(BAND, regulation(15))
    box.clock.set(f"{DAY} 00:10")
    gateway.submit(availability(status))
    box.clock.set(f"{DAY} 00:30")
    assert now(gateway) == expected


# At $20 a MW, going down to 225 MW loses $3,500. 15 MW earn that at an offer of $616.67.
@pytest.mark.parametrize(("price", "expected"), [(616, [225, 15]), (617, [400, 0])])
def test_a_band_is_entered_only_if_it_pays_for_the_energy_lost(gateway, box, price, expected):
    gateway.submit(BAND, offer((400, 10)), regulation(15, OfferPrice=price))
    box.clock.set(f"{DAY} 00:10")
    assert now(gateway) == expected


def test_hourly_limits_replace_the_default_band_for_their_hour(gateway, box):
    wider = tags(MW=50) + span("RegulationLimits", 300, 380)
    gateway.submit(
        BAND, offer((400, 10)), regulation(50), one_hour("RegulationUpdate", STEAM, wider, 1)
    )
    box.clock.set(f"{DAY} 00:10")
    assert now(gateway) == [340, 40]
    box.clock.set(f"{DAY} 01:10")
    assert now(gateway) == [220, 20]


def test_hourly_limits_replace_a_demand_resources_daily_ones(gateway, box):
    gateway.submit(
        daily("DSRRegulationOffer", DSR, tags(OfferMW=9) + span("RegulationLimits", 10, 14)),
        one_hour("DSRRegulationUpdate", DSR, tags(MW=9) + span("RegulationLimits", 4, 16), 1),
    )
    box.clock.set(f"{DAY} 01:10")
    awarded = gateway.query(query("DSRRegulationAward")).all("//RegAwardedMW")
    assert awarded == ["6.0", "6.0", "2.0", "2.0"]


@pytest.mark.parametrize(("needed", "mw"), [(12, 12), (11.9, 0)])
def test_regulation_clears_its_minimum_or_nothing(gateway, box, needed, mw):
    box.world.patch(market={"reserves": {"regulation_mw": needed}})
    gateway.submit(offer((400, 10)), regulation(20, MinimumMW=12))
    box.clock.set(f"{DAY} 00:10")
    assert now(gateway) == [400 - mw, mw]


def test_an_idle_battery_regulates_both_ways(gateway, box):
    curve = offer((-40, 10), (50, 90), location=STORAGE)
    gateway.submit(battery_detail(), curve, regulation(25, STORAGE))
    box.clock.set(f"{DAY} 00:10")
    assert now(gateway, STORAGE) == [0, 25]


@pytest.mark.parametrize(
    ("before", "after", "awards"),
    [("Available", "Not Available", [20, 0]), ("Not Available", "Available", [20, 20])],
)
def test_a_change_for_the_second_half_hour_counts(gateway, box, before, after, awards):
    gateway.submit(offer((400, 10)), regulation(20), availability(before))
    box.clock.set(f"{DAY} 00:29")
    gateway.submit(availability(after))
    assert now(gateway) == [380, 20]
    box.clock.set(f"{DAY} 00:30")
    assert now(gateway) == [400 - awards[1], awards[1]]
    totals = gateway.query(query("RegulationResults", "")).all("//TotalMW")
    assert list(map(float, totals)) == awards
