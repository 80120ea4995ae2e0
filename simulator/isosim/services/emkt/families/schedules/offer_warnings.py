"""Warnings for energy offers that are accepted but cannot clear as sent."""

from collections.abc import Iterator, Mapping
from decimal import Decimal
from typing import TypeAlias

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import Place, SubmitContext, periods
from isosim.services.emkt.engine.submittal import AfterRequest
from isosim.services.emkt.families.hourly import LocatedDay, by_hour, hours_set
from isosim.services.emkt.families.schedules import availability, details, in_effect, lists, offers
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.services.emkt.families.units import in_effect as operating
from isosim.services.emkt.families.units.availability import (
    STORAGE_WITHOUT_STATUS,
    check_status_is_stated,
)
from isosim.services.emkt.families.units.demand_resources import DSR_UPDATE
from isosim.services.emkt.families.units.detail import UNIT_DETAIL
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.services.emkt.generated import requests
from isosim.world.grid import Resource, Unit

CURVE_BELOW_MINIMUM = Rule(
    id="emkt.curve-below-minimum",
    basis=Basis.ASSUMED,
    source="isosim's clearing, in which a resource runs at its minimum or not at all",
    severity=Severity.WARNING,
    text="Schedule {schedule} of location {location} cannot clear on {day}: its curve ends at "
    "{mw} MW, below the economic minimum of {minimum} MW",
    fix="The first such hour ends at {hour}. A segment's MW is the total output, not the step from "
    "the one before. Extend the curve, or lower the minimum in the same request.",
)
SCHEDULE_NOT_SELECTED = Rule(
    id="emkt.schedule-not-selected",
    basis=Basis.ASSUMED,
    source="World setting schedules.available_by_default",
    severity=Severity.WARNING,
    text="Schedule {schedule} of location {location} cannot clear on {day}: it is not selected",
    fix="Send a ScheduleSelection or DSRScheduleSelection, earlier or in the same request.",
)
NON_ENERGY_UNIT = Rule(
    id="emkt.energy-from-non-energy-unit",
    basis=Basis.ASSUMED,
    source="World setting ancillary.non_energy_units",
    severity=Severity.WARNING,
    text="The offer cannot clear: unit {location} sells no energy",
    fix="Offer regulation or reserves instead, or take the unit off the world's list.",
)
SWITCH_WITHOUT_CURVE = Rule(
    id="emkt.switch-without-cost-offer",
    basis=Basis.ASSUMED,
    source="isosim's clearing, which uses only cost-based schedules after a switch",
    severity=Severity.WARNING,
    text="After the switch, unit {location} has no schedule to clear on in hour ending {hour}",
    fix="Offer on an available cost-based schedule, earlier or in the same request.",
)

# With these statuses the curve does not decide whether the resource runs.
_NOT_ON_ITS_CURVE = ("Unavailable", "MustRun", "Charge")


_Context: TypeAlias = SubmitContext[LocatedDay, Resource]
_ScheduleContext: TypeAlias = SubmitContext[lists.ScheduleMessage, Resource]


def daily_offer_can_clear(context: _ScheduleContext) -> None:
    if context.after is not None:
        _check_offer(context, calendar.hours_of(context.day), None)
        schedule_reaches_minimum(context)


def hourly_offers_can_clear(context: SubmitContext[offers.OfferUpdate, Resource]) -> None:
    hours = hours_set(context, offers.hourly_offers(context.sent))
    for hour, part in hours:
        _check_offer(context, (hour,), part)
    _check_minimum(context, context.sent.schedule, dict(hours))


def schedule_reaches_minimum(context: _ScheduleContext) -> None:
    _check_minimum(context, context.sent.schedule, dict.fromkeys(calendar.hours_of(context.day)))


def curves_reach_default_minimum(context: _Context) -> None:
    for number in _numbers(context):
        _check_minimum(context, number, dict.fromkeys(calendar.hours_of(context.day)))


def curves_reach_hourly_minimums(context: _Context) -> None:
    hours = hours_set(context, (part for parts in periods(context.sent) for part in parts))
    for number in _numbers(context):
        _check_minimum(context, number, dict(hours))


def switch_leaves_a_schedule(context: SubmitContext[requests.ScheduleSwitch, Unit]) -> None:
    store, location = context.sandbox.store, context.sent.location
    first = availability.starting_hour(context.sent)
    if first is None or not context.sent.ToCostBased:
        return
    for hour in calendar.hours_of(context.day):
        if (
            hour.start >= first.start
            and any(_schedule(context, number, hour).curve() for number in _numbers(context))
            and not in_effect.of_resource(store, context.world, context.resource, location, hour)
        ):
            context.report(SWITCH_WITHOUT_CURVE, location=location, hour=hour.label)
            return


