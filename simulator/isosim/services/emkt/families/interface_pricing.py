"""Interface pricing units' offers (6.1) and hourly output (6.2), and their areas' load (6.3)."""

from collections.abc import Mapping
from decimal import Decimal

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR, UNTIL_REBID_CLOSE
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import bid_warnings
from isosim.services.emkt.families.schedules.offers import OFFER_NOT_RISING, check_rising
from isosim.services.emkt.families.segments import check_not_negative
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.generation import InterfaceArea
from isosim.world.grid import Unit
from isosim.world.model import World

# More than the peak load of any area in North America, PJM's own included.
_MAX_AREA_MW = Decimal(200_000)

NEGATIVE_VALUE = Rule(
    id="emkt.interface-pricing-negative",
    basis=Basis.SPECIFIED,
    source=spec("6.1.2, 6.2.2 and 6.3.2"),
    text="Negative {field} values are not allowed: {value}",
    fix="Send zero or more.",
)
NOT_RISING = Rule(
    id="emkt.interface-offer-not-rising",
    basis=Basis.ASSUMED,
    source=spec("6.1.3, whose business rules are taken to include the order of 5.4.3"),
    text=OFFER_NOT_RISING.text,
    fix=OFFER_NOT_RISING.fix,
)


def _units(world: World) -> Mapping[int, Unit]:
    listed = world.generation.interface_units
    return world.units if listed is None else {number: world.units[number] for number in listed}


def _areas(world: World) -> Mapping[str, InterfaceArea]:
    return world.generation.interface_areas or {
        account[:40]: InterfaceArea(account=account) for account in world.accounts
    }


INTERFACE_UNIT = Locations("interface pricing unit", _units, lambda found: found.account)
INTERFACE_AREA = Locations(
    "interface pricing area", _areas, lambda found: found.account, subject="Area", key=str
)


def offer_is_sound(context: SubmitContext[requests.IFPUnitOffer, Unit]) -> None:
    segments = context.sent.OfferSegment
    for segment in segments:
        check_not_negative(context, segment.numbers("MW", "price"), rule=NEGATIVE_VALUE)
        sizes.check_mw(context, segment, segment.MW)
    check_rising(context, segments, NOT_RISING)


def output_is_sound(context: SubmitContext[requests.IFPUnitUpdate, Unit]) -> None:
    for hour in context.sent.IFPUnitUpdateHourly:
        check_not_negative(context, hour.numbers("MW"), rule=NEGATIVE_VALUE)
        sizes.check_mw(context, hour, hour.MW)


def load_is_sound(context: SubmitContext[requests.IFPAreaForecast, InterfaceArea]) -> None:
    for hour in context.sent.IFPAreaForecastHourly:
        check_not_negative(context, hour.numbers("MW"), rule=NEGATIVE_VALUE)
        bid_warnings.check_size(context, hour, hour.MW or Decimal(0), _MAX_AREA_MW)


def _in_the_area(
    context: QueryContext[requests.QueryIFPAreaForecast], found: list[requests.IFPAreaForecast]
) -> list[requests.IFPAreaForecast]:
    if (name := context.sent.AreaName) is None:
        return found
    context.locate(INTERFACE_AREA, name, context.sent.field("AreaName"))
    return [forecast for forecast in found if forecast.areaName == name]


def _offer_example(builder: ExampleBuilder) -> requests.IFPUnitOffer:
    location, unit = builder.pick(INTERFACE_UNIT, lambda unit: unit.max_mw >= 1)
    curve = tuple(
        requests.IFPOfferSegment(
            MW=round(unit.max_mw * share / 4, 1), price=builder.about(price, 2)
        )
        for share, price in ((2, 22), (3, 29), (4, 41))
    )
    return requests.IFPUnitOffer(
        location=location, day=builder.day, slope=False, OfferSegment=curve
    )


def _hours(builder: ExampleBuilder, peak: Decimal) -> tuple[requests.IFPHourly, ...]:
    return tuple(requests.IFPHourly(**h, MW=builder.load(peak, h)) for h in builder.hours())


def _update_example(builder: ExampleBuilder) -> requests.IFPUnitUpdate:
    location, unit = builder.pick(INTERFACE_UNIT)
    hours = _hours(builder, unit.max_mw)
    return requests.IFPUnitUpdate(location=location, day=builder.day, IFPUnitUpdateHourly=hours)


def _forecast_example(builder: ExampleBuilder) -> requests.IFPAreaForecast:
    name, _ = builder.pick(INTERFACE_AREA)
    hours = _hours(builder, builder.about(4200))
    return requests.IFPAreaForecast(areaName=name, day=builder.day, IFPAreaForecastHourly=hours)


IFP_UNIT_OFFER = Submittal(
    requests.IFPUnitOffer,
    section="6.1",
    location=INTERFACE_UNIT,
    window=UNTIL_REBID_CLOSE.specified(),
    merge=Merge.REPLACE,
    checks=[offer_is_sound],
    rules=[NEGATIVE_VALUE, NOT_RISING, sizes.BEYOND_SIZE],
    example=_offer_example,
)
IFP_UNIT_UPDATE = Submittal(
    requests.IFPUnitUpdate,
    section="6.2",
    location=INTERFACE_UNIT,
    window=BEFORE_THE_HOUR.specified(),
    merge=Merge.BY_PART,
    checks=[output_is_sound],
    rules=[NEGATIVE_VALUE, sizes.BEYOND_SIZE],
    example=_update_example,
)
IFP_AREA_FORECAST = Submittal(
    requests.IFPAreaForecast,
    section="6.3",
    location=INTERFACE_AREA,
    key=("areaName",),
    window=BEFORE_THE_HOUR.specified(),
    merge=Merge.BY_PART,
    checks=[load_is_sound],
    rules=[NEGATIVE_VALUE, bid_warnings.BEYOND_LOAD],
    example=_forecast_example,
)
MESSAGES = (
    IFP_UNIT_OFFER,
    IFP_UNIT_UPDATE,
    IFP_AREA_FORECAST,
    read_back(IFP_UNIT_OFFER, requests.QueryIFPUnitOffer, replies.IFPUnitOfferSet),
    read_back(IFP_UNIT_UPDATE, requests.QueryIFPUnitUpdate, replies.IFPUnitUpdateSet),
    read_back(
        IFP_AREA_FORECAST, requests.QueryIFPAreaForecast, replies.IFPAreaForecastSet, _in_the_area
    ),
)
