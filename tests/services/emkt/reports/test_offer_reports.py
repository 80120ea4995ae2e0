"""Composite offers and schedule switches."""

import pytest

from tests.support.ancillary import DSR, UNIT, fields, hourly, message, one_hour, query
from tests.support.emkt import DAY
from tests.support.reports import fired, row, rows, world
from tests.support.schedules import schedule_list

FUEL = fields(Primary="Gas", Sub="Natural Gas")
PRICE_SCHEDULE = (
    f'<UnitSchedules location="{UNIT}"><UnitSchedule schedule="99">'
    "<ScheduleName>MARKET</ScheduleName></UnitSchedule></UnitSchedules>"
)


def on_schedule(name, content, schedule=1, location=UNIT, extra=""):
    where = f'location="{location}" schedule="{schedule}" day="{DAY}"{extra}'
    return f"<{name} {where}>{content}</{name}>"


def offer(*points, name="ScheduleOffer", **options):
    segments = "".join(f'<OfferSegment MW="{mw}" price="{price}"/>' for mw, price in points)
    return on_schedule(name, segments, **options)


def detail(no_load, cold, limits="", runtimes="", use="", schedule=1):
    costs = fields(StartupCosts=fields(NoLoadCost=no_load, ColdStartupCost=cold))
    fuels = fields(EnergyFuelTypes=FUEL, StartupFuelTypes=FUEL)
    return on_schedule("ScheduleDetail", limits + runtimes + use + costs + fuels, schedule)


def composites(gateway, name="ScheduleCompositeOffer"):
    return rows(gateway.query(query(name)), f"{name}Set/{name}/{name}Hourly")


def switch(hour, to_cost="true", day=DAY, extra=""):
    return message(
        "ScheduleSwitch", UNIT, fields(ToCostBased=to_cost, StartingHour=hour) + extra, day
    )


def test_a_composite_offer_spreads_fixed_costs_over_the_shortest_run(gateway):
    times = fields(Runtimes=fields(MinimumRuntime=2, HotStartupTime=0.5, HotNotificationTime=0.25))
    gateway.submit(offer((100, 50), (400, 900)), detail(20_000, 80_000, runtimes=times))
    hours = composites(gateway)
    assert len(hours) == 24
    assert hours[0] == {
        "hour": "01",
        "ColdStartupCost": "80000.00",
        "NoLoadCost": "20000.00",
        "IncrementalOfferAtEconomicMax": "900.00",
        "CalculatedCompositeOffer": "1050.00",  # 900 + 20,000 / 400 + 80,000 / (400 * 2)
        "ColdStartupCostValid": "true",
        "NoLoadIncrementalValid": "true",
        "MinimumDowntime": "2.00",
        "HotStartupTime": "0.50",
        "NotificationTime": "0.25",
        "EconomicMax": "400.0",
        "Slope": "false",
    }
    assert composites(gateway.of("bolt")) == []


@pytest.mark.parametrize(("price", "hours"), [("1000.00", 0), ("1000.01", 24)])
def test_only_a_composite_offer_above_1000_shows(gateway, price, hours):
    gateway.submit(offer((400, price)))
    assert len(composites(gateway)) == hours


@pytest.mark.parametrize(("slope", "price"), [("false", "1600.00"), ("true", "1200.00")])
def test_the_curve_is_read_at_the_economic_maximum(gateway, slope, price):
    limits = '<EconomicLimits minMW="100" maxMW="200"/>'
    curve = offer((100, 1000), (400, 1600), extra=f' slope="{slope}"')
    gateway.submit(curve, detail(0, 0, limits))
    first = composites(gateway)[0]
    assert (first["CalculatedCompositeOffer"], first["EconomicMax"]) == (price, "200.0")
    assert first["Slope"] == slope


def test_hourly_updates_change_their_own_hour(gateway):
    name = "ScheduleDetailUpdate"
    gateway.submit(
        offer((400, 900)),
        detail(0, 20_000),
        on_schedule(name, hourly(name, 5, fields(MinimumRuntime=0.25, NotificationTime=3))),
        one_hour("UnitUpdate", UNIT, '<EconomicLimits minMW="100" maxMW="125"/>', hour=9),
    )
    shown = [
        (h["hour"], h["CalculatedCompositeOffer"], h["NotificationTime"])
        for h in composites(gateway)
    ]
    assert shown == [("05", "1100.00", "3.00"), ("09", "1060.00", "0.00")]


