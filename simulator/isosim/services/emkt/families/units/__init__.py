"""The operating parameters of generating units and demand resources."""

from isosim.services.emkt.families.units import (
    demand_resources,
    detail,
    exceptions,
    limitations,
    parameter_limits,
    ramp_rates,
    storage,
    update,
    weather,
)

__all__ = [
    "demand_resources",
    "detail",
    "exceptions",
    "limitations",
    "parameter_limits",
    "ramp_rates",
    "storage",
    "update",
    "weather",
]
