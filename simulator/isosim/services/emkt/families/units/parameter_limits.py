"""The limits on a unit's operating parameters (7.20)."""

from typing import Any

from msgspec.structs import asdict

from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.units import exceptions
from isosim.services.emkt.generated import replies, requests
from isosim.world.grid import Unit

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
    "nuclear": ("Nuclear Unit", 168, 48, 8760, 1, 1, 48, 36, 24, 2, 2, 2),
}
_QUICK = ("Quick Start Unit", 1, 1, 24, 12, 84, 0.25, 0.25, 0.25, 0.1, 0.1, 0.1)


def _limits(
    context: QueryContext[requests.QueryUnitParameterLimit], location: str, unit: Unit
) -> replies.UnitParameterLimits:
    """Typical values, replaced by the world's own and then by each approved exception's."""
    own = asdict(context.world.generation.of_unit(int(location)).parameter_limits)
    layers: list[dict[str, Any]] = [
        dict(zip(_SETTINGS, _TYPICAL.get(unit.kind, _QUICK), strict=True)),
        {element: own[setting] for element, setting in _SETTINGS.items()},
    ]
    for exception, status in exceptions.requested(context, context.day, context.day):
        if status == "Approved" and exception.Location == location:
            layers.append(asdict(exception))
    shown = {k: v for layer in layers for k, v in layer.items() if k in _SETTINGS and v is not None}
    return replies.UnitParameterLimits(location=location, **shown)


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
    example=lambda builder: requests.QueryUnitParameterLimit(day=builder.day, All=requests.Empty()),
    description="The parameter limits of the account's units, with approved exceptions applied",
)