@pytest.mark.iso(world=world(schedules={"verified_prices": {str(UNIT): 1100}}))
@pytest.mark.parametrize(
    ("no_load", "cold", "valid"),
    [
        (20_000, 20_000, ("true", "true")),
        (40_000, 4, ("true", "false")),
        (40_004, 0, ("false", "true")),
    ],
)
def test_costs_are_valid_up_to_the_verified_price(gateway, no_load, cold, valid):
    gateway.submit(offer((400, 1000)), detail(no_load, cold))
    first = composites(gateway)[0]
    assert (first["NoLoadIncrementalValid"], first["ColdStartupCostValid"]) == valid


@pytest.mark.parametrize(("use", "hours"), [("true", 24), ("false", 0)])
def test_a_price_based_schedule_chooses_whether_its_costs_count(gateway, use, hours):
    costs = detail(8000, 0, use=fields(UseStartupNoLoad=use), schedule=99)
    gateway.submit(PRICE_SCHEDULE, offer((400, 990), schedule=99), costs)
    assert (
        gateway.query(query("ScheduleCompositeOffer")).all("*/*[@schedule=99]/*/NoLoadCost")
        == ["8000.00"] * hours
    )


def test_an_unavailable_schedule_has_no_composite_offer(gateway):
    gateway.submit(offer((400, 1500)), on_schedule("ScheduleSelection", fields(Available="false")))
    assert composites(gateway) == []


def test_extreme_costs_stay_within_the_reply(gateway):
    idle = 'minMW="0" maxMW="0"'
    gateway.submit(
        offer((400, 20)),
        detail("99999999.99", "99999999.99", '<EconomicLimits minMW="0" maxMW="0.1"/>'),
        one_hour("UnitUpdate", UNIT, f"<EconomicLimits {idle}/><EmergencyLimits {idle}/>"),
    )
    assert [hour["CalculatedCompositeOffer"] for hour in composites(gateway)] == [
        "99999999.99"
    ] * 23


def test_a_demand_resource_spreads_its_shutdown_cost(gateway):
    gateway.submit(
        offer((25, 990), name="DSRScheduleOffer", location=DSR),
        message("DSRDetail", DSR, fields(ShutdownCost1=1000, ShutdownCost2=9, MinimumDownTime=2)),
        message(
            "DSRUpdate",
            DSR,
            hourly("DSRUpdate", 2, fields(ShutdownCost=500))
            + hourly("DSRUpdate", 3, fields(ShutdownCost=50_501)),
        ),
    )
    first, second, *_ = composites(gateway, "DSRScheduleCompositeOffer")
    assert first == {
        "hour": "01",
        "ShutdownCost": "1000.00",
        "IncrementalOfferAtEconomicMax": "990.00",
        "CalculatedCompositeOffer": "1010.00",  # 990 + 1,000 / (25 * 2)
        "ShutdownCostValid": "true",
        "MinimumDowntime": "2.00",
        "EconomicMax": "25.0",
        "Slope": "false",
    }
    assert (second["hour"], second["CalculatedCompositeOffer"]) == ("03", "2000.02")
    assert second["ShutdownCostValid"] == "false"


DEFAULTS = {"shutdown_cost": 2000, "minimum_downtime": 4}


@pytest.mark.iso(world=world(reports={"registrations": {str(DSR): DEFAULTS}}))
def test_the_registration_has_the_default_shutdown_cost(gateway):
    gateway.submit(offer((25, 990), name="DSRScheduleOffer", location=DSR))
    first = composites(gateway, "DSRScheduleCompositeOffer")[0]
    assert first["CalculatedCompositeOffer"] == "1010.00"


@pytest.mark.parametrize("name", ["ScheduleCompositeOffer", "TPSScheduleSwitch"])
def test_a_location_selects_among_the_accounts_own_units(gateway, name):
    gateway.submit(PRICE_SCHEDULE, offer((400, 1500)), switch(1))
    steam, turbine = (query(name, fields(LocationName=unit)) for unit in (UNIT, 90000002))
    assert set(gateway.query(steam).all(".//@location")) == {str(UNIT)}
    assert gateway.query(turbine).all("*/*") == []
    assert fired(gateway.of("bolt").try_query(steam)) == ["emkt.access-denied"]


