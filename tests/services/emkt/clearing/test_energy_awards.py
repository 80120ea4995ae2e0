"""What a resource clears at a pinned price. The steam unit runs from 100 to 400 MW."""

from decimal import Decimal

import pytest

from tests.support.ancillary import one_hour
from tests.support.emkt import DAY
from tests.support.market import (
    PECO,
    RESULTS,
    STEAM,
    STEAM_BUS,
    at,
    dispatch,
    in_hour,
    market_results,
    offer,
)
from tests.support.reports import world
from tests.support.schedules import (
    DSR,
    FUELS,
    STORAGE,
    fuel_exception,
    limits,
    message,
    schedule_list,
    tags,
)
from tests.support.units import detail

CHEAP, DEAR = offer((400, 20)), offer((400, 90))
MUST_RUN = tags(CommitStatus="MustRun")
SLOPE = offer((100, 20), (200, 30), (400, 70), slope="true")


def update(content):
    return one_hour("UnitUpdate", STEAM, content, hour=1)


def economic(low, high):
    return limits("EconomicLimits", low, high)


def schedule_limits(low, high):
    return message("ScheduleDetail", economic(low, high) + FUELS)


def first_hour(gateway, lmp):
    """The unit's MW day-ahead and in real time."""
    gateway.sandbox.market.pin_price(STEAM_BUS, lmp, hours=1)
    gateway.sandbox.clock.set(DAY)
    (mw,) = in_hour(gateway.query(market_results("Generation", at(STEAM))), 1, "ClearedMW")
    return [mw, Decimal(dispatch(gateway)["LambdaMW"])]


@pytest.mark.parametrize(
    ("unit", "schedule", "tighter"),
    [
        ((100, 400), (150, 300), (150, 300)),
        ((180, 250), (150, 300), (180, 250)),
        ((300, 400), (150, 200), (200, 200)),
        ((0, 0.5), (0, 300), (0, 0.5)),
    ],
)
@pytest.mark.parametrize(("lmp", "end"), [(19.99, 0), (20, 1)], ids=["minimum", "maximum"])
def test_the_tighter_of_the_units_and_the_schedules_limits_holds(
    gateway, unit, schedule, tighter, lmp, end
):
    own = economic(*unit) + limits("EmergencyLimits", 0, 410)
    gateway.submit(CHEAP, schedule_limits(*schedule), update(own + MUST_RUN))
    assert first_hour(gateway, lmp) == [tighter[end]] * 2
    shown = dispatch(gateway)
    assert [float(shown[n]) for n in ("EnergyMin", "EnergyMax", "CapacityMax")] == [*tighter, 410]


@pytest.mark.parametrize(
    ("messages", "lmp", "mw"),
    [
        pytest.param([offer((250, 20))], 500, 250, id="no further than the curve"),
        pytest.param([offer((100, 20), (400, 40))], 20, 100, id="just paid for the minimum"),
        pytest.param([offer((99.9, 20), (400, 40))], 20, 0, id="just short of the minimum"),
        pytest.param([CHEAP, update(tags(FixedGen="true"))], 30, 100, id="fixed"),
        pytest.param([DEAR, update(tags(FixedGen="true"))], 30, 0, id="fixed and too dear"),
        pytest.param([update(MUST_RUN)], 30, 100, id="must run without an offer"),
        pytest.param([DEAR, detail(status="MustRun", mw=(90, 130, 400, 420))], 30, 130),
        pytest.param([CHEAP, detail(mw=(90, 100, 330, 420))], 30, 330, id="default maximum"),
        # Ten steps of 10 MW and $1, then ten of 20 MW and $4.
        ([SLOPE], 20.99, 100),
        ([SLOPE], 21.01, 110),
        ([SLOPE], 33.99, 200),
        ([SLOPE], 42.01, 260),
        ([SLOPE], 69.99, 380),
        ([SLOPE], 500, 400),
        ([offer((100, 20), (200, 30), slope="true")], 500, 200),
    ],
)
def test_a_unit_clears_what_the_price_pays_for(gateway, messages, lmp, mw):
    gateway.submit(*messages)
    assert first_hour(gateway, lmp) == [mw, mw]


@pytest.mark.parametrize(("only", "mw"), [("true", "0.0"), ("false", "50.0")])
def test_a_battery_can_sell_ancillary_services_only(gateway, box, only, mw):
    state = tags(CommitStatus="Discharge", AncillaryOnly=only)
    gateway.submit(offer((50, 1), unit=STORAGE), one_hour("UnitUpdate", STORAGE, state, hour=1))
    box.clock.set(DAY)
    assert dispatch(gateway, STORAGE)["LambdaMW"] == mw


