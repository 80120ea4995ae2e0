"""Wind (7.24) and solar (7.25) forecasts, seeded by unit and day."""

from collections.abc import Callable, Iterator
from datetime import date
from math import cos, pi, sin
from random import Random
from typing import TypeAlias

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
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
    context: QueryContext[Dated], kinds: tuple[str, ...], shares: Shares
) -> Iterator[tuple[str, list[replies.OutputForecastHourly]]]:
    world, day = context.world, context.day
    for location, unit in context.resources(UNIT).items():
        if unit.kind in kinds:
            given = world.reports.forecast_mw.get(int(location), {})
            seeded = shares(Random(f"{world.seed} forecast {location} {day}"), day)
            hours = [
                replies.OutputForecastHourly(
                    **hour_attributes(hour), MW=given.get(hour.ending, float(unit.max_mw) * share)
                )
                for hour, share in zip(calendar.hours_of(day), seeded, strict=True)
            ]
            yield location, hours


def _wind_forecasts(context: QueryContext[Dated]) -> replies.WindForecastSet:
    found = [
        replies.WindForecast(location=location, day=context.day, WindForecastHourly=hours)
        for location, hours in _forecasts(context, WIND_KINDS, _wind)
    ]
    return replies.WindForecastSet(WindForecast=found)


def _solar_forecasts(context: QueryContext[requests.QuerySolarForecast]) -> XmlRecord:
    if "".join(context.sent.DisclaimerAcceptance.split()) != "".join(DISCLAIMER.split()):
        at = context.sent.field("DisclaimerAcceptance")
        context.report(DISCLAIMER_NOT_ACCEPTED, at, disclaimer=DISCLAIMER)
    found = [
        replies.SolarForecast(location=location, day=context.day, SolarForecastHourly=hours)
        for location, hours in _forecasts(context, SOLAR_KINDS, _sun)
    ]
    return replies.SolarForecastSet(SolarForecast=found)


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryWindForecast,
        section="7.24",
        reply=replies.WindForecastSet,
        answer=_wind_forecasts,
        description="Private: each wind unit's hourly forecast, for any day",
    ),
    Query(
        requests.QuerySolarForecast,
        section="7.25",
        reply=replies.SolarForecastSet,
        answer=_solar_forecasts,
        example=lambda builder: requests.QuerySolarForecast(
            day=builder.day, All=requests.Empty(), DisclaimerAcceptance=DISCLAIMER
        ),
        description="Private, with a disclaimer: each solar or hybrid unit's hourly forecast",
        rules=[DISCLAIMER_NOT_ACCEPTED],
    ),
]
