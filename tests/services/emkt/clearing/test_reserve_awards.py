"""How much reserve and regulation a resource can hold.

The market is short of all of it, so a resource holds as much as its limits allow.
"""

from decimal import Decimal

import pytest

from tests.support.ancillary import fields, message, one_hour, query
from tests.support.emkt import DAY
from tests.support.market import STEAM, STEAM_BUS, dispatch, in_hour, needs, offer, paper_world
from tests.support.schedules import HYDRO, limits
from tests.support.units import detail

RESERVES = {"fleet_share": 0, "rto": needs(900, 900, 900), "regulation_mw": 900}
pytestmark = pytest.mark.iso(
    world=paper_world({"EAST": {"peak_load_mw": 2000, "capacity_mw": 5000}}, reserves=RESERVES)
)


def reserve(product, mw, unit=STEAM):
    price = fields(OfferPrice=0) * (product in ("Regulation", "SynchronizedReserve"))
    return message(f"{product}Offer", unit, fields(OfferMW=mw) + price)


def held(gateway, *names, unit=STEAM, time="00:00"):
    gateway.sandbox.clock.set(f"{DAY} {time}")
    shown = dispatch(gateway, unit)
    return [Decimal(shown[name]) for name in names]


@pytest.mark.parametrize(("offered", "mw"), [(14, 14), (15, 15), (40, 15)])
def test_regulation_is_at_most_half_of_the_band(gateway, offered, mw):
    band = detail(limits=limits("Regulation", 150, 180))
    gateway.submit(offer((400, 5)), band, reserve("Regulation", offered))
    assert held(gateway, "RegMWAssignment") == [mw]
    award = gateway.query(query("RegulationAward"))
    assert in_hour(award, 1, "RegOfferMW") == [offered] * 2
    assert in_hour(award, 1, "RegAwardedMW") == [mw] * 2


@pytest.mark.parametrize(("lmp", "mw"), [(25, 120), (45, 380)])
def test_a_regulating_unit_keeps_room_on_both_sides(gateway, box, lmp, mw):
    gateway.submit(offer((110, 20), (400, 40)), reserve("Regulation", 20))
    box.market.pin_price(STEAM_BUS, lmp)
    assert held(gateway, "LambdaMW", "RegMWAssignment") == [mw, 20]


@pytest.mark.parametrize(("minute", "assigned"), [("00", [0, 0, 20, 20]), ("30", [20, 20, 0, 0])])
def test_the_dispatch_shows_the_present_half_hours_regulation(gateway, box, minute, assigned):
    withdrawn = fields(RegAvailability="Not Available")
    gateway.submit(
        offer((110, 20), (400, 40)),
        reserve("Regulation", 20),
        one_hour("RegulationAvailabilityUpdate", STEAM, withdrawn, hour=1, minute=minute),
    )
    box.market.pin_price(STEAM_BUS, 25)
    times = "00:00", "00:29", "00:30", "00:59"
    assert [held(gateway, "RegMWAssignment", time=time)[0] for time in times] == assigned


@pytest.mark.parametrize(
    ("name", "field"), [("Synchronized", "SRAssignedMW"), ("Secondary", "SecRAssignedMW")]
)
def test_an_hours_reserve_limit_replaces_the_default_one(gateway, name, field):
    gateway.submit(
        detail(HYDRO, mw=(0, 0, 90, 90), limits=f'<{name} maxMW="30"/>'),
        one_hour("UnitUpdate", HYDRO, f'<{name}Limits maxMW="35"/>', hour=2),
        one_hour("UnitUpdate", HYDRO, f'<{name}Limits maxMW="50"/>', hour=3),
        one_hour("UnitUpdate", HYDRO, f'<{name}Limits maxMW="0"/>', hour=4),
        reserve(f"{name}Reserve", 40, HYDRO),
    )
    by_hour = [held(gateway, field, unit=HYDRO, time=f"0{n}:00")[0] for n in range(4)]
    assert by_hour == [30, 35, 40, 0]


def test_reserve_is_at_most_the_room_above_the_minimum(gateway):
    gateway.submit(offer((400, 5)), reserve("SynchronizedReserve", 350))
    assert held(gateway, "LambdaMW", "SRAssignedMW") == [100, 300]


def test_all_of_a_unit_without_an_energy_offer_is_free_for_reserve(gateway):
    gateway.submit(reserve("SynchronizedReserve", 350), reserve("SecondaryReserve", 80))
    assert held(gateway, "LambdaMW", "SRAssignedMW", "SecRAssignedMW") == [0, 350, 50]


@pytest.mark.parametrize(("lmp", "expected"), [(19.99, [0, 0, 30, 12]), (20, [348, 40, 0, 12])])
def test_which_reserves_a_unit_holds_depends_on_whether_it_runs(gateway, box, lmp, expected):
    offered = {"Synchronized": 40, "NonSynchronized": 30, "Secondary": 12}
    gateway.submit(offer((400, 20)), *(reserve(f"{n}Reserve", mw) for n, mw in offered.items()))
    box.market.pin_price(STEAM_BUS, lmp)
    energy = held(gateway, "LambdaMW")
    awards = gateway.query(*(query(f"DA{name}ReserveAward") for name in offered))
    assert energy + in_hour(awards, 1, "AwardedMW") == expected


def test_a_unit_that_is_unavailable_or_taken_out_holds_no_reserve(gateway, box):
    unavailable = one_hour("UnitUpdate", STEAM, fields(CommitStatus="Unavailable"), hour=1)
    gateway.submit(reserve("SynchronizedReserve", 40), unavailable)
    box.market.take_out(STEAM, hours=2)
    assert [held(gateway, "SRAssignedMW", time=f"0{n}:00")[0] for n in range(3)] == [0, 0, 40]


def test_self_scheduled_reserve_comes_before_a_free_offer(gateway, box):
    box.world.patch(market={"reserves": {"rto": needs(50)}})
    own = fields(OfferMW=50, OfferPrice=9, Unavailable="false", SelfScheduled="true")
    gateway.submit(
        reserve("SynchronizedReserve", 40, HYDRO),
        one_hour("SynchronizedReserveUpdate", STEAM, own, hour=1),
    )
    assert [held(gateway, "SRAssignedMW", unit=unit) for unit in (STEAM, HYDRO)] == [[50], [0]]


@pytest.mark.parametrize(("lmp", "expected"), [(869, [380, 20]), (871, [400, 0])])
def test_regulation_is_given_up_when_energy_earns_more_than_its_penalty(
    gateway, box, lmp, expected
):
    gateway.submit(offer((400, 20)), reserve("Regulation", 20))
    box.market.pin_price(STEAM_BUS, lmp)
    assert held(gateway, "LambdaMW", "RegMWAssignment") == expected


@pytest.mark.parametrize(("transfer", "shown"), [(30, [30, 70]), (130, [100, 0])])
def test_a_transfer_meets_no_more_than_the_subzones_requirement(gateway, box, transfer, shown):
    box.world.patch(market={"reserves": {"subzone": needs(100), "transfer_mw": transfer}})
    box.clock.set(DAY)
    answer = gateway.query(query("DASynchronizedReserveResults", fields(AreaName="MAD")))
    assert in_hour(answer, 1, "AvailableTransferMW", "DeficiencyMW") == shown


def test_without_regulation_the_performance_score_is_zero(gateway, box):
    box.clock.set(DAY)
    answer = gateway.query(query("RegulationResults", ""))
    assert in_hour(answer, 1, "TotalMW", "DeficiencyMW", "PerformanceScore") == [0, 900, 0] * 2