@pytest.mark.iso(world=world(ancillary={"non_energy_units": [STEAM]}))
def test_a_non_energy_unit_sells_no_energy(gateway):
    gateway.submit(CHEAP, update(MUST_RUN))
    assert first_hour(gateway, 30) == [0, 0]


@pytest.mark.parametrize(
    ("curve", "mean"),
    [
        ([(100, 10), (400, 30)], 25),  # (100 * 10 + 300 * 30) / 400
        ([(1, 10), (200, 210)], 209),  # (1 * 10 + 199 * 210) / 200
    ],
)
@pytest.mark.parametrize(("more", "used"), [("0.01", "1"), ("-0.01", "99")])
def test_schedules_are_compared_by_their_mean_price(gateway, box, curve, mean, more, used):
    level = offer((150, mean + Decimal(more)), schedule=99)
    gateway.submit(schedule_list({99: "PRICE"}), offer(*curve), level)
    box.market.pin_price(STEAM_BUS, 500)
    box.clock.set(RESULTS)
    assert set(gateway.query(market_results("Generation", at(STEAM))).all("//Schedule")) == {used}


@pytest.mark.parametrize(
    ("verified", "excepted", "counts_as"),
    [
        (500, None, 1000),
        (1200, None, 1200),
        (3000, None, 2000),
        (1200, ("00:00", "01:00"), 2000),
        (1200, ("01:00", "02:00"), 1200),
    ],
)
def test_an_offer_counts_up_to_its_verified_price(gateway, box, verified, excepted, counts_as):
    box.world.patch(schedules={"verified_prices": {str(STEAM): verified}})
    gateway.submit(offer((100, counts_as - 1), (400, 2500)))
    if excepted:
        gateway.submit(fuel_exception(*excepted, price=90))
    box.market.pin_price(STEAM_BUS, counts_as - 0.01, market="day_ahead")
    box.market.pin_price(STEAM_BUS, counts_as, market="real_time", day=DAY)
    box.clock.set(DAY)
    assert in_hour(gateway.query(market_results("Generation", at(STEAM))), 1, "ClearedMW") == [100]
    assert dispatch(gateway)["LambdaMW"] == "400.0"


@pytest.mark.parametrize(
    ("more", "day_ahead", "real_time"),
    [
        (message("DSRScheduleDetail", tags(Market="Both")), 25, 25),
        (message("DSRScheduleDetail", tags(Market="DayAhead")), 25, 0),
        (message("DSRScheduleDetail", tags(Market="Balancing")), 0, 25),
        (one_hour("DSRUpdate", DSR, economic(5, 12), hour=1), 12, 12),
        (one_hour("DSRUpdate", DSR, tags(CommitStatus="Unavailable"), hour=1), 0, 0),
    ],
)
def test_a_demand_resource_clears_in_its_markets(gateway, box, more, day_ahead, real_time):
    gateway.submit(offer((25, 40), unit=DSR, message="DSRScheduleOffer"), more)
    box.market.pin_price(PECO, 40)
    box.clock.set(DAY)
    cleared = gateway.query(market_results("LoadResponse"))
    assert in_hour(cleared, 1, "ClearedMW", "ClearedPrice") == [day_ahead, 40]
    assert cleared.all("//OnReason") == []
    (hour,) = box.data("emkt.real_time")
    assert Decimal(hour["demand_resources"][str(DSR)]["mw"]) == real_time


def test_a_must_run_unit_gives_that_reason_and_can_be_taken_out(gateway, box):
    gateway.submit(CHEAP, detail(status="MustRun"))
    box.market.pin_price(STEAM_BUS, 5)
    box.market.take_out(STEAM, hours=1)
    box.clock.set(DAY)
    cleared = gateway.query(market_results("Generation", at(STEAM)))
    assert cleared.all('//*[@hour="01"]/*') == ["0.0", "5.00"]
    assert cleared.all('//*[@hour="02"]/*') == ["100.0", "5.00", "1", "Must Run"]
    shown = dispatch(gateway)
    assert [shown[name] for name in ("EnergyMin", "EnergyMax", "LambdaMW")] == ["0.0"] * 3


def test_a_battery_that_offers_only_to_charge_sells_nothing(gateway, box):
    state = one_hour("UnitUpdate", STORAGE, tags(CommitStatus="Continuous"), hour=1)
    gateway.submit(offer((-20, 1), (0, 2), unit=STORAGE), state)
    box.clock.set(DAY)
    assert dispatch(gateway, STORAGE)["LambdaMW"] == "0.0"
