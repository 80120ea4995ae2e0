"""Schedule definitions (7.21), fuel types (7.29) and the caps on high offers (7.32)."""

from collections.abc import Iterator
from datetime import date
from typing import Any

from isosim.core import calendar
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.schedules import in_effect, offers
from isosim.services.emkt.families.schedules.rosters import UNITS


def _definitions(context: QueryContext) -> dict[str, Any]:
    defined = context.world.schedules
    return {
        "ScheduleDefinition": [
            {
                "Schedule": number,
                "Type": "Cost" if number in defined.cost_based else "Price",
                "LMPCapped": number in defined.lmp_capped,
                "ParameterLimited": number in defined.parameter_limited,
            }
            for number in sorted({*defined.cost_based, *defined.price_based})
        ]
    }


def _fuel_types(context: QueryContext) -> dict[str, Any]:
    fuels = context.world.schedules.fuel_types
    return {"FuelType": [{"primaryType": p, "subType": sub} for p in fuels for sub in fuels[p]]}


def _price_caps(context: QueryContext) -> dict[str, Any]:
    store, day = context.sandbox.store, context.sent.day or calendar.day_of(context.sandbox.now)
    units, limit = context.resources(UNIT), context.world.emkt.offer_verification_price
    daily = offers.SCHEDULE_OFFER.of_account(store, context.account, day)
    updates = offers.SCHEDULE_OFFER_UPDATE.of_account(store, context.account, day)
    curves = [(offer, offer) for offer in daily]
    curves += [(update, hour) for update in updates for hour in update.ScheduleOfferUpdateHourly]
    high = {(m.location, m.schedule) for m, part in curves if part.OfferSegment[-1].price > limit}
    return {
        "ScheduleOfferPriceCap": [
            {"location": location, "schedule": number, "day": day}
            | {"ScheduleOfferPriceCapHourly": hours}
            for location, number in sorted(high)
            if location in units
            and number in UNITS.numbers(store, location, units[location])
            and (hours := list(_capped_hours(context, location, number, day)))
        ]
    }


def _capped_hours(
    context: QueryContext, location: str, number: int, day: date
) -> Iterator[dict[str, Any]]:
    store, world = context.sandbox.store, context.world
    unit = UNIT.get(world, location)
    for hour in calendar.hours_of(day):
        schedule = in_effect.ScheduleHour(store, world, unit, location, number, hour)
        curve = in_effect.unit_curve(schedule)
        if curve and curve[-1].price > world.emkt.offer_verification_price:
            yield {
                "hour": hour.ending,
                "isDuplicateHour": hour.duplicate,
                "PriceCap": in_effect.price_cap(schedule),
                "ExceptionExists": in_effect.has_fuel_price_exception(schedule),
            }


def _price_caps_example(builder: ExampleBuilder) -> dict[str, Any]:
    builder.needs.append(offers.SCHEDULE_OFFER_UPDATE.name)
    return {"day": builder.day, "All": {}}


Query(
    "QueryScheduleDefinitions",
    section="7.21",
    reply="ScheduleDefinitions",
    answer=_definitions,
    example=lambda _: {},
    description="Public: the valid schedule numbers, and which are cost-based",
)
Query(
    "QueryFuelTypes",
    section="7.29",
    reply="FuelTypeSet",
    answer=_fuel_types,
    example=lambda _: {},
    description="Public: each primary fuel type with its sub types",
)
Query(
    "QueryScheduleOfferPriceCaps",
    section="7.32",
    reply="ScheduleOfferPriceCapSet",
    answer=_price_caps,
    example=_price_caps_example,
    description="Private: the cap in each hour whose curve has a price that needs verifying",
)
