"""Offers that are accepted but cannot clear. The steam unit runs from 100 to 400 MW."""

from itertools import permutations

import pytest

from tests.support import units
from tests.support.emkt import demand_bid
from tests.support.schedules import (
    DSR,
    FUELS,
    HYBRID,
    STEAM,
    STORAGE,
    curve,
    fired,
    hourly,
    limits,
    message,
    offer,
    schedule_list,
    selection,
    switch,
    tags,
)
from tests.support.units import battery_detail, daily, detail, span

SHORT, NO_STATUS = "emkt.curve-below-minimum", "emkt.storage-without-status"
NO_MW, NO_FLAG = "emkt.ancillary-mw-left-out", "emkt.reserve-unavailable-left-out"
STATUS_LOST = "emkt.commit-status-left-out"
ON, OFF, DISCHARGE = tags(Unavailable=0), tags(Unavailable=1), tags(CommitStatus="Discharge")
BATTERY_OFFER = offer((50, 20), location=STORAGE)


def hour(name, content, location=STEAM, ending=7):
    return units.hourly(name, location, {ending: content})


def hourly_offer(mw, location=STEAM, name="ScheduleOfferUpdate"):
    return hourly(name, {7: curve((mw, 20))}, location=location)


def minimum(mw, name="UnitUpdate", location=STEAM, ending=7):
    return hour(name, span("EconomicLimits", mw, None), location, ending)


def schedule_limits(low, high=400):
    return message("ScheduleDetail", limits("EconomicLimits", low, high) + FUELS)


def regulation(location=STEAM, **values):
    return daily("RegulationOffer", location, tags(**values))


def half_hour(status):
    name = "RegulationAvailabilityUpdate"
    period = f'<{name}Hourly hour="7" minute="30">{tags(RegAvailability=status)}</{name}Hourly>'
    return daily(name, STEAM, period)


# A rule, a request that draws it, and the nearest that does not.
CASES = [
    (SHORT, [offer((99.9, 20))], [offer((100, 20))]),
    (SHORT, [hourly_offer(99.9)], [hourly_offer(100)]),
    (
        SHORT,
        [offer((60, 20)), detail(mw=(0, 61, 400, 400))],
        [offer((60, 20)), detail(mw=(0, 60, 400, 400))],
    ),
    (SHORT, [offer((150, 20)), minimum(151)], [offer((150, 20)), minimum(151), hourly_offer(151)]),
    (SHORT, [hourly_offer(150), minimum(151)], [hourly_offer(150), minimum(151, ending=8)]),
    (SHORT, [offer((150, 20)), schedule_limits(151)], [offer((150, 20)), schedule_limits(150)]),
    (SHORT, [offer((60, 20)), selection("true")], [offer((60, 20)), selection("false")]),
    (
        SHORT,
        [offer((60, 20)), detail(status="Emergency")],
        [offer((60, 20)), detail(status="MustRun")],
    ),
    (
        SHORT,
        *(
            [offer((10, 20), name="DSRScheduleOffer"), minimum(mw, "DSRUpdate", DSR)]
            for mw in (11, 10)
        ),
    ),
    (
        SHORT,
        *(
            [hourly_offer(10, DSR, "DSRScheduleOfferUpdate"), minimum(mw, "DSRUpdate", DSR)]
            for mw in (11, 10)
        ),
    ),
    (NO_STATUS, [BATTERY_OFFER, demand_bid()], [BATTERY_OFFER, demand_bid(), battery_detail()]),
    (NO_STATUS, [BATTERY_OFFER], [BATTERY_OFFER, battery_detail(status="Unavailable")]),
    (NO_STATUS, [BATTERY_OFFER], [BATTERY_OFFER, hour("UnitUpdate", DISCHARGE, STORAGE)]),
    (NO_STATUS, [offer((50, 20), location=HYBRID)], [offer(location=HYBRID)]),
    (
        NO_STATUS,
        *([hourly_offer(50, STORAGE), hour("UnitUpdate", DISCHARGE, STORAGE, n)] for n in (8, 7)),
    ),
    (
        NO_STATUS,
        [regulation(STORAGE, OfferMW=5)],
        [regulation(STORAGE, OfferMW=5), battery_detail()],
    ),
    (
        NO_STATUS,
        *([hour("SecondaryReserveUpdate", tags(OfferMW=5) + flag, STORAGE)] for flag in (ON, OFF)),
    ),
    (STATUS_LOST, [minimum(5, location=STORAGE)], [hour("UnitUpdate", "", STORAGE)]),
    (STATUS_LOST, *([minimum(110), detail(status=status)] for status in ("MustRun", "Economic"))),
    *[
        (
            NO_FLAG,
            *([hour(f"{name}ReserveUpdate", tags(OfferMW=5) + flag, where)] for flag in ("", OFF)),
        )
        for name, where in (
            ("Synchronized", STEAM),
            ("NonSynchronized", STEAM),
            ("Secondary", STEAM),
            ("DSRSynchronized", DSR),
            ("DSRSecondary", DSR),
        )
    ],
    (
        NO_FLAG,
        [hour("SynchronizedReserveUpdate", tags(SelfScheduled=1))],
        [hour("SynchronizedReserveUpdate", "")],
    ),
    (NO_FLAG, *([daily("DSRSecondaryReserveOffer", DSR, c)] for c in (tags(OfferMW=5), ""))),
    (
        NO_FLAG,
        *([daily("DSRSynchronizedReserveOffer", DSR, tags(OfferMW=5) + f)] for f in ("", ON)),
    ),
    (NO_MW, [regulation(OfferPrice=5)], [regulation(OfferMW=0, OfferPrice=5)]),
    (
        NO_MW,
        [regulation(OfferPrice=5)],
        [regulation(OfferPrice=5), hour("RegulationUpdate", tags(MW=5))],
    ),
    (
        NO_MW,
        *(
            [regulation(OfferMW=5), hour("RegulationUpdate", mw + tags(RegCapabilityOfferPrice=9))]
            for mw in ("", tags(MW=5))
        ),
    ),
    (NO_MW, [half_hour("Self Scheduled")], [half_hour("Self Scheduled"), regulation(OfferMW=5)]),
    (
        NO_MW,
        [half_hour("Available"), regulation(Unavailable=1)],
        [half_hour("Not Available"), regulation(Unavailable=1)],
    ),
    (
        NO_MW,
        [hour("SecondaryReserveUpdate", ON)],
        [
            hour("SecondaryReserveUpdate", ON),
            daily("SecondaryReserveOffer", STEAM, tags(OfferMW=5)),
        ],
    ),
    (
        "emkt.regulation-below-minimum",
        *(
            [regulation(OfferMW=9, MinimumMW=5), hour("RegulationUpdate", tags(MW=mw))]
            for mw in (4.9, 5)
        ),
    ),
    (
        "emkt.schedule-limits-against-defaults",
        [schedule_limits(100, 420)],
        [schedule_limits(100, 420), detail()],
    ),
]


