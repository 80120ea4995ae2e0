"""Hourly changes to a unit's limits and commit status (5.9)."""

from collections.abc import Iterator
from typing import TypeAlias

from msgspec.structs import replace

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import BEFORE_THE_HOUR
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.engine.submittal import AfterRequest, Submittal
from isosim.services.emkt.families import limits, segments
from isosim.services.emkt.families.hourly import hours_set
from isosim.services.emkt.families.units import detail, kinds, quantities, sizes
from isosim.services.emkt.families.units.quantities import Range
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit

_Update: TypeAlias = SubmitContext[requests.UnitUpdate, Unit]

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


def check_fields_for_kind(context: _Update) -> None:
    for hour in context.sent.UnitUpdateHourly:
        kinds.check_status(context, hour.field("CommitStatus"))
        charging = hour.given("ChargeEconomicLimits", "ChargeEmergencyLimits")
        charging += hour.given("ChargeSynchronizedLimits", "ChargeSecondaryLimits")
        kinds.check_charging_fields(context, charging)
        limits.check_fields_for_kind(context, hour.given("AncillaryOnly", "Flexible"), ["storage"])


def check_limits(context: _Update) -> None:
    """The unit's defaults apply to the limits that an hour leaves out."""
    default = detail.defaults(context.sandbox, int(context.sent.location), context.day)
    given = default.limits
    for hour in context.sent.UnitUpdateHourly:
        economic = default.economic.updated(hour.EconomicLimits)
        emergency = default.emergency.updated(hour.EmergencyLimits)
        limits.check_limit_order(context, economic, emergency, hour)
        quantities.check_output_limits(context, hour.given("EconomicLimits", "EmergencyLimits"))
        quantities.check_mw(context, hour.given("SynchronizedLimits", "SecondaryLimits"))
        quantities.check_not_negative(context, hour.numbers("CondenseNotificationTime"))
        for field, sent, usual in (
            (hour.field("ChargeEconomicLimits"), hour.ChargeEconomicLimits, given.ChargeEconomic),
            (
                hour.field("ChargeEmergencyLimits"),
                hour.ChargeEmergencyLimits,
                given.ChargeEmergency,
            ),
        ):
            ends = Range.of(usual).updated(sent) if usual else sent
            quantities.check_charge_range(context, field, ends)


def check_sizes(context: _Update) -> None:
    for hour in context.sent.UnitUpdateHourly:
        sizes.check_ranges(context, hour.EconomicLimits, hour.EmergencyLimits)
        sizes.check_ranges(context, hour.ChargeEconomicLimits, hour.ChargeEmergencyLimits)
        sizes.check_ranges(context, hour.SynchronizedLimits, hour.SecondaryLimits)
        sizes.check_ranges(context, hour.ChargeSynchronizedLimits, hour.ChargeSecondaryLimits)
        sizes.check_ranges(context, hour.PumpStorageLimits)


def check_status_left_out(context: _Update) -> None:
    """Leaving the status out is harmless only where it comes to the unit's own default."""
    location = context.sent.location
    status = kinds.unstated_status(context.world, int(location))
    default = detail.defaults(context.sandbox, int(location), context.day)
    if status == (default.commit_status if default.detail else "Economic"):
        return
    for hour, part in hours_set(context, context.sent.UnitUpdateHourly):
        if part.CommitStatus is None:
            values = {"hour": hour.label, "location": location, "status": status}
            context.report(STATUS_LEFT_OUT, part, **values)
            return


def _with_defaults(
    context: QueryContext[object], found: list[requests.UnitUpdate]
) -> Iterator[requests.UnitUpdate]:
    world = context.world
    for update in found:
        if (number := int(update.location)) not in world.units:
            continue
        default = detail.defaults(context.sandbox, number, update.day).limits
        shown = {
            "DefaultEconomicLimits": default.Economic,
            "DefaultEmergencyLimits": default.Emergency,
            "DefaultChargeEconomicLimits": default.ChargeEconomic,
            "DefaultChargeEmergencyLimits": default.ChargeEmergency,
            "Cir": detail.interconnection_right(world, number),
            "AreaName": detail.zone_name(world, world.units[number]),
        }
        hours = tuple(replace(hour, **shown) for hour in update.UnitUpdateHourly)
        yield replace(update, UnitUpdateHourly=hours)


def _example(builder: ExampleBuilder) -> requests.UnitUpdate:
    """A small derate through the afternoon's heat."""
    location, unit = builder.pick(UNIT, detail.is_generator)
    low, high = round(unit.min_mw, 1), round(unit.max_mw, 1)
    derated = requests.UnitOptionalMinMax(minMW=low, maxMW=round(high - (high - low) / 20, 1))
    whole = requests.UnitOptionalMinMax(minMW=low, maxMW=high)
    hours = tuple(
        requests.UnitUpdateHourly(
            **hour, EconomicLimits=derated, EmergencyLimits=whole, CommitStatus="Economic"
        )
        for hour in builder.hours(14, 18)
    )
    return requests.UnitUpdate(location=location, day=builder.day, UnitUpdateHourly=hours)


UNIT_UPDATE = Submittal(
    requests.UnitUpdate,
    section="5.9",
    location=UNIT,
    window=BEFORE_THE_HOUR,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    ignored=_ONLY_SHOWN,
    checks=[check_fields_for_kind, check_limits, check_sizes],
    rules=[
        *kinds.RULES,
        limits.LIMIT_ORDER,
        limits.MIN_ABOVE_MAX,
        segments.NEGATIVE_MW,
        quantities.NEGATIVE_PARAMETER,
        sizes.BEYOND_SIZE,
    ],
    moves_results=[
        "EconomicLimits",
        "EmergencyLimits/maxMW",
        "CommitStatus",
        "FixedGen",
        "PumpStorageLimits",
        "ChargeEconomicLimits",
        "ChargeEmergencyLimits",
        "AncillaryOnly",
        "SynchronizedLimits",
        "ChargeSynchronizedLimits",
        "SecondaryLimits",
        "ChargeSecondaryLimits",
    ],
    example=_example,
)
MESSAGES = (
    UNIT_UPDATE,
    read_back(UNIT_UPDATE, requests.QueryUnitUpdate, replies.UnitUpdateSet, _with_defaults),
)
AFTER_REQUEST = (AfterRequest(UNIT_UPDATE, check_status_left_out, [STATUS_LEFT_OUT]),)
