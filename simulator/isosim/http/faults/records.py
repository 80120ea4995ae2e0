"""Faults as they are stored, with their counts, so that a fork or a snapshot carries both."""

from datetime import datetime

from isosim.api.faults import Fault
from isosim.core.store import Holds, Table


class StoredFault(Fault, frozen=True, kw_only=True):
    # The requests that matched while it was active, and those that it fired on.
    seen: int = 0
    fired: int = 0
    # A rate limit's present period, and the requests let through in it.
    period_start: datetime | None = None
    period_used: int = 0

    def is_active(self, now: datetime) -> bool:
        return (
            (self.times is None or self.fired < self.times)
            and (self.start is None or self.start <= now)
            and (self.end is None or now < self.end)
        )


FAULTS = Table("faults", StoredFault, key=lambda fault: fault.id, holds=Holds.BOOKKEEPING)
