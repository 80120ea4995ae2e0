"""Holds each claim of the coverage page that a field moves results.

In a case, `[a|b]` marks a field. The case is cleared with every `a`, and again with each `b` in
turn, and the results must differ. Which field a mark tests is read from the XML.
"""

import re
from datetime import date, timedelta
from typing import NamedTuple

import pytest
from lxml import etree

from isosim.services.emkt.catalog import SUBMITS
from tests.support import schedules, transactions, units
from tests.support.ancillary import DSR, one_hour
from tests.support.emkt import DAY, Gateway
from tests.support.market import AECO, BGE, HUB, demand, points, steady_world, virtual
from tests.support.schedules import offer
from tests.support.units import PUMPED, STEAM, STORAGE, daily, detail, span, tags

MARK = re.compile(r"\[(.*?)\|(.*?)\]")
ON, OFF = "[true|false]", "[false|true]"
FUELS = {"Gas": ["Natural Gas", "Other"], "Oil": ["Other"]}
WORLD = steady_world() | {"schedules": {"verified_prices": {"90000002": 1000}, "fuel_types": FUELS}}
CHEAP, DEAR = offer((400, 10)), offer((400, 90))
SCHEDULES = schedules.schedule_list({1: "COST", 99: "PRICE"})


class Case(NamedTuple):
    """`messages` go in one request. Real-time results count up to the clock time `until`."""

    messages: list[str]
    until: str = "00:40"
    day: str = DAY
    pin: tuple[int, float] | None = None


def first_hour(name, location, *content, minute=None):
    return one_hour(name, location, "".join(content), hour=1, minute=minute)


def update(unit, *content):
    return first_hour("UnitUpdate", unit, *content)


def most(name, mw):
    return span(name, None, mw)


def reserves(unit):
    names = "SynchronizedReserveOffer", "SecondaryReserveOffer"
    return [daily(name, unit, tags(OfferMW=30)) for name in names]


def battery(price, economic=(5, 40), emergency=(5, 45), more=""):
    """It bids `price` to charge."""
    limits = span("ChargeEconomic", *economic) + span("ChargeEmergency", *emergency)
    return [
        detail(STORAGE, "Charge", (0, 0, 50, 50), limits + more),
        offer((-50, price), location=STORAGE),
    ]


def pump(price, rest, status="Economic"):
    return [
        detail(PUMPED, status, (-200, -200, 250, 250), rest=rest),
        offer((250, price), location=PUMPED),
    ]


def limitation(**changes):
    start = {"StartHour": "2025-07-15T22:00:00-04:00", "HrsRemainAtFullLoad": 1}
    return units.limitation(**start | changes)


def fuel(element, primary="Gas", sub="Natural Gas"):
    return tags(**{element: tags(Primary=primary, Sub=sub)})


def bids():
    yield [demand("[10|20]", ("[5|6]", "[40|20]"))]
    yield [virtual("Increment", ("[5|6]", "[20|40]"))]
    yield [virtual("Decrement", ("[5|6]", "[40|20]"))]
    ends = {"source": f"[{HUB}|{BGE}]", "sink": f"[{AECO}|{BGE}]"}
    yield [transactions.up_to(transactions.up_to_hour(MW="[5|6]", Price="[1|-1]"), **ends)]
    yield [transactions.pseudo_tie((1, "[5|6]", "[1|-1]"), **ends)]
    yield [transactions.prd_curve((1, "[5|6]", "[20|40]"))]
    curve = transactions.prd_curve((1, 5, 20), (2, 5, 40))
    yield [curve, transactions.prd_hour(MaxMW="[10|4]", MinMW="[0|6]")]


def energy_offers():
    for kind, mw in (("", 200), ("DSR", 10)):
        name, point = f"{kind}ScheduleOffer", (f"[{mw}|{mw + 1}]", "[20|35]")
        yield [offer(point, (2 * mw, 40), name=name, slope=OFF)]
        yield [schedules.hourly(f"{name}Update", {1: points(point)})]
        yield [offer((mw, 20), name=name), schedules.selection(ON, f"{kind}ScheduleSelection")]
    yield [CHEAP, schedules.hourly("ScheduleAvailabilityUpdate", {1: tags(Available=ON)})]
    curtailment = offer((20, 10), name="DSRScheduleOffer")
    yield [curtailment, schedules.message("DSRScheduleDetail", tags(Market="[Both|Balancing]"))]
    limits = span("EconomicLimits", "[0|12]", "[15|5]")
    status = tags(CommitStatus="[Economic|Unavailable]")
    curtailment = offer((10, 10), (20, 40), name="DSRScheduleOffer")
    yield [curtailment, first_hour("DSRUpdate", DSR, limits, status)]
    both = [SCHEDULES, DEAR, offer((400, 10), schedule=99)]
    yield [*both, schedules.switch("[1|2]", ON)]
    yield Case([*both, schedules.switch(2, isDuplicate=OFF)], "01:10-04:00", "2025-11-02")
    where, time = {"location": 90000002}, DAY + "T{}:00:00-04:00"
    start, end = (f"[{time.format(a)}|{time.format(b)}]" for a, b in (("00", "01"), ("02", "01")))
    exception = schedules.fuel_exception(start, end, 9).replace(str(STEAM), "90000002")
    yield Case([offer((50, 1500), **where), exception], pin=(92000002, 1200))


