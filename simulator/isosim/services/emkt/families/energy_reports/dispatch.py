"""Each unit's dispatch at this moment (7.4)."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from isosim.core import calendar
from isosim.core.calendar import HOUR
from isosim.market.case import REGULATION, Product
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import DAY_AHEAD, REAL_TIME, HourResult, ResourceResult
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.families.schedules.rosters import UNITS
from isosim.world.grid import Unit

_ZERO = Decimal(0)
_HIGHEST_RATE = Decimal("999999.99")


def _answer(context: QueryContext) -> dict[str, Any]:
    sandbox, units = context.sandbox, context.resources(UNIT)
    if context.refused or not (posted := results.real_time(sandbox, calendar.hour_at(sandbox.now))):
        return {}
    rows.make_room(context, len(units) // 10)
    regulation = REGULATION[sandbox.now.minute // 30 * 30]
    found = []
    for location, unit in units.items():
        result = posted.results[0].units.get(int(location))
        if result is None or result.account != context.account:
            result = _without_an_offer(unit)
        for price in posted.prices(result.node):
            on, off = _called(sandbox, int(location), bool(result.mw))
            found.append(
                _schedule(sandbox, location, unit, result.schedule)
                | {
                    "location": location,
                    "interval": sandbox.now,
                    "RegMWAssignment": _assigned(result, regulation),
                    "LambdaDispatchRate": max(min(price.lmp, _HIGHEST_RATE), -_HIGHEST_RATE),
                    "LambdaMW": result.mw,
                    "DeviationMW": _ZERO,
                    "EnergyMin": result.min_mw,
                    "EnergyMax": result.max_mw,
                    "CapacityMax": result.emergency_max_mw,
                    "Status": result.status,
                    "NonRampLambdaMW": result.mw,
                    "CalledOnTime": on,
                    "CalledOffTime": off,
                    "SRAssignedMW": _assigned(result, Product.SYNCHRONIZED),
                    "SecRAssignedMW": _assigned(result, Product.SECONDARY),
                }
            )
    return {"DispatchLambda": found}


def _without_an_offer(unit: Unit) -> ResourceResult:
    size = round(unit.max_mw, 1)
    return ResourceResult(
        unit.account, unit.node, "", "No offer", None, _ZERO, _ZERO, size, _ZERO, ()
    )


def _assigned(result: ResourceResult, product: Product) -> Decimal:
    award = result.reserve(product)
    return award.mw if award else _ZERO


def _schedule(sandbox: Sandbox, location: str, unit: Unit, number: int | None) -> dict[str, Any]:
    if number is None:
        return {}
    listed = UNITS.listing(sandbox.store, location, unit).UnitSchedule
    names = (s.ScheduleDescription or s.ScheduleName for s in listed if s.schedule == number)
    codes = sandbox.world.schedules
    priced = "Price PLS" if number in codes.parameter_limited else "Price"
    return {
        "ScheduleDescription": next(names, "")[:40].strip() or None,
        "ScheduleType": "Cost" if number in codes.cost_based else priced,
    }


def _called(sandbox: Sandbox, unit: int, running: bool) -> tuple[datetime | None, datetime | None]:
    """When it came on, by real-time results; when it next starts or stops, by day-ahead ones.

    Only days with offers matter, and those are stored.
    """
    store, start = sandbox.store, calendar.hour_at(sandbox.now).start
    today = calendar.day_of(start)
    days = (store.get(DAY_AHEAD, day) for day in (today, today + calendar.DAY))
    planned = {
        hour.start
        for day in days
        for hour in (day.hours if day else ())
        if hour.start > start and _runs(hour, unit)
    }
    if not running:
        return min(planned, default=None), None
    on, off = start, start + HOUR
    while _runs(store.get(REAL_TIME, on - HOUR), unit):
        on -= HOUR
    while off in planned:
        off += HOUR
    return on, off


def _runs(hour: HourResult | None, unit: int) -> bool:
    return hour is not None and unit in hour.units and hour.units[unit].mw > 0


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    results.during_the_day(builder, "ScheduleOffer")
    return {"All": {}}


Query(
    "QueryDispatchLambda",
    section="7.4",
    reply="DispatchLambdaSet",
    answer=_answer,
    example=_example,
    description="Private: each unit's price, output and reserves in the present real-time hour",
)
