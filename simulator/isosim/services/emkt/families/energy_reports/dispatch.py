"""Each unit's dispatch at this moment (7.4)."""

from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core import calendar
from isosim.core.calendar import HOUR, MINUTE
from isosim.market.case import REGULATION, Product
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import REAL_TIME, HourResult, ResourceResult
from isosim.services.emkt.clearing.states import ResourceState, ResourceStates
from isosim.services.emkt.clearing.totals import total_mw
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.schedules import lists
from isosim.services.emkt.families.units.detail import defaults
from isosim.services.emkt.generated import replies, requests
from isosim.world.grid import Unit

_ZERO = Decimal(0)
_MAX_RATE = Decimal("999999.99")
# Assumed: how long a unit takes to reach a new dispatch.
_RAMP_TIME = MINUTE * 10


class _Called(NamedTuple):
    on: datetime | None
    off: datetime | None


def _answer(
    context: QueryContext[requests.QueryDispatchLambda],
) -> replies.DispatchLambdaSet | None:
    sandbox, units = context.sandbox, context.resources(UNIT)
    if context.refused or not (posted := results.real_time(sandbox, calendar.hour_at(sandbox.now))):
        return None
    history, found = _History(sandbox), []
    states = ResourceStates(sandbox, calendar.day_of(sandbox.now))
    for location, unit in units.items():
        result = posted.results[0].units.get(int(location))
        if result is None or result.account != context.account:
            (state,) = states.by_default(context.world, int(location), posted.hours)
            result = _without_an_offer(sandbox, state)
        since, before = posted.hours[0].start, history.last_hours_mw(int(location))
        if sandbox.now.minute >= 30 and result.second_half_mw is not None:
            since, before = since + HOUR / 2, result.mw
            result = replace(result, mw=result.second_half_mw)
        still_to_go = max(1 - (sandbox.now - since) / _RAMP_TIME, 0)
        deviation = total_mw(float(result.mw - before) * still_to_go)
        called = history.called(int(location), bool(result.mw))
        found += [
            _row(sandbox, location, unit, result, p.lmp, deviation, called)
            for p in posted.prices(result.node)
        ]
    return replies.DispatchLambdaSet(DispatchLambda=found)


def _row(
    sandbox: Sandbox,
    location: str,
    unit: Unit,
    result: ResourceResult,
    lmp: Decimal,
    deviation: Decimal,
    called: _Called,
) -> replies.DispatchLambda:
    description, basis = _schedule(sandbox, location, unit, result.schedule)
    return replies.DispatchLambda(
        location=location,
        interval=sandbox.now,
        ScheduleDescription=description,
        ScheduleType=basis,
        RegMWAssignment=_assigned(result, REGULATION[sandbox.now.minute // 30 * 30]),
        LambdaDispatchRate=max(min(lmp, _MAX_RATE), -_MAX_RATE),
        LambdaMW=result.mw,
        DeviationMW=deviation,
        EnergyMin=result.min_mw,
        EnergyMax=result.max_mw,
        CapacityMax=result.emergency_max_mw,
        Status=result.status,
        NonRampLambdaMW=result.mw,
        CalledOnTime=called.on,
        CalledOffTime=called.off,
        SRAssignedMW=_assigned(result, Product.SYNCHRONIZED),
        SecRAssignedMW=_assigned(result, Product.SECONDARY),
    )


def _without_an_offer(sandbox: Sandbox, state: ResourceState) -> ResourceResult:
    """It shows the limits and status of the unit's UnitDetail, if it has one."""
    unit, (low, high) = state.resource, state.on(None).output
    status, capacity = state.operating.commit_status, state.operating.emergency_max
    if defaults(sandbox, state.number, calendar.day_of(sandbox.now)).detail is None:
        status, low, high = "No offer", _ZERO, _ZERO
    return ResourceResult(unit.account, unit.node, "", status, None, low, high, capacity, _ZERO, ())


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
    description = (next(names, None) or "")[:40].strip()
    return description or None, "Cost" if number in codes.cost_based else priced


class _History:
    """When units ran, by real-time results, and when they will, by day-ahead ones."""

    def __init__(self, sandbox: Sandbox) -> None:
        self._sandbox, self._start = sandbox, calendar.hour_at(sandbox.now).start
        self._today = calendar.day_of(self._start)
        self._past: dict[datetime, HourResult | None] = {}
        days = (results.day_ahead(sandbox, self._today + calendar.DAY * n) for n in (0, 1))
        self._planned = [h for day in days if day for h in day.results if h.start > self._start]

    def called(self, unit: int, running: bool) -> _Called:
        """When it came on and when it stops or, if it is off, when it next starts."""
        planned = {hour.start for hour in self._planned if _runs(hour, unit)}
        if not running:
            return _Called(min(planned, default=None), None)
        on, off = self._start, self._start + HOUR
        while _runs(self._real_time(on - HOUR), unit):
            on -= HOUR
        while off in planned:
            off += HOUR
        return _Called(on, off)

    def last_hours_mw(self, unit: int) -> Decimal:
        """Its dispatch when the last hour ended."""
        hour = self._real_time(self._start - HOUR)
        if hour is None or (result := hour.units.get(unit)) is None:
            return _ZERO
        return result.mw if result.second_half_mw is None else result.second_half_mw

    def _real_time(self, start: datetime) -> HourResult | None:
        """Hours without bids are worked out only since yesterday: there may be years of them."""
        if start not in self._past:
            found = self._sandbox.store.get(REAL_TIME, start)
            day = calendar.day_of(start)
            if found is None and day >= max(self._today - calendar.DAY, calendar.FIRST_DAY):
                posted = results.real_time(self._sandbox, calendar.hour_at(start))
                found = posted.results[0] if posted else None
            self._past[start] = found
        return self._past[start]


def _runs(hour: HourResult | None, unit: int) -> bool:
    return hour is not None and unit in hour.units and bool(hour.units[unit].mw)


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
