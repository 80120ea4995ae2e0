"""Finds the elements that a user's own schema allows in an upload, but that isosim cannot store."""

from isosim.core.formats.safexml import Element, local_name, place_of
from isosim.core.rules import Finding
from isosim.services.nextt.messages.fields import is_nil
from isosim.services.nextt.records import HEADER_ELEMENTS
from isosim.services.nextt.rules import warnings

_INTERVAL = ("INTERVAL_BEGIN", "INTERVAL_END", "BID_MW", "BID_PRICE")
# The children of each element, as the overview's samples show them.
CHILDREN = {
    "TRANSACTION": (*HEADER_ELEMENTS, "DA_DETAIL", "RT_DETAIL"),
    "DA_DETAIL": ("DA_TRANSACTION_TYPE", "UP_TO_CONGESTION_LOCATION_NAME", "DA_INTERVALS"),
    "RT_DETAIL": ("RT_TRANSACTION_TYPE", "RT_INTERVALS", "OASIS_RESERVATIONS", "RT_OPTIONS"),
    "DA_INTERVALS": ("DA_INTERVAL",),
    "RT_INTERVALS": ("RT_INTERVAL",),
    "DA_INTERVAL": _INTERVAL,
    "RT_INTERVAL": _INTERVAL,
    "OASIS_RESERVATIONS": ("OASIS_RESERVATION_ID",),
    "RT_OPTIONS": ("GIS_ID",),
}
_REPEATING = ("DA_INTERVAL", "RT_INTERVAL", "OASIS_RESERVATION_ID")


def remove(parent: Element) -> list[Finding]:
    """Takes out of the tree each element that is unknown or wrongly repeated, and warns of it."""
    allowed = {*CHILDREN.get(local_name(parent), ())}
    if parent.getparent() is None:
        allowed.add("ISONE_ID")
    findings = []
    for child in list(parent):
        if (name := local_name(child)) in allowed:
            findings += remove(child)
            if name not in _REPEATING:
                allowed.remove(name)
        else:
            parent.remove(child)
            if not is_nil(child):
                findings.append(warnings.ELEMENT_IGNORED.finding(place_of(child), element=name))
    return findings
