from datetime import date
from decimal import Decimal

import pytest

import isosim
from isosim.app import registry_of
from isosim.core.calendar import find_hour
from isosim.services.emkt.families import ancillary
from isosim.services.emkt.families.ancillary.product import OfferInEffect
from tests.support.ancillary import DSR, UNIT, fields, message, one_hour
from tests.support.emkt import Gateway

DAY = date(2025, 7, 16)
APP = isosim.create_app()


@pytest.fixture
def gateway():
    with isosim.connect(APP).sandbox(now="2025-07-15 09:00") as box:
        yield Gateway(box)


def store_of(gateway):
    return registry_of(APP).get(gateway.sandbox.id).store


def in_effect(gateway, product, hour, minute=0):
    location = str(DSR if product.name.startswith("DSR") else UNIT)
    return product.in_effect(store_of(gateway), "ACME", location, find_hour(DAY, hour), minute)


def offer_in_effect(mw, price=0, *, available=True, own=False, **rest):
    return OfferInEffect(
        mw=mw, price=Decimal(price), available=available, self_scheduled=own, **rest
    )


def test_nothing_is_in_effect_without_a_message(gateway):
    assert in_effect(gateway, ancillary.REGULATION, 8) is None
    assert in_effect(gateway, ancillary.SECONDARY_RESERVE, 8) is None


def test_a_regulation_update_overrides_its_hour_and_offers_no_mw_unless_it_says_so(gateway):
    daily = fields(
        OfferMW=20, OfferPrice=12, SelfScheduled="true", MinimumMW=2, MileageOfferPrice=1
    )
    gateway.submit(
        message("RegulationOffer", UNIT, daily),
        one_hour("RegulationUpdate", UNIT, fields(MW=15, RegCapabilityOfferPrice=0), 8),
        one_hour("RegulationUpdate", UNIT, fields(Unavailable="true"), 9),
    )
    rest = {"min_mw": 2, "mileage_price": 1}
    assert [in_effect(gateway, ancillary.REGULATION, hour) for hour in (7, 8, 9)] == [
        offer_in_effect(20, 12, own=True, **rest),
        offer_in_effect(15, 0, **rest),
        offer_in_effect(0, 12, available=False, **rest),
    ]


def test_availability_overrides_one_half_hour(gateway):
    status = fields(RegAvailability="Self Scheduled")
    gateway.submit(
        message("DSRRegulationOffer", DSR, fields(OfferMW=3, Unavailable="true")),
        one_hour("DSRRegulationUpdate", DSR, fields(MW=4)),
        one_hour("DSRRegulationAvailabilityUpdate", DSR, status, minute="30"),
    )
    assert [in_effect(gateway, ancillary.DSR_REGULATION, 8, minute) for minute in (29, 30)] == [
        offer_in_effect(4, available=False),
        offer_in_effect(4, own=True),
    ]


def test_a_reserve_update_is_unavailable_unless_it_says_otherwise(gateway):
    name = "SynchronizedReserveUpdate"
    gateway.submit(
        message("SynchronizedReserveOffer", UNIT, fields(OfferMW=40, OfferPrice=2)),
        one_hour(name, UNIT, fields(OfferMW=30), 8),
        one_hour(name, UNIT, fields(Unavailable="false", SelfScheduled="true"), 9),
    )
    assert [in_effect(gateway, ancillary.SYNCHRONIZED_RESERVE, hour) for hour in (7, 8, 9)] == [
        offer_in_effect(40, 2),
        offer_in_effect(30, 2, available=False),
        offer_in_effect(40, 2, own=True),
    ]


@pytest.mark.parametrize(("flag", "available"), [("", False), (fields(Unavailable=0), True)])
def test_so_is_a_demand_resources_reserve_offer(gateway, flag, available):
    gateway.submit(message("DSRSecondaryReserveOffer", DSR, fields(OfferMW=5) + flag))
    found = in_effect(gateway, ancillary.DSR_SECONDARY_RESERVE, 8)
    assert found == offer_in_effect(5, available=available)


def test_sellers_are_those_with_an_offer_or_an_update_that_day(gateway):
    gateway.of("bolt").submit(message("SecondaryReserveOffer", 90000101, fields(OfferMW=9)))
    gateway.submit(one_hour("SecondaryReserveUpdate", UNIT, fields(OfferMW=5, Unavailable=0)))
    sellers = ancillary.SECONDARY_RESERVE.sellers(store_of(gateway), DAY)
    assert sellers == [("ACME", "90000001"), ("BOLT", "90000101")]
