"""Hourly curves that override a unit's daily ramp rate curve (5.21)."""

from typing import Any

from isosim.services.emkt.deadlines import BEFORE_THE_HOUR
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.units import quantities


def curves_are_sound(context: SubmitContext) -> None:
    for hour in context.sent.UnitRampRateHourly:
        quantities.check_ramp_curve(context, hour.RampRateCurve)


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    location, unit = builder.pick(UNIT, lambda unit: unit.max_mw >= unit.min_mw + 1)
    rate = builder.about(unit.max_mw / 80)
    points = [
        {"MW": round((unit.min_mw + unit.max_mw) / 2, 1), "rate": rate, "downRate": rate},
        {"MW": round(unit.max_mw, 1), "rate": rate / 2, "downRate": rate},
    ]
    hours = [hour | {"RampRateCurve": {"RampRate": points}} for hour in builder.hours(7, 9)]
    return {"location": location, "day": builder.day, "UnitRampRateHourly": hours}


UNIT_RAMP_RATES = Submittal(
    "UnitRampRates",
    section="5.21",
    location=UNIT,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    checks=[curves_are_sound],
    example=_example,
)
old_read_back(UNIT_RAMP_RATES, reply="UnitRampRateSet")
