import pytest

from tests.support.ancillary import DSR, STORAGE, UNIT, fields, hourly, message, one_hour, query
from tests.support.units import battery_detail

NEGATIVE = "emkt.negative-ancillary-offer"
NEGATIVE_PRICE = "emkt.negative-ancillary-update-price"
MIN_ABOVE_MAX = "emkt.minimum-above-maximum"
ORDER = "emkt.regulation-limit-order"
CHARGES_FASTER = '<EconomicLimits minMW="-40" maxMW="20"/><EmergencyLimits minMW="-40" maxMW="50"/>'
RESERVES = [
    f"{kind}Reserve"
    for kind in ("Synchronized", "NonSynchronized", "Secondary", "DSRSynchronized", "DSRSecondary")
]


def sent(name, content, location=None):
    location = location or (DSR if name.startswith("DSR") else UNIT)
    return (one_hour if name.endswith("Update") else message)(name, location, content)


def limits(low, high):
    return f'<RegulationLimits minMW="{low}" maxMW="{high}"/>'


@pytest.mark.parametrize(
    ("name", "field", "rule"),
    [
        *((f"{r}{m}", "OfferMW", NEGATIVE) for r in RESERVES for m in ("Offer", "Update")),
        *(
            (prefix + name, field, rule)
            for prefix in ("", "DSR")
            for name, field, rule in (
                ("SynchronizedReserveOffer", "OfferPrice", NEGATIVE),
                ("SynchronizedReserveUpdate", "OfferPrice", NEGATIVE_PRICE),
                ("RegulationOffer", "OfferMW", NEGATIVE),
                ("RegulationOffer", "OfferPrice", NEGATIVE),
                ("RegulationOffer", "MileageOfferPrice", NEGATIVE),
                ("RegulationOffer", "MinimumMW", "emkt.negative-mw"),
                ("RegulationUpdate", "MW", NEGATIVE),
                ("RegulationUpdate", "MinMW", "emkt.negative-mw"),
                ("RegulationUpdate", "RegCapabilityOfferPrice", NEGATIVE_PRICE),
                ("RegulationUpdate", "RegMileageOfferPrice", NEGATIVE_PRICE),
            )
        ),
    ],
)
def test_a_value_may_be_zero_but_not_negative(gateway, name, field, rule):
    assert gateway.try_submit(sent(name, fields(**{field: "-0.1"}))).rules == [rule]
    gateway.submit(sent(name, fields(**{field: 0})))


@pytest.mark.parametrize(
    ("name", "offered", "least"),
    [("RegulationOffer", "OfferMW", "MinimumMW"), ("DSRRegulationUpdate", "MW", "MinMW")],
)
def test_the_least_assignment_is_no_more_than_the_offer(gateway, name, offered, least):
    over = sent(name, fields(**{offered: 10, least: "10.1"}))
    assert gateway.try_submit(over).rules == [MIN_ABOVE_MAX]
    gateway.submit(sent(name, fields(**{offered: 10, least: 10})))


@pytest.mark.parametrize("name", ["DSRRegulationOffer", "DSRRegulationUpdate"])
@pytest.mark.parametrize(
    ("low", "high", "rules"), [(0, 0, []), ("-0.1", 5, [NEGATIVE]), ("5.1", 5, [MIN_ABOVE_MAX])]
)
def test_a_demand_resources_regulation_limits(gateway, name, low, high, rules):
    assert gateway.try_submit(sent(name, limits(low, high))).rules == rules


@pytest.mark.parametrize(
    ("low", "high", "rules"),
    [(100, 400, []), ("99.9", 400, [ORDER]), (100, "400.1", [ORDER]), (300, 200, [MIN_ABOVE_MAX])],
)
def test_regulation_limits_lie_within_the_economic_ones(gateway, low, high, rules):
    assert gateway.try_submit(sent("RegulationUpdate", limits(low, high))).rules == rules


def test_the_economic_limits_are_those_of_the_hour(gateway):
    gateway.submit(sent("UnitUpdate", '<EconomicLimits minMW="150" maxMW="300"/>'))
    assert gateway.try_submit(sent("RegulationUpdate", limits(150, "300.1"))).rules == [ORDER]
    gateway.submit(sent("RegulationUpdate", limits(150, 300)))
    gateway.submit(one_hour("RegulationUpdate", UNIT, limits(100, 400), hour=9))


def test_storage_regulates_while_it_charges(gateway):
    too_low = sent("RegulationUpdate", limits("-50.1", 50), STORAGE)
    assert gateway.try_submit(too_low).rules == [ORDER]
    gateway.submit(sent("RegulationUpdate", limits(-50, 50), STORAGE))


def test_storage_regulates_down_to_an_economic_minimum_beyond_its_maximum(gateway):
    gateway.submit(sent("UnitUpdate", CHARGES_FASTER, STORAGE))
    too_low = sent("RegulationUpdate", limits("-40.1", 20), STORAGE)
    assert gateway.try_submit(too_low).rules == [ORDER]
    gateway.submit(sent("RegulationUpdate", limits(-40, 20), STORAGE))


