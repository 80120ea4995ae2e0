"""The limits on a unit's operating parameters (7.20), which bind its schedules."""

from collections.abc import Iterable
from decimal import Decimal
from typing import Any, Literal, TypeAlias

from msgspec import Struct
from msgspec.structs import asdict

from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.engine.context import Context, Dated, QueryContext, SubmitContext
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.hourly import LocatedDay
from isosim.services.emkt.families.units import exceptions
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit
from isosim.world.model import World

# The element that holds a parameter's limit has this name, followed by "Limit".
Parameter: TypeAlias = Literal[
    "MinimumRuntime",
    "MinimumDowntime",
    "MaximumRuntime",
    "MaximumDailyStarts",
    "MaximumWeeklyStarts",
    "ColdStartupTime",
    "IntermediateStartupTime",
    "HotStartupTime",
    "ColdNotificationTime",
    "IntermediateNotificationTime",
    "HotNotificationTime",
]

BEYOND_LIMIT = Rule(
    id="emkt.parameter-limit",
    basis=Basis.ASSUMED,
    source=spec("7.20 and 7.21, which give the limits and the schedules, but no error"),
    text="{field} {value} is {side} the {name} of {limit} for unit {location}",
    fix="Keep to what QueryUnitParameterLimit shows, use a schedule that is not parameter limited, "
    "or have an ExceptionParameterLimits approved first.",
)
BEYOND_TYPICAL_LIMIT = Rule(
    id="emkt.typical-parameter-limit",
    basis=Basis.ASSUMED,
    source="Limits that isosim invents for a unit whose world states none",
    severity=Severity.WARNING,
    text=BEYOND_LIMIT.text,
    fix="PJM may refuse this on a parameter limited schedule. The limit is only typical of the "
    "unit's kind: set the real one in the world at generation.units.{location}.parameter_limits.",
)
RULES = (BEYOND_LIMIT, BEYOND_TYPICAL_LIMIT)

# Each element, and the world's name for it.
_SETTINGS = {
    "LimitDescription": "description",
    "MinimumRuntimeLimit": "minimum_runtime",
    "MinimumDowntimeLimit": "minimum_downtime",
    "MaximumRuntimeLimit": "maximum_runtime",
    "MaximumDailyStartsLimit": "maximum_daily_starts",
    "MaximumWeeklyStartsLimit": "maximum_weekly_starts",
    "ColdStartupTimeLimit": "cold_startup_time",
    "IntermediateStartupTimeLimit": "intermediate_startup_time",
    "HotStartupTimeLimit": "hot_startup_time",
    "ColdNotificationTimeLimit": "cold_notification_time",
    "IntermediateNotificationTimeLimit": "intermediate_notification_time",
    "HotNotificationTimeLimit": "hot_notification_time",
}
# Invented, in the order above.
_TYPICAL = {
    "steam": ("Steam Unit", 8, 6, 168, 1, 5, 10, 7, 4, 1, 1, 1),
    "combustion_turbine": ("Combustion Turbine", 2, 1, 24, 2, 14, 0.5, 0.5, 0.5, 0.1, 0.1, 0.1),
    "combined_cycle": ("Combined Cycle Unit", 4, 3.5, 168, 2, 11, 3, 2, 1, 1, 1, 1),
    "diesel": ("Diesel Unit", 1, 0.5, 24, 3, 21, 0.1, 0.1, 0.1, 0.1, 0.1, 0.1),
    "nuclear": ("Nuclear Unit", 168, 48, 8760, 1, 1, 48, 36, 24, 2, 2, 2),
}
_QUICK = ("Quick Start Unit", 1, 1, 24, 12, 84, 0.25, 0.25, 0.25, 0.1, 0.1, 0.1)


def _typical(unit: Unit) -> dict[str, Any]:
    return dict(zip(_SETTINGS, _TYPICAL.get(unit.kind, _QUICK), strict=True))


def _stated(world: World, location: str, approved: Iterable[Struct] = ()) -> dict[str, Any]:
    """The world's own limits, replaced by those of each approved exception."""
    own = asdict(world.generation.of_unit(int(location)).parameter_limits)
    layers = [{name: own[setting] for name, setting in _SETTINGS.items()}, *map(asdict, approved)]
    return {k: v for layer in layers for k, v in layer.items() if k in _SETTINGS and v is not None}


def _approved(context: Context[Dated], location: str) -> list[requests.ExceptionParameterLimits]:
    found = exceptions.requested(context, context.day, context.day)
    return [each for each, status in found if status == "Approved" and each.Location == location]


def in_world(world: World, location: str, parameter: Parameter) -> Decimal:
    """A unit's limit on a day without an exception."""
    limits = _typical(world.units[int(location)]) | _stated(world, location)
    return Decimal(str(limits[f"{parameter}Limit"]))


def check(
    context: SubmitContext[LocatedDay, Unit], values: Iterable[tuple[Parameter, Field[object]]]
) -> None:
    """A parameter may be more flexible than its limit, but not less. None is passed over."""
    location = context.sent.location
    stated = _stated(context.world, location, _approved(context, location))
    limits = _typical(context.resource) | stated
    for parameter, field in values:
        if isinstance(value := field.value, Decimal | int):
            limit = Decimal(str(limits[name := f"{parameter}Limit"]))
            if value < limit if parameter.startswith("Maximum") else value > limit:
                rule = BEYOND_LIMIT if name in stated else BEYOND_TYPICAL_LIMIT
                side = "below" if value < limit else "above"
                shown = {"field": field.name, "value": value, "name": name, "limit": limit}
                context.report(rule, field, side=side, location=location, **shown)


def _limits(context: Context[Dated], location: str, unit: Unit) -> replies.UnitParameterLimits:
    stated = _stated(context.world, location, _approved(context, location))
    return replies.UnitParameterLimits(location=location, **_typical(unit) | stated)


def _answer(
    context: QueryContext[requests.QueryUnitParameterLimit],
) -> replies.UnitParameterLimitSet:
    units = [_limits(context, *each) for each in context.resources(UNIT).items()]
    return replies.UnitParameterLimitSet(day=context.day, UnitParameterLimits=units)


QUERY = Query(
    requests.QueryUnitParameterLimit,
    section="7.20",
    reply=replies.UnitParameterLimitSet,
    answer=_answer,
    description="The parameter limits of the account's units, with approved exceptions applied",
)
