"""A unit's default operating parameters (5.7)."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal
from typing import Any, NamedTuple

from msgspec.structs import replace

from isosim.core.rules import Basis, Rule
from isosim.core.store import Store
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.engine.context import Asking, Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.windows import UNTIL_DAY_AHEAD_CLOSE
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.units import kinds, quantities, sizes
from isosim.services.emkt.families.units.quantities import Range, stated
from isosim.services.emkt.families.units.whole_request import ResourceSubmittal
from isosim.services.emkt.messages.shapes import Node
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


def fields_suit_the_unit(submission: Submission) -> None:
    sent = submission.sent
    kinds.check_status(submission, sent, "DefaultCommitStatus")
    kinds.check_charging_fields(submission, sent.DefaultLimits, _CHARGE_FIELDS)
    limits.check_fields_for_kind(submission, sent, ["Flexible"], ["storage"])
    if kinds.kind_of(submission.world, int(sent.location)) in kinds.CHARGING:
        for field in kinds.CHARGE_RANGES:
            if getattr(sent.DefaultLimits, field) is None:
                submission.report(
                    CHARGE_LIMITS_MISSING, sent.DefaultLimits, field=field, location=sent.location
                )


def limits_are_in_order(submission: Submission) -> None:
    sent = submission.sent.DefaultLimits
    limits.check_limit_order(submission, sent.Economic, sent.Emergency, sent, "Economic")
    quantities.check_output_limits(submission, sent, "Economic", "Emergency", "Regulation")
    quantities.check_mw(submission, sent, "Synchronized", "Secondary", "StateOfCharge")
    for field in ("Regulation", "StateOfCharge"):
        if (ends := getattr(sent, field)) is not None:
            limits.check_min_max(submission, field, ends.minMW, ends.maxMW, ends)
    for field in kinds.CHARGE_RANGES:
        quantities.check_charge_range(submission, sent, field, getattr(sent, field))
    if (pond := submission.sent.PumpStorageParameters) is not None:
        quantities.check_mw(submission, pond, "InitialMWH", "FinalMWH", "MaxMWH", "MinMWH")
        limits.check_min_max(submission, "PumpStorageParameters", pond.MinMWH, pond.MaxMWH, pond)


def figures_suit_the_size(submission: Submission) -> None:
    sent, given = submission.sent, submission.sent.DefaultLimits
    sizes.check_ranges(submission, given.Economic, given.Emergency, given.Regulation)
    sizes.check_ranges(submission, given.ChargeEconomic, given.ChargeEmergency)
    sizes.check_maximums(submission, given.Synchronized, given.Secondary)
    sizes.check_maximums(submission, given.ChargeSynchronized, given.ChargeSecondary)
    sizes.check_pump_limits(submission, sent.PumpStorageLimits)
    sizes.check_mw(submission, sent, sent.CondenseEnergyUsage)
    if (temperature := given.Temperature) is not None:
        for points in (temperature.EconomicRange, temperature.EmergencyRange):
            for point in (points.Low, points.Middle, points.High) if points else ():
                if point is not None:
                    sizes.check_mw(submission, point, point.MW)
    if (charge := given.StateOfCharge) is not None:
        sizes.check_mwh(submission, charge, charge.maxMW, hours=sizes.BATTERY_HOURS)
    if (pond := sent.PumpStorageParameters) is not None:
        contents = pond.InitialMWH, pond.FinalMWH, pond.MaxMWH, pond.MinMWH
        sizes.check_mwh(submission, pond, *contents, hours=sizes.RESERVOIR_HOURS)


def costs_and_rates_are_sound(submission: Submission) -> None:
    sent = submission.sent
    for costs in sent.DefaultStartupCosts:
        quantities.check_not_negative(submission, costs, "NoLoad", "HotStartup")
        cold_to_hot = (costs.ColdStartup, costs.IntermediateStartup, costs.HotStartup)
        limits.check_cold_to_hot(
            submission, "DefaultStartupCosts", *cold_to_hot, costs, rule=limits.OTHER_STARTUP_ORDER
        )
    quantities.check_ramp_curve(submission, sent.RampRateCurve)
    quantities.check_not_negative(
        submission,
        sent,
        "DefaultRampRate",
        "CondenseStartupCost",
        "CondenseToGenCost",
        "CondenseToGenTime",
        "CondenseNotificationTime",
    )
    quantities.check_not_negative(
        submission, sent.CombinedCycleParameters, "MinTimeBetweenStartups"
    )


def _with_rights(asking: Asking, found: list[Node]) -> Iterator[Node]:
    for detail in found:
        if (number := int(detail.location)) in asking.world.units:
            right = interconnection_right(asking.world, number)
            yield replace(detail, DefaultLimits=replace(detail.DefaultLimits, Cir=right))


def is_generator(unit: Unit) -> bool:
    return unit.kind not in limits.STORAGE_KINDS


def _example(draft: Draft) -> dict[str, Any]:
    location, unit = draft.pick(UNIT, is_generator)
    low, high = round(unit.min_mw, 1), round(unit.max_mw, 1)
    hot = draft.about(high * 10, 2)
    costs = {
        "UseCostBasedStartup": True,
        "NoLoad": draft.about(high * 2, 2),
        "ColdStartup": hot * 3,
        "IntermediateStartup": hot * 2,
        "HotStartup": hot,
    }
    return {
        "location": location,
        "day": draft.day,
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
        "DefaultRampRate": draft.about(high / 80),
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
read_back(UNIT_DETAIL, adjust=_with_rights)