@pytest.mark.parametrize(
    ("status", "warnings"),
    [({}, 0), ({"Unavailable": "false"}, 1), ({"Unavailable": 0, "SelfScheduled": 1}, 2)],
)
def test_a_status_in_a_regulation_update_draws_one_warning_a_field(box, gateway, status, warnings):
    name = "RegulationUpdate"
    hours = "".join(hourly(name, hour, fields(MW=5, **status)) for hour in (8, 9))
    gateway.submit(message(name, UNIT, hours))
    found = [finding.rule for finding in box.journal.last(operation="submit").findings]
    assert found == ["emkt.regulation-update-status"] * warnings


def test_only_storage_has_a_storage_loss(gateway):
    loss = fields(EnergyStorageLoss="0.001")
    assert gateway.try_submit(sent("RegulationOffer", loss)).rules == ["emkt.wrong-unit-kind"]
    gateway.submit(sent("RegulationOffer", loss, STORAGE))
    gateway.submit(sent("RegulationOffer", fields(EnergyStorageLoss=0)))


@pytest.mark.iso(world={"extends": "demo", "ancillary": {"non_energy_units": [STORAGE]}})
@pytest.mark.parametrize(
    ("location", "rate", "warnings"),
    [
        (STORAGE, fields(VOMRate="0.01"), ["emkt.regulation-vom-rate"]),
        (STORAGE, fields(VOMRate=0), []),
        (STORAGE, '<VOMRate xsi:nil="true"/><RegType xsi:nil="true"/>', []),
        (UNIT, fields(VOMRate=2), []),
    ],
)
def test_a_non_energy_unit_should_have_no_vom_rate(box, gateway, location, rate, warnings):
    gateway.submit(battery_detail(), sent("RegulationOffer", fields(OfferMW=5) + rate, location))
    assert box.journal.last(operation="submit").rules == warnings


@pytest.mark.parametrize(
    "xml",
    [
        sent("RegulationOffer", fields(RegType="D")),
        sent("RegulationOffer", fields(PerformanceOfferPrice=1)),
        sent("RegulationOffer", fields(PerformanceScore=1)),
        sent("RegulationUpdate", fields(RegDMW=1)),
        sent("RegulationUpdate", fields(ReducedRampRatePct=101)),
        sent("DSRRegulationUpdate", fields(Unavailable="true")),
        one_hour("RegulationAvailabilityUpdate", UNIT, "", minute="15"),
        one_hour("RegulationAvailabilityUpdate", UNIT, ""),
        one_hour("RegulationAvailabilityUpdate", UNIT, fields(RegAvailability="true"), minute="00"),
    ],
)
def test_the_schema_is_that_of_the_redesign(gateway, xml):
    assert gateway.try_submit(xml).rules == ["emkt.schema"]


@pytest.mark.iso(world={"extends": "demo", "ancillary": {"performance_scores": {UNIT: "0.812345"}}})
def test_the_query_adds_the_performance_score(gateway):
    gateway.submit(*(sent("RegulationOffer", fields(OfferMW=5), unit) for unit in (UNIT, STORAGE)))
    scores = gateway.query(query("RegulationOffer")).all("//PerformanceScore")
    assert scores == ["0.812345", "0.900000"]


def test_the_second_half_hour_stays_open_after_the_first_has_begun(box, gateway):
    name, status = "RegulationAvailabilityUpdate", fields(RegAvailability="Not Available")
    box.clock.set("2025-07-16 07:10")
    first, second = (one_hour(name, UNIT, status, minute=minute) for minute in ("00", "30"))
    assert gateway.try_submit(first).rules == ["emkt.market-closed"]
    gateway.submit(second)
    assert gateway.query(query(name)).all("//@minute") == ["30"]


@pytest.mark.iso(now="2025-11-01 09:00")
def test_the_long_day_has_fifty_periods(gateway):
    name, status = "DSRRegulationAvailabilityUpdate", fields(RegAvailability="Available")
    hours = [(hour, "") for hour in range(1, 25)] + [(2, ' isDuplicateHour="true"')]
    periods = [hourly(name, h, status, m, extra) for h, extra in hours for m in ("30", "00")]
    gateway.submit(message(name, DSR, "".join(periods), "2025-11-02"))
    answer = gateway.query(query(name, day="2025-11-02"))
    assert answer.all("//@minute") == ["00", "30"] * 25
    assert answer.all("//@hour")[:8] == ["01", "01", "02", "02", "02", "02", "03", "03"]


def test_a_whole_regulation_update_cannot_be_deleted_once_an_hour_has_begun(box, gateway):
    gateway.submit(sent("RegulationUpdate", fields(MW=5)))
    box.clock.set("2025-07-16 07:00")
    assert gateway.try_submit(message("RegulationUpdate", UNIT)).rules == ["emkt.market-closed"]


def test_an_empty_reserve_update_deletes_nothing(box, gateway):
    name = "SecondaryReserveUpdate"
    gateway.submit(sent(name, fields(OfferMW=5)))
    gateway.submit(message(name, UNIT))
    assert box.journal.last(operation="submit").rules == ["emkt.empty-element-ignored"]
    assert gateway.query(query(name)).all("//OfferMW") == ["5.0"]


@pytest.mark.parametrize(
    ("name", "location"), [("RegulationOffer", DSR), ("DSRRegulationOffer", UNIT)]
)
def test_units_and_demand_resources_have_their_own_messages(gateway, name, location):
    answer = gateway.try_submit(sent(name, fields(OfferMW=5), location))
    assert answer.rules == ["emkt.unknown-location"]
