"""The control API's types for NSI checkout."""

from dataclasses import dataclass
from datetime import datetime


@dataclass(frozen=True)
class Interval:
    """The own side is the simulated one. MW and sink are None for a side that has no figure."""

    start: datetime
    stop: datetime
    own_mw: int | None
    own_sink: str | None
    partner_mw: int | None
    partner_sink: str | None
    own_verified: bool
    partner_verified: bool
    overridden: bool
    checked_out: bool
