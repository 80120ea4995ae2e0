import pytest

from tests.support.schedules import (
    HYBRID,
    STEAM,
    STORAGE,
    WIND,
    curve,
    fired,
    for_all,
    fuel_exception,
    hourly,
    message,
    offer,
    schedule_list,
    selection,
    tags,
)
from tests.support.units import battery_detail

NAMES = ["ScheduleOffer", "ScheduleOfferUpdate", "DSRScheduleOffer", "DSRScheduleOfferUpdate"]


def priced(name, *points, **where):
    """The wind unit has no minimum for a short curve to miss."""
    where.setdefault("location", None if "DSR" in name else WIND)
    if name.endswith("Update"):
        return hourly(name, {15: curve(*points)}, **where)
    return offer(*points, name=name, **where)


def caps(gateway, **options):
    answer = gateway.query(for_all("QueryScheduleOfferPriceCaps", **options))
    hours = answer.xml.xpath("//ScheduleOfferPriceCapHourly")
    return {int(hour.get("hour")): (hour[0].text, hour[1].text) for hour in hours}


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("points", "expected"),
    [
        ([(10, 20), (10.1, 20)], []),
        ([(10, 20), (10, 21)], ["emkt.offer-not-rising"]),
        ([(10, 20), (11, 19.99)], ["emkt.offer-not-rising"]),
        ([(0.1, -20)], []),
        ([(0, 20)], ["emkt.offer-mw-not-positive"]),
    ],
)
def test_a_curve_is_positive_and_rises(gateway, name, points, expected):
    assert fired(gateway, priced(name, *points)) == expected


def test_the_error_names_the_segments_line(gateway):
    assert gateway.try_submit(offer((10, 20), (20, 30), (30, 25))).lines == [5]


@pytest.mark.parametrize("unit", [STORAGE, HYBRID])
def test_storage_and_hybrids_may_offer_to_charge(gateway, unit):
    assert (
        fired(gateway, battery_detail(unit), offer((-20, 10), (0, 15), (20, 40), location=unit))
        == []
    )


@pytest.mark.parametrize(("name", "most"), list(zip(NAMES, (20, 20, 10, 10), strict=True)))
def test_segment_counts(gateway, name, most):
    points = [(n + 1, n) for n in range(most + 1)]
    assert fired(gateway, priced(name, *points)) == ["emkt.schema"]
    assert fired(gateway, priced(name, *points[:-1])) == []


@pytest.mark.parametrize("name", NAMES[2:])
def test_a_demand_resource_may_not_pass_1000_dollars(gateway, name):
    assert fired(gateway, priced(name, (5, 1000))) == []
    assert gateway.try_submit(priced(name, (5, 1000.01))).rules == ["emkt.dsr-offer-above-cap"]


def test_a_units_price_above_the_cap_is_kept_with_a_warning(gateway):
    assert fired(gateway, offer((100, 2000))) == []
    assert fired(gateway, offer((100, 2000.01))) == ["emkt.offer-above-cap"]
    assert gateway.query(message("QueryScheduleOffer")).one("//@price") == "2000.01"


def test_caps_show_only_for_hours_above_1000_dollars(gateway):
    hours = {14: curve((5, 1000)), 15: curve((5, 1000.01)), 16: curve((5, 20), (9, 1500))}
    gateway.submit(hourly("ScheduleOfferUpdate", hours), fuel_exception("15:00", "16:00", 90))
    assert caps(gateway) == {15: ("2000.00", "false"), 16: ("2000.00", "true")}
    assert caps(gateway, selector=tags(LocationName=STORAGE)) == {}
    assert caps(gateway.of("bolt")) == {}


def test_a_fuel_price_exception_lifts_a_units_verified_price(box, gateway):
    box.world.patch(schedules={"verified_prices": {str(STEAM): 1200}})
    cheap = dict.fromkeys(range(3, 25), curve((5, 20)))
    gateway.submit(offer((5, 1500)), hourly("ScheduleOfferUpdate", cheap))
    gateway.submit(fuel_exception("01:00", "02:00", 90))
    assert caps(gateway, day=None) == {}
    box.clock.set("2025-07-16 00:00")
    assert caps(gateway, day=None) == {1: ("1200.00", "false"), 2: ("2000.00", "true")}


def test_a_closed_hour_neither_blocks_later_ones_nor_can_be_deleted(box, gateway):
    gateway.submit(priced("ScheduleOfferUpdate", (5, 20)))
    box.clock.set("2025-07-16 13:00")
    assert fired(gateway, hourly("ScheduleOfferUpdate", {16: curve((5, 30))}, location=WIND)) == []
    assert fired(gateway, hourly("ScheduleOfferUpdate", {15: ""}, location=WIND)) == [
        "emkt.market-closed"
    ]


def test_a_demand_resources_update_ignores_slope(gateway):
    name = "DSRScheduleOfferUpdate"
    gateway.submit(hourly(name, dict.fromkeys((15, 16), curve((5, 20)))))
    assert fired(gateway, hourly(name, {15: ""}, slope="true")) == []
    assert gateway.query(message(f"Query{name}")).all("//@hour | //@slope") == ["16"]


def test_an_offer_is_for_its_own_day_only(gateway):
    gateway.submit(offer((5, 20)))
    assert gateway.query(for_all("QueryAllScheduleOffer", day="2025-07-17")).all("*/*") == []


def test_available_leaves_out_schedules_that_no_hour_can_use(box, gateway):
    def listed(available):
        query = for_all("QueryAllScheduleOffer", available=available)
        return gateway.query(query).all("AllScheduleOfferSet/ScheduleOffer/@schedule")

    gateway.submit(
        schedule_list({2: "B", 3: "C", 4: "D"}), *(offer((5, 20), schedule=n) for n in "1234")
    )
    gateway.submit(selection("true"), *(selection("false", schedule=n) for n in (2, 3)))
    gateway.submit(hourly("ScheduleAvailabilityUpdate", {24: tags(Available=1)}, schedule=3))
    assert listed(None) == ["1", "2", "3", "4"]
    assert listed("true") == ["1", "3", "4"]
    box.world.patch(schedules={"available_by_default": False})
    assert listed("true") == ["1", "3"]


def test_available_filters_demand_resources_too(gateway):
    name = "DSRScheduleSelection"
    gateway.submit(
        schedule_list({2: "B"}, "DSR"), selection(0, name), selection(1, name, schedule=2)
    )
    assert gateway.query(for_all(f"QueryAll{name}", available="true")).all("//@schedule") == ["2"]
