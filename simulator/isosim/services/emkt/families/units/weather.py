"""Temperature forecasts, for units whose limits depend on them (5.10)."""

from typing import Any

from isosim.services.emkt.engine.context import Asking, Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.engine.windows import UNTIL_END_OF_DAY

WEATHER_POINT = Locations(
    "weather point",
    lambda world: world.generation.weather_points,
    owned=False,
    subject="Weather point",
    key=str,
)
# Typical daytime temperatures in Fahrenheit, from January on.
_DAYTIME = (41, 44, 53, 65, 74, 83, 88, 86, 79, 67, 56, 46)


def points_are_defined(submission: Submission) -> None:
    for point in submission.sent.WeatherPoint:
        submission.locate(WEATHER_POINT, point.name, point)


def _answer(asking: Asking) -> list[dict[str, Any]]:
    name = asking.sent.WeatherPointName
    asking.locate(WEATHER_POINT, name, None, "WeatherPointName")
    stored = WEATHER_FORECAST.get(asking.sandbox.store, asking.account, asking.day)
    points = [point for point in (stored.WeatherPoint if stored else ()) if point.name == name]
    return [{"day": asking.day, "WeatherPoint": points}] if points else []


def _example(draft: Draft) -> dict[str, Any]:
    name, _ = draft.pick(WEATHER_POINT, lambda _: True)
    daytime = draft.about(_DAYTIME[draft.day.month - 1])
    point = {"name": name, "DaytimeTemperature": daytime, "NighttimeTemperature": daytime - 17}
    return {"day": draft.day, "WeatherPoint": [point]}


def _query_example(draft: Draft) -> dict[str, Any]:
    draft.needs.append("WeatherForecast")
    return {"day": draft.day, "WeatherPointName": _example(draft)["WeatherPoint"][0]["name"]}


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
