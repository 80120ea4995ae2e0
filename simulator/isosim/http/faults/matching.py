"""Which faults fire on a request."""

import random
from collections.abc import Sequence
from datetime import datetime
from fnmatch import fnmatchcase
from typing import NamedTuple

from msgspec.structs import replace

from isosim.api.effects import Delay, ExpireLogin, RateLimit
from isosim.api.faults import Match
from isosim.core import timetext
from isosim.http.call import Call
from isosim.http.faults.records import StoredFault
from isosim.http.service import Endpoint


class Choice(NamedTuple):
    """Every delay that fits fires. Of the other faults, only the oldest that fits does."""

    delays: list[StoredFault]
    main: StoredFault | None
    # Each fault that saw the request, with its new counts.
    counted: list[StoredFault]


def choose(
    faults: Sequence[StoredFault], endpoint: Endpoint, call: Call, has_login: bool
) -> Choice:
    """Ask after the view has run, since only that finds out the user and the messages."""
    delays, main, counted = [], None, []
    for fault in faults:
        effect = fault.effect
        if (
            (main is not None and not isinstance(effect, Delay))
            or (effect.needs_socket and not call.on_socket)
            or not (fault.is_active(call.sandbox.now) and matches(fault.match, endpoint, call))
            or (isinstance(effect, ExpireLogin) and not has_login)
        ):
            continue
        after = _count(fault, call)
        counted.append(after)
        if after.fired > fault.fired and isinstance(effect, Delay):
            delays.append(after)
        elif after.fired > fault.fired:
            main = after
    return Choice(delays, main, counted)


def rng(fault: StoredFault, call: Call, purpose: str) -> random.Random:
    return random.Random(f"{call.sandbox.world.seed}/fault/{fault.id}/{fault.seen}/{purpose}")


def period_end(fault: StoredFault, limit: RateLimit, now: datetime) -> datetime:
    return (fault.period_start or now) + timetext.parse_duration(limit.per)


def matches(match: Match, endpoint: Endpoint, call: Call) -> bool:
    return (
        match.service in (None, endpoint.service.name)
        and match.user in (None, call.user)
        and (match.operation in (None, endpoint.name) or match.operation in call.messages)
        and (match.path is None or fnmatchcase(f"{call.path}/", f"{match.path.rstrip('/')}/*"))
    )


def _count(fault: StoredFault, call: Call) -> StoredFault:
    fault, now = replace(fault, seen=fault.seen + 1), call.sandbox.now
    if fault.seen <= fault.skip:
        return fault
    if isinstance(limit := fault.effect, RateLimit):
        start = fault.period_start
        if start is None or not start <= now < period_end(fault, limit, now):
            fault = replace(fault, period_start=now, period_used=0)
        if fault.period_used < limit.requests:
            return replace(fault, period_used=fault.period_used + 1)
    if fault.probability < 1 and rng(fault, call, "strike").random() >= fault.probability:
        return fault
    return replace(fault, fired=fault.fired + 1)
