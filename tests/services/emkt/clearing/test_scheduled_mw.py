"""The MW that QueryDASchedMW and QueryRASchedMW give for each reason."""

import pytest

from tests.support.emkt import DAY
from tests.support.market import STEAM, daily, demand, paper_world, virtual
from tests.support.units import hourly, span, tags

TURBINE = 90000002
# The background bids 900 MW of a forecast of 1,000.
pytestmark = pytest.mark.iso(
    world=paper_world({"EAST": {"peak_load_mw": 1000, "capacity_mw": 2000}}, day_ahead_share=0.9)
)


def reasons(gateway, name):
    gateway.sandbox.clock.set(DAY)
    found = gateway.query(daily(name)).all(f"//{name}Reason/*")
    return dict(zip(found[::2], map(float, found[1::2]), strict=True))


@pytest.mark.parametrize(
    ("bid", "gap"),
    [
        (demand(0), 220),
        (demand(70), 150),
        (demand(70, hour=17), 220),
        (demand(70, (20, 11), (40, 9)), 130),
        (demand(221), 0),
        (virtual("Increment", (30, 9), (50, 11)), 250),
    ],
    ids=["no bid", "fixed", "off peak", "priced", "above the forecast", "increment"],
)
def test_capacity_is_the_peak_forecast_less_the_demand_met(gateway, box, bid, gap):
    # In the peak hour the forecast is 2,200 MW. The background bids 1,980, and 120 are imported.
    box.world.patch(
        market={
            "ties": {"NYISO": {"region": "EAST", "mw": 120}},
            "regions": {"EAST": {"capacity_mw": 3000}},
        }
    )
    box.market.scale_load(2.2, hours=18)
    gateway.submit(bid)
    assert reasons(gateway, "RASchedMW") == {"Capacity": gap}


def test_demand_that_was_short_of_supply_is_not_met(gateway, box):
    box.market.scale_load(2.5, hours=18)
    assert reasons(gateway, "RASchedMW") == {"Capacity": 2500 - 2000}


@pytest.mark.parametrize(("standing", "total"), [({}, 350.5), ({"Must Run": 25}, 375.5)])
def test_must_run_adds_each_units_highest_maximum_while_it_must_run(gateway, box, standing, total):
    def must_run(high):
        limits = span("EconomicLimits", 0, high) + span("EmergencyLimits", 0, None)
        return limits + tags(CommitStatus="MustRun")

    box.world.patch(market={"reliability_mw": standing})
    gateway.submit(
        hourly("UnitUpdate", STEAM, {5: must_run(200), 6: must_run(350), 7: must_run(300)}),
        hourly("UnitUpdate", TURBINE, {9: must_run(0.5)}),
    )
    assert reasons(gateway, "DASchedMW") == {"Voltage Support": 450, "Must Run": total}