def _check_offer(context: _ScheduleContext, hours: tuple[Hour, ...], at: Place) -> None:
    sent, world = context.sent, context.world
    if (
        isinstance(context.resource, Unit)
        and int(sent.location) in world.ancillary.non_energy_units
    ):
        context.report(NON_ENERGY_UNIT, location=sent.location)
        return
    check_status_is_stated(context, hours, at)
    schedules = (_schedule(context, sent.schedule, hour) for hour in hours)
    if not world.schedules.available_by_default and all(
        each.selection() is None and each.availability_update() is None for each in schedules
    ):
        where = {"location": sent.location, "schedule": sent.schedule, "day": sent.day}
        context.report(SCHEDULE_NOT_SELECTED, **where)


def _check_minimum(context: _Context, number: int, hours: Mapping[Hour, Place]) -> None:
    """`hours` gives the element to report for each, or None for the message."""
    for hour, mw, minimum in _short_curves(context, number):
        if hour in hours:
            where = {"location": context.sent.location, "schedule": number, "hour": hour.label}
            figures = {"day": context.day, "mw": mw, "minimum": minimum}
            context.report(CURVE_BELOW_MINIMUM, hours[hour], **where, **figures)
            return


def _short_curves(context: _Context, number: int) -> Iterator[tuple[Hour, Decimal, Decimal]]:
    """Each hour in which an available schedule ends below the minimum, with both figures."""
    sandbox, day, location = context.sandbox, context.day, context.sent.location
    key = sandbox.store, context.account, day, location, number
    daily: offers.DailyOffer | None
    update: offers.OfferUpdate | None
    if isinstance(context.resource, Unit):
        daily, update = offers.SCHEDULE_OFFER.get(*key), offers.SCHEDULE_OFFER_UPDATE.get(*key)
        detail, limits_of = details.SCHEDULE_DETAIL.get(*key), operating.unit_hours
    else:
        daily = offers.DSR_SCHEDULE_OFFER.get(*key)
        update = offers.DSR_SCHEDULE_OFFER_UPDATE.get(*key)
        detail, limits_of = None, operating.demand_resource_hours
    if daily is None and update is None:
        return
    hourly = by_hour(day, offers.hourly_offers(update) if update else ())
    for hour, limits in limits_of(sandbox, int(location), day).items():
        offer, minimum = hourly.get(hour) or daily, limits.economic_min
        # The tighter limit holds, as in the clearing.
        if detail and (own := detail.EconomicLimits):
            minimum = min(max(minimum, own.minMW), limits.economic_max, own.maxMW)
        if (
            offer is not None
            and max(offer.OfferSegment[-1].MW, Decimal(0)) < minimum
            and limits.commit_status not in _NOT_ON_ITS_CURVE
            and _schedule(context, number, hour).is_available()
        ):
            yield hour, offer.OfferSegment[-1].MW, minimum


def _numbers(context: _Context) -> list[int]:
    return lists.numbers(context.sandbox.store, context.sent.location, context.resource)


def _schedule(context: _Context, number: int, hour: Hour) -> ScheduleHour:
    store, location = context.sandbox.store, context.sent.location
    return ScheduleHour(store, context.world, context.resource, location, number, hour)


_MINIMUM = [CURVE_BELOW_MINIMUM]
_DEMAND_OFFER = [CURVE_BELOW_MINIMUM, SCHEDULE_NOT_SELECTED]
_UNIT_OFFER = [*_DEMAND_OFFER, NON_ENERGY_UNIT, STORAGE_WITHOUT_STATUS]

AFTER_REQUEST = (
    AfterRequest(offers.SCHEDULE_OFFER, daily_offer_can_clear, _UNIT_OFFER),
    AfterRequest(offers.DSR_SCHEDULE_OFFER, daily_offer_can_clear, _DEMAND_OFFER),
    AfterRequest(offers.SCHEDULE_OFFER_UPDATE, hourly_offers_can_clear, _UNIT_OFFER),
    AfterRequest(offers.DSR_SCHEDULE_OFFER_UPDATE, hourly_offers_can_clear, _DEMAND_OFFER),
    AfterRequest(details.SCHEDULE_DETAIL, schedule_reaches_minimum, _MINIMUM),
    AfterRequest(availability.SCHEDULE_SELECTION, schedule_reaches_minimum, _MINIMUM),
    AfterRequest(availability.DSR_SCHEDULE_SELECTION, schedule_reaches_minimum, _MINIMUM),
    AfterRequest(availability.SCHEDULE_SWITCH, switch_leaves_a_schedule, [SWITCH_WITHOUT_CURVE]),
    AfterRequest(UNIT_DETAIL, curves_reach_default_minimum, _MINIMUM),
    AfterRequest(UNIT_UPDATE, curves_reach_hourly_minimums, _MINIMUM),
    AfterRequest(DSR_UPDATE, curves_reach_hourly_minimums, _MINIMUM),
)
