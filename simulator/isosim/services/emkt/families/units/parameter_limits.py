"""The limits on a unit's operating parameters (7.20)."""

from datetime import date
from typing import Any

from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.units import exceptions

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


def _limits(sandbox: Sandbox, location: str, approved: list[Any]) -> dict[str, Any]:
    """Typical values, under the world's own, under each approved exception in turn."""
    world, number = sandbox.world, int(location)
    shown = dict(zip(_SETTINGS, _TYPICAL.get(world.units[number].kind, _QUICK), strict=True))
    own = world.generation.of_unit(number).parameter_limits
    layers = [{element: getattr(own, setting) for element, setting in _SETTINGS.items()}]
    for exception in approved:
        if exception.Location == location:
            layers.append({element: getattr(exception, element, None) for element in _SETTINGS})
    for layer in layers:
        shown |= {element: value for element, value in layer.items() if value is not None}
    return {"location": location} | shown


def _approved(sandbox: Sandbox, account: str, day: date) -> list[Any]:
    found = exceptions.requested(sandbox, account, day, day)
    return [exception for exception, status in found if status == "Approved"]


def _answer(context: QueryContext) -> dict[str, Any]:
    approved = _approved(context.sandbox, context.account, context.day)
    units = [_limits(context.sandbox, location, approved) for location in context.resources(UNIT)]
    return {"day": context.day, "UnitParameterLimits": units}


Query(
    "QueryUnitParameterLimit",
    section="7.20",
    reply="UnitParameterLimitSet",
    answer=_answer,
    example=lambda builder: {"day": builder.day, "All": {}},
    description="The parameter limits of the account's units, with approved exceptions applied",
)
