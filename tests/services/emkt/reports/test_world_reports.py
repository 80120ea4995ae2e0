"""Bilaterals, forecasts, registrations and the active subzone."""

from decimal import Decimal

import pytest

from isosim.client.transport import SimulatorError
from tests.support.ancillary import DSR, query
from tests.support.emkt import Gateway
from tests.support.manual import blocks
from tests.support.reports import NOT_CLEARED, fired, row, rows, world

WIND, SOLAR, HYBRID = "90000003", "90000004", "90000008"
TERMS = """
    I accept the following terms of use regarding the Solar Forecast data:
    THE RESALE, PUBLICATION, REPUBLICATION OR DISCLOSURE OF THIS DATA IS STRICTLY
    PROHIBITED.
    DATA AND ANALYSIS WAS PROVIDED BY UL SERVICES GROUP LLC ("UL") TO PJM INTERCONNECTION,
    L.L.C. ("PJM").
    PJM AND UL SHALL NOT HAVE ANY OBLIGATION OR LIABILITY TO ANY THIRD PARTY REGARDING
    THIS INFORMATION.
"""
JULY = {
    "product": "synchronized",
    "seller": "BOLT",
    "buyer": "COIL",
    "mw": 4,
    "start": "2025-07-16",
    "start_time": "07:00",
    "stop": "2025-07-18",
    "stop_time": "00:00",
    "confirmed": "2025-07-15",
}
THIRD_PARTY = world(accounts={"COIL": {}}, reports={"bilaterals": {"9": JULY}})


def bilaterals(gateway, product, day="2025-07-16"):
    return gateway.try_query(query(f"{product}Bilaterals", "", day))


def solar(selector="<All/>", terms=TERMS, day="2025-07-16"):
    acceptance = f"\n<DisclaimerAcceptance>{terms}</DisclaimerAcceptance>"
    return query("SolarForecast", selector + acceptance, day)


def megawatts(answer, location):
    return [Decimal(mw) for mw in answer.all(f"*/*[@location={location}]/*/MW")]


@pytest.mark.parametrize(
    ("product", "ids"),
    [
        ("Regulation", ["700001", "700002"]),
        ("NonSynchronizedReserve", ["700004"]),
        ("SecondaryReserve", ["700005"]),
    ],
)
def test_bilaterals_post_when_rebidding_ends(box, gateway, product, ids):
    box.clock.set("2025-07-15 14:14:59")
    assert fired(bilaterals(gateway, product)) == [NOT_CLEARED]
    box.clock.set("2025-07-15 14:15")
    for party in (gateway, gateway.of("bolt")):
        assert bilaterals(party, product).all(f"{product}Bilaterals/*/BilateralID") == ids


def test_synchronized_bilaterals_show_as_entered(gateway):
    assert row(bilaterals(gateway, "SynchronizedReserve"), "*/BilateralSchedule") == {
        "Confirmed": "true",
        "BilateralID": "700003",
        "Buyer": "BOLT",
        "Seller": "ACME",
        "MW": "25.0",
        "StartTime": "2025-07-16T00:00:00.000-04:00",
        "StopTime": "2025-07-17T00:00:00.000-04:00",
        "ConfirmationTime": "2024-12-16T12:00:00.000-05:00",
        "AreaName": "MAD",
    }


def test_a_synchronized_bilateral_may_have_a_percent_in_place_of_mw(box, gateway):
    box.world.patch(reports={"bilaterals": {700003: {"mw": None, "percent": 12.5}}})
    answer = bilaterals(gateway, "SynchronizedReserve")
    assert (answer.all("//MW"), answer.all("//Percent")) == ([], ["12.5"])


@pytest.mark.parametrize(
    ("number", "change", "error"),
    [
        (700003, {"percent": 5}, "either `mw` or"),
        (700003, {"mw": None}, "either `mw` or"),
        (700003, {"mw": None, "percent": 100.1}, "from 0 to 100.0"),
        (700001, {"mw": None, "percent": 5}, "only synchronized reserve"),
    ],
)
def test_a_bilateral_has_one_amount(box, number, change, error):
    with pytest.raises(SimulatorError, match=error):
        box.world.patch(reports={"bilaterals": {number: change}})


def test_an_unconfirmed_bilateral_has_no_confirmation_time(gateway):
    assert row(bilaterals(gateway, "Regulation", "2025-03-09"), "*/*[BilateralID=700002]") == {
        "Confirmed": "false",
        "BilateralID": "700002",
        "Buyer": "ACME",
        "Seller": "BOLT",
        "MW": "2.5",
        "StartTime": "2025-03-09T07:00:00.000-04:00",
        "StopTime": "2025-03-09T23:00:00.000-04:00",
        "AreaName": "RTO",
    }


