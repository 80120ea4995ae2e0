"""Temperature forecasts, for units whose limits depend on them (5.10)."""

from typing import Any

from isosim.services.emkt.deadlines import UNTIL_END_OF_DAY
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal

WEATHER_POINT = Locations(
    "weather point",
    lambda world: world.generation.weather_points,
    subject="Weather point",
    key=str,
)
# Typical daytime temperatures in Fahrenheit, from January on.
_DAYTIME = (41, 44, 53, 65, 74, 83, 88, 86, 79, 67, 56, 46)


def points_are_defined(context: SubmitContext) -> None:
    for point in context.sent.WeatherPoint:
        context.locate(WEATHER_POINT, point.name, point)


def _answer(context: QueryContext) -> list[dict[str, Any]]:
    name = context.sent.WeatherPointName
    context.locate(WEATHER_POINT, name, None, "WeatherPointName")
    stored = WEATHER_FORECAST.get(context.sandbox.store, context.account, context.day)
    points = [point for point in (stored.WeatherPoint if stored else ()) if point.name == name]
    return [{"day": context.day, "WeatherPoint": points}] if points else []


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    name, _ = builder.pick(WEATHER_POINT, lambda _: True)
    daytime = builder.about(_DAYTIME[builder.day.month - 1])
    point = {"name": name, "DaytimeTemperature": daytime, "NighttimeTemperature": daytime - 17}
    return {"day": builder.day, "WeatherPoint": [point]}


def _query_example(builder: ExampleBuilder) -> dict[str, Any]:
    builder.needs.append("WeatherForecast")
    return {"day": builder.day, "WeatherPointName": _example(builder)["WeatherPoint"][0]["name"]}


WEATHER_FORECAST = Submittal(
    "WeatherForecast",
    section="5.10",
    location=None,
    key=(),
    window=UNTIL_END_OF_DAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    empty_part=Empty.IGNORED,
    checks=[points_are_defined],
    example=_example,
)
Query(
    "QueryWeatherForecast",
    section="5.10",
    reply="WeatherForecast",
    answer=_answer,
    example=_query_example,
    description="The account's own forecast for one weather point",
)
