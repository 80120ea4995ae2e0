"""What a resource's schedule messages add up to in one hour."""

from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.store import Store
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.schedules import availability, details, fuel_prices, offers
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.families.units.detail import default_costs
from isosim.services.emkt.messages.record import Node
from isosim.world.grid import Resource
from isosim.world.model import World


class Point(NamedTuple):
    """`mw` is the total output at this point, not the step from the one before."""

    mw: Decimal
    price: Decimal


@dataclass(frozen=True, kw_only=True)
class ScheduleInEffect:
    """An available schedule that has a curve. Where a value is None, the resource's own applies.

    Costs already fall back on those of the unit's UnitDetail.
    `curve` is priced as it counts: no higher than the hour's cap. Limits have `minMW` and `maxMW`.
    `market` is DayAhead, Balancing or Both. `detail` is the day's whole detail message, if any.
    """

    number: int
    curve: tuple[Point, ...]
    slope: bool
    cost_based: bool = False
    market: str = "Both"
    economic_limits: Node = None
    emergency_limits: Node = None
    no_load_cost: Decimal | None = None
    cold_startup_cost: Decimal | None = None
    intermediate_startup_cost: Decimal | None = None
    hot_startup_cost: Decimal | None = None
    minimum_runtime: Decimal | None = None
    notification_time: Decimal | None = None
    detail: Node = None


@dataclass(frozen=True)
class ScheduleHour:
    """One schedule of a unit or demand resource, in one hour."""

    store: Store
    world: World
    resource: Resource
    location: str
    number: int
    hour: Hour

    def daily(self, message: Submittal) -> Node:
        day = calendar.day_of(self.hour.start)
        return message.get(self.store, self.resource.account, day, self.location, self.number)

    def hourly(self, message: Submittal) -> Node:
        for part in getattr(self.daily(message), f"{message.name}Hourly", ()):
            if (part.hour, part.isDuplicateHour) == (self.hour.ending, self.hour.duplicate):
                return part
        return None

    def selected(self, selection: Submittal) -> bool:
        stored = self.daily(selection)
        return bool(stored.Available) if stored else self.world.schedules.available_by_default

    def curve(self, offer: Submittal, update: Submittal) -> tuple[Point, ...]:
        """As offered."""
        segments = getattr(self.hourly(update) or self.daily(offer), "OfferSegment", ())
        return tuple(Point(segment.MW, segment.price) for segment in segments)


def unit_schedules(store: Store, world: World, location: str, hour: Hour) -> list[ScheduleInEffect]:
    """The schedules on which a unit can be dispatched, by number."""
    unit = world.units[int(location)]
    numbers = UNITS.numbers(store, location, unit)
    schedules = (ScheduleHour(store, world, unit, location, number, hour) for number in numbers)
    return [
        _of_unit(schedule, curve)
        for schedule in schedules
        if (curve := unit_curve(schedule)) and unit_schedule_is_available(schedule)
    ]


def demand_resource_schedules(
    store: Store, world: World, location: str, hour: Hour
) -> list[ScheduleInEffect]:
    """The schedules on which a demand resource can be dispatched, by number."""
    resource = world.demand_resources[int(location)]
    found = []
    for number in DEMAND_RESOURCES.numbers(store, location, resource):
        schedule = ScheduleHour(store, world, resource, location, number, hour)
        curve = schedule.curve(offers.DSR_SCHEDULE_OFFER, offers.DSR_SCHEDULE_OFFER_UPDATE)
        if curve and demand_schedule_is_available(schedule):
            detail = schedule.daily(details.DSR_SCHEDULE_DETAIL)
            slope = getattr(schedule.daily(offers.DSR_SCHEDULE_OFFER), "slope", False)
            market = getattr(detail, "Market", "Both")
            found.append(
                ScheduleInEffect(
                    number=number, curve=curve, slope=slope, market=market, detail=detail
                )
            )
    return found


def unit_curve(schedule: ScheduleHour) -> tuple[Point, ...]:
    return schedule.curve(offers.SCHEDULE_OFFER, offers.SCHEDULE_OFFER_UPDATE)


def unit_schedule_is_available(schedule: ScheduleHour) -> bool:
    if schedule.number not in schedule.world.schedules.cost_based and _has_switched(schedule):
        return False
    update = schedule.hourly(availability.SCHEDULE_AVAILABILITY_UPDATE)
    return bool(update.Available) if update else schedule.selected(availability.SCHEDULE_SELECTION)


def demand_schedule_is_available(schedule: ScheduleHour) -> bool:
    return schedule.selected(availability.DSR_SCHEDULE_SELECTION)


def has_fuel_price_exception(schedule: ScheduleHour) -> bool:
    account, start = schedule.resource.account, schedule.hour.start
    found = fuel_prices.overlapping(
        schedule.store, account, schedule.location, start, start + calendar.HOUR
    )
    return any(exception.schedule == schedule.number for exception in found)


def price_cap(schedule: ScheduleHour) -> Decimal:
    """The most that a unit's offer counts for. A fuel price exception verifies any price."""
    settings = schedule.world.emkt
    verified = schedule.world.schedules.verified_prices.get(int(schedule.location))
    if verified is None or has_fuel_price_exception(schedule):
        return settings.offer_price_cap
    return min(max(verified, settings.offer_verification_price), settings.offer_price_cap)


def _has_switched(schedule: ScheduleHour) -> bool:
    day, account = calendar.day_of(schedule.hour.start), schedule.resource.account
    switch = availability.SCHEDULE_SWITCH.get(schedule.store, account, day, schedule.location)
    first = availability.starting_hour(switch) if switch and switch.ToCostBased else None
    return first is not None and first.start <= schedule.hour.start


def _of_unit(schedule: ScheduleHour, curve: tuple[Point, ...]) -> ScheduleInEffect:
    detail = schedule.daily(details.SCHEDULE_DETAIL)
    update = schedule.hourly(details.SCHEDULE_DETAIL_UPDATE)
    runtimes = getattr(detail, "Runtimes", None)
    hourly_costs, costs = (getattr(holder, "StartupCosts", None) for holder in (update, detail))
    day = calendar.day_of(schedule.hour.start)
    unit_costs = default_costs(schedule.store, schedule.world, schedule.location, day)
    cap = price_cap(schedule)

    def cost(name: str) -> Decimal | None:
        return _first((hourly_costs, name), (costs, name), (unit_costs, name.removesuffix("Cost")))

    return ScheduleInEffect(
        number=schedule.number,
        curve=tuple(Point(mw, min(price, cap)) for mw, price in curve),
        slope=getattr(schedule.daily(offers.SCHEDULE_OFFER), "slope", False),
        cost_based=schedule.number in schedule.world.schedules.cost_based,
        economic_limits=getattr(detail, "EconomicLimits", None),
        emergency_limits=getattr(detail, "EmergencyLimits", None),
        no_load_cost=cost("NoLoadCost"),
        cold_startup_cost=cost("ColdStartupCost"),
        intermediate_startup_cost=cost("IntermediateStartupCost"),
        hot_startup_cost=cost("HotStartupCost"),
        minimum_runtime=_first((update, "MinimumRuntime"), (runtimes, "MinimumRuntime")),
        # The hot time is the one that an hourly value overrides (7.33).
        notification_time=_first((update, "NotificationTime"), (runtimes, "HotNotificationTime")),
        detail=detail,
    )


def _first(*places: tuple[Node, str]) -> Decimal | None:
    values = (getattr(node, name) for node, name in places if node is not None)
    return next((value for value in values if value is not None), None)
