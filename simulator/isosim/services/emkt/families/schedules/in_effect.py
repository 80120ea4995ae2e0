"""What a resource's schedule messages add up to in one hour."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from decimal import Decimal
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.store import Store
from isosim.services.emkt.engine.submittal import M, R, Submittal
from isosim.services.emkt.families.hourly import H, parts_in
from isosim.services.emkt.families.schedules import (
    availability,
    details,
    fuel_prices,
    lists,
    offers,
)
from isosim.services.emkt.families.units.detail import default_costs
from isosim.services.emkt.generated import requests
from isosim.world.grid import Resource, Unit
from isosim.world.model import World


class Point(NamedTuple):
    """`mw` is the total output at this point, not the step from the one before."""

    mw: Decimal
    price: Decimal


@dataclass(frozen=True, kw_only=True)
class ScheduleInEffect:
    """An available schedule that has a curve. Where a value is None, the resource's own applies.

    Costs already fall back on those of the unit's UnitDetail, and no price of `curve` is above the
    hour's cap. `market` is DayAhead, Balancing or Both. `detail` is the day's whole message.
    """

    number: int
    curve: tuple[Point, ...]
    slope: bool
    cost_based: bool = False
    market: str = "Both"
    economic_limits: requests.ScheduleLimits | None = None
    no_load_cost: Decimal | None = None
    cold_startup_cost: Decimal | None = None
    minimum_runtime: Decimal | None = None
    notification_time: Decimal | None = None
    detail: requests.ScheduleDetail | None = None


@dataclass(frozen=True)
class ScheduleHour:
    """One schedule of a unit or demand resource, in one hour."""

    store: Store
    world: World
    resource: Resource
    location: str
    number: int
    hour: Hour

    def daily(self, message: Submittal[M, R]) -> M | None:
        day = calendar.day_of(self.hour.start)
        return message.get(self.store, self.resource.account, day, self.location, self.number)

    def hourly(self, message: Submittal[M, R], hours: Callable[[M], Sequence[H]]) -> H | None:
        stored = self.daily(message)
        return next(parts_in(self.hour, hours(stored)), None) if stored else None

    def curve(self) -> tuple[Point, ...]:
        """As offered, whatever the price cap."""
        offer: offers.HourlyOffer | offers.DailyOffer | None
        if isinstance(self.resource, Unit):
            offer = self.hourly(offers.SCHEDULE_OFFER_UPDATE, offers.hourly_offers)
        else:
            offer = self.hourly(offers.DSR_SCHEDULE_OFFER_UPDATE, offers.hourly_offers)
        offer = offer or self.daily_offer()
        return tuple(Point(each.MW, each.price) for each in offer.OfferSegment) if offer else ()

    def daily_offer(self) -> offers.DailyOffer | None:
        if isinstance(self.resource, Unit):
            return self.daily(offers.SCHEDULE_OFFER)
        return self.daily(offers.DSR_SCHEDULE_OFFER)

    def selection(self) -> bool | None:
        """What the day's selection says, or None if there is none."""
        unit, demand = availability.SCHEDULE_SELECTION, availability.DSR_SCHEDULE_SELECTION
        stored = self.daily(unit) if isinstance(self.resource, Unit) else self.daily(demand)
        return stored.Available if stored else None

    def availability_update(self) -> bool | None:
        """What an update says of this hour, or None if there is none."""
        message = availability.SCHEDULE_AVAILABILITY_UPDATE
        update = self.hourly(message, lambda stored: stored.ScheduleAvailabilityUpdateHourly)
        return update.Available if update and isinstance(self.resource, Unit) else None

    def is_selected(self) -> bool:
        selected = self.selection()
        return self.world.schedules.available_by_default if selected is None else selected

    def is_available(self) -> bool:
        if self.number not in self.world.schedules.cost_based and self._has_switched():
            return False
        return self.is_selected() if (update := self.availability_update()) is None else update

    def has_fuel_price_exception(self) -> bool:
        hour = self.hour.start, self.hour.start + calendar.HOUR
        found = fuel_prices.overlapping(self.store, self.resource.account, self.location, *hour)
        return any(exception.schedule == self.number for exception in found)

    def price_cap(self) -> Decimal:
        """The most that a unit's offer counts for. A fuel price exception verifies any price."""
        settings = self.world.emkt
        verified = self.world.schedules.verified_prices.get(int(self.location))
        if verified is None or self.has_fuel_price_exception():
            return settings.offer_price_cap
        return min(max(verified, settings.offer_verification_price), settings.offer_price_cap)

    def _has_switched(self) -> bool:
        day, account = calendar.day_of(self.hour.start), self.resource.account
        switch = availability.SCHEDULE_SWITCH.get(self.store, account, day, self.location)
        if not (switch and switch.ToCostBased and isinstance(self.resource, Unit)):
            return False
        first = availability.starting_hour(switch)
        return first is not None and first.start <= self.hour.start


def of_resource(
    store: Store, world: World, resource: Resource, location: str, hour: Hour
) -> list[ScheduleInEffect]:
    """The schedules on which a unit or a demand resource can be dispatched, by number."""
    found, describe = [], _of_unit if isinstance(resource, Unit) else _of_demand_resource
    for number in lists.numbers(store, location, resource):
        schedule = ScheduleHour(store, world, resource, location, number, hour)
        if (curve := schedule.curve()) and schedule.is_available():
            offer = schedule.daily_offer()
            found.append(describe(schedule, curve, offer.slope if offer else False))
    return found


def _of_demand_resource(
    schedule: ScheduleHour, curve: tuple[Point, ...], slope: bool
) -> ScheduleInEffect:
    detail = schedule.daily(details.DSR_SCHEDULE_DETAIL)
    market = (detail and detail.Market) or "Both"
    return ScheduleInEffect(number=schedule.number, curve=curve, slope=slope, market=market)


def _of_unit(schedule: ScheduleHour, curve: tuple[Point, ...], slope: bool) -> ScheduleInEffect:
    detail = schedule.daily(details.SCHEDULE_DETAIL)
    update = schedule.hourly(details.SCHEDULE_DETAIL_UPDATE, lambda m: m.ScheduleDetailUpdateHourly)
    times = (detail and detail.Runtimes) or requests.ScheduleRuntimes()
    costs = [each.StartupCosts for each in (update, detail) if each and each.StartupCosts]
    day, cap = calendar.day_of(schedule.hour.start), schedule.price_cap()
    if unit := default_costs(schedule.store, schedule.world, schedule.location, day):
        usual = requests.ScheduleStartupCosts(
            NoLoadCost=unit.NoLoad, ColdStartupCost=unit.ColdStartup
        )
        costs.append(usual)
    update = update or requests.ScheduleDetailUpdateHourly(hour=schedule.hour.ending)
    return ScheduleInEffect(
        number=schedule.number,
        curve=tuple(Point(mw, min(price, cap)) for mw, price in curve),
        slope=slope,
        cost_based=schedule.number in schedule.world.schedules.cost_based,
        economic_limits=detail.EconomicLimits if detail else None,
        no_load_cost=_first(*(each.NoLoadCost for each in costs)),
        cold_startup_cost=_first(*(each.ColdStartupCost for each in costs)),
        minimum_runtime=_first(update.MinimumRuntime, times.MinimumRuntime),
        # The hot time is the one that an hourly value overrides (7.33).
        notification_time=_first(update.NotificationTime, times.HotNotificationTime),
        detail=detail,
    )


def _first(*values: Decimal | None) -> Decimal | None:
    return next((value for value in values if value is not None), None)
