"""Hourly curves that override a unit's daily ramp rate curve (5.21)."""

from isosim.services.emkt.deadlines import BEFORE_THE_HOUR
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.units import quantities
from isosim.services.emkt.generated import replies, requests
from isosim.world.grid import Unit


def check_curves(context: SubmitContext[requests.UnitRampRates, Unit]) -> None:
    for hour in context.sent.UnitRampRateHourly:
        quantities.check_ramp_curve(context, hour.RampRateCurve)


def _example(builder: ExampleBuilder) -> requests.UnitRampRates:
    location, unit = builder.pick(UNIT, lambda unit: unit.max_mw >= unit.min_mw + 1)
    rate = builder.about(unit.max_mw / 80)
    middle = round((unit.min_mw + unit.max_mw) / 2, 1)
    points = (
        requests.UnitRampRatePoint(MW=middle, rate=rate, downRate=rate),
        requests.UnitRampRatePoint(MW=round(unit.max_mw, 1), rate=rate / 2, downRate=rate),
    )
    curve = requests.UnitRampRateCurve(RampRate=points)
    hours = tuple(
        requests.UnitRampRateHourly(**h, RampRateCurve=curve) for h in builder.hours(7, 9)
    )
    return requests.UnitRampRates(location=location, day=builder.day, UnitRampRateHourly=hours)


UNIT_RAMP_RATES = Submittal(
    requests.UnitRampRates,
    section="5.21",
    location=UNIT,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    checks=[check_curves],
    rules=quantities.RAMP_CURVE_RULES,
    example=_example,
)
MESSAGES = (
    UNIT_RAMP_RATES,
    read_back(UNIT_RAMP_RATES, requests.QueryUnitRampRates, replies.UnitRampRateSet),
)
