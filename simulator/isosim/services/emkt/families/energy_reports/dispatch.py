"""Each unit's dispatch at this moment (7.4)."""

from datetime import datetime
from decimal import Decimal

from isosim.core import calendar
from isosim.core.calendar import HOUR
from isosim.market.case import REGULATION, Product
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import DAY_AHEAD, REAL_TIME, HourResult, ResourceResult
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.families.schedules import lists
from isosim.services.emkt.generated import replies, requests
from isosim.world.grid import Unit

_ZERO = Decimal(0)
_MAX_RATE = Decimal("999999.99")


def _answer(
    context: QueryContext[requests.QueryDispatchLambda],
) -> replies.DispatchLambdaSet | None:
    sandbox, units = context.sandbox, context.resources(UNIT)
    if context.refused or not (posted := results.real_time(sandbox, calendar.hour_at(sandbox.now))):
        return None
    rows.check_size(context, len(units) // 10)
    found = []
    for location, unit in units.items():
        result = posted.results[0].units.get(int(location))
        if result is None or result.account != context.account:
            result = _without_an_offer(unit)
        found += [_row(sandbox, location, unit, result, p.lmp) for p in posted.prices(result.node)]
    return replies.DispatchLambdaSet(DispatchLambda=found)


def _row(
    sandbox: Sandbox, location: str, unit: Unit, result: ResourceResult, lmp: Decimal
) -> replies.DispatchLambda:
    on, off = _called(sandbox, int(location), bool(result.mw))
    description, basis = _schedule(sandbox, location, unit, result.schedule)
    return replies.DispatchLambda(
        location=location,
        interval=sandbox.now,
        ScheduleDescription=description,
        ScheduleType=basis,
        RegMWAssignment=_assigned(result, REGULATION[sandbox.now.minute // 30 * 30]),
        LambdaDispatchRate=max(min(lmp, _MAX_RATE), -_MAX_RATE),
        LambdaMW=result.mw,
        DeviationMW=_ZERO,
        EnergyMin=result.min_mw,
        EnergyMax=result.max_mw,
        CapacityMax=result.emergency_max_mw,
        Status=result.status,
        NonRampLambdaMW=result.mw,
        CalledOnTime=on,
        CalledOffTime=off,
        SRAssignedMW=_assigned(result, Product.SYNCHRONIZED),
        SecRAssignedMW=_assigned(result, Product.SECONDARY),
    )


def _without_an_offer(unit: Unit) -> ResourceResult:
    size = round(unit.max_mw, 1)
    return ResourceResult(
        unit.account, unit.node, "", "No offer", None, _ZERO, _ZERO, size, _ZERO, ()
    )


def _assigned(result: ResourceResult, product: Product) -> Decimal:
    award = result.reserve(product)
    return award.mw if award else _ZERO


def _schedule(
    sandbox: Sandbox, location: str, unit: Unit, number: int | None
) -> tuple[str | None, str | None]:
    """The schedule's description and type."""
    if number is None:
        return None, None
    listed = lists.of_unit(sandbox.store, location, unit).UnitSchedule
    names = (s.ScheduleDescription or s.ScheduleName for s in listed if s.schedule == number)
    codes = sandbox.world.schedules
    priced = "Price PLS" if number in codes.parameter_limited else "Price"
    return (next(names, None) or "")[
        :40
    ].strip() or None, "Cost" if number in codes.cost_based else priced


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


def _example(builder: ExampleBuilder) -> requests.QueryDispatchLambda:
    results.during_the_day(builder, requests.ScheduleOffer)
    return requests.QueryDispatchLambda(All=requests.Empty())


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryDispatchLambda,
        section="7.4",
        reply=replies.DispatchLambdaSet,
        answer=_answer,
        example=_example,
        description="Private: each unit's price, output and reserves in the present real-time hour",
    )
]