@pytest.mark.iso(world=THIRD_PARTY)
def test_a_bilateral_shows_to_its_parties_on_the_days_that_it_runs(gateway):
    def days(party):
        asked = {d: bilaterals(party, "SynchronizedReserve", f"2025-07-{d}") for d in range(15, 20)}
        return [day for day, answer in asked.items() if "9" in answer.all("*/*/BilateralID")]

    assert days(gateway.of("bolt")) == [16, 17]
    assert days(gateway) == []


@pytest.mark.iso(world=THIRD_PARTY)
def test_a_bilateral_is_confirmed_as_the_clock_passes(box, gateway):
    for now, confirmed in (("11:59:59", "false"), ("12:00", "true")):
        box.clock.set(f"2025-07-15 {now}")
        answer = bilaterals(gateway.of("bolt"), "SynchronizedReserve", "2025-07-17")
        shown = row(answer, "*/*[BilateralID=9]")
        assert shown["Confirmed"] == confirmed
        assert ("ConfirmationTime" in shown) == (confirmed == "true")
        assert shown["StartTime"] == "2025-07-16T07:00:00.000-04:00"


def test_the_name_that_the_real_gateway_refuses_is_a_schema_fault(gateway):
    assert "cvc-complex-type.2.4.a" in bilaterals(gateway, "AS").fault


@pytest.mark.parametrize(("day", "hours"), [("2025-03-09", 23), ("2025-11-02", 25)])
def test_the_wind_forecast_stays_within_the_unit(gateway, day, hours):
    answer = gateway.query(query("WindForecast", day=day))
    assert answer.all("WindForecastSet/WindForecast/@location") == [WIND]
    assert len(forecast := megawatts(answer, WIND)) == hours
    assert 0 < min(forecast) < max(forecast) <= 200


def test_a_forecast_follows_from_the_seed_and_the_day(boxes, gateway):
    def forecast(client, day="2025-07-16"):
        return megawatts(client.query(query("WindForecast", day=day)), WIND)

    with boxes.sandbox(now="2024-01-01 00:00") as same, boxes.sandbox(world=world(seed=2)) as other:
        assert forecast(gateway) == forecast(Gateway(same)) != forecast(Gateway(other))
    assert forecast(gateway) != forecast(gateway, "2025-07-17")


def test_the_solar_forecast_follows_the_sun(gateway):
    summer, winter = (gateway.query(solar(day=day)) for day in ("2025-06-21", "2025-12-21"))
    assert summer.all("SolarForecastSet/SolarForecast/@location") == [SOLAR, HYBRID]
    # In the mid-Atlantic the sun is up from about 05:40 to 20:40, and from 07:30 to 16:50.
    # An hour has output if the sun is up at its middle.
    for answer, first, last in ((summer, 7, 21), (winter, 9, 17)):
        forecast = megawatts(answer, SOLAR)
        assert [n for n, mw in enumerate(forecast, 1) if mw] == list(range(first, last + 1))
        assert 30 < max(forecast) <= 100


@pytest.mark.iso(world=world(reports={"forecast_mw": {WIND: {"2": 0, "18": "123.4"}}}))
def test_a_world_sets_the_forecast_of_some_hours(gateway):
    answer = gateway.query(query("WindForecast", day="2025-11-02"))
    assert answer.all("*/*/*[@hour='02' or @hour='18']/MW") == ["0.0", "0.0", "123.4"]
    assert Decimal(answer.one("*/*/*[@hour='03']/MW")) > 0


def test_forecasts_are_private_and_select_by_location(gateway):
    hybrid = f"<LocationName>{HYBRID}</LocationName>"
    assert gateway.query(solar(hybrid)).all("*/*/@location") == [HYBRID]
    assert gateway.query(query("WindForecast", hybrid)).all("*/*") == []
    assert gateway.of("bolt").query(solar(), query("WindForecast")).all("*/*") == []
    assert fired(gateway.of("bolt").try_query(solar(hybrid))) == ["emkt.access-denied"]


def test_the_disclaimer_is_compared_without_white_space(gateway):
    assert gateway.query(solar(terms="".join(TERMS.split()))).all("*/*/@location")


@pytest.mark.parametrize("terms", ["", "true", TERMS.lower(), TERMS.replace("NOT ", "")])
def test_another_disclaimer_is_refused(gateway, terms):
    answer = gateway.try_query(solar(terms=terms))
    assert (fired(answer), answer.lines) == (["emkt.solar-disclaimer"], [3])


