"""Composite offers above the verification price, of units (7.33) and demand resources (7.34).

The specification names the inputs but gives no formula. Assumed: the price at the economic
maximum, plus each fixed cost spread over the energy of the shortest run at that maximum.
"""

from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from decimal import ROUND_HALF_UP, Decimal
from itertools import pairwise
from typing import Any, TypeAlias

from isosim.core.calendar import Hour
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder, hour_attributes
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.ancillary.product import ZERO
from isosim.services.emkt.families.hourly import parts_in
from isosim.services.emkt.families.schedules import in_effect, offers
from isosim.services.emkt.families.schedules.in_effect import Point, ScheduleHour
from isosim.services.emkt.families.units.demand_resources import DSR_DETAIL, DSR_UPDATE
from isosim.services.emkt.families.units.in_effect import demand_resource_hours, unit_hours

# A resource's composite offers: the schedule, the hour, and the reply's elements.
Composites: TypeAlias = Iterator[tuple[int, Hour, dict[str, Any]]]

_CENT = Decimal("0.01")
MAX_PRICE = Decimal("99999999.99")


def _price_at(curve: Sequence[Point], mw: Decimal, *, slope: bool) -> Decimal:
    """The curve is level before its first point and after its last."""
    for left, right in pairwise(curve) if slope else ():
        if left.mw < mw < right.mw:
            share = (mw - left.mw) / (right.mw - left.mw)
            return _cents(left.price + (right.price - left.price) * share)
    return next((point for point in curve if mw <= point.mw), curve[-1]).price


def first_given(default, *places):  # TEMPORARY
    values = (getattr(node, field, None) for node, field in places)
    return next((value for value in values if value is not None), default)


def _cents(price: Decimal) -> Decimal:
    return max(-MAX_PRICE, min(price, MAX_PRICE)).quantize(_CENT, ROUND_HALF_UP)


def _of_unit(context: QueryContext, location: str) -> Composites:
    store, world = context.sandbox.store, context.world
    unit = UNIT.get(world, location)
    for hour, operating in unit_hours(context.sandbox, int(location), context.day).items():
        for offer in in_effect.unit_schedules(store, world, location, hour):
            limit = first_given(operating.economic_max, (offer.economic_limits, "maxMW"))
            if (mw := min(operating.economic_max, limit)) <= 0:
                continue
            schedule = ScheduleHour(store, world, unit, location, offer.number, hour)
            price = _price_at(schedule.curve(), mw, slope=offer.slope)
            counted = offer.cost_based or getattr(offer.detail, "UseStartupNoLoad", False)
            startup = (offer.cold_startup_cost if counted else None) or ZERO
            no_load = (offer.no_load_cost if counted else None) or ZERO
            run = offer.minimum_runtime or Decimal(1)
            running = price + no_load / mw
            composite, cap = _cents(running + startup / (mw * run)), schedule.price_cap()
            runtimes = getattr(offer.detail, "Runtimes", None)
            shown = {
                "ColdStartupCost": startup,
                "NoLoadCost": no_load,
                "IncrementalOfferAtEconomicMax": price,
                "CalculatedCompositeOffer": composite,
                "ColdStartupCostValid": composite <= cap or not startup,
                "NoLoadIncrementalValid": _cents(running) <= cap,
                "MinimumDowntime": run,  # The minimum runtime, says the table of 7.33.2.
                "HotStartupTime": first_given(ZERO, (runtimes, "HotStartupTime")),
                "NotificationTime": offer.notification_time or ZERO,
                "EconomicMax": mw,
                "Slope": offer.slope,
            }
            yield offer.number, hour, shown


def _of_demand_resource(context: QueryContext, location: str) -> Composites:
    store, world, account = context.sandbox.store, context.world, context.account
    registered = world.reports.registration_of(int(location))
    stored = DSR_UPDATE.get(store, account, context.day, location)
    detail = DSR_DETAIL.get(store, account, context.day, location)
    for hour, operating in demand_resource_hours(
        context.sandbox, int(location), context.day
    ).items():
        if (mw := operating.economic_max) <= 0:
            continue
        update = next(parts_in(hour, stored.DSRUpdateHourly if stored else ()), None)
        run = first_given(
            registered.minimum_downtime, (update, "MinimumDownTime"), (detail, "MinimumDownTime")
        ) or Decimal(1)
        for offer in in_effect.demand_resource_schedules(store, world, location, hour):
            daily = (detail, f"ShutdownCost{offer.number}")
            shutdown = first_given(registered.shutdown_cost, (update, "ShutdownCost"), daily)
            price = _price_at(offer.curve, mw, slope=offer.slope)
            composite = _cents(price + shutdown / (mw * run))
            shown = {
                "ShutdownCost": shutdown,
                "IncrementalOfferAtEconomicMax": price,
                "CalculatedCompositeOffer": composite,
                "ShutdownCostValid": composite <= world.emkt.offer_price_cap or not shutdown,
                "MinimumDowntime": run,
                "EconomicMax": mw,
                "Slope": offer.slope,
            }
            yield offer.number, hour, shown


def _declare(
    name: str,
    section: str,
    kind: Locations,
    composites: Callable[[QueryContext, str], Composites],
    curves: tuple[Submittal, Submittal],
    costs: str,
) -> None:
    def answer(context: QueryContext) -> dict[str, Any]:
        store, day, chosen = context.sandbox.store, context.day, context.resources(kind)
        sent = (each for curve in curves for each in curve.of_account(store, context.account, day))
        offering = sorted({message.location for message in sent} & chosen.keys())
        high = defaultdict(list)
        for location in offering:
            for number, hour, shown in composites(context, location):
                if shown["CalculatedCompositeOffer"] > context.world.emkt.offer_verification_price:
                    high[location, number].append(hour_attributes(hour) | shown)
        return {
            name: [
                {"location": location, "schedule": number, "day": day, f"{name}Hourly": hours}
                for (location, number), hours in sorted(high.items())
            ]
        }

    def example(builder: ExampleBuilder) -> dict[str, Any]:
        builder.needs += [costs, curves[1].name]
        return {"day": builder.day, "All": {}}

    Query(
        f"Query{name}",
        section=section,
        reply=f"{name}Set",
        answer=answer,
        example=example,
        description=f"Private: each {kind.what}'s hours whose composite offer needs verifying",
    )


_declare(
    "ScheduleCompositeOffer",
    "7.33",
    UNIT,
    _of_unit,
    (offers.SCHEDULE_OFFER, offers.SCHEDULE_OFFER_UPDATE),
    "ScheduleDetail",
)
_declare(
    "DSRScheduleCompositeOffer",
    "7.34",
    DEMAND_RESOURCE,
    _of_demand_resource,
    (offers.DSR_SCHEDULE_OFFER, offers.DSR_SCHEDULE_OFFER_UPDATE),
    DSR_DETAIL.name,
)
