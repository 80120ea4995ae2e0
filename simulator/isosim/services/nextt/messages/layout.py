"""The elements of an upload that isosim stores."""

from isosim.core.formats.unknown_parts import Layout
from isosim.services.nextt.records import HEADER_ELEMENTS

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
LAYOUT = Layout(
    CHILDREN | {"TRANSACTION": ("ISONE_ID", *CHILDREN["TRANSACTION"])},
    repeating=("DA_INTERVAL", "RT_INTERVAL", "OASIS_RESERVATION_ID"),
)
