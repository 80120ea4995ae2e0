"""A schedule's operating parameters, for the day (5.5, 4.18) and for single hours (5.14)."""

from typing import Any

from isosim.core.errors import InputError
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import INTRADAY, UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.schedules import rosters
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.families.units import kinds, quantities, sizes
from isosim.services.emkt.families.units.detail import defaults
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec

_FUEL_FIELDS = ("EnergyFuelTypes", "StartupFuelTypes")
_CHARGE_FIELDS = ("ChargeEconomicLimits", "ChargeEmergencyLimits")
_HYDRO_KINDS = ("hydro", "pumped_storage")
_EXAMPLE_FUELS = {
    "nuclear": "Nuclear",
    "hydro": "Hydro",
    "pumped_storage": "Hydro",
    "wind": "Wind",
    "solar": "Solar",
    "hybrid": "Solar",
    "storage": "Storage",
}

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


def limits_are_sound(context: SubmitContext) -> None:
    sent, after = context.sent, context.after
    kinds.check_charging_fields(context, sent.given(*_CHARGE_FIELDS))
    for field in _CHARGE_FIELDS:
        quantities.check_charge_range(context, sent.field(field), getattr(sent, field))
    quantities.check_output_limits(context, sent.given("EconomicLimits", "EmergencyLimits"))
    if sent.EconomicLimits or sent.EmergencyLimits:
        child = "EconomicLimits" if sent.EconomicLimits else "EmergencyLimits"
        own = after.EconomicLimits or after.EmergencyLimits
        if after.EconomicLimits and after.EmergencyLimits:
            economic, emergency = after.EconomicLimits, after.EmergencyLimits
            limits.check_limit_order(context, economic, emergency, sent.field(child))
        elif own.minMW > own.maxMW:
            _check_with_defaults(context, after, limits.LIMIT_ORDER)


def limits_suit_the_defaults(context: SubmitContext) -> None:
    sent, store = context.sent, context.sandbox.store
    stored = SCHEDULE_DETAIL.get(store, context.account, sent.day, sent.location, sent.schedule)
    if stored and (sent.EconomicLimits or sent.EmergencyLimits):
        _check_with_defaults(context, stored, AGAINST_DEFAULTS)


def _check_with_defaults(context: SubmitContext, detail: Node, rule: Rule) -> None:
    sent = context.sent
    default = defaults(context.sandbox, int(sent.location), context.day)
    economic = detail.EconomicLimits or default.economic
    emergency = detail.EmergencyLimits or default.emergency
    child = "EconomicLimits" if sent.EconomicLimits else "EmergencyLimits"
    limits.check_limit_order(context, economic, emergency, sent.field(child), rule)


def figures_suit_the_size(context: SubmitContext) -> None:
    sent = context.sent
    sizes.check_ranges(context, sent.EconomicLimits, sent.EmergencyLimits)
    sizes.check_ranges(context, sent.ChargeEconomicLimits, sent.ChargeEmergencyLimits)
    if (times := sent.Runtimes) is not None:
        sizes.check_mwh(context, times, times.MaximumDailyEnergy, hours=24)
        sizes.check_mwh(context, times, times.MaximumWeeklyEnergy, hours=168)


def runtimes_are_sound(context: SubmitContext) -> None:
    at, times = context.sent.Runtimes, getattr(context.after, "Runtimes", None)
    if at is None or times is None:
        return
    if times.MaximumDailyEnergy is not None:
        limits.check_kind(
            context, "MaximumDailyEnergy", _HYDRO_KINDS, at.field("MaximumDailyEnergy")
        )
    quantities.check_mw(context, at.given("MaximumDailyEnergy", "MaximumWeeklyEnergy"))
    for what in ("StartupTime", "NotificationTime"):
        _check_cold_to_hot(context, what, times, at)
    for lower, higher in (
        ("HotToIntermediateTime", "HotToColdTime"),
        ("MaximumDailyStarts", "MaximumWeeklyStarts"),
    ):
        low, high = getattr(times, lower), getattr(times, higher)
        if low is not None and high is not None and low > high:
            context.report(RUNTIME_ORDER, at, lower, lower=lower, low=low, higher=higher, high=high)
    hours = (times.ExtendedColdStartupTime or 0) + (times.ExtendedColdNotificationTime or 0)
    tolerance = times.TtsTolerance
    if tolerance is not None and hours > tolerance and not (times.Reason and times.EndDay):
        context.report(START_TOLERANCE_UNEXPLAINED, at, hours=hours, tolerance=tolerance)


def costs_are_in_order(context: SubmitContext) -> None:
    if (costs := getattr(context.after, "StartupCosts", None)) is not None:
        _check_cold_to_hot(context, "StartupCost", costs, context.sent.StartupCosts)


