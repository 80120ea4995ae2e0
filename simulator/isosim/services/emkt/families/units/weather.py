"""Temperature forecasts, for units whose limits depend on them (5.10)."""

from isosim.services.emkt.deadlines import UNTIL_END_OF_DAY
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.generated import replies, requests

WEATHER_POINT = Locations(
    "weather point",
    lambda world: world.generation.weather_points,
    subject="Weather point",
    key=str,
)
# Typical daytime temperatures in Fahrenheit, from January on.
_DAYTIME = (41, 44, 53, 65, 74, 83, 88, 86, 79, 67, 56, 46)


def check_points(context: SubmitContext[requests.WeatherForecast, None]) -> None:
    for point in context.sent.WeatherPoint:
        context.locate(WEATHER_POINT, point.name, point)


def _answer(context: QueryContext[requests.QueryWeatherForecast]) -> list[replies.WeatherForecast]:
    name = context.sent.WeatherPointName
    context.locate(WEATHER_POINT, name, context.sent.field("WeatherPointName"))
    stored = WEATHER_FORECAST.get(context.sandbox.store, context.account, context.day)
    points = tuple(point for point in (stored.WeatherPoint if stored else ()) if point.name == name)
    return [replies.WeatherForecast(day=context.day, WeatherPoint=points)] if points else []


def _example(builder: ExampleBuilder) -> requests.WeatherForecast:
    name, _ = builder.pick(WEATHER_POINT, lambda _: True)
    high = builder.about(_DAYTIME[builder.day.month - 1])
    point = requests.WeatherPoint(
        name=name, DaytimeTemperature=high, NighttimeTemperature=high - 17
    )
    return requests.WeatherForecast(day=builder.day, WeatherPoint=(point,))


def _query_example(builder: ExampleBuilder) -> requests.QueryWeatherForecast:
    builder.needs.append(requests.WeatherForecast)
    name = _example(builder).WeatherPoint[0].name
    return requests.QueryWeatherForecast(day=builder.day, WeatherPointName=name)


WEATHER_FORECAST = Submittal(
    requests.WeatherForecast,
    section="5.10",
    location=None,
    key=(),
    window=UNTIL_END_OF_DAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    empty_part=Empty.IGNORED,
    checks=[check_points],
    example=_example,
)
_QUERY = Query(
    requests.QueryWeatherForecast,
    section="5.10",
    reply=replies.WeatherForecast,
    answer=_answer,
    example=_query_example,
    description="The account's own forecast for one weather point",
)
MESSAGES = (WEATHER_FORECAST, _QUERY)