def limits_and_statuses():
    stepped = offer((150, 10), (400, 40))
    fixed = f"</DefaultCommitStatus>{tags(FixedGen=OFF)}"
    mw = 90, "[100|160]", "[400|120]", "[420|430]"
    yield [stepped, detail(STEAM, "[Economic|Unavailable]", mw).replace(fixed[:22], fixed)]
    limits = span("EconomicLimits", "[100|160]", "[400|120]") + most("EmergencyLimits", "[420|430]")
    status = tags(CommitStatus="[Economic|Unavailable]", FixedGen=OFF)
    yield [stepped, update(STEAM, limits, status)]
    limits = span("EconomicLimits", "[100|160]", "[400|120]") + span("EmergencyLimits", 90, 420)
    yield [stepped, schedules.message("ScheduleDetail", limits + schedules.FUELS)]
    band = span("Regulation", "[200|210]", "[240|230]")
    limits = band + most("Synchronized", "[20|10]") + most("Secondary", "[20|10]")
    regulation = daily("RegulationOffer", STEAM, tags(OfferMW=30))
    yield [CHEAP, detail(limits=limits), regulation, *reserves(STEAM)]
    limits = most("SynchronizedLimits", "[20|10]") + most("SecondaryLimits", "[20|10]")
    yield [CHEAP, update(STEAM, limits), *reserves(STEAM)]


def storage():
    stepped = offer((-50, 10), (-10, 40), location=STORAGE)
    charge, ends = tags(CommitStatus="Charge"), ("[5|15]", "[40|8]")
    yield [battery(40, economic=ends)[0], stepped]
    # Only a later UnitDetail can put the emergency limit below an hour's economic one.
    hourly = update(STORAGE, charge, span("ChargeEconomicLimits", 5, 40))
    yield [*battery(40), hourly, battery(40, (5, 20), (5, "[45|30]"))[0]]
    yield [*battery(40), hourly, battery(40, (-20, -5), ("[-45|-30]", -5))[0]]
    yield [battery(40)[0], stepped, update(STORAGE, charge, span("ChargeEconomicLimits", *ends))]
    for emergency in ((0, "[45|30]"), ("[-45|-30]", 0)):
        yield [battery(40)[1], update(STORAGE, charge, span("ChargeEmergencyLimits", *emergency))]
    limits = schedules.FUELS + span("ChargeEconomicLimits", *ends)
    yield [battery(40)[0], stepped, schedules.message("ScheduleDetail", limits, location=STORAGE)]
    yield [*battery(40), update(STORAGE, charge, tags(AncillaryOnly=OFF))]
    limits = most("ChargeSynchronized", "[9|8]") + most("ChargeSecondary", "[9|8]")
    yield [*battery(40, more=limits), *reserves(STORAGE)]
    limits = most("ChargeSynchronizedLimits", "[9|8]") + most("ChargeSecondaryLimits", "[9|8]")
    yield [*battery(40), update(STORAGE, charge, limits), *reserves(STORAGE)]


def pumps():
    yield pump(50, tags(PumpStorageParameters=tags(PumpingFactor="[0.7|0.5]")))
    yield [*pump(50, tags(AllowPumpingUnitProvideReserve=ON)), *reserves(PUMPED)]
    for curve, least in [
        ([(50, 10), (250, 40)], tags(MinGenMW="[20|60]")),
        ([(-200, 10), (-50, 40), (250, 90)], tags(MinPumpMW="[20|60]")),
    ]:
        stepped, limits = offer(*curve, location=PUMPED), tags(PumpStorageLimits=least)
        yield [pump(50, limits)[0], stepped]
        yield [pump(50, "")[0], stepped, update(PUMPED, limits)]


def limitations():
    changes = {
        "Location": f"[{STEAM}|90000002]",
        "StartHour": f"[2025-07-15T22:00:00-04:00|{DAY}T05:00:00-04:00]",
        "EndHour": f"[2025-07-18T00:00:00-04:00|{DAY}T05:00:00-04:00]",
        "HrsRemainAtFullLoad": "[1|5]",
        "UnlimitedAtReducedOutput": ON,
    }
    yield [CHEAP, limitation(**changes)]
    two = [limitation(), limitation(HrsRemainAtFullLoad=99)]
    number = "[100001|100002]"
    yield [CHEAP, *two, limitation(LimitationId=number, HrsRemainAtFullLoad=99)]
    yield [CHEAP, *two, tags(UnitLimitationsDelete=tags(LimitationId=number))]


