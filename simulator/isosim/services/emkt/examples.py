"""Example requests for every declared message, and recognising a user's own."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from isosim.core import calendar, text, timetext
from isosim.core.errors import InputError
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT
from isosim.services.emkt.engine.query import QUERIES, Query
from isosim.services.emkt.engine.submittal import SUBMITS, Submit
from isosim.services.emkt.engine.windows import UNTIL_DAY_AHEAD_CLOSE, day_before
from isosim.services.emkt.messages import envelope, writing
from isosim.services.frame.samples import Occasion, Sample
from isosim.world.model import World

PREFIX = "/marketsgateway/xml"
PATHS = {
    "SubmitRequest": "/submit",
    "QueryRequest": "/query",
    "QueryByTransaction": "/querybytransaction",
}
_ROOT = re.compile(rf"<(?:[\w.-]+:)?({'|'.join(PATHS)})\b")
_DAY = re.compile(
    r"""\b(?:day|startHour)\s*=\s*["'](\d{4}-\d\d-\d\d)|<(?:\w+:)?Start\w+>(\d{4}-\d\d-\d\d)"""
)
_LOCATION = re.compile(r"""\blocation\s*=\s*["'](\d+)|<(?:\w+:)?Location(?:Name)?>(\d+)""")


def declared() -> dict[str, Callable[[Occasion], Sample]]:
    messages: list[Submit | Query] = [*SUBMITS.values(), *QUERIES.values()]
    return {message.name: partial(sample, message) for message in messages}


def sample(message: Submit | Query, occasion: Occasion) -> Sample:
    world = occasion.world
    user = occasion.user or _submitter(world)
    if user not in world.users or not world.users[user].accounts:
        raise InputError(f"This world has no user {user!r} with a PJM account")
    day = occasion.day or _open_day(world, occasion.now)
    draft = Draft(occasion, user, world.users[user].accounts[0], day, _open_time(occasion, day))
    content = message.example(draft)
    root = "QueryRequest" if isinstance(message, Query) else "SubmitRequest"
    earlier = replace(occasion, day=draft.day, user=user, now=min(occasion.now, draft.at))
    return Sample(
        method="POST",
        target=PREFIX + PATHS[root],
        user=user,
        at=draft.at,
        body=envelope.request(root, writing.write(message.name, message.shape, content, " " * 6)),
        content_type="text/xml",
        name=message.name,
        after=_prerequisites(draft.needs, earlier),
    )


def recognise(data: bytes, _name: str, occasion: Occasion) -> Sample | None:
    written = text.for_display(data)
    root = _ROOT.search(written)
    if root is None:
        return None
    at = occasion.now
    if days := _days_in(written):
        is_submit = root[1] == "SubmitRequest"
        at = _before_close(occasion.world, min(days)) if is_submit else calendar.end_of(max(days))
    return Sample(
        method="POST",
        target=PREFIX + PATHS[root[1]],
        user=occasion.user or _submitter(occasion.world, _owner(occasion.world, written)),
        at=at,
        body=data,
        content_type="text/xml",
    )


def _prerequisites(names: list[str], occasion: Occasion) -> list[Sample]:
    """Flat, in the order to send them, each once."""
    found: dict[str, Sample] = {}
    for name in dict.fromkeys(names):
        needed = sample(SUBMITS[name], occasion)
        for step in (*needed.after, replace(needed, after=())):
            found.setdefault(step.name, step)
    return list(found.values())


def _open_day(world: World, now: datetime) -> date:
    tomorrow = calendar.day_of(now) + calendar.DAY
    is_open = UNTIL_DAY_AHEAD_CLOSE.is_open(world.emkt, tomorrow, now + calendar.MINUTE)
    return tomorrow if is_open else tomorrow + calendar.DAY


def _open_time(occasion: Occasion, day: date) -> datetime:
    """Every window is open while the day-ahead market is."""
    if UNTIL_DAY_AHEAD_CLOSE.is_open(occasion.world.emkt, day, occasion.now):
        return occasion.now
    return _before_close(occasion.world, day)


def _before_close(world: World, day: date) -> datetime:
    return max(
        day_before(day, world.emkt.day_ahead_close) - calendar.HOUR,
        calendar.start_of(calendar.FIRST_DAY),
    )


def _days_in(written: str) -> list[date]:
    days = []
    for spelt in {first or second for first, second in _DAY.findall(written)}:
        try:
            days.append(timetext.parse_day(spelt))
        except InputError:
            continue  # The gateway will say what is wrong with it.
    return days


def _owner(world: World, written: str) -> str | None:
    for first, second in _LOCATION.findall(written):
        for kind in (UNIT, DEMAND_RESOURCE):
            if resource := kind.get(world, first or second):
                return str(resource.account)
    return None


def _submitter(world: World, account: str | None = None) -> str:
    writers = {
        name: u.accounts[0] for name, u in world.users.items() if u.accounts and not u.read_only
    }
    if not writers:
        raise InputError("This world has no user who may submit for a PJM account")
    return next((name for name in writers if writers[name] == account), next(iter(writers)))
