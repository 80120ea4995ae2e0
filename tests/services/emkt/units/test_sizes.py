"""The steam unit has 400 MW, the battery 50, the pumped unit 250 and the demand resource 25."""

import pytest

from tests.support import schedules
from tests.support.schedules import FUELS, curve, fired, message, offer
from tests.support.units import (
    CURTAILMENT,
    PUMPED,
    STEAM,
    STORAGE,
    battery_detail,
    daily,
    detail,
    hourly,
    ramp_curve,
    span,
    tags,
)

BEYOND = "emkt.beyond-resource-size"
CHARGE = tags(CommitStatus="Charge")


def hour(name, location, content):
    return hourly(name, location, {7: content})


def most(name, mw):
    return span(name, None, mw)


def reserves(name, location, limit):
    flag = tags(Unavailable="false")
    daily_flag = flag * name.startswith("DSR")
    return {
        f"{name}Offer": (
            limit,
            lambda mw: daily(f"{name}Offer", location, tags(OfferMW=mw) + daily_flag),
        ),
        f"{name}Update": (
            limit,
            lambda mw: hour(f"{name}Update", location, tags(OfferMW=mw) + flag),
        ),
    }


def energy_and_regulation(prefix, location, limit):
    offers, regulation = f"{prefix}ScheduleOffer", f"{prefix}Regulation"
    return {
        offers: (limit, lambda mw: offer((mw, 20), name=offers)),
        f"{offers}Update": (
            limit,
            lambda mw: schedules.hourly(f"{offers}Update", {7: curve((mw, 20))}),
        ),
        f"{regulation}Offer": (
            limit,
            lambda mw: daily(f"{regulation}Offer", location, tags(OfferMW=mw)),
        ),
        f"{regulation}Update": (
            limit,
            lambda mw: hour(f"{regulation}Update", location, tags(MW=mw)),
        ),
    }


# The largest figure that passes, and a message that holds a figure.
FIGURES = {
    "default limits": (800, lambda mw: detail(mw=(90, 100, 400, mw))),
    "default regulation": (800, lambda mw: detail(limits=span("Regulation", 100, mw))),
    "default reserve": (800, lambda mw: detail(limits=most("Secondary", mw))),
    "default charging reserve": (
        100,
        lambda mw: battery_detail(limits=most("ChargeSynchronized", mw)),
    ),
    "temperature": (
        800,
        lambda mw: detail(
            limits=tags(Temperature=tags(EmergencyRange=f'<High MW="{mw}" temperature="90"/>'))
        ),
    ),
    "condensing": (800, lambda mw: detail(rest=tags(CondenseEnergyUsage=mw))),
    "pumping": (500, lambda mw: detail(PUMPED, rest=tags(PumpStorageLimits=tags(MinPumpMW=mw)))),
    "reservoir": (
        84_000,
        lambda mwh: detail(PUMPED, rest=tags(PumpStorageParameters=tags(MaxMWH=mwh))),
    ),
    "default charge": (1200, lambda mwh: battery_detail(limits=span("StateOfCharge", 0, mwh))),
    "hourly charge": (1200, lambda mwh: hour("StorageUpdate", STORAGE, tags(StateOfChargeMW=mwh))),
    "hourly limits": (800, lambda mw: hour("UnitUpdate", STEAM, most("EmergencyLimits", mw))),
    "hourly reserve": (800, lambda mw: hour("UnitUpdate", STEAM, most("SynchronizedLimits", mw))),
    "negative charging": (
        100,
        lambda mw: hour("UnitUpdate", STORAGE, CHARGE + span("ChargeEconomicLimits", -mw, 0)),
    ),
    "ramp curve": (800, lambda mw: hour("UnitRampRates", STEAM, ramp_curve(mw))),
    "curtailment band": (
        50,
        lambda mw: daily(
            "DSRRegulationOffer", CURTAILMENT, tags(OfferMW=5) + span("RegulationLimits", 0, mw)
        ),
    ),
    "schedule limits": (
        800,
        lambda mw: message("ScheduleDetail", span("EmergencyLimits", 90, mw) + FUELS),
    ),
    "daily energy": (
        12_000,
        lambda mwh: message(
            "ScheduleDetail", tags(Runtimes=tags(MaximumDailyEnergy=mwh)) + FUELS, location=PUMPED
        ),
    ),
    "weekly energy": (
        134_400,
        lambda mwh: message("ScheduleDetail", tags(Runtimes=tags(MaximumWeeklyEnergy=mwh)) + FUELS),
    ),
    "transition": (800, lambda mw: message("ScheduleRestriction", tags(TransitionMWAtoC=mw))),
    **energy_and_regulation("", STEAM, 800),
    **energy_and_regulation("DSR", CURTAILMENT, 50),
    **reserves("SynchronizedReserve", STEAM, 800),
    **reserves("NonSynchronizedReserve", STEAM, 800),
    **reserves("SecondaryReserve", STEAM, 800),
    **reserves("DSRSynchronizedReserve", CURTAILMENT, 50),
    **reserves("DSRSecondaryReserve", CURTAILMENT, 50),
}


@pytest.mark.parametrize("name", FIGURES)
def test_more_than_twice_the_size_is_accepted_with_a_warning(gateway, name):
    limit, build = FIGURES[name]
    assert fired(gateway, build(limit)) == []
    gateway.submit(build(limit + 1))
    assert gateway.sandbox.journal.last().rules == [BEYOND]


def test_a_demand_resources_maximum_above_twice_its_size_breaks_the_limit_order(box, gateway):
    assert fired(gateway, hour("DSRUpdate", CURTAILMENT, most("EconomicLimits", 50))) == []
    refused = gateway.try_submit(hour("DSRUpdate", CURTAILMENT, most("EconomicLimits", 50.1)))
    (found,) = box.journal.last().findings
    assert (refused.rules, found.basis) == (["emkt.limit-order"], "assumed")
    assert "Economic MaxMW 50.1 is above Emergency MaxMW 25" in found.message


def test_a_message_draws_one_warning_on_its_first_such_line(box, gateway):
    gateway.submit(offer((400, 20), (9000, 30), (9500, 40)))
    (found,) = box.journal.last().findings
    assert (found.line, found.message) == (
        4,
        "9000 MW is far beyond the 400 MW of location 90000001",
    )
