"""A schedule's operating parameters, for the day (5.5, 4.18) and for single hours (5.14)."""

from typing import TypeAlias, get_args

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import INTRADAY, UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import Context, SubmitContext
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.submittal import AfterRequest
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.schedules import detail_examples, lists
from isosim.services.emkt.families.schedules.lists import (
    ScheduleSubmittal,
    example_demand_resource,
)
from isosim.services.emkt.families.units import kinds, parameter_limits, quantities, sizes
from isosim.services.emkt.families.units.detail import defaults
from isosim.services.emkt.generated import requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit

_Context: TypeAlias = SubmitContext[requests.ScheduleDetail, Unit]
_Costs: TypeAlias = requests.ScheduleStartupCosts

_HYDRO_KINDS = ("hydro", "pumped_storage")

RUNTIME_ORDER = Rule(
    id="emkt.schedule-runtime-order",
    basis=Basis.SPECIFIED,
    source=spec("5.5.3"),
    text="{lower} {low} is above {higher} {high}",
    fix="Keep {lower} <= {higher}. Values stored earlier for this schedule and day count too.",
)
AGAINST_DEFAULTS = Rule(
    id="emkt.schedule-limits-against-defaults",
    basis=Basis.ASSUMED,
    source=spec("5.5.2 and 5.5.3, which do not say whether the order is checked on defaults"),
    severity=Severity.WARNING,
    text="With the unit's default limits, {lower} {low} is above {higher} {high}",
    fix="PJM may refuse this. Send both EconomicLimits and EmergencyLimits.",
)
FUEL_TYPE_MISSING = Rule(
    id="emkt.schedule-fuel-missing",
    basis=Basis.SPECIFIED,
    source=spec("5.5.2"),
    text="{field} is required",
    fix="The first ScheduleDetail of a schedule and day needs {field}. Later ones may omit it.",
)
FUEL_TYPE_INVALID = Rule(
    id="emkt.schedule-fuel-invalid",
    basis=Basis.ASSUMED,
    source=spec("7.29, which lists the valid fuel types"),
    text="Fuel type is not valid: {primary}, {sub}",
    fix="Use a pair that QueryFuelTypes lists, or add it to schedules.fuel_types in the world.",
)
START_TOLERANCE_UNEXPLAINED = Rule(
    id="emkt.start-tolerance-unexplained",
    basis=Basis.ASSUMED,
    source=spec("5.5.2, under TtsTolerance, Reason and EndDay"),
    severity=Severity.WARNING,
    text="An extended cold start takes {hours} hours, more than the TtsTolerance of {tolerance}",
    fix="Say why in Reason and until when in EndDay, or shorten the extended cold times.",
)


def limits_are_valid(context: _Context) -> None:
    sent, after = context.sent, context.after
    charging = sent.given("ChargeEconomicLimits", "ChargeEmergencyLimits")
    kinds.check_charging_fields(context, charging)
    quantities.check_charge_range(
        context, sent.field("ChargeEconomicLimits"), sent.ChargeEconomicLimits
    )
    quantities.check_charge_range(
        context, sent.field("ChargeEmergencyLimits"), sent.ChargeEmergencyLimits
    )
    given = sent.given("EconomicLimits", "EmergencyLimits")
    quantities.check_output_limits(context, given)
    if given and after:
        economic, emergency = after.EconomicLimits, after.EmergencyLimits
        if economic and emergency:
            limits.check_limit_order(context, economic, emergency, given[0])
        elif (own := economic or emergency) and own.minMW > own.maxMW:
            _check_with_defaults(context, after, limits.LIMIT_ORDER)


def limits_suit_the_defaults(context: _Context) -> None:
    sent, store = context.sent, context.sandbox.store
    stored = SCHEDULE_DETAIL.get(store, context.account, sent.day, sent.location, sent.schedule)
    if stored and (sent.EconomicLimits or sent.EmergencyLimits):
        _check_with_defaults(context, stored, AGAINST_DEFAULTS)


