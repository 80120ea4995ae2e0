"""The offer schedules of generators and demand resources.

`in_effect` says what their messages add up to for one resource and hour.
"""

from isosim.services.emkt.families.schedules import (
    availability,
    details,
    fuel_prices,
    fuel_supply,
    offer_warnings,
    offers,
    queries,
    reference,
    rosters,
)

__all__ = [
    "availability",
    "details",
    "fuel_prices",
    "fuel_supply",
    "offer_warnings",
    "offers",
    "queries",
    "reference",
    "rosters",
]
