import pytest

from tests.support.units import STEAM, area_forecast, daily, hourly, interface_offer, query, tags


@pytest.mark.parametrize(
    "message",
    [
        lambda value: interface_offer((value, 20)),
        lambda value: interface_offer((100, value)),
        lambda value: hourly("IFPUnitUpdate", STEAM, {7: tags(MW=value)}),
        lambda value: area_forecast({7: tags(MW=value)}),
    ],
)
def test_nothing_may_be_negative(gateway, message):
    assert gateway.try_submit(message(-0.1)).rules == ["emkt.interface-pricing-negative"]
    gateway.submit(message(0))


def test_an_offer_must_rise(gateway):
    for second in ((100, 25), (200, 19.99)):
        refused = gateway.try_submit(interface_offer((100, 20), second))
        assert refused.rules == ["emkt.interface-offer-not-rising"]
    gateway.submit(interface_offer((100, 20), (100.1, 20)))


def test_an_offer_has_at_most_twenty_segments(gateway):
    segments = [(mw, 20) for mw in range(1, 22)]
    assert gateway.try_submit(interface_offer(*segments)).rules == ["emkt.schema"]
    gateway.submit(interface_offer(*segments[:20]))


def test_a_segment_without_mw_or_price_has_zero(gateway):
    gateway.submit(daily("IFPUnitOffer", STEAM, "<OfferSegment/>"))
    assert gateway.query(query("IFPUnitOffer")).all("//@MW | //@price") == ["0.0", "0.00"]


def test_a_world_may_say_which_units_price_an_interface(box, gateway):
    box.world.patch(generation={"interface_units": [90000002]})
    assert gateway.try_submit(interface_offer((100, 20))).rules == ["emkt.unknown-location"]
    gateway.submit(interface_offer((100, 20), unit=90000002))


def test_the_query_selects_one_of_the_accounts_areas(box, gateway):
    box.world.patch(generation={"interface_areas": {"ACME NORTH": {"account": "ACME"}}})
    gateway.submit(*(area_forecast({7: tags(MW=1)}, f"ACME {side}") for side in ("NORTH", "SOUTH")))

    def ask(area):
        return gateway.try_query(query("IFPAreaForecast", tags(AreaName=area)))

    assert ask("ACME NORTH").all("//@areaName") == ["ACME NORTH"]
    assert ask("BOLT WEST").rules == ["emkt.access-denied"]
    assert ask("ATLANTIS").rules == ["emkt.unknown-location"]


def test_without_listed_areas_each_account_has_its_own(box, gateway):
    box.world.patch(generation={"interface_areas": None})
    gateway.submit(area_forecast({7: tags(MW=1)}, "ACME"))
    refused = gateway.try_submit(area_forecast({7: tags(MW=1)}, "BOLT"))
    assert refused.rules == ["emkt.access-denied"]


def test_deleting_the_day_is_refused_once_a_stored_hour_has_begun(box, gateway):
    gateway.submit(area_forecast({7: tags(MW=1), 20: tags(MW=1)}))
    box.clock.set("2025-07-16 06:00")
    assert gateway.try_submit(area_forecast({})).rules == ["emkt.market-closed"]
    gateway.submit(area_forecast({20: ""}))
