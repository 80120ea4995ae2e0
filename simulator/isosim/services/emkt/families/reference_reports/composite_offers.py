"""Composite offers above the verification price, of units (7.33) and demand resources (7.34).

The specification names the inputs but gives no formula. Assumed: the price at the economic
maximum, plus each fixed cost spread over the energy of the shortest run at that maximum.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from typing import TypeAlias, TypeVar

from isosim.core import calendar
from isosim.services.emkt.clearing.states import RESPONSE_CURVE, ResourceStates
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.ancillary.product import ZERO
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.families.hourly import parts_in
from isosim.services.emkt.families.schedules import offers
from isosim.services.emkt.families.schedules.in_effect import Point, ScheduleHour
from isosim.services.emkt.families.units.demand_resources import DSR_DETAIL, DSR_UPDATE
from isosim.services.emkt.families.units.quantities import first_stated
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import Resource

_Q = TypeVar("_Q", bound=requests.LocationDayQuery)
# A resource's composite offer for each schedule and hour, after the schedule's number.
_Composites: TypeAlias = Iterator[
    tuple[int, replies.ScheduleCompositeOfferHourly | replies.DSRScheduleCompositeOfferHourly]
]

_CENT = Decimal("0.01")
MAX_PRICE = Decimal("99999999.99")


def _price_at(curve: Sequence[Point], mw: Decimal, *, slope: bool) -> Decimal:
    """The curve is level before its first point and after its last."""
    for left, right in pairwise(curve) if slope else ():
        if left.mw < mw < right.mw:
            share = (mw - left.mw) / (right.mw - left.mw)
            return _cents(left.price + (right.price - left.price) * share)
    return next((point for point in curve if mw <= point.mw), curve[-1]).price


def _cents(price: Decimal) -> Decimal:
    return max(-MAX_PRICE, min(price, MAX_PRICE)).quantize(_CENT, ROUND_HALF_UP)


def _of_unit(context: QueryContext[Dated], states: ResourceStates, location: str) -> _Composites:
    store, world = context.sandbox.store, context.world
    unit, hours = world.units[int(location)], calendar.hours_of(context.day)
    for hour, state in zip(hours, states.of(int(location), unit, hours), strict=True):
        for offer in state.schedules:
            if not (mw := state.on(offer).output.maxMW):
                continue
            schedule = ScheduleHour(store, world, unit, location, offer.number, hour)
            price = _price_at(schedule.curve(), mw, slope=offer.slope)
            counted = offer.cost_based or (offer.detail and offer.detail.UseStartupNoLoad)
            startup = (offer.cold_startup_cost if counted else None) or ZERO
            no_load = (offer.no_load_cost if counted else None) or ZERO
            run = offer.minimum_runtime or Decimal(1)
            running = price + no_load / mw
            composite, cap = _cents(running + startup / (mw * run)), schedule.price_cap()
            times = (offer.detail and offer.detail.Runtimes) or requests.ScheduleRuntimes()
            row = replies.ScheduleCompositeOfferHourly(
                **hour_attributes(hour),
                ColdStartupCost=startup,
                NoLoadCost=no_load,
                IncrementalOfferAtEconomicMax=price,
                CalculatedCompositeOffer=composite,
                ColdStartupCostValid=composite <= cap or not startup,
                NoLoadIncrementalValid=_cents(running) <= cap,
                MinimumDowntime=run,  # The minimum runtime, says the table of 7.33.2.
                HotStartupTime=times.HotStartupTime or ZERO,
                NotificationTime=offer.notification_time or ZERO,
                EconomicMax=mw,
                Slope=offer.slope,
            )
            yield offer.number, row


def _of_demand_resource(
    context: QueryContext[Dated], states: ResourceStates, location: str
) -> _Composites:
    store, world, account, day = context.sandbox.store, context.world, context.account, context.day
    registered = world.reports.registration_of(int(location))
    stored = DSR_UPDATE.get(store, account, day, location)
    detail = DSR_DETAIL.get(store, account, day, location)
    detail = detail or requests.DSRDetail(location=location, day=day)
    daily_costs = {1: detail.ShutdownCost1, 2: detail.ShutdownCost2}
    resource, hours = world.demand_resources[int(location)], calendar.hours_of(day)
    for hour, state in zip(hours, states.of(int(location), resource, hours), strict=True):
        if not (mw := state.on(None).output.maxMW):
            continue
        updates = parts_in(hour, stored.DSRUpdateHourly if stored else ())
        update = next(updates, requests.DSRUpdateHourly(hour=hour.ending))
        run = first_stated(
            update.MinimumDownTime, detail.MinimumDownTime, registered.minimum_downtime
        ) or Decimal(1)
        for offer in (each for each in state.schedules if each.number != RESPONSE_CURVE):
            daily = daily_costs.get(offer.number)
            shutdown = first_stated(update.ShutdownCost, daily, registered.shutdown_cost)
            price = _price_at(offer.curve, mw, slope=offer.slope)
            composite = _cents(price + shutdown / (mw * run))
            row = replies.DSRScheduleCompositeOfferHourly(
                **hour_attributes(hour),
                ShutdownCost=shutdown,
                IncrementalOfferAtEconomicMax=price,
                CalculatedCompositeOffer=composite,
                ShutdownCostValid=composite <= world.emkt.offer_price_cap or not shutdown,
                MinimumDowntime=run,
                EconomicMax=mw,
                Slope=offer.slope,
            )
            yield offer.number, row


def _report(
    record: type[_Q],
    section: str,
    reply: type[XmlRecord],
    kind: Locations[Resource],
    detail: type[XmlRecord],
) -> Query[_Q]:
    composites = _of_unit if kind is UNIT else _of_demand_resource
    curves = (
        (offers.SCHEDULE_OFFER, offers.SCHEDULE_OFFER_UPDATE)
        if kind is UNIT
        else (offers.DSR_SCHEDULE_OFFER, offers.DSR_SCHEDULE_OFFER_UPDATE)
    )

    def answer(context: QueryContext[_Q]) -> XmlRecord:
        store, day, chosen = context.sandbox.store, context.day, context.resources(kind)
        sent = {m.location for each in curves for m in each.of_account(store, context.account, day)}
        states, high = ResourceStates(context.sandbox, day), defaultdict(list)
        for location in sent & chosen.keys():
            for number, row in composites(context, states, location):
                if row.CalculatedCompositeOffer > context.world.emkt.offer_verification_price:
                    high[location, number].append(row)
        found = [
            rows.container(rows.item_of(reply.shape), hours, location=at, schedule=number, day=day)
            for (at, number), hours in sorted(high.items())
        ]
        return rows.container(reply.shape, found)

    return Query(
        record,
        section=section,
        reply=reply,
        answer=answer,
        needs=[detail, curves[1].record],
        description=f"Private: each {kind.what}'s hours whose composite offer needs verifying",
    )


MESSAGES: list[AnyQuery] = [
    _report(
        requests.QueryScheduleCompositeOffer,
        "7.33",
        replies.ScheduleCompositeOfferSet,
        UNIT,
        requests.ScheduleDetail,
    ),
    _report(
        requests.QueryDSRScheduleCompositeOffer,
        "7.34",
        replies.DSRScheduleCompositeOfferSet,
        DEMAND_RESOURCE,
        requests.DSRDetail,
    ),
]
