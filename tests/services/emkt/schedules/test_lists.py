import pytest

from tests.support.schedules import (
    FUELS,
    STEAM,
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

ON_SCHEDULE_2 = {
    "offer": offer((100, 20), schedule=2),
    "detail": message("ScheduleDetail", FUELS, schedule=2),
    "selection": selection("true", schedule=2),
    "offer update": hourly("ScheduleOfferUpdate", {9: curve((100, 20))}, schedule=2),
    "detail update": hourly("ScheduleDetailUpdate", {9: tags(MinimumRuntime=1)}, schedule=2),
    "reference": hourly("ScheduleDetailUpdate", {9: tags(ReferenceSchedule=2)}),
    "availability": hourly("ScheduleAvailabilityUpdate", {9: tags(Available=1)}, schedule=2),
    "restriction": message("ScheduleRestriction", tags(RestrictionOther="x"), schedule=2),
    "nomination": message(
        "ScheduleGasNomination",
        tags(CurrentTotalNomination=1),
        schedule=2,
        type="LDC",
        pipelineOrLdcName="PGW",
    ),
    "fuel price": fuel_exception("09:00", "10:00", 4, schedule=2),
    "dsr offer": offer((10, 20), name="DSRScheduleOffer", schedule=2),
    "dsr detail": message("DSRScheduleDetail", tags(Market="Both"), schedule=2),
    "dsr selection": selection("true", "DSRScheduleSelection", schedule=2),
    "dsr update": hourly("DSRScheduleOfferUpdate", {9: curve((10, 20))}, schedule=2),
}


@pytest.mark.parametrize("name", ON_SCHEDULE_2)
def test_a_schedule_must_exist_first(gateway, name):
    added = schedule_list({2: "SECOND"}, "DSR" if name.startswith("dsr") else "Unit")
    assert fired(gateway, ON_SCHEDULE_2[name], added) == ["emkt.unknown-schedule"]
    assert fired(gateway, added, ON_SCHEDULE_2[name]) == []


def test_the_worlds_schedules_are_listed_before_any_submit(gateway):
    listed = gateway.of("bolt").query(for_all("QueryUnitSchedules"))
    assert listed.all("//UnitSchedules/@location")[:2] == ["90000101", "90000102"]
    assert set(listed.all("//ScheduleName")) == {"COST1"}


def test_a_deleted_schedule_takes_no_offers_and_shows_none(gateway):
    gateway.submit(offer((10, 20)), schedule_list({1: None}))
    assert gateway.try_submit(offer((10, 20))).rules == ["emkt.unknown-schedule"]
    assert gateway.query(message("QueryScheduleOffer")).all("//ScheduleOffer") == []
    listed = gateway.query(for_all("QueryUnitSchedules", tags(LocationName=STEAM)))
    assert listed.all("//UnitSchedule") == []


@pytest.mark.parametrize(("kind", "first"), [("Unit", "COST1"), ("DSR", "CURTAIL1")])
def test_names_are_unique_within_a_resource(gateway, kind, first):
    assert fired(gateway, schedule_list({2: first}, kind)) == ["emkt.schedule-name-taken"]
    assert fired(gateway, schedule_list({2: first.lower()}, kind)) == []
    assert fired(gateway, schedule_list({1: first.lower(), 2: first}, kind)) == []


def test_a_description_needs_a_name(gateway):
    nameless = schedule_list({2: "X"}).replace("ScheduleName", "ScheduleDescription")
    assert fired(gateway, nameless) == ["emkt.schedule-name-missing"]


@pytest.mark.parametrize(
    "sent",
    [schedule_list({2: "NINE CHAR"}), schedule_list({100: "X"}), schedule_list({3: "X"}, "DSR")],
)
def test_the_schema_limits_names_and_numbers(gateway, sent):
    assert fired(gateway, sent) == ["emkt.schema"]


def test_only_defined_codes_may_be_added(box, gateway):
    box.world.patch(schedules={"cost_based": [1, 2], "price_based": [99], "lmp_capped": [99]})
    assert fired(gateway, schedule_list({3: "X"})) == ["emkt.invalid-schedule-code"]
    assert fired(gateway, schedule_list({2: "X", 99: "Y"})) == []
    assert gateway.query("<QueryScheduleDefinitions/>").all("//ScheduleDefinition/*") == [
        *("1", "Cost", "false", "true"),
        *("2", "Cost", "false", "true"),
        *("99", "Price", "true", "false"),
    ]
