"""Batteries, hybrids and pumps. Energy costs $30 unless a test pins it."""

import pytest

from tests.support.emkt import DAY
from tests.support.manual import blocks
from tests.support.market import RESULTS, cleared_mw, dispatched, steady_world
from tests.support.schedules import offer
from tests.support.units import HYBRID, PUMPED, STORAGE, battery_detail, daily, detail, tags

pytestmark = pytest.mark.iso(world=steady_world())


def pin(box, unit, *prices):
    """From the first hour on."""
    for hour, price in enumerate(prices, 1):
        box.market.pin_price(unit + 2_000_000, price, hours=hour)


@pytest.mark.iso(world="demo")
def test_a_battery_charges_in_a_cheap_hour_and_discharges_in_a_dear_one(gateway, box):
    gateway.submit(*blocks("docs/market.md", "xml"))
    box.clock.set(RESULTS)
    prices = [price.lmp for price in box.market.prices(92000005, DAY)]
    assert min(prices) < 30 < 35 < max(prices)
    assert cleared_mw(gateway, STORAGE) == [-40 if p < 30 else 50 if p > 35 else 0 for p in prices]


@pytest.mark.parametrize(
    ("unit", "status", "mw"),
    [
        (STORAGE, "Continuous", [-40, -15, 0, 0, 50]),
        (STORAGE, "Charge", [-40, -15, 0, 0, 0]),
        (STORAGE, "Discharge", [0, 0, 0, 0, 50]),
        (STORAGE, "Unavailable", [0, 0, 0, 0, 0]),
        (HYBRID, "Continuous", [-40, -15, 0, 0, 50]),
        (HYBRID, "Intermittent", [0, 0, 0, 0, 50]),
    ],
)
def test_a_status_allows_charging_or_discharging(gateway, box, unit, status, mw):
    curve = offer((-50, 10), (-15, 20), (50, 40), location=unit)
    gateway.submit(battery_detail(unit, status), curve)
    pin(box, unit, 10, 20, 20.01, 39.99, 40)
    box.clock.set(f"{DAY} 00:10")
    assert cleared_mw(gateway, unit)[:5] == mw
    assert dispatched(gateway, unit, "LambdaMW") == mw[:1]


def test_a_pump_pays_what_the_water_will_earn_and_keeps_its_minimums(gateway, box):
    rest = tags(
        PumpStorageParameters=tags(PumpingFactor=0.8),
        PumpStorageLimits=tags(MinGenMW=60, MinPumpMW=100),
    )
    curve = offer((50, 50), (250, 60), location=PUMPED)
    gateway.submit(detail(PUMPED, mw=(-200, -200, 250, 250), rest=rest), curve)
    pin(box, PUMPED, 40, 40.01, 59.99, 60)
    box.clock.set(RESULTS)
    assert cleared_mw(gateway, PUMPED)[:4] == [-200, 0, 0, 250]


@pytest.mark.parametrize(("allowed", "reserve"), [("true", 30), ("false", 0)])
def test_a_pump_holds_reserve_only_if_allowed_to(gateway, box, allowed, reserve):
    rest = tags(AllowPumpingUnitProvideReserve=allowed)
    gateway.submit(
        detail(PUMPED, mw=(-200, -200, 250, 250), rest=rest),
        offer((250, 50), location=PUMPED),
        daily("SynchronizedReserveOffer", PUMPED, tags(OfferMW=30)),
    )
    box.clock.set(f"{DAY} 00:10")
    assert dispatched(gateway, PUMPED, "LambdaMW", "SRAssignedMW") == [-200, reserve]
