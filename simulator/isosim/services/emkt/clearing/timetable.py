"""When results post. A real-time hour posts as it starts."""

from collections.abc import Callable
from datetime import date, datetime
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import DAY, MINUTE
from isosim.sandbox.sandbox import Sandbox
from isosim.sandbox.state import PAST_WORLDS
from isosim.services.emkt.clearing.conditions import DELAYS
from isosim.world.model import World


class Posting(NamedTuple):
    """`world` is the one in force at that time."""

    at: datetime
    world: World


def day_ahead(sandbox: Sandbox, day: date) -> Posting:
    delay = sandbox.store.get(DELAYS, day)

    def due(world: World) -> datetime:
        usual = calendar.at(day - DAY, world.emkt.results_post)
        return usual if delay is None else max(usual, delay.until)

    return _first_due(sandbox, due)


def reliability(sandbox: Sandbox, day: date) -> datetime:
    def due(world: World) -> datetime:
        rebid_close = calendar.at(day - DAY, world.emkt.rebid_close)
        return rebid_close + MINUTE * world.market.reliability_minutes

    return max(_first_due(sandbox, due).at, day_ahead(sandbox, day).at)


def _first_due(sandbox: Sandbox, due: Callable[[World], datetime]) -> Posting:
    """Each world sets the time while it is in force, so a later one cannot take results back."""
    since: list[datetime] = []
    for past in sandbox.store.rows(PAST_WORLDS):
        if (at := max([due(past.world), *since])) <= past.until:
            return Posting(at, past.world)
        since = [past.until]
    return Posting(max([due(sandbox.world), *since]), sandbox.world)