def _check_with_defaults(context: _Context, detail: requests.ScheduleDetail, rule: Rule) -> None:
    default = defaults(context.sandbox, int(detail.location), context.day)
    economic = detail.EconomicLimits or default.economic
    emergency = detail.EmergencyLimits or default.emergency
    at = context.sent.given("EconomicLimits", "EmergencyLimits")[0]
    limits.check_limit_order(context, economic, emergency, at, rule=rule)


def figures_suit_the_size(context: _Context) -> None:
    sent = context.sent
    sizes.check_ranges(context, sent.EconomicLimits, sent.EmergencyLimits)
    sizes.check_ranges(context, sent.ChargeEconomicLimits, sent.ChargeEmergencyLimits)
    if (times := sent.Runtimes) is not None:
        sizes.check_mwh(context, times, times.MaximumDailyEnergy, hours=24)
        sizes.check_mwh(context, times, times.MaximumWeeklyEnergy, hours=168)


def runtimes_are_valid(context: _Context) -> None:
    """Values are compared as they will be stored, and reported where they were sent."""
    sent, times = context.sent.Runtimes, context.after.Runtimes if context.after else None
    if sent is None or times is None:
        return
    if times.MaximumDailyEnergy is not None:
        at = sent.field("MaximumDailyEnergy")
        limits.check_kind(context, at.name, _HYDRO_KINDS, at)
    segments.check_not_negative(context, sent.numbers("MaximumDailyEnergy", "MaximumWeeklyEnergy"))
    startup = times.ColdStartupTime, times.IntermediateStartupTime, times.HotStartupTime
    limits.check_cold_to_hot(context, "StartupTime", *startup, sent.field("ColdStartupTime"))
    notice = (
        times.ColdNotificationTime,
        times.IntermediateNotificationTime,
        times.HotNotificationTime,
    )
    limits.check_cold_to_hot(
        context, "NotificationTime", *notice, sent.field("ColdNotificationTime")
    )
    cooling = times.HotToIntermediateTime, times.HotToColdTime
    starts = times.MaximumDailyStarts, times.MaximumWeeklyStarts
    for at, higher, (low, high) in (
        (sent.field("HotToIntermediateTime"), "HotToColdTime", cooling),
        (sent.field("MaximumDailyStarts"), "MaximumWeeklyStarts", starts),
    ):
        if low is not None and high is not None and low > high:
            context.report(RUNTIME_ORDER, at, lower=at.name, low=low, higher=higher, high=high)
    hours = (times.ExtendedColdStartupTime or 0) + (times.ExtendedColdNotificationTime or 0)
    tolerance = times.TtsTolerance
    if tolerance is not None and hours > tolerance and not (times.Reason and times.EndDay):
        context.report(START_TOLERANCE_UNEXPLAINED, sent, hours=hours, tolerance=tolerance)


def runtimes_keep_to_limits(context: _Context) -> None:
    """Only the values sent count, so a limit that has since changed blocks no other change."""
    sent = context.sent
    if sent.Runtimes and sent.schedule in context.world.schedules.parameter_limited:
        names: tuple[parameter_limits.Parameter, ...] = get_args(parameter_limits.Parameter)
        parameter_limits.check(context, [(name, sent.Runtimes.field(name)) for name in names])


def hours_keep_to_limits(context: SubmitContext[requests.ScheduleDetailUpdate, Unit]) -> None:
    """An hour's NotificationTime overrides the hot one (7.33), and so has its limit."""
    if context.sent.schedule in context.world.schedules.parameter_limited:
        for hour in context.sent.ScheduleDetailUpdateHourly:
            runtime, notice = hour.field("MinimumRuntime"), hour.field("NotificationTime")
            parameter_limits.check(
                context, [("MinimumRuntime", runtime), ("HotNotificationTime", notice)]
            )


def costs_are_in_order(context: _Context) -> None:
    if context.after and (costs := context.after.StartupCosts):
        _check_costs(context, costs, context.sent.StartupCosts, limits.STARTUP_ORDER)