def test_a_switch_shows_from_its_starting_hour(box, gateway):
    gateway.submit(PRICE_SCHEDULE, switch(22))
    today = "<QueryTPSScheduleSwitch><All/></QueryTPSScheduleSwitch>"
    assert gateway.query(today).all("*/*") == []
    box.clock.set(f"{DAY} 00:00")
    answer = gateway.query(today)
    assert answer.all(f"*/TPSScheduleSwitch[@day='{DAY}']/*/@hour") == ["22", "23", "24"]
    assert row(answer, "*/*/*[@hour=22]/TPSScheduleSwitchByLocation") == {
        "location": str(UNIT),
        "OrigScheduleName": "MARKET",
        "OrigScheduleType": "99-Price",
        "NewScheduleName": "COST1",
        "NewScheduleType": "1-Cost-PLS",
    }


@pytest.mark.iso(now="2025-11-01 09:00")
def test_a_switch_can_start_in_the_duplicate_hour(gateway):
    gateway.submit(PRICE_SCHEDULE, switch(2, day="2025-11-02", extra=fields(isDuplicate="true")))
    hours = rows(gateway.query(query("TPSScheduleSwitch", day="2025-11-02")), "*/*/*")
    assert (len(hours), hours[0]["hour"], hours[0]["isDuplicateHour"]) == (23, "02", "true")


@pytest.mark.parametrize(
    "messages",
    [
        [switch(1)],
        [PRICE_SCHEDULE, switch(1, "false")],
        [PRICE_SCHEDULE, switch(1), on_schedule("ScheduleSelection", fields(Available="false"))],
    ],
    ids=["no price schedule", "withdrawn", "no cost schedule"],
)
def test_nothing_shows_unless_the_unit_moves(gateway, messages):
    gateway.submit(*messages)
    assert gateway.query(query("TPSScheduleSwitch")).all("*/*") == []


@pytest.mark.parametrize(
    ("slope", "mw", "price"),
    [
        ("false", 100, "1100.00"),
        ("false", 150, "1100.00"),
        ("false", 150.1, "1300.00"),
        ("false", 400, "1300.00"),
        ("true", 100, "1100.00"),
        ("true", 160, "1113.33"),  # 1,100 + 200 * 10 / 150
        ("true", 170, "1126.67"),
        ("true", 400, "1300.00"),
    ],
)
def test_a_curve_is_level_before_its_first_point_and_after_its_last(gateway, slope, mw, price):
    curve = offer((150, 1100), (300, 1300), extra=f' slope="{slope}"')
    gateway.submit(curve, detail(0, 0, f'<EconomicLimits minMW="100" maxMW="{mw}"/>'))
    assert composites(gateway)[0]["IncrementalOfferAtEconomicMax"] == price


def test_a_missing_minimum_runtime_counts_as_one_hour(gateway):
    gateway.submit(offer((400, 1000)), detail(0, 402))
    first = composites(gateway)[0]
    # 1,000 + 402 / 400, with the half cent rounded up.
    assert (first["CalculatedCompositeOffer"], first["MinimumDowntime"]) == ("1001.01", "1.00")


@pytest.mark.parametrize(
    ("mw", "cost", "shown"),
    [
        (25, 25_250, [("2000.00", "true")]),  # 990 + 25,250 / 25 is just the cap.
        (25, 25_250.25, [("2000.01", "false")]),
        (0.5, 10, [("1010.00", "true")]),
        (0, 10, []),
    ],
)
def test_a_shutdown_cost_is_spread_over_one_hour_by_default(gateway, mw, cost, shown):
    update = f'<EconomicLimits minMW="0" maxMW="{mw}"/>' + fields(ShutdownCost=cost)
    gateway.submit(
        offer((25, 990), name="DSRScheduleOffer", location=DSR), one_hour("DSRUpdate", DSR, update)
    )
    hours = composites(gateway, "DSRScheduleCompositeOffer")
    assert [(h["CalculatedCompositeOffer"], h["ShutdownCostValid"]) for h in hours] == shown


def test_a_switch_names_the_lowest_schedules_that_have_a_curve(gateway):
    names = {2: "OIL", 3: "COAL", 79: "LIMITED", 91: "EARLY", 99: "MARKET"}
    curves = (offer((400, 20), schedule=number) for number in (2, 3, 91, 99))
    gateway.submit(schedule_list(names), *curves, switch(24))
    moved = gateway.query(query("TPSScheduleSwitch")).all("//TPSScheduleSwitchByLocation/*")
    assert moved == ["EARLY", "91-Price", "OIL", "2-Cost-PLS"]