@pytest.mark.parametrize(("rule", "careless", "careful"), CASES, ids=[rule for rule, *_ in CASES])
def test_a_warning_does_not_depend_on_the_order_of_messages(box, gateway, rule, careless, careful):
    for messages, expected in ((careless, [rule]), (careful, [])):
        for ordered in permutations(messages):
            box.reset()
            gateway.submit(*ordered)
            assert [finding.rule for finding in box.journal.last().findings] == expected


def test_a_minimum_raised_in_a_later_request_is_blamed(box, gateway):
    assert fired(gateway, offer((150, 20))) == []
    gateway.submit(demand_bid(hours=[1]), minimum(151))
    (found,) = box.journal.last().findings
    assert (found.rule, found.line) == (SHORT, 4)
    assert "ends at 150 MW, below the economic minimum of 151 MW" in found.message
    assert fired(gateway, minimum(110, ending=8)) == []


def test_a_refused_request_leaves_no_warning_for_the_next(gateway):
    late = offer((100, 20), day="2025-07-15")
    assert fired(gateway, BATTERY_OFFER, late) == ["emkt.market-closed"]
    assert fired(gateway, offer((100, 20))) == []


@pytest.mark.parametrize("prefix", ["", "DSR"])
def test_a_schedule_may_need_selecting(box, gateway, prefix):
    box.world.patch(schedules={"available_by_default": False})
    sent = offer((25 if prefix else 100, 20), name=f"{prefix}ScheduleOffer")
    assert fired(gateway, sent) == ["emkt.schedule-not-selected"]
    assert fired(gateway, sent, selection("true", f"{prefix}ScheduleSelection")) == []


def test_a_non_energy_unit_sells_no_energy(box, gateway):
    box.world.patch(ancillary={"non_energy_units": [STORAGE]})
    assert fired(gateway, battery_detail(), BATTERY_OFFER) == ["emkt.energy-from-non-energy-unit"]
    assert fired(gateway, offer((100, 20))) == []


def test_a_switch_needs_a_cost_based_curve(gateway):
    gateway.submit(schedule_list({99: "PRICE"}), offer((400, 20), schedule=99))
    assert fired(gateway, switch(12)) == ["emkt.switch-without-cost-offer"]
    assert fired(gateway, switch(12), offer((400, 20))) == []
