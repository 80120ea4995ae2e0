"""Random messages in, reports out: every award keeps to what was sent, and to its price."""

from random import Random
from typing import NamedTuple

import pytest

from tests.support.ancillary import one_hour
from tests.support.emkt import DAY
from tests.support.market import cleared_mw, dispatched
from tests.support.schedules import offer
from tests.support.units import daily, detail, span, tags

GENERATORS = {90000001: 400, 90000002: 60, 90000006: 600, 90000009: 90, 90000007: 250}
BATTERIES = {90000005: 50, 90000008: 80}
PUMP = 90000007
FIELDS = "LambdaMW", "RegMWAssignment", "SRAssignedMW", "SecRAssignedMW", "LambdaDispatchRate"


class Sent(NamedTuple):
    """`low` is negative for a unit that can charge or pump."""

    unit: int
    status: str
    low: int
    high: int
    band: tuple[int, int]
    curve: list[tuple[int, int]]


def random_unit(rng, unit, size):
    two_way = unit in BATTERIES or unit == PUMP
    low = -rng.randint(5, size) if two_way else rng.choice([0, rng.randint(1, size // 3)])
    high = rng.randint(size // 2, size)
    statuses = (
        ["Continuous", "Charge", "Discharge"] if unit in BATTERIES else ["Economic", "MustRun"]
    )
    points = sorted({rng.choice([low, rng.randint(low, high)]) for _ in range(4)} - {0} | {high})
    curve = list(zip(points, sorted(rng.randint(5, 45) for _ in points), strict=True))
    band = tuple(sorted(rng.sample(range(low, high + 1), 2)))
    return Sent(unit, rng.choice([*statuses * 3, "Unavailable"]), low, high, band, curve)


def messages(rng, sent):
    unit, status, low, high, band, curve = sent
    limits = span("Regulation", *band)
    if unit in BATTERIES:
        limits += span("ChargeEconomic", 0, -low) + span("ChargeEmergency", 0, -low)
    yield detail(unit, status, (low, low, high, high), limits)
    yield offer(*curve, location=unit)
    regulation = tags(OfferMW=20, OfferPrice=rng.choice([0, 5, 900]), MinimumMW=rng.choice([0, 8]))
    yield daily("RegulationOffer", unit, regulation)
    for name in rng.sample(["Synchronized", "NonSynchronized", "Secondary"], 2):
        yield daily(f"{name}ReserveOffer", unit, tags(OfferMW=rng.randint(1, 30)))


def check_limits(sent, mw, regulation=0, reserve=0):
    assert mw + regulation + reserve <= sent.high + 0.2
    if mw or regulation or sent.status == "MustRun":
        assert mw - regulation >= sent.low - 0.1
    if regulation:
        assert sent.band[0] - 0.1 <= mw - regulation <= mw + regulation <= sent.band[1] + 0.1
    assert mw + regulation + reserve <= 0.2 or sent.status not in ("Charge", "Unavailable")
    assert mw >= 0 or sent.status not in ("Discharge", "Unavailable")


def check_price(sent, mw, lmp):
    if mw > (max(sent.low, 0) if sent.status == "MustRun" else 0):
        assert next(price for top, price in sent.curve if top >= mw) <= lmp


@pytest.mark.parametrize("seed", range(8))
def test_every_award_is_feasible_and_paid_its_offer(gateway, box, seed):
    rng = Random(seed)
    fleet = [random_unit(rng, *each) for each in (GENERATORS | BATTERIES).items()]
    gateway.submit(*(message for sent in fleet for message in messages(rng, sent)))
    for minute in ("10", "40"):
        box.clock.set(f"{DAY} 01:{minute}")
        for sent in fleet:
            mw, regulation, synchronized, secondary, lmp = dispatched(gateway, sent.unit, *FIELDS)
            check_limits(sent, mw, regulation, synchronized + secondary)
            if not regulation:
                check_price(sent, mw, lmp)
            if minute == "10":
                status = tags(RegAvailability=rng.choice(["Not Available", "Self Scheduled"]))
                gateway.submit(one_hour("RegulationAvailabilityUpdate", sent.unit, status, 2, 30))
    for sent in fleet:
        prices = box.market.prices(sent.unit + 2_000_000, DAY)
        for mw, price in zip(cleared_mw(gateway, sent.unit), prices, strict=True):
            check_limits(sent, mw)
            check_price(sent, mw, price.lmp)
