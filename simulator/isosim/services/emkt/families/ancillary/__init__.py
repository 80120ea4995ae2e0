"""Regulation and reserves. Each product has a daily offer and hourly updates that override it."""

from typing import TypeAlias

from isosim.services.emkt.families.ancillary.regulation import (
    DSR_REGULATION,
    REGULATION,
    Regulation,
)
from isosim.services.emkt.families.ancillary.reserves import (
    DSR_SECONDARY_RESERVE,
    DSR_SYNCHRONIZED_RESERVE,
    NON_SYNCHRONIZED_RESERVE,
    SECONDARY_RESERVE,
    SYNCHRONIZED_RESERVE,
    Reserve,
)

__all__ = [
    "DSR_REGULATION",
    "DSR_SECONDARY_RESERVE",
    "DSR_SYNCHRONIZED_RESERVE",
    "NON_SYNCHRONIZED_RESERVE",
    "REGULATION",
    "SECONDARY_RESERVE",
    "SYNCHRONIZED_RESERVE",
]

Product: TypeAlias = Regulation | Reserve

_PRODUCTS: tuple[Product, ...] = (
    REGULATION,
    DSR_REGULATION,
    SYNCHRONIZED_RESERVE,
    NON_SYNCHRONIZED_RESERVE,
    SECONDARY_RESERVE,
    DSR_SYNCHRONIZED_RESERVE,
    DSR_SECONDARY_RESERVE,
)
MESSAGES = tuple(message for product in _PRODUCTS for message in product.messages)
AFTER_REQUEST = tuple(check for product in _PRODUCTS for check in product.after_request)
