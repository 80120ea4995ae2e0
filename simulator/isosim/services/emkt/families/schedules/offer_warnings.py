"""Warnings for energy offers that are accepted but cannot clear as sent."""

from collections.abc import Iterator, Mapping
from decimal import Decimal

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import SubmitContext, periods
from isosim.services.emkt.engine.submittal import AfterRequest
from isosim.services.emkt.families.hourly import by_hour, hours_set
from isosim.services.emkt.families.schedules import availability, details, in_effect, offers
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.families.units import in_effect as operating
from isosim.services.emkt.families.units.availability import check_status_is_stated
from isosim.services.emkt.families.units.demand_resources import DSR_UPDATE
from isosim.services.emkt.families.units.detail import UNIT_DETAIL
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.services.emkt.messages.record import Node
from isosim.world.grid import Unit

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


def daily_offer_can_clear(context: SubmitContext) -> None:
    if context.after is not None:
        _check_offer(context, calendar.hours_of(context.day), None)
        schedule_reaches_minimum(context)


def hourly_offers_can_clear(context: SubmitContext) -> None:
    hours = hours_set(context, next(periods(context.sent), ()))
    for hour, part in hours:
        _check_offer(context, (hour,), part)
    _check_minimum(context, context.sent.schedule, dict(hours))


def schedule_reaches_minimum(context: SubmitContext) -> None:
    whole_day = dict.fromkeys(calendar.hours_of(context.day))
    _check_minimum(context, context.sent.schedule, whole_day)


def curves_reach_default_minimum(context: SubmitContext) -> None:
    _check_minimums(context, dict.fromkeys(calendar.hours_of(context.day)))


def curves_reach_hourly_minimums(context: SubmitContext) -> None:
    _check_minimums(context, dict(hours_set(context, next(periods(context.sent), ()))))


def switch_leaves_a_schedule(context: SubmitContext) -> None:
    store, location = context.sandbox.store, context.sent.location
    first = availability.starting_hour(context.sent)
    if first is None or not context.sent.ToCostBased:
        return
    numbers = UNITS.numbers(store, location, context.resource)
    for hour in calendar.hours_of(context.day):
        if (
            hour.start >= first.start
            and any(in_effect.unit_curve(_schedule(context, n, hour)) for n in numbers)
            and not in_effect.unit_schedules(store, context.world, location, hour)
        ):
            context.report(SWITCH_WITHOUT_CURVE, location=location, hour=hour.label)
            return


def _check_offer(context: SubmitContext, hours: tuple[Hour, ...], at: Node) -> None:
    sent, world = context.sent, context.world
    is_unit = isinstance(context.resource, Unit)
    if is_unit and int(sent.location) in world.ancillary.non_energy_units:
        context.report(NON_ENERGY_UNIT, location=sent.location)
        return
    check_status_is_stated(context, hours, at)
    if world.schedules.available_by_default:
        return
    selection = availability.SCHEDULE_SELECTION if is_unit else availability.DSR_SCHEDULE_SELECTION
    schedules = [_schedule(context, sent.schedule, hour) for hour in hours]
    if not schedules[0].daily(selection) and not any(
        is_unit and each.hourly(availability.SCHEDULE_AVAILABILITY_UPDATE) for each in schedules
    ):
        where = {"location": sent.location, "schedule": sent.schedule, "day": sent.day}
        context.report(SCHEDULE_NOT_SELECTED, **where)


def _check_minimums(context: SubmitContext, hours: Mapping[Hour, Node]) -> None:
    roster = UNITS if isinstance(context.resource, Unit) else DEMAND_RESOURCES
    store, location = context.sandbox.store, context.sent.location
    for number in roster.numbers(store, location, context.resource):
        _check_minimum(context, number, hours)


def _check_minimum(context: SubmitContext, number: int, hours: Mapping[Hour, Node]) -> None:
    """`hours` gives the element to report for each, or None for the message."""
    for hour, mw, minimum in _short_curves(context, number):
        if hour in hours:
            where = {"location": context.sent.location, "schedule": number, "hour": hour.label}
            figures = {"day": context.day, "mw": mw, "minimum": minimum}
            context.report(CURVE_BELOW_MINIMUM, hours[hour], **where, **figures)
            return


def _short_curves(context: SubmitContext, number: int) -> Iterator[tuple[Hour, Decimal, Decimal]]:
    """Each hour in which an available schedule ends below the minimum, with both figures."""
    sandbox, day, location = context.sandbox, context.day, context.sent.location
    key = sandbox.store, context.account, day, location, number
    if isinstance(context.resource, Unit):
        daily, update = offers.SCHEDULE_OFFER.get(*key), offers.SCHEDULE_OFFER_UPDATE.get(*key)
        parts = update.ScheduleOfferUpdateHourly if update else ()
        detail = details.SCHEDULE_DETAIL.get(*key)
        own = detail.EconomicLimits if detail else None
        limits_of, is_available = operating.unit_hours, in_effect.unit_schedule_is_available
    else:
        daily = offers.DSR_SCHEDULE_OFFER.get(*key)
        update = offers.DSR_SCHEDULE_OFFER_UPDATE.get(*key)
        parts, own = update.DSRScheduleOfferUpdateHourly if update else (), None
        limits_of = operating.demand_resource_hours
        is_available = in_effect.demand_schedule_is_available
    if daily is None and not parts:
        return
    hourly = by_hour(day, parts)
    for hour, limits in limits_of(sandbox, int(location), day).items():
        offer, minimum = hourly.get(hour, daily), limits.economic_min
        if own is not None:  # The tighter limit holds, as in the clearing.
            minimum = min(max(minimum, own.minMW), limits.economic_max, own.maxMW)
        if (
            offer is not None
            and max(offer.OfferSegment[-1].MW, 0) < minimum
            and limits.commit_status not in _NOT_ON_ITS_CURVE
            and is_available(_schedule(context, number, hour))
        ):
            yield hour, offer.OfferSegment[-1].MW, minimum


def _schedule(context: SubmitContext, number: int, hour: Hour) -> ScheduleHour:
    store, location = context.sandbox.store, context.sent.location
    return ScheduleHour(store, context.world, context.resource, location, number, hour)


AFTER_REQUEST = [
    AfterRequest(details.SCHEDULE_DETAIL, details.limits_suit_the_defaults, ()),
    AfterRequest(offers.SCHEDULE_OFFER, daily_offer_can_clear, ()),
    AfterRequest(offers.DSR_SCHEDULE_OFFER, daily_offer_can_clear, ()),
    AfterRequest(offers.SCHEDULE_OFFER_UPDATE, hourly_offers_can_clear, ()),
    AfterRequest(offers.DSR_SCHEDULE_OFFER_UPDATE, hourly_offers_can_clear, ()),
    AfterRequest(details.SCHEDULE_DETAIL, schedule_reaches_minimum, ()),
    AfterRequest(availability.SCHEDULE_SELECTION, schedule_reaches_minimum, ()),
    AfterRequest(availability.DSR_SCHEDULE_SELECTION, schedule_reaches_minimum, ()),
    AfterRequest(availability.SCHEDULE_SWITCH, switch_leaves_a_schedule, ()),
    AfterRequest(UNIT_DETAIL, curves_reach_default_minimum, ()),
    AfterRequest(UNIT_UPDATE, curves_reach_hourly_minimums, ()),
    AfterRequest(DSR_UPDATE, curves_reach_hourly_minimums, ()),
]
