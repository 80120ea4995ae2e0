"""Which faults strike a request."""

import random
from collections.abc import Sequence
from datetime import datetime
from typing import NamedTuple

from msgspec.structs import replace

from isosim.core import timetext
from isosim.http.call import Call
from isosim.http.faults.effects import Delay, ExpireLogin, RateLimit
from isosim.http.faults.records import Fault
from isosim.http.service import Endpoint


class Choice(NamedTuple):
    """Every delay that fits strikes. Of the other faults, only the oldest that fits does."""

    delays: list[Fault]
    main: Fault | None
    # Each fault that saw the request, with its new counts.
    counted: list[Fault]


def choose(faults: Sequence[Fault], endpoint: Endpoint, call: Call, has_login: bool) -> Choice:
    """Ask after the view has run, since only that finds out the user and the messages."""
    delays, main, counted = [], None, []
    for fault in faults:
        effect = fault.effect
        if (
            (main is not None and not isinstance(effect, Delay))
            or (effect.needs_socket and not call.on_socket)
            or not (fault.is_active(call.sandbox.now) and fault.match.fits(endpoint, call))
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


def rng(fault: Fault, call: Call, purpose: str) -> random.Random:
    return random.Random(f"{call.sandbox.world.seed}/fault/{fault.id}/{fault.seen}/{purpose}")


def period_end(fault: Fault, limit: RateLimit, now: datetime) -> datetime:
    return (fault.period_start or now) + timetext.parse_duration(limit.per)


def _count(fault: Fault, call: Call) -> Fault:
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