def fuels_are_known(context: SubmitContext) -> None:
    sent = context.sent
    if context.after is None and (sent.Runtimes or sent.StartupCosts):
        return  # Clearing a group that was never stored is no error (4.9.5).
    for field in _FUEL_FIELDS:
        fuel = getattr(sent, field)
        if getattr(context.after, field, None) is None:
            context.report(FUEL_TYPE_MISSING, field=field)
        elif fuel is not None and not context.world.schedules.is_fuel(fuel.Primary, fuel.Sub):
            context.report(FUEL_TYPE_INVALID, fuel, primary=fuel.Primary, sub=fuel.Sub)


def hours_are_sound(context: SubmitContext) -> None:
    for hour in context.sent.ScheduleDetailUpdateHourly:
        if (costs := hour.StartupCosts) is not None:
            _check_cold_to_hot(context, "StartupCost", costs, costs, limits.OTHER_STARTUP_ORDER)
        if hour.ReferenceSchedule is not None:
            UNITS.require(context, hour.ReferenceSchedule, hour, "ReferenceSchedule", Basis.ASSUMED)


def _check_cold_to_hot(
    context: SubmitContext, what: str, holder: Node, at: Node, rule: Rule = limits.STARTUP_ORDER
) -> None:
    given = (getattr(holder, f"{state}{what}") for state in ("Cold", "Intermediate", "Hot"))
    cold, intermediate, hot = given
    limits.check_cold_to_hot(
        context, what, cold, intermediate, hot, at and at.field(f"Cold{what}"), rule
    )


def _example_costs(builder: ExampleBuilder, size: int) -> dict[str, Any]:
    per_mw = {
        "NoLoadCost": 2,
        "ColdStartupCost": 30,
        "IntermediateStartupCost": 22,
        "HotStartupCost": 15,
    }
    return {name: builder.about(size * cost, 2) for name, cost in per_mw.items()}


def _detail_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, unit = rosters.example_unit(builder)
    fuels = {p: subs[0] for p, subs in builder.params.world.schedules.fuel_types.items() if subs}
    if not fuels:
        raise InputError("This world lists no fuel type in schedules.fuel_types")
    usual = _EXAMPLE_FUELS.get(unit.kind, "Gas")
    primary = usual if usual in fuels else next(iter(fuels))
    output = {"minMW": round(unit.min_mw, 1), "maxMW": round(unit.max_mw, 1)}
    return where | {
        "EconomicLimits": output,
        "EmergencyLimits": output,
        "Runtimes": {
            "MinimumRuntime": 4,
            "MinimumDowntime": 4,
            "ColdStartupTime": 6,
            "IntermediateStartupTime": 4,
            "HotStartupTime": 2,
            "MaximumDailyStarts": 2,
            "MaximumWeeklyStarts": 11,
        },
        "UseStartupNoLoad": True,
        "StartupCosts": _example_costs(builder, int(unit.max_mw)),
        **{field: {"Primary": primary, "Sub": fuels[primary]} for field in _FUEL_FIELDS},
    }


def _update_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, unit = rosters.example_unit(builder)
    costs = _example_costs(builder, int(unit.max_mw))
    values = {"MinimumRuntime": 3, "NotificationTime": 1, "StartupCosts": costs}
    return where | {"ScheduleDetailUpdateHourly": [hour | values for hour in builder.hours(17, 19)]}


SCHEDULE_DETAIL: Submittal = UNITS.declare(
    "ScheduleDetail",
    section="5.5",
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.BY_FIELD,
    empty=Empty.IGNORED,
    ignored=("Cir",),
    checks=[
        limits_are_sound,
        figures_suit_the_size,
        runtimes_are_sound,
        costs_are_in_order,
        fuels_are_known,
    ],
    example=_detail_example,
)
SCHEDULE_DETAIL_UPDATE = UNITS.declare(
    "ScheduleDetailUpdate",
    section="5.14",
    window=INTRADAY,
    merge=Merge.BY_PART,
    empty=Empty.REFUSED,
    # What an hour leaves out becomes null (5.14.4), so an empty one overrides nothing.
    empty_part=Empty.DELETES,
    checks=[hours_are_sound],
    example=_update_example,
)
DSR_SCHEDULE_DETAIL = DEMAND_RESOURCES.declare(
    "DSRScheduleDetail",
    section="4.18",
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    # Leaving out its one element is the only way to go back to the default (4.18.4).
    empty=Empty.DELETES,
    example=lambda builder: rosters.example_demand_resource(builder)[0] | {"Market": "Both"},
)
