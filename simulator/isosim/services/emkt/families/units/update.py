"""Hourly changes to a unit's limits and commit status (5.9)."""

from collections.abc import Iterator
from typing import Any

from msgspec.structs import asdict

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.families import limits
from isosim.services.emkt.families.units import detail, kinds, quantities, sizes
from isosim.services.emkt.families.units.quantities import Range
from isosim.services.emkt.families.units.whole_request import (
    ResourceSubmittal,
    after_request,
    hours_set,
)
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec

_CHARGE_FIELDS = (
    "ChargeEconomicLimits",
    "ChargeEmergencyLimits",
    "ChargeSynchronizedLimits",
    "ChargeSecondaryLimits",
)
_ONLY_SHOWN = (
    "DefaultEconomicLimits",
    "DefaultEmergencyLimits",
    "DefaultChargeEconomicLimits",
    "DefaultChargeEmergencyLimits",
    "Cir",
    "AreaName",
)

STATUS_LEFT_OUT = Rule(
    id="emkt.commit-status-left-out",
    basis=Basis.SPECIFIED,
    source=spec("5.9.2"),
    severity=Severity.WARNING,
    text="Hour ending {hour} has no CommitStatus, which makes unit {location} {status}",
    fix="An updated hour does not take the DefaultCommitStatus. Send CommitStatus in every hour.",
)


def fields_suit_the_unit(context: SubmitContext) -> None:
    for hour in context.sent.UnitUpdateHourly:
        kinds.check_status(context, hour, "CommitStatus")
        kinds.check_charging_fields(context, hour, _CHARGE_FIELDS)
        limits.check_fields_for_kind(context, hour, ["AncillaryOnly", "Flexible"], ["storage"])


def limits_are_in_order(context: SubmitContext) -> None:
    """With the unit's defaults standing in for the limits that an hour leaves out."""
    default = detail.defaults(context.sandbox, int(context.sent.location), context.day)
    for hour in context.sent.UnitUpdateHourly:
        economic = default.economic.updated(hour.EconomicLimits)
        emergency = default.emergency.updated(hour.EmergencyLimits)
        limits.check_limit_order(context, economic, emergency, hour)
        quantities.check_output_limits(context, hour, "EconomicLimits", "EmergencyLimits")
        quantities.check_mw(context, hour, "SynchronizedLimits", "SecondaryLimits")
        quantities.check_not_negative(context, hour, "CondenseNotificationTime")
        for name in kinds.CHARGE_RANGES:
            ends, standing = getattr(hour, f"{name}Limits"), default.limit(name)
            if standing is not None:
                ends = Range(standing.minMW, standing.maxMW).updated(ends)
            quantities.check_charge_range(context, hour, f"{name}Limits", ends)


def figures_suit_the_size(context: SubmitContext) -> None:
    for hour in context.sent.UnitUpdateHourly:
        sizes.check_ranges(context, hour.EconomicLimits, hour.EmergencyLimits)
        sizes.check_ranges(context, hour.ChargeEconomicLimits, hour.ChargeEmergencyLimits)
        sizes.check_maximums(context, hour.SynchronizedLimits, hour.SecondaryLimits)
        sizes.check_maximums(context, hour.ChargeSynchronizedLimits, hour.ChargeSecondaryLimits)
        sizes.check_pump_limits(context, hour.PumpStorageLimits)


def status_is_kept(context: SubmitContext) -> None:
    """Leaving the status out is harmless only where it comes to the unit's own default."""
    location = context.sent.location
    status = kinds.unstated_status(context.world, int(location))
    default = detail.defaults(context.sandbox, int(location), context.day)
    if status == (default.commit_status if default.detail else "Economic"):
        return
    for hour, part in hours_set(context):
        if part.CommitStatus is None:
            values = {"hour": hour.label, "location": location, "status": status}
            context.report(STATUS_LEFT_OUT, part, **values)
            return


def _with_defaults(context: QueryContext, found: list[Node]) -> Iterator[dict[str, Any]]:
    world = context.world
    for update in found:
        if (number := int(update.location)) not in world.units:
            continue
        default = detail.defaults(context.sandbox, number, update.day)
        shown = {
            "DefaultEconomicLimits": default.economic._asdict(),
            "DefaultEmergencyLimits": default.emergency._asdict(),
            "DefaultChargeEconomicLimits": default.limit("ChargeEconomic"),
            "DefaultChargeEmergencyLimits": default.limit("ChargeEmergency"),
            "Cir": detail.interconnection_right(world, number),
            "AreaName": detail.zone_name(world, world.units[number]),
        }
        hours = [asdict(hour) | shown for hour in update.UnitUpdateHourly]
        yield asdict(update) | {"UnitUpdateHourly": hours}


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    """A small derate through the afternoon's heat."""
    location, unit = builder.pick(UNIT, detail.is_generator)
    low, high = round(unit.min_mw, 1), round(unit.max_mw, 1)
    derated = {
        "EconomicLimits": {"minMW": low, "maxMW": round(high - (high - low) / 20, 1)},
        "EmergencyLimits": {"minMW": low, "maxMW": high},
        "CommitStatus": "Economic",
    }
    hours = [hour | derated for hour in builder.hours(14, 18)]
    return {"location": location, "day": builder.day, "UnitUpdateHourly": hours}


UNIT_UPDATE = ResourceSubmittal(
    "UnitUpdate",
    section="5.9",
    location=UNIT,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    ignored=_ONLY_SHOWN,
    checks=[
        fields_suit_the_unit,
        limits_are_in_order,
        figures_suit_the_size,
        after_request(status_is_kept),
    ],
    example=_example,
)
old_read_back(UNIT_UPDATE, adjust=_with_defaults)
