"""A unit's default operating parameters (5.7)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import NamedTuple, TypeAlias

from msgspec.structs import replace

from isosim.core.rules import Basis, Rule
from isosim.core.store import Store
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.units import kinds, quantities, sizes
from isosim.services.emkt.families.units.quantities import Range, stated
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource, Unit
from isosim.world.model import World

_Detail: TypeAlias = SubmitContext[requests.UnitDetail, Unit]

CHARGE_LIMITS_MISSING = Rule(
    id="emkt.charge-limits-missing",
    basis=Basis.SPECIFIED,
    source=spec("5.7.2"),
    text="{field} is required for unit {location}",
    fix="Storage and open-loop hybrid units state ChargeEconomic and ChargeEmergency among their "
    "DefaultLimits.",
)


class Defaults(NamedTuple):
    """What holds in an hour without an update. `detail` is the UnitDetail in effect, or None."""

    commit_status: str
    economic: Range
    emergency: Range
    limits: requests.UnitDefaultLimits
    detail: requests.UnitDetail | None


def defaults(sandbox: Sandbox, number: int, day: date, world: World | None = None) -> Defaults:
    """From the unit's UnitDetail, or else from the world, which is by default the present one."""
    world = world or sandbox.world
    unit = world.units[number]
    if detail := UNIT_DETAIL.get(sandbox.store, unit.account, day, str(number)):
        status, given = detail.DefaultCommitStatus, detail.DefaultLimits
    else:
        whole = requests.UnitMinMax(minMW=round(unit.min_mw, 1), maxMW=round(unit.max_mw, 1))
        status = kinds.unstated_status(world, number)
        given = requests.UnitDefaultLimits(Economic=whole, Emergency=whole)
    return Defaults(status, Range.of(given.Economic), Range.of(given.Emergency), given, detail)


def default_costs(
    store: Store, world: World, location: str, day: date
) -> requests.UnitDefaultStartupCosts | None:
    """For the half of the year that `day` lies in."""
    detail = UNIT_DETAIL.get(store, world.units[int(location)].account, day, location)
    interval = 1 if day.month in world.generation.first_interval_months else 2
    listed = detail.DefaultStartupCosts if detail else ()
    return next((costs for costs in listed if costs.interval == interval), None)


def interconnection_right(world: World, number: int) -> Decimal:
    right = world.generation.of_unit(number).cir_mw
    return round(world.units[number].max_mw if right is None else right, 1)


def zone_name(world: World, resource: Resource) -> str:
    """The zone of the resource's node, or the node's own name if it lies in none."""
    return world.nodes[stated(world.nodes[resource.node].zone, resource.node)].name


def check_fields_for_kind(context: _Detail) -> None:
    sent, given = context.sent, context.sent.DefaultLimits
    kinds.check_status(context, sent.field("DefaultCommitStatus"))
    others = given.given("ChargeSynchronized", "ChargeSecondary", "StateOfCharge")
    kinds.check_charging_fields(context, given.given("ChargeEconomic", "ChargeEmergency") + others)
    limits.check_fields_for_kind(context, sent.given("Flexible"), ["storage"])
    if kinds.kind_of(context.world, int(sent.location)) in kinds.CHARGING:
        for name in ("ChargeEconomic", "ChargeEmergency"):
            if not given.given(name):
                context.report(CHARGE_LIMITS_MISSING, given, field=name, location=sent.location)


def check_limits(context: _Detail) -> None:
    sent = context.sent.DefaultLimits
    limits.check_limit_order(context, sent.Economic, sent.Emergency, sent.Economic)
    quantities.check_output_limits(context, sent.given("Economic", "Emergency", "Regulation"))
    quantities.check_mw(context, sent.given("Synchronized", "Secondary", "StateOfCharge"))
    for what, ends in (("Regulation", sent.Regulation), ("StateOfCharge", sent.StateOfCharge)):
        if ends is not None:
            limits.check_min_max(context, what, ends.minMW, ends.maxMW, ends)
    quantities.check_charge_range(context, sent.field("ChargeEconomic"), sent.ChargeEconomic)
    quantities.check_charge_range(context, sent.field("ChargeEmergency"), sent.ChargeEmergency)
    if (pond := context.sent.PumpStorageParameters) is not None:
        quantities.check_mw(context, pond.numbers("InitialMWH", "FinalMWH", "MaxMWH", "MinMWH"))
        limits.check_min_max(context, "PumpStorageParameters", pond.MinMWH, pond.MaxMWH, pond)


