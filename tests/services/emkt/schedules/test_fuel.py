import pytest

from tests.support.schedules import (
    STEAM,
    WIND,
    fired,
    for_all,
    fuel_exception,
    message,
    schedule_list,
    tags,
)


def restriction(location=None, **values):
    return message("ScheduleRestriction", tags(**values), location=location)


def nomination(name="Transco", kind="PIPELINE", firm=10):
    content = tags(CurrentFirmNomination=firm, CurrentTotalNomination=10) if firm else ""
    return message("ScheduleGasNomination", content, type=kind, pipelineOrLdcName=name)


def exceptions(gateway, **options):
    found = gateway.query(for_all("QueryFuelPriceExceptions", **options))
    return [
        (e.get("startHour")[11:13], e.findtext("EndHour")[11:13], float(e.findtext("FuelPrice")))
        for e in found.xml.xpath("//FuelPriceExceptions")
    ]


@pytest.mark.parametrize("field", ["TransitionTime", "TransitionMW"])
def test_a_transition_needs_dual_fuel(gateway, field):
    refused = ["emkt.transition-without-dual-fuel"]
    assert fired(gateway, restriction(**{field: 0})) == []
    assert fired(gateway, restriction(**{field: 0.1})) == refused
    assert fired(gateway, restriction(DualFuelAvailable=1), restriction(**{field: 0.1})) == []
    assert fired(gateway, restriction(DualFuelAvailable=0)) == refused


@pytest.mark.parametrize(
    ("values", "expected"),
    [
        ({"TransitionTimeAtoB": 1, "TransitionMWAtob": 0}, []),
        ({"TransitionTimeAtoB": 0}, ["emkt.schema"]),
        ({"TransitionMWAtoB": 1, "TransitionMWAtob": 1}, ["emkt.schema"]),
        ({"TransitionMWAtoB": -0.1}, ["emkt.negative-mw"]),
        ({}, ["emkt.cannot-delete"]),
    ],
)
def test_a_restrictions_values(gateway, values, expected):
    assert fired(gateway, restriction(**values)) == expected


def test_a_pipeline_must_be_the_units(box, gateway):
    unknown = ["emkt.unknown-pipeline"]
    assert fired(gateway, restriction(WIND, PipelineNameA="Transco")) == unknown
    assert fired(gateway, restriction(PipelineNameD="Iroquois")) == unknown
    assert fired(gateway, nomination("Iroquois")) == unknown
    box.world.patch(schedules={"pipelines": {str(STEAM): ["Iroquois"]}})
    assert fired(gateway, restriction(PipelineNameD="Iroquois"), nomination("Iroquois")) == []
    assert fired(gateway, nomination("Transco")) == unknown


def test_each_pipeline_or_ldc_has_its_own_nomination(gateway):
    gateway.submit(nomination(), nomination("Columbia Gas"), nomination("PGW", "LDC"))
    gateway.submit(nomination(kind=None, firm=None))
    listed = gateway.query(message("QueryScheduleGasNomination", schedule=None))
    assert listed.all("//@pipelineOrLdcName") == ["Columbia Gas", "PGW"]


def test_a_nomination_needs_its_type(gateway):
    assert fired(gateway, nomination(kind=None)) == ["emkt.nomination-type-missing"]


def test_more_firm_than_total_gas_draws_a_warning(gateway):
    assert fired(gateway, nomination(firm=10)) == []
    assert fired(gateway, nomination(firm=11)) == ["emkt.firm-nomination-above-total"]


@pytest.mark.parametrize(
    ("start", "end", "expected"),
    [
        ("10:00", "11:00", []),
        ("10:00", "10:00", ["emkt.fuel-exception-hours"]),
        ("10:00", "09:00", ["emkt.fuel-exception-hours"]),
        ("10:01", "12:00", ["emkt.fuel-exception-hours"]),
        ("10:00", "11:30", ["emkt.fuel-exception-hours"]),
        ("10:00", "9999-12-31T23:00:00Z", ["emkt.no-such-market"]),
    ],
)
def test_an_exception_covers_whole_hours(gateway, start, end, expected):
    assert fired(gateway, fuel_exception(start, end, 4)) == expected


@pytest.mark.parametrize("part", [tags(SourceOfFuelPrice="Broker"), tags(FuelHubName="TETCO M3")])
def test_a_fuel_price_needs_its_source_and_hub(gateway, part):
    sent = fuel_exception("10:00", "11:00", 4).replace(part, "")
    assert fired(gateway, sent) == ["emkt.fuel-exception-incomplete"]


def test_a_range_replaces_or_deletes_only_its_own_hours(gateway):
    gateway.submit(fuel_exception("08:00", "20:00", 4), fuel_exception("10:00", "12:00", 0))
    assert exceptions(gateway) == [("08", "10", 4), ("10", "12", 0), ("12", "20", 4)]
    nil = '<FuelPrice xsi:nil="true"/>'
    gateway.submit(fuel_exception("09:00", "13:00", 1).replace(tags(FuelPrice=1), nil))
    assert exceptions(gateway) == [("08", "09", 4), ("13", "20", 4)]


def test_another_schedules_exception_is_left_alone(gateway):
    gateway.submit(schedule_list({2: "OIL"}), fuel_exception("08:00", "09:00", 15, schedule=2))
    gateway.submit(fuel_exception("08:00", "09:00"))
    assert exceptions(gateway) == [("08", "09", 15)]


def test_an_exception_shows_on_each_day_that_it_covers(gateway):
    gateway.submit(fuel_exception("2025-07-17T02:00:00Z", "2025-07-18T00:00:00", 4))
    counts = [len(exceptions(gateway, day=f"2025-07-{day}")) for day in (15, 16, 17, 18)]
    assert counts == [0, 1, 1, 0]
