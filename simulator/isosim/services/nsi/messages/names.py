"""The payload's element names, which differ by period, and its form of time."""

from datetime import datetime
from functools import lru_cache
from typing import NamedTuple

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


def boolean_text(value: bool) -> str:
    return "true" if value else "false"
