"""Faults as they are stored, with their counts, so that a fork or a snapshot carries both."""

from datetime import datetime
from fnmatch import fnmatchcase
from typing import Annotated

from msgspec import Meta

from isosim.core.store import Holds, Record, Table
from isosim.http.call import Call
from isosim.http.faults.effects import Effect
from isosim.http.service import Endpoint

_Text = Annotated[str, Meta(min_length=1, max_length=500)]


class Match(Record, frozen=True, kw_only=True, forbid_unknown_fields=True, omit_defaults=True):
    """A request must fit all that is given.

    `operation` is a message such as DemandBid, or an endpoint such as submit. `path` takes in all
    that lies below it, and * stands for any text.
    """

    service: _Text | None = None
    operation: _Text | None = None
    path: _Text | None = None
    user: _Text | None = None

    def fits(self, endpoint: Endpoint, call: Call) -> bool:
        return (
            self.service in (None, endpoint.service.name)
            and self.user in (None, call.user)
            and (self.operation in (None, endpoint.name) or self.operation in call.messages)
            and (self.path is None or fnmatchcase(f"{call.path}/", f"{self.path.rstrip('/')}/*"))
        )


class Fault(Record, frozen=True, kw_only=True):
    id: int
    match: Match
    effect: Effect
    times: int | None = None
    skip: int = 0
    probability: float = 1
    start: datetime | None = None
    end: datetime | None = None
    # Requests that it could have struck, and those that it did.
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


FAULTS = Table("faults", Fault, key=lambda fault: fault.id, holds=Holds.BOOKKEEPING)
