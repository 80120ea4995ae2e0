"""Schedule definitions (7.21), fuel types (7.29) and the caps on high offers (7.32)."""

from collections.abc import Iterator
from datetime import date

from isosim.core import calendar
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.schedules import lists, offers
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.services.emkt.generated import replies, requests


def _definitions(context: QueryContext[object]) -> replies.ScheduleDefinitions:
    defined = context.world.schedules
    rows = [
        replies.ScheduleDefinition(
            Schedule=number,
            Type="Cost" if number in defined.cost_based else "Price",
            LMPCapped=number in defined.lmp_capped,
            ParameterLimited=number in defined.parameter_limited,
        )
        for number in sorted({*defined.cost_based, *defined.price_based})
    ]
    return replies.ScheduleDefinitions(ScheduleDefinition=rows)


def _fuel_types(context: QueryContext[object]) -> replies.FuelTypeSet:
    fuels = context.world.schedules.fuel_types
    rows = [replies.ListedFuel(primaryType=p, subType=sub) for p in fuels for sub in fuels[p]]
    return replies.FuelTypeSet(FuelType=rows)


def _price_caps(
    context: QueryContext[requests.ScheduleOwnerQuery],
) -> replies.ScheduleOfferPriceCapSet:
    store, day = context.sandbox.store, context.sent.day or calendar.day_of(context.sandbox.now)
    units, limit = context.resources(UNIT), context.world.emkt.offer_verification_price
    high = {
        (offer.location, offer.schedule)
        for message in (offers.SCHEDULE_OFFER, offers.SCHEDULE_OFFER_UPDATE)
        for offer in message.of_account(store, context.account, day)
        if any(curve[-1].price > limit for curve in offers.curves_of(offer))
    }
    rows = [
        replies.ScheduleOfferPriceCap(
            location=location, schedule=number, day=day, ScheduleOfferPriceCapHourly=hours
        )
        for location, number in sorted(high)
        if location in units
        and number in lists.numbers(store, location, units[location])
        and (hours := list(_capped_hours(context, location, number, day)))
    ]
    return replies.ScheduleOfferPriceCapSet(ScheduleOfferPriceCap=rows)


def _capped_hours(
    context: QueryContext[object], location: str, number: int, day: date
) -> Iterator[replies.ScheduleOfferPriceCapHourly]:
    store, world = context.sandbox.store, context.world
    for hour in calendar.hours_of(day):
        schedule = ScheduleHour(store, world, world.units[int(location)], location, number, hour)
        if (curve := schedule.curve()) and curve[-1].price > world.emkt.offer_verification_price:
            yield replies.ScheduleOfferPriceCapHourly(
                **hour_attributes(hour),
                PriceCap=schedule.price_cap(),
                ExceptionExists=schedule.has_fuel_price_exception(),
            )


MESSAGES = (
    Query(
        requests.QueryScheduleDefinitions,
        section="7.21",
        reply=replies.ScheduleDefinitions,
        answer=_definitions,
        description="Public: the valid schedule numbers, and which are cost-based",
    ),
    Query(
        requests.QueryFuelTypes,
        section="7.29",
        reply=replies.FuelTypeSet,
        answer=_fuel_types,
        description="Public: each primary fuel type with its sub types",
    ),
    Query(
        requests.QueryScheduleOfferPriceCaps,
        section="7.32",
        reply=replies.ScheduleOfferPriceCapSet,
        answer=_price_caps,
        needs=[requests.ScheduleOfferUpdate],
        description="Private: the cap in each hour whose curve has a price that needs verifying",
    ),
)
