"""The payload's element names, which differ by period, and its form of time."""

from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

from isosim.core.formats.unknown_parts import Layout
from isosim.services.nsi.records.periods import Period, RequestType

NAMESPACE = "http://www.pjm.com/external/schemas/nsi/v1"
ROOT = "NsiCheckout"


class Names(NamedTuple):
    """`interval` with an s is the list, which is in the namespace."""

    interval: str
    mw: str


INTERVALS = {
    Period.QUARTER: Names("NsiInterval", "mwNet"),
    Period.HOUR: Names("IntegratedInterval", "mwNetIntegrated"),
    Period.DAY: Names("DailyNsiInterval", "mwDaily"),
}
TOTALS = {RequestType.RT: "NsiTotal", RequestType.DAY: "DailyNsiTotal"}


@lru_cache(maxsize=1024)  # Each time ends one interval and starts the next, in every area.
def utc_text(instant: datetime) -> str:
    return f"{instant.isoformat(timespec='milliseconds')[:23]}Z"


_FIGURE = ("intervalStartTime", "intervalStopTime", "sinkBA", "verifiedMatch", "overriddenFlag")
_LISTED = (
    *TOTALS.values(),
    *(each.interval for each in INTERVALS.values()),
    "RealTimeEnergyTransaction",
    "Profile",
)
# What isosim reads of a payload.
LAYOUT = Layout(
    {
        ROOT: (
            *("requestStartTime", "requestStopTime", "responseTimestamp", "requestType"),
            *("includeIntegrated", "includeTag", "creatorBA", "RequestorBAs"),
            *("RealTimeEnergyTransactions", "NsiTotals", "DailyNsiTotals"),
        ),
        "RequestorBAs": ("requestorBA",),
        **{f"{name}s": (name,) for name in _LISTED},
        **{
            name: ("checkoutBA", f"{name.removesuffix('Total')}Intervals", "IntegratedIntervals")
            for name in TOTALS.values()
        },
        **{each.interval: (*_FIGURE, each.mw) for each in INTERVALS.values()},
        "RealTimeEnergyTransaction": (
            "tagIndex",
            "tagName",
            "tagTransactionType",
            "tagUpdateTimestamp",
            "Profiles",
        ),
        "Profile": ("startTime", "endTime", "mwEnergy"),
    },
    repeating=(*_LISTED, "requestorBA"),
)


def boolean_text(value: bool) -> str:
    return "true" if value else "false"
