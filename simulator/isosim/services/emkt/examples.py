"""Example requests for every declared message, and recognising a user's own."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.http.examples import ExampleParams, ExampleRequest
from isosim.services.emkt.catalog import MESSAGES, SUBMITS, Message
from isosim.services.emkt.deadlines import UNTIL_DAY_AHEAD_CLOSE, Window, day_before
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.messages import envelope, writing
from isosim.services.emkt.messages.record import XmlRecord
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


def declared() -> dict[str, Callable[[ExampleParams], ExampleRequest]]:
    return {name: partial(example, message) for name, message in MESSAGES.items()}


def example(message: Message, params: ExampleParams) -> ExampleRequest:
    world = params.world
    user = params.user or _submitter(world)
    if user not in world.users or not world.users[user].accounts:
        raise InputError(f"This world has no user {user!r} with a PJM account")
    day = params.day or _open_day(world, params.now)
    at = _open_time(params, day, None if isinstance(message, Query) else message.window)
    builder = ExampleBuilder(params, user, world.users[user].accounts[0], day, at)
    content = message.example(builder)
    root = "QueryRequest" if isinstance(message, Query) else "SubmitRequest"
    earlier = replace(params, day=builder.day, user=user, now=min(params.now, builder.at))
    return ExampleRequest(
        method="POST",
        target=PREFIX + PATHS[root],
        user=user,
        at=builder.at,
        body=envelope.request(
            root, writing.write(message.name, message.record.shape, content, " " * 6)
        ),
        content_type="text/xml",
        name=message.name,
        after=_prerequisites(builder.needs, earlier),
    )


def recognise(data: bytes, _name: str, params: ExampleParams) -> ExampleRequest | None:
    written = text.for_display(data)
    root = _ROOT.search(written)
    if root is None:
        return None
    at = params.now
    if days := _days_in(written):
        is_submit = root[1] == "SubmitRequest"
        at = _before_close(params.world, min(days)) if is_submit else calendar.end_of(max(days))
    return ExampleRequest(
        method="POST",
        target=PREFIX + PATHS[root[1]],
        user=params.user or _submitter(params.world, _owner(params.world, written)),
        at=at,
        body=data,
        content_type="text/xml",
    )


def _prerequisites(records: list[type[XmlRecord]], params: ExampleParams) -> list[ExampleRequest]:
    """Flat, in the order to send them, each once."""
    found: dict[str, ExampleRequest] = {}
    for record in dict.fromkeys(records):
        needed = example(SUBMITS[record.__name__], params)
        for step in (*needed.after, replace(needed, after=())):
            found.setdefault(step.name, step)
    return list(found.values())


def _open_day(world: World, now: datetime) -> date:
    tomorrow = calendar.day_of(now) + calendar.DAY
    is_open = UNTIL_DAY_AHEAD_CLOSE.is_open(world.emkt, tomorrow, now + calendar.MINUTE)
    return tomorrow if is_open else tomorrow + calendar.DAY


def _open_time(params: ExampleParams, day: date, window: Window | None) -> datetime:
    """Every window that has opened stays open while the day-ahead market is."""
    settings, now = params.world.emkt, params.now
    if UNTIL_DAY_AHEAD_CLOSE.is_open(settings, day, now):
        return max(now, window.opens(settings, day)) if window else now
    return _before_close(params.world, day)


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
    users = ((name, world.users[name]) for name in world.default_first(world.users))
    writers = {name: u.accounts[0] for name, u in users if u.accounts and not u.read_only}
    if not writers:
        raise InputError("This world has no user who may submit for a PJM account")
    return next((name for name in writers if writers[name] == account), next(iter(writers)))