def fuels_are_known(context: _Context) -> None:
    sent, after = context.sent, context.after
    if after is None and (sent.Runtimes or sent.StartupCosts):
        return  # Clearing a group that was never stored is no error (4.9.5).
    for name, fuel, kept in (
        ("EnergyFuelTypes", sent.EnergyFuelTypes, after and after.EnergyFuelTypes),
        ("StartupFuelTypes", sent.StartupFuelTypes, after and after.StartupFuelTypes),
    ):
        if kept is None:
            context.report(FUEL_TYPE_MISSING, field=name)
        elif fuel is not None and not context.world.schedules.is_fuel(fuel.Primary, fuel.Sub):
            context.report(FUEL_TYPE_INVALID, fuel, primary=fuel.Primary, sub=fuel.Sub)


def hours_are_valid(context: SubmitContext[requests.ScheduleDetailUpdate, Unit]) -> None:
    for hour in context.sent.ScheduleDetailUpdateHourly:
        if (costs := hour.StartupCosts) is not None:
            _check_costs(context, costs, costs, limits.OTHER_STARTUP_ORDER)
        if (number := hour.ReferenceSchedule) is not None:
            at = hour.field("ReferenceSchedule")
            rule = lists.UNKNOWN_SCHEDULE.based_on(Basis.ASSUMED)
            lists.check_exists(context, context.sent.location, context.resource, number, at, rule)


def _check_costs(context: Context[object], costs: _Costs, sent: _Costs | None, rule: Rule) -> None:
    values = costs.ColdStartupCost, costs.IntermediateStartupCost, costs.HotStartupCost
    at = sent.field("ColdStartupCost") if sent else None
    limits.check_cold_to_hot(context, "StartupCost", *values, at, rule=rule)


SCHEDULE_DETAIL: ScheduleSubmittal[requests.ScheduleDetail, Unit] = ScheduleSubmittal(
    requests.ScheduleDetail,
    section="5.5",
    location=UNIT,
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.BY_FIELD,
    empty=Empty.IGNORED,
    ignored=("Cir",),
    checks=[
        limits_are_valid,
        figures_suit_the_size,
        runtimes_are_valid,
        runtimes_keep_to_limits,
        costs_are_in_order,
        fuels_are_known,
    ],
    rules=[
        *(limits.WRONG_UNIT_KIND, limits.MIN_ABOVE_MAX, limits.LIMIT_ORDER, limits.STARTUP_ORDER),
        *(segments.NEGATIVE_MW, sizes.BEYOND_SIZE, RUNTIME_ORDER, START_TOLERANCE_UNEXPLAINED),
        *(FUEL_TYPE_MISSING, FUEL_TYPE_INVALID, *parameter_limits.RULES),
    ],
    moves_results=["EconomicLimits", "EnergyFuelTypes", "ChargeEconomicLimits"],
    example=detail_examples.daily,
)
SCHEDULE_DETAIL_UPDATE = ScheduleSubmittal(
    requests.ScheduleDetailUpdate,
    section="5.14",
    location=UNIT,
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    # What an hour leaves out becomes null (5.14.4), so an empty one overrides nothing.
    empty_part=Empty.DELETES,
    checks=[hours_are_valid, hours_keep_to_limits],
    rules=[limits.OTHER_STARTUP_ORDER, *parameter_limits.RULES],
    example=detail_examples.hourly_update,
)
DSR_SCHEDULE_DETAIL = ScheduleSubmittal(
    requests.DSRScheduleDetail,
    section="4.18",
    location=DEMAND_RESOURCE,
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    # Leaving out its one element is the only way to go back to the default (4.18.4).
    empty=Empty.DELETES,
    moves_results=["Market"],
    example=lambda b: requests.DSRScheduleDetail(**example_demand_resource(b)[0], Market="Both"),
)
MESSAGES = SCHEDULE_DETAIL, SCHEDULE_DETAIL_UPDATE, DSR_SCHEDULE_DETAIL
AFTER_REQUEST = [AfterRequest(SCHEDULE_DETAIL, limits_suit_the_defaults, [AGAINST_DEFAULTS])]
