"""A unit's default operating parameters (5.7)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from msgspec.structs import replace

from isosim.core.rules import Basis, Rule
from isosim.core.store import Store
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.units import kinds, quantities, sizes
from isosim.services.emkt.families.units.quantities import Range, stated
from isosim.services.emkt.families.units.whole_request import ResourceSubmittal
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec
from isosim.world.grid import Resource, Unit
from isosim.world.model import World

_CHARGE_FIELDS = (*kinds.CHARGE_RANGES, "ChargeSynchronized", "ChargeSecondary", "StateOfCharge")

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
    detail: Node

    def limit(self, name: str) -> Node:
        """An element of DefaultLimits, or None."""
        return None if self.detail is None else getattr(self.detail.DefaultLimits, name)


def defaults(sandbox: Sandbox, number: int, day: date) -> Defaults:
    """From the unit's UnitDetail, or else from the world."""
    unit = sandbox.world.units[number]
    whole = Range(round(unit.min_mw, 1), round(unit.max_mw, 1))
    detail = UNIT_DETAIL.get(sandbox.store, unit.account, day, str(number))
    if detail is None:
        return Defaults(kinds.unstated_status(sandbox.world, number), whole, whole, None)
    economic, emergency = detail.DefaultLimits.Economic, detail.DefaultLimits.Emergency
    return Defaults(
        detail.DefaultCommitStatus, whole.updated(economic), whole.updated(emergency), detail
    )


def default_costs(store: Store, world: World, location: str, day: date) -> Node:
    """The DefaultStartupCosts for the half of the year that `day` lies in, or None."""
    detail = UNIT_DETAIL.get(store, world.units[int(location)].account, day, location)
    interval = 1 if day.month in world.generation.first_interval_months else 2
    listed = getattr(detail, "DefaultStartupCosts", ())
    return next((costs for costs in listed if costs.interval == interval), None)


def interconnection_right(world: World, number: int) -> Decimal:
    right = world.generation.of_unit(number).cir_mw
    return round(world.units[number].max_mw if right is None else right, 1)


def zone_name(world: World, resource: Resource) -> str:
    """A node that lies in no zone stands for itself."""
    return world.nodes[stated(world.nodes[resource.node].zone, resource.node)].name


def fields_suit_the_unit(context: SubmitContext) -> None:
    sent = context.sent
    kinds.check_status(context, sent, "DefaultCommitStatus")
    kinds.check_charging_fields(context, sent.DefaultLimits, _CHARGE_FIELDS)
    limits.check_fields_for_kind(context, sent, ["Flexible"], ["storage"])
    if kinds.kind_of(context.world, int(sent.location)) in kinds.CHARGING:
        for field in kinds.CHARGE_RANGES:
            if getattr(sent.DefaultLimits, field) is None:
                context.report(
                    CHARGE_LIMITS_MISSING, sent.DefaultLimits, field=field, location=sent.location
                )


def limits_are_in_order(context: SubmitContext) -> None:
    sent = context.sent.DefaultLimits
    limits.check_limit_order(context, sent.Economic, sent.Emergency, sent, "Economic")
    quantities.check_output_limits(context, sent, "Economic", "Emergency", "Regulation")
    quantities.check_mw(context, sent, "Synchronized", "Secondary", "StateOfCharge")
    for field in ("Regulation", "StateOfCharge"):
        if (ends := getattr(sent, field)) is not None:
            limits.check_min_max(context, field, ends.minMW, ends.maxMW, ends)
    for field in kinds.CHARGE_RANGES:
        quantities.check_charge_range(context, sent, field, getattr(sent, field))
    if (pond := context.sent.PumpStorageParameters) is not None:
        quantities.check_mw(context, pond, "InitialMWH", "FinalMWH", "MaxMWH", "MinMWH")
        limits.check_min_max(context, "PumpStorageParameters", pond.MinMWH, pond.MaxMWH, pond)


def figures_suit_the_size(context: SubmitContext) -> None:
    sent, given = context.sent, context.sent.DefaultLimits
    sizes.check_ranges(context, given.Economic, given.Emergency, given.Regulation)
    sizes.check_ranges(context, given.ChargeEconomic, given.ChargeEmergency)
    sizes.check_maximums(context, given.Synchronized, given.Secondary)
    sizes.check_maximums(context, given.ChargeSynchronized, given.ChargeSecondary)
    sizes.check_pump_limits(context, sent.PumpStorageLimits)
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


def costs_and_rates_are_sound(context: SubmitContext) -> None:
    sent = context.sent
    for costs in sent.DefaultStartupCosts:
        quantities.check_not_negative(context, costs, "NoLoad", "HotStartup")
        cold_to_hot = (costs.ColdStartup, costs.IntermediateStartup, costs.HotStartup)
        limits.check_cold_to_hot(
            context, "DefaultStartupCosts", *cold_to_hot, costs, rule=limits.OTHER_STARTUP_ORDER
        )
    quantities.check_ramp_curve(context, sent.RampRateCurve)
    quantities.check_not_negative(
        context,
        sent,
        "DefaultRampRate",
        "CondenseStartupCost",
        "CondenseToGenCost",
        "CondenseToGenTime",
        "CondenseNotificationTime",
    )
    quantities.check_not_negative(context, sent.CombinedCycleParameters, "MinTimeBetweenStartups")


def _with_rights(context: QueryContext, found: list[Node]) -> Iterator[Node]:
    for detail in found:
        if (number := int(detail.location)) in context.world.units:
            right = interconnection_right(context.world, number)
            yield replace(detail, DefaultLimits=replace(detail.DefaultLimits, Cir=right))


def is_generator(unit: Unit) -> bool:
    return unit.kind not in limits.STORAGE_KINDS


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    location, unit = builder.pick(UNIT, is_generator)
    low, high = round(unit.min_mw, 1), round(unit.max_mw, 1)
    hot = builder.about(high * 10, 2)
    costs = {
        "UseCostBasedStartup": True,
        "NoLoad": builder.about(high * 2, 2),
        "ColdStartup": hot * 3,
        "IntermediateStartup": hot * 2,
        "HotStartup": hot,
    }
    return {
        "location": location,
        "day": builder.day,
        "DefaultCommitStatus": "Economic",
        "FixedGen": False,
        "DefaultLimits": {
            "Economic": {"minMW": low, "maxMW": high},
            "Emergency": {"minMW": round(low * 9 / 10, 1), "maxMW": round(high * 21 / 20, 1)},
            "Regulation": {"minMW": low, "maxMW": high},
            "Synchronized": {"maxMW": high},
            "Secondary": {"maxMW": high},
        },
        "DefaultStartupCosts": [{"interval": half} | costs for half in (1, 2)],
        "DefaultRampRate": builder.about(high / 80),
    }


UNIT_DETAIL: ResourceSubmittal = ResourceSubmittal(
    "UnitDetail",
    section="5.7",
    location=UNIT,
    window=UNTIL_DAY_AHEAD_CLOSE,
    merge=Merge.REPLACE,
    empty=Empty.REFUSED,
    carries_forward=True,
    ignored=["Cir"],
    checks=[
        fields_suit_the_unit,
        limits_are_in_order,
        figures_suit_the_size,
        costs_and_rates_are_sound,
    ],
    example=_example,
)
old_read_back(UNIT_DETAIL, adjust=_with_rights)
