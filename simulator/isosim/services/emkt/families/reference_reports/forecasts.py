"""Wind (7.24) and solar (7.25) forecasts, seeded by unit and day."""

from collections.abc import Callable
from datetime import date
from math import cos, pi, sin
from random import Random
from typing import Any, TypeAlias

from isosim.core import calendar
from isosim.core.blocking import leave_event_loop
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.rules import spec
from isosim.world.reports import SOLAR_KINDS, WIND_KINDS

# Each hour's output as a share of the unit's maximum.
Shares: TypeAlias = Callable[[Random, date], list[float]]

DISCLAIMER = (
    "I accept the following terms of use regarding the Solar Forecast data: "
    "THE RESALE, PUBLICATION, REPUBLICATION OR DISCLOSURE OF THIS DATA IS STRICTLY PROHIBITED. "
    'DATA AND ANALYSIS WAS PROVIDED BY UL SERVICES GROUP LLC ("UL") TO PJM INTERCONNECTION, '
    'L.L.C. ("PJM"). PJM AND UL SHALL NOT HAVE ANY OBLIGATION OR LIABILITY TO ANY THIRD PARTY '
    "REGARDING THIS INFORMATION."
)
_MAX_INLINE_UNITS = 40
_LONGEST_DAY = 172
_SOLAR_NOON_UTC = 17.2

DISCLAIMER_NOT_ACCEPTED = Rule(
    id="emkt.solar-disclaimer",
    basis=Basis.ASSUMED,
    source=spec("7.25.2, which requires the text and gives no error for another"),
    text="The solar forecast disclaimer has not been accepted",
    fix="White space apart, DisclaimerAcceptance must be exactly: {disclaimer}",
)


def _summer(day: date) -> float:
    """1 at midsummer, -1 at midwinter."""
    return cos(2 * pi * (day.timetuple().tm_yday - _LONGEST_DAY) / 365.25)


def _wind(rng: Random, day: date) -> list[float]:
    """Stronger in winter and at night, with one front passing through."""
    level, front = (0.36 - 0.12 * _summer(day)) * rng.uniform(0.4, 1.6), rng.uniform(0, 2 * pi)
    angles = (2 * pi * hour.ending / 24 for hour in calendar.hours_of(day))
    shapes = (1 + 0.2 * cos(angle) + 0.3 * sin(angle / 2 + front) for angle in angles)
    return [min(level * shape * rng.uniform(0.95, 1.05), 1) for shape in shapes]


def _sun(rng: Random, day: date) -> list[float]:
    summer = _summer(day)
    daylight, peak = 12.2 + 2.8 * summer, (0.78 + 0.17 * summer) * rng.uniform(0.55, 1)

    def height(hour: Hour) -> float:
        from_noon = abs((hour.start.hour + 0.5 - _SOLAR_NOON_UTC + 12) % 24 - 12)
        return cos(pi * from_noon / daylight) if from_noon < daylight / 2 else 0

    return [peak * height(hour) for hour in calendar.hours_of(day)]


def _forecasts(
    context: QueryContext, name: str, kinds: tuple[str, ...], shares: Shares
) -> dict[str, Any]:
    world, day = context.world, context.day
    units = {at: unit for at, unit in context.resources(UNIT).items() if unit.kind in kinds}
    if len(units) > _MAX_INLINE_UNITS:
        leave_event_loop()
    forecasts = []
    for location, unit in units.items():
        given = world.reports.forecast_mw.get(int(location), {})
        seeded = shares(Random(f"{world.seed} forecast {location} {day}"), day)
        hours = [
            rows.of_hour(hour) | {"MW": given.get(hour.ending, float(unit.max_mw) * share)}
            for hour, share in zip(calendar.hours_of(day), seeded, strict=True)
        ]
        forecasts.append({"location": location, "day": day, f"{name}Hourly": hours})
    return {name: forecasts}


def _solar_forecasts(context: QueryContext) -> dict[str, Any]:
    if "".join(context.sent.DisclaimerAcceptance.split()) != "".join(DISCLAIMER.split()):
        context.report(DISCLAIMER_NOT_ACCEPTED, None, "DisclaimerAcceptance", disclaimer=DISCLAIMER)
    return _forecasts(context, "SolarForecast", SOLAR_KINDS, _sun)


Query(
    "QueryWindForecast",
    section="7.24",
    reply="WindForecastSet",
    answer=lambda context: _forecasts(context, "WindForecast", WIND_KINDS, _wind),
    example=lambda builder: {"day": builder.day, "All": {}},
    description="Private: each wind unit's hourly forecast, for any day",
)
Query(
    "QuerySolarForecast",
    section="7.25",
    reply="SolarForecastSet",
    answer=_solar_forecasts,
    example=lambda builder: {"day": builder.day, "All": {}, "DisclaimerAcceptance": DISCLAIMER},
    description="Private, with a disclaimer: each solar or hybrid unit's hourly forecast",
)
