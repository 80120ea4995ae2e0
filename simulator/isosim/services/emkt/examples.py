"""Example requests for every declared message, and recognising a user's own."""

import re
from collections.abc import Callable
from dataclasses import replace
from datetime import date, datetime
from functools import partial

from isosim.core import calendar, timetext
from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.http.examples import ExampleParams, ExampleRequest, Ordering, SendStage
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
    r"""\b(?:day|startDay|endDay|startHour)\s*=\s*["']\s*(\d{4}-\d\d-\d\d)"""
    r"""|<(?:[\w.-]+:)?(?:Start\w+|Day|ActiveDateTime)>\s*(\d{4}-\d\d-\d\d)"""
)
_LOCATION = re.compile(r"""\blocation\s*=\s*["'](\d+)|<(?:\w+:)?Location(?:Name)?>(\d+)""")
_ELEMENT = re.compile(r"<(?:[\w.-]+:)?(\w+)")
_COMMENT = re.compile(r"<!--.*?(?:-->|\Z)", re.S)
_CHANGES_PORTFOLIO = re.compile(r"""\baction\s*=\s*["'](?!Create)""")
# The first pattern that fits a message's name gives its stage. An offer is checked against its
# unit's hourly status and its schedule's availability, so those updates come before it.
_STAGES = (
    ("UnitSchedules|DSRSchedules|Portfolios", SendStage.DEFINITION),
    ("UnitDetail|DSRDetail|ExceptionParameterLimits", SendStage.DEFAULTS),
    (".*Detail|.*Selection|(Unit|DSR|ScheduleAvailability)Update", SendStage.DETAILS),
    ("UnitLimitationsUpdate|.*ScheduleOffer", SendStage.MAIN),
    (".*Offer", SendStage.ADDITION),
    (".*Update|.*Delete|ScheduleSwitch", SendStage.CHANGE),
    (".*", SendStage.MAIN),
)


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
    if isinstance(message, Query):
        root, content = "QueryRequest", message.build_example(builder)
    else:
        root, content = "SubmitRequest", message.example(builder)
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
    written = _COMMENT.sub("", written)
    days, account = _days_in(written), _owner(params.world, written)
    if root[1] == "SubmitRequest":
        at, ordering = _place_submit(params, written, days)
    else:
        at = calendar.end_of(max(days)) if days else params.now
        ordering = Ordering(stage=SendStage.QUERY, dated=bool(days), opens=at if days else None)
    return ExampleRequest(
        method="POST",
        target=PREFIX + PATHS[root[1]],
        user=params.user or params.writer_for(account) or _submitter(params.world),
        at=at,
        body=data,
        content_type="text/xml",
        account=account,
        ordering=ordering,
    )


def _place_submit(
    params: ExampleParams, written: str, days: list[date]
) -> tuple[datetime, Ordering]:
    """Before its first day's close, or later on if its last day has not opened by then."""
    names = SUBMITS.keys() & set(_ELEMENT.findall(written))
    stages = (next(s for pattern, s in _STAGES if re.fullmatch(pattern, name)) for name in names)
    stage = min(stages, default=SendStage.MAIN)
    if names == {"Portfolios"} and _CHANGES_PORTFOLIO.search(written):
        stage = SendStage.CHANGE
    at, opens = _before_close(params.world, min(days)) if days else params.now, None
    windows = [window for name in names if (window := SUBMITS[name].window)]
    if days and windows:
        opens = max(window.opens(params.world.emkt, max(days)) for window in windows)
        # If the first day is over by then, no time suits, and the last day is the likelier mistake.
        at = max(at, opens) if opens < calendar.end_of(min(days)) else at
    return at, Ordering(
        stage=stage,
        dated=bool(days),
        opens=opens,
        creates=["limitation"] if "UnitLimitationsUpdate" in names else (),
        changes=["limitation"] if names == {"UnitLimitationsDelete"} else (),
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


def _submitter(world: World) -> str:
    if not (writers := world.writers()):
        raise InputError("This world has no user who may submit for a PJM account")
    return next(iter(writers))