def test_no_disclaimer_breaks_the_schema(gateway):
    assert "DisclaimerAcceptance" in gateway.try_query(query("SolarForecast")).fault


def test_a_demand_resource_is_registered_for_the_delivery_year(gateway):
    today = gateway.query("<QueryDSRRegistration><All/></QueryDSRRegistration>")
    assert row(today, "DSRRegistrationSet/DSRRegistration") == {
        "location": "91000001",
        "RegistrationId": "91000001",
        "EffectiveDay": "2025-06-01",
        "TerminationDay": "2026-05-31",
        "DSRName": "ACME CURTAILMENT 1",
        "CSPOrgName": "Acme Power LLC",
        "RegEnabled": "true",
        "RegDEnabled": "false",
        "SpinEnabled": "true",
        "SecondaryEnabled": "true",
        "FlexibleEnabled": "true",
    }
    for day, effective in (("2025-05-31", "2024-06-01"), ("2025-06-01", "2025-06-01")):
        assert gateway.query(query("DSRRegistration", day=day)).one("*/*/EffectiveDay") == effective


TWO_DAYS = {"id": 7, "effective": "2025-07-16", "termination": "2025-07-17", "synchronized": False}


@pytest.mark.iso(world=world(reports={"registrations": {str(DSR): TWO_DAYS}}))
def test_a_registration_shows_to_its_owner_while_it_is_in_effect(gateway):
    named = f"<LocationName>{DSR}</LocationName>"
    answers = [
        gateway.query(query("DSRRegistration", named, f"2025-07-{d}")) for d in range(15, 19)
    ]
    assert [answer.all("*/*/RegistrationId") for answer in answers] == [[], ["7"], ["7"], []]
    assert answers[1].all("*/*/RegEnabled | */*/SpinEnabled") == ["true", "false"]
    refused = gateway.of("bolt").try_query(query("DSRRegistration", named))
    assert fired(refused) == ["emkt.access-denied"]


def test_the_active_subzone_is_public_and_known_ahead(gateway):
    hours = rows(gateway.of("bolt").query(query("ActiveSubzone", "", "2025-11-02")), "*/*/*")
    assert len(hours) == 25
    assert hours[2] == {
        "hour": "02",
        "isDuplicateHour": "true",
        "SubzoneName": "MAD",
        "SynchronizedReserve": "true",
        "PrimaryReserve": "true",
        "ThirtyMinuteReserve": "false",
    }


NEEDS = {"synchronized_mw": 0, "primary_mw": 0, "thirty_minute_mw": 900}


@pytest.mark.iso(world=world(market={"reserves": {"subzone_name": "BPD", "subzone": NEEDS}}))
def test_the_subzone_is_active_for_the_reserves_that_it_clears(gateway):
    day = "2025-07-14"
    active = gateway.query(query("ActiveSubzone", "", day))
    assert active.all("*/*/*[@hour='01']/*") == ["BPD", "false", "false", "true"]
    for kind, hours in (("Synchronized", 0), ("Primary", 0), ("30Minute", 24)):
        results = gateway.query(query(f"DA{kind}ReserveResults", "<AreaName>BPD</AreaName>", day))
        assert len(results.all("*/*/*/AreaName")) == hours


def test_the_documented_world_does_what_it_says(boxes, tmp_path):
    (text,) = blocks("docs/emkt/reports.md", "yaml")
    (path := tmp_path / "world.yaml").write_text(text)
    with boxes.sandbox(now="2025-07-17 09:00", world=path) as box:
        asked = (
            query("SecondaryReserveBilaterals", ""),
            query("DSRRegistration"),
            query("WindForecast"),
        )
        answer = Gateway(box).query(*asked)
    assert answer.one("*/*[BilateralID=42]/StopTime") == "2025-07-19T00:00:00.000-04:00"
    assert answer.one("*/*[RegistrationId=5150]/RegEnabled") == "false"
    assert answer.one("*/WindForecast/*[@hour=18]/MW") == "150.5"


@pytest.mark.parametrize(("mw", "active"), [(0, "false"), (0.1, "true")])
def test_any_requirement_makes_the_subzone_active(box, gateway, mw, active):
    box.world.patch(market={"reserves": {"subzone": dict.fromkeys(NEEDS, mw)}})
    assert gateway.query(query("ActiveSubzone", "")).all("*/*/*[@hour=1]/*")[1:] == [active] * 3
