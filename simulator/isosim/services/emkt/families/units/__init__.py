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

MESSAGES = (
    *demand_resources.MESSAGES,
    *detail.MESSAGES,
    *update.MESSAGES,
    *weather.MESSAGES,
    *exceptions.MESSAGES,
    *limitations.MESSAGES,
    *storage.MESSAGES,
    *ramp_rates.MESSAGES,
    parameter_limits.QUERY,
)
TABLES = (exceptions.EXCEPTIONS, limitations.LIMITATIONS, limitations.PAST_LIMITATIONS)
AFTER_REQUEST = update.AFTER_REQUEST