def ancillary():
    """Each band leaves 5 MW of regulation, so a minimum of 7 MW clears nothing."""
    price, available = "[1|9000]", tags(Unavailable=OFF)
    for kind, at, low, high in (("", STEAM, 200, 210), ("DSR", DSR, 10, 20)):
        band = span("RegulationLimits", f"[{low}|{low + 2}]", f"[{high}|{high - 2}]")
        offered, hourly = f"{kind}RegulationOffer", f"{kind}RegulationUpdate"
        start = tags(OfferMW="[8|3]", OfferPrice=price) + (band if kind else "")
        yield [
            detail(limits=span("Regulation", 200, 210)),
            daily(
                offered, at, start + available + tags(MinimumMW="[0|7]", MileageOfferPrice=price)
            ),
        ]
        yield [daily(offered, at, tags(OfferMW=8, OfferPrice=9000, SelfScheduled=ON))]
        start = tags(MW="[8|3]", MinMW="[0|7]") + band + ("" if kind else available)
        prices = tags(RegCapabilityOfferPrice=price, RegMileageOfferPrice=price)
        yield [first_hour(hourly, at, start, prices)]
        status = tags(RegAvailability="[Available|Not Available]")
        halves = first_hour(f"{kind}RegulationAvailabilityUpdate", at, status, minute=30)
        yield [daily(offered, at, tags(OfferMW=8)), halves]
        name, mw = f"{kind}SynchronizedReserve", tags(OfferMW="[8|3]")
        yield [daily(f"{name}Offer", at, mw + tags(OfferPrice=price) + (available if kind else ""))]
        yield [first_hour(f"{name}Update", at, mw, tags(OfferPrice=price), available)]
        flags = [tags(Unavailable="false"), tags(SelfScheduled=ON)][:: -1 if kind else 1]
        yield [first_hour(f"{name}Update", at, tags(OfferMW=8, OfferPrice=9000), *flags)]
    for name, at in (("NonSynchronized", STEAM), ("Secondary", STEAM), ("DSRSecondary", DSR)):
        yield [daily(f"{name}ReserveOffer", at, mw + (available if at == DSR else ""))]
        yield [first_hour(f"{name}ReserveUpdate", at, mw, available)]
    dear = tags(MW=8, SelfScheduled=ON, RegCapabilityOfferPrice=9000)
    yield [first_hour("RegulationUpdate", STEAM, dear)]


def fuels():
    def with_fuels(burnt, limited):
        both = fuel("EnergyFuelTypes", *burnt) + fuel("StartupFuelTypes")
        sent = limitation(UnitFuelTypes=tags(Primary=limited[0], Sub=limited[1]))
        return [CHEAP, schedules.message("ScheduleDetail", both), sent]

    gas = "Gas", "Natural Gas"
    yield with_fuels(("Gas", "[Natural Gas|Other]"), gas)
    yield with_fuels(gas, ("Gas", "[Natural Gas|Other]"))
    yield with_fuels(("[Gas|Oil]", "Other"), ("[Gas|Oil]", "Other"))


CASES = [
    each if isinstance(each, Case) else Case(each)
    for group in (
        bids,
        energy_offers,
        limits_and_statuses,
        storage,
        pumps,
        limitations,
        ancillary,
        fuels,
    )
    for each in group()
]


def written(case, changed=None, value=None):
    """With the first value of each mark, but the second, or `value`, in the mark numbered `changed`."""
    numbers = iter(range(99))
    text = "".join(case.messages).replace(DAY, case.day)
    return MARK.sub(lambda m: (value or m[2]) if next(numbers) == changed else m[1], text)


def marked(case):
    """The message and the path of each mark, in order."""
    for n in range(len(MARK.findall("".join(case.messages)))):
        (found,) = etree.fromstring(f"<x>{written(case, n, '?')}</x>").xpath(
            "//@*[.='?']|//text()[.='?']"
        )
        element = found.getparent()
        _, message, *path = [
            each.tag for each in (*reversed(list(element.iterancestors())), element)
        ]
        yield message, "/".join(path + [found.attrname] * found.is_attribute)


def awards(boxes, case, request):
    """What was awarded, without the parts of the results that repeat the offer."""
    eve = date.fromisoformat(case.day) - timedelta(days=1)
    with boxes.sandbox(now=f"{eve} 09:00", world=WORLD) as box:
        Gateway(box).submit(request)
        if case.pin:
            box.market.pin_price(*case.pin)
        box.clock.set(f"{case.day}T{case.until}")
        (day,) = box.data("emkt.day_ahead")
        return day["awards"], [
            (
                each["mw"],
                each["emergency_max_mw"],
                [r["mw"] for r in each["reserves"] if float(r["mw"])],
            )
            for hour in (*day["hours"], *box.data("emkt.real_time"))
            for each in (hour["units"] | hour["demand_resources"]).values()
        ]


@pytest.mark.parametrize("case", CASES, ids=lambda case: "/".join(next(marked(case))))
def test_each_marked_field_moves_results(boxes, case):
    usual = awards(boxes, case, written(case))
    fields = enumerate(marked(case))
    assert [field for n, field in fields if awards(boxes, case, written(case, n)) == usual] == []


def test_the_marked_fields_are_those_that_the_messages_declare():
    declared = {
        (name, path) for name, m in SUBMITS.items() for path in m.fields_under(m.moves_results)
    }
    assert {field for case in CASES for field in marked(case)} == declared