def check_sizes(context: _Detail) -> None:
    sent, given = context.sent, context.sent.DefaultLimits
    sizes.check_ranges(context, given.Economic, given.Emergency, given.Regulation)
    sizes.check_ranges(context, given.ChargeEconomic, given.ChargeEmergency)
    sizes.check_ranges(context, given.Synchronized, given.Secondary, given.ChargeSynchronized)
    sizes.check_ranges(context, given.ChargeSecondary, sent.PumpStorageLimits)
    sizes.check_mw(context, sent, sent.CondenseEnergyUsage)
    if (temperature := given.Temperature) is not None:
        for points in (temperature.EconomicRange, temperature.EmergencyRange):
            for point in (points.Low, points.Middle, points.High) if points else ():
                if point is not None:
                    sizes.check_mw(context, point, point.MW)
    if (charge := given.StateOfCharge) is not None:
        sizes.check_mwh(context, charge, charge.maxMW, hours=sizes.BATTERY_HOURS)
    if (pond := sent.PumpStorageParameters) is not None:
        contents = pond.InitialMWH, pond.FinalMWH, pond.MaxMWH, pond.MinMWH
        sizes.check_mwh(context, pond, *contents, hours=sizes.RESERVOIR_HOURS)


def check_costs_and_rates(context: _Detail) -> None:
    sent = context.sent
    for costs in sent.DefaultStartupCosts:
        quantities.check_not_negative(context, costs.numbers("NoLoad", "HotStartup"))
        cold_to_hot = (costs.ColdStartup, costs.IntermediateStartup, costs.HotStartup)
        limits.check_cold_to_hot(
            context, "DefaultStartupCosts", *cold_to_hot, costs, rule=limits.OTHER_STARTUP_ORDER
        )
    quantities.check_ramp_curve(context, sent.RampRateCurve)
    others = sent.numbers("DefaultRampRate", "CondenseStartupCost", "CondenseToGenCost")
    others += sent.numbers("CondenseToGenTime", "CondenseNotificationTime")
    if cycle := sent.CombinedCycleParameters:
        others += cycle.numbers("MinTimeBetweenStartups")
    quantities.check_not_negative(context, others)


def _with_rights(
    context: QueryContext[object], found: list[requests.UnitDetail]
) -> Iterator[requests.UnitDetail]:
    for detail in found:
        if (number := int(detail.location)) in context.world.units:
            right = interconnection_right(context.world, number)
            yield replace(detail, DefaultLimits=replace(detail.DefaultLimits, Cir=right))


def is_generator(unit: Unit) -> bool:
    return unit.kind not in limits.STORAGE_KINDS


def _example(builder: ExampleBuilder) -> requests.UnitDetail:
    location, unit = builder.pick(UNIT, is_generator)
    low, high = round(unit.min_mw, 1), round(unit.max_mw, 1)
    whole, maximum = requests.UnitMinMax(minMW=low, maxMW=high), requests.UnitMax(maxMW=high)
    wider = requests.UnitMinMax(minMW=round(low * 9 / 10, 1), maxMW=round(high * 21 / 20, 1))
    hot = builder.about(high * 10, 2)
    costs = requests.UnitDefaultStartupCosts(
        interval=1,
        UseCostBasedStartup=True,
        NoLoad=builder.about(high * 2, 2),
        ColdStartup=hot * 3,
        IntermediateStartup=hot * 2,
        HotStartup=hot,
    )
    return requests.UnitDetail(
        location=location,
        day=builder.day,
        DefaultCommitStatus="Economic",
        FixedGen=False,
        DefaultLimits=requests.UnitDefaultLimits(
            Economic=whole,
            Emergency=wider,
            Regulation=whole,
            Synchronized=maximum,
            Secondary=maximum,
        ),
        DefaultStartupCosts=(costs, replace(costs, interval=2)),
        DefaultRampRate=builder.about(high / 80),
    )


UNIT_DETAIL = Submittal(
    requests.UnitDetail,
    section="5.7",
    location=UNIT,
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.REFUSED,
    carries_forward=True,
    ignored=["Cir"],
    checks=[check_fields_for_kind, check_limits, check_sizes, check_costs_and_rates],
    rules=[
        *kinds.RULES,
        *quantities.RAMP_CURVE_RULES,
        CHARGE_LIMITS_MISSING,
        limits.LIMIT_ORDER,
        limits.MIN_ABOVE_MAX,
        limits.OTHER_STARTUP_ORDER,
        segments.NEGATIVE_MW,
    ],
    moves_results=[
        "DefaultCommitStatus",
        "FixedGen",
        "Economic",
        "Emergency/maxMW",
        "Regulation",
        "Synchronized",
        "Secondary",
        "ChargeEconomic",
        "ChargeEmergency",
        "ChargeSynchronized",
        "ChargeSecondary",
        "PumpingFactor",
        "PumpStorageLimits",
        "AllowPumpingUnitProvideReserve",
    ],
    example=_example,
)
MESSAGES = (
    UNIT_DETAIL,
    read_back(UNIT_DETAIL, requests.QueryUnitDetail, replies.UnitDetailSet, _with_rights),
)
