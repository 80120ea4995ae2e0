"""The basis of findings about units, schedules and ancillary services."""

import pytest

from isosim.core.timetext import parse_time
from isosim.http.examples import ExampleParams
from isosim.services import CATALOG
from isosim.world.loading import load
from tests.support import units
from tests.support.schedules import DSR, STEAM, curve, hourly, offer, tags
from tests.support.units import daily, detail, span

PRODUCTS = ["Regulation", "SynchronizedReserve", "SecondaryReserve"]
PRODUCTS += ["NonSynchronizedReserve", *(f"DSR{name}" for name in PRODUCTS)]
# These are "locked in", "must be submitted by market close", or list the error.
STATED = ["ScheduleOffer", "DSRScheduleOffer", "DSRDetail", *(f"{name}Offer" for name in PRODUCTS)]
# These name no time, or only the time by which a change takes effect.
UNSTATED = [
    *(f"{name}Update" for name in PRODUCTS),
    *("RegulationAvailabilityUpdate", "DSRRegulationAvailabilityUpdate"),
    *("UnitDetail", "UnitUpdate", "DSRUpdate", "StorageUpdate", "UnitRampRates", "WeatherForecast"),
    *("ScheduleDetail", "DSRScheduleDetail", "ScheduleSelection", "DSRScheduleSelection"),
    *("ScheduleOfferUpdate", "DSRScheduleOfferUpdate", "ScheduleDetailUpdate", "ScheduleSwitch"),
    *("ScheduleAvailabilityUpdate", "ScheduleRestriction", "ScheduleGasNomination"),
    "FuelPriceExceptionsUpdate",
]


def found(box):
    return {(finding.rule, finding.basis) for finding in box.journal.last().findings}


@pytest.mark.iso(now="2025-07-18 09:00")
@pytest.mark.parametrize("name", STATED + UNSTATED)
def test_a_deadline_is_specified_only_where_its_section_states_it(box, name):
    sample = CATALOG.services["emkt"].examples[name](
        ExampleParams(world=load("demo"), now=parse_time("2025-07-15 09:00"))
    )
    box.request(sample.method, sample.target, sample.body, user=sample.user)
    assert found(box) == {("emkt.market-closed", "specified" if name in STATED else "assumed")}


def hour(name, content, location=STEAM):
    return units.hourly(name, location, {7: content})


@pytest.mark.parametrize(
    ("rule", "specified", "assumed"),
    [
        (
            "offer-not-rising",
            offer((200, 9), (100, 9)),
            hourly("ScheduleOfferUpdate", {7: curve((200, 9), (100, 9))}),
        ),
        (
            "offer-mw-not-positive",
            offer((0, 9)),
            hourly("DSRScheduleOfferUpdate", {7: curve((0, 9))}),
        ),
        (
            "dsr-offer-above-cap",
            offer((5, 1001), name="DSRScheduleOffer"),
            hourly("DSRScheduleOfferUpdate", {7: curve((5, 1001))}),
        ),
        (
            "unknown-schedule",
            offer((100, 9), schedule=2),
            hourly("ScheduleDetailUpdate", {7: tags(ReferenceSchedule=2)}),
        ),
        (
            "wrong-unit-kind",
            detail(limits=span("StateOfCharge", 0, 9)),
            hour("StorageUpdate", tags(StateOfChargeMW=9)),
        ),
        (
            "wrong-unit-kind",
            hour("UnitUpdate", tags(AncillaryOnly=1)),
            daily("RegulationOffer", STEAM, tags(EnergyStorageLoss=1)),
        ),
        (
            "minimum-above-maximum",
            hour("RegulationUpdate", span("RegulationLimits", 300, 200)),
            hour("DSRRegulationUpdate", span("RegulationLimits", 9, 5), DSR),
        ),
        (
            "ancillary-mw-left-out",
            daily("RegulationOffer", STEAM, tags(OfferPrice=9)),
            daily("SynchronizedReserveOffer", STEAM, tags(OfferPrice=9)),
        ),
        (
            "regulation-limit-order",
            hour("RegulationUpdate", span("RegulationLimits", 0, 51), units.STORAGE),
            hour("RegulationUpdate", span("RegulationLimits", -51, 50), units.STORAGE),
        ),
    ],
)
def test_a_rule_carried_over_to_another_case_is_assumed(box, gateway, rule, specified, assumed):
    for sent, basis in ((specified, "specified"), (assumed, "assumed")):
        gateway.try_submit(sent)
        assert found(box) == {(f"emkt.{rule}", basis)}


def test_a_worlds_own_price_cap_is_assumed(box, gateway):
    box.world.patch(schedules={"demand_resource_price_cap": 500})
    gateway.try_submit(offer((5, 501), name="DSRScheduleOffer"))
    assert found(box) == {("emkt.dsr-offer-above-cap", "assumed")}
