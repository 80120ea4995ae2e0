"""Regulation and reserves. Each product has a daily offer and hourly updates that override it."""

from isosim.services.emkt.families.ancillary.product import Product, Standing
from isosim.services.emkt.families.ancillary.regulation import DSR_REGULATION, REGULATION
from isosim.services.emkt.families.ancillary.reserves import (
    DSR_SECONDARY_RESERVE,
    DSR_SYNCHRONIZED_RESERVE,
    NON_SYNCHRONIZED_RESERVE,
    SECONDARY_RESERVE,
    SYNCHRONIZED_RESERVE,
)

__all__ = [
    "DSR_REGULATION",
    "DSR_SECONDARY_RESERVE",
    "DSR_SYNCHRONIZED_RESERVE",
    "NON_SYNCHRONIZED_RESERVE",
    "REGULATION",
    "SECONDARY_RESERVE",
    "SYNCHRONIZED_RESERVE",
    "Product",
    "Standing",
]
