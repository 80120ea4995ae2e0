"""The schedule, price and start and stop times in QueryDispatchLambda."""

import pytest

from tests.support.emkt import DAY
from tests.support.market import STEAM, STEAM_BUS, dispatch, offer
from tests.support.schedules import message, tags

NEXT_DAY = "2025-07-17"


@pytest.mark.parametrize(
    ("number", "description", "shown", "kind"),
    [
        (2, "x" * 39 + "yz", "x" * 39 + "y", "Cost"),
        (79, None, "NAME", "Price PLS"),
        (99, "Market", "Market", "Price"),
    ],
)
def test_the_schedule_in_use_is_described(gateway, box, number, description, shown, kind):
    named = tags(ScheduleName="NAME") + tags(ScheduleDescription=description) * bool(description)
    listed = f'<UnitSchedule schedule="{number}">{named}</UnitSchedule>'
    schedule_list = message("UnitSchedules", listed, schedule=None, day=None)
    gateway.submit(schedule_list, offer((400, 1), schedule=number))
    box.clock.set(DAY)
    found = dispatch(gateway)
    assert (found["ScheduleDescription"], found["ScheduleType"]) == (shown, kind)


def test_a_unit_without_an_offer_shows_its_size_and_its_nodes_price(gateway, box):
    box.market.pin_price(STEAM_BUS, -12.34)
    box.clock.set(DAY)
    found = dispatch(gateway)
    names = "LambdaDispatchRate", "LambdaMW", "EnergyMax", "CapacityMax"
    assert [found[name] for name in names] == ["-12.34", "0.0", "0.0", "400.0"]
    assert not found.keys() & {"ScheduleType", "CalledOnTime", "CalledOffTime"}


def test_a_unit_takes_ten_minutes_to_reach_a_new_dispatch(gateway, box):
    gateway.submit(offer((400, 1)))
    box.market.take_out(STEAM, hours=2, market="real_time", day=DAY)
    found = []
    for time in ("00:00", "00:04", "00:10", "01:01", "01:30"):
        box.clock.set(f"{DAY} {time}")
        found.append(dispatch(gateway)["DeviationMW"])
    assert found == ["400.0", "240.0", "0.0", "-360.0", "0.0"]


def called(gateway, now):
    gateway.sandbox.clock.set(now)
    found = dispatch(gateway)
    return [found.get(name, "")[5:16] for name in ("CalledOnTime", "CalledOffTime")]


def test_a_run_is_followed_across_midnight(gateway, box):
    small = message("ScheduleOffer", '<OfferSegment MW="0.5" price="1"/>', day=NEXT_DAY)
    lowest = '<EconomicLimits minMW="0"/><EmergencyLimits minMW="0"/>'
    hours = "".join(f'<UnitUpdateHourly hour="{n}">{lowest}</UnitUpdateHourly>' for n in (1, 2))
    update = message("UnitUpdate", hours, schedule=None, day=NEXT_DAY)
    gateway.submit(offer((400, 1)), small, update)
    box.market.take_out(STEAM, hours=range(1, 23))
    box.market.take_out(STEAM, hours=range(3, 25), day=NEXT_DAY)
    assert called(gateway, f"{DAY} 21:59") == ["07-16T22:00", ""]
    for now in (f"{DAY} 22:00", f"{NEXT_DAY} 01:59"):
        assert called(gateway, now) == ["07-16T22:00", "07-17T02:00"]
    assert called(gateway, f"{NEXT_DAY} 02:00") == ["", ""]


def test_a_unit_that_real_time_stops_is_next_called_in_the_coming_hour(gateway, box):
    gateway.submit(offer((400, 1)))
    box.market.take_out(STEAM, hours=2, market="real_time", day=DAY)
    assert called(gateway, f"{DAY} 01:00") == ["07-16T02:00", ""]
    assert called(gateway, f"{DAY} 02:00") == ["07-16T02:00", "07-17T00:00"]
