"""How stored offers reach the market. The steam unit runs from 100 to 400 MW."""

from datetime import date
from decimal import Decimal

import msgspec
import pytest

from isosim.services.emkt.clearing.records import DayResult, HourResult
from tests.support.emkt import DAY
from tests.support.market import STEAM, STEAM_BUS, offer, submit_examples

WHERE = f'location="{STEAM}" day="{DAY}"'


def status(name, low=100, high=400):
    limits = f'<EconomicLimits minMW="{low}" maxMW="{high}"/>'
    return f'<UnitUpdate {WHERE}><UnitUpdateHourly hour="1">{limits}<CommitStatus>{name}</CommitStatus></UnitUpdateHourly></UnitUpdate>'


def first_hour(box):
    """Day-ahead and in real time."""
    box.clock.set(DAY)
    day = msgspec.convert(box.data("emkt.day_ahead")[0], DayResult, str_keys=True)
    return day.hours[0], msgspec.convert(box.data("emkt.real_time")[0], HourResult, str_keys=True)


@pytest.mark.parametrize(
    ("messages", "lmp", "mw"),
    [
        ([offer((100, 20), (250, 30), (400, 40))], 29.99, 100),
        ([offer((100, 20), (250, 30), (400, 40))], 30, 250),
        ([offer((100, 20), (250, 30), (400, 40))], 19.99, 0),
        ([offer((50, 20), (400, 40))], 30, 0),
        ([offer((100, 20), (400, 40), slope="true")], 30, 250),
        ([offer((400, 20)), status("Economic", high=310)], 30, 310),
        ([offer((400, 20)), status("Unavailable")], 30, 0),
        ([offer((400, 90)), status("MustRun", low=130)], 30, 130),
        ([offer((400, 20)), status("Emergency")], 1999, 0),
        ([offer((400, 20)), status("Emergency")], 2000, 400),
        (
            [
                offer((400, 20)),
                f'<ScheduleSelection {WHERE} schedule="1"><Available>false</Available></ScheduleSelection>',
            ],
            30,
            0,
        ),
    ],
)
def test_a_unit_follows_its_price_within_its_limits(gateway, box, messages, lmp, mw):
    gateway.submit(*messages)
    box.market.pin_price(STEAM_BUS, lmp, hours=1)
    assert [hour.units[STEAM].mw for hour in first_hour(box)] == [mw, mw]


def test_the_cheapest_available_schedule_is_used(gateway, box):
    submit_examples(box, ["UnitSchedules"])
    gateway.submit(offer((400, 9)), offer((400, 8), schedule=99))
    assert first_hour(box)[0].units[STEAM].schedule == 99


def test_reserve_and_regulation_take_room_from_energy(gateway, box):
    gateway.submit(
        offer((400, 20)),
        f"<SynchronizedReserveOffer {WHERE}><OfferMW>40</OfferMW><OfferPrice>0.02</OfferPrice></SynchronizedReserveOffer>",
        f"<RegulationOffer {WHERE}><OfferMW>20</OfferMW><OfferPrice>2</OfferPrice><OfferCost>2</OfferCost><Unavailable>false</Unavailable><SelfScheduled>false</SelfScheduled></RegulationOffer>",
        f'<RegulationAvailabilityUpdate {WHERE}><RegulationAvailabilityUpdateHourly hour="1" minute="30"><RegAvailability>Not Available</RegAvailability></RegulationAvailabilityUpdateHourly></RegulationAvailabilityUpdate>',
    )
    box.market.pin_price(STEAM_BUS, 20.01)
    day_ahead, real_time = (hour.units[STEAM] for hour in first_hour(box))
    assert (day_ahead.mw, [(a.product, a.mw) for a in day_ahead.reserves]) == (
        360,
        [("synchronized", 40)],
    )
    assert real_time.mw == 340
    assert [(a.product, a.mw) for a in real_time.reserves] == [
        ("synchronized", 40),
        ("regulation_00", 20),
    ]


@pytest.mark.parametrize("factor", [1, 3])
def test_each_requirement_is_met_or_its_deficiency_shown(box, factor):
    submit_examples(box)
    box.market.scale_load(factor)
    day_ahead, real_time = first_hour(box)
    for hour in (day_ahead, real_time):
        assert [len(area.reserves) for area in hour.areas] == [3, 2]
        assert bool(hour.areas[0].reserves[0].deficiency_mw) == (factor == 3)
        for area in hour.areas:
            assert area.synchronized_price >= area.primary_price >= area.thirty_minute_price > 0
            for met in area.reserves:
                assert met.total_mw + met.deficiency_mw >= met.requirement_mw - Decimal("0.2")
    assert [half.total_mw + half.deficiency_mw for half in real_time.regulation] == [750, 750]
    assert day_ahead.regulation == ()


@pytest.mark.parametrize("day", [date(2025, 7, 16), date(2025, 7, 20)], ids=str)
def test_supply_meets_demand_exports_and_losses_all_day(box, day):
    box.world.patch(
        market={
            "variation": 0,
            "regions": {name: {"loss": 0} for name in ("WEST", "CENTRAL", "SOUTH", "EAST")},
        }
    )
    submit_examples(box, ["DemandBid", "ScheduleOffer", "UpToTransaction"], str(day))
    box.clock.set(str(day))
    for hour in msgspec.convert(box.data("emkt.day_ahead")[0], DayResult, str_keys=True).hours:
        assert abs(hour.supply_mw + sum(hour.ties.values()) - hour.areas[0].demand_mw) <= 0.2
