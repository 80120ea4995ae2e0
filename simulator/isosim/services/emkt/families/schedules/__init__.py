"""The offer schedules of generators and demand resources.

`in_effect` says what their messages add up to for one resource and hour.
"""

from isosim.services.emkt.engine.submittal import AnyAfterRequest
from isosim.services.emkt.families.schedules import (
    availability,
    details,
    fuel_prices,
    fuel_supply,
    lists,
    offer_warnings,
    offers,
    queries,
    reports,
)

_MODULES = (lists, offers, details, availability, fuel_supply, fuel_prices, queries, reports)

MESSAGES = [message for module in _MODULES for message in module.MESSAGES]
TABLES = [fuel_prices.EXCEPTIONS]
AFTER_REQUEST: list[AnyAfterRequest] = [*details.AFTER_REQUEST, *offer_warnings.AFTER_REQUEST]
