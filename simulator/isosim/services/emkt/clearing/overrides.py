"""Overrides that a test applies to prices, load, outages and times. Posted results never change."""

from datetime import date, datetime

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.errors import ConflictError, InputError, NotFoundError
from isosim.core.typed import FieldError
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import events, timetable
from isosim.services.emkt.clearing.conditions import (
    DELAYS,
    MESSAGES,
    OVERRIDES,
    Delay,
    Override,
    PostedMessage,
)
from isosim.world.market import AnyCondition
from isosim.world.model import condition_problems


def next_day(sandbox: Sandbox) -> date:
    """The first operating day whose day-ahead results are still to come."""
    day = calendar.day_of(sandbox.now) + calendar.DAY
    while _has_posted(sandbox, day):
        day += calendar.DAY
    return day


def add_condition(sandbox: Sandbox, condition: AnyCondition) -> Override:
    for problem in condition_problems(condition, sandbox.world):
        raise problem
    in_real_time = condition.market == "real_time"
    day = condition.day or (calendar.day_of(sandbox.now) if in_real_time else next_day(sandbox))
    timetext.parse_day(day.isoformat())
    hours = calendar.hours_of(day)
    for ending in sorted({*(condition.hours or ())} - {hour.ending for hour in hours}):
        raise FieldError(("hours",), f"{day} has no hour ending {ending}")
    starts = tuple(h.start for h in hours if condition.hours is None or h.ending in condition.hours)
    if not in_real_time and _has_posted(sandbox, day):
        raise _too_late(
            sandbox, day, ' To change only the hours still to come, give market "real_time".'
        )
    to_come = tuple(start for start in starts if start > sandbox.now)
    if in_real_time and (not to_come or (condition.hours and to_come != starts)):
        hour = calendar.hour_at(starts[0] if condition.hours else starts[-1])
        raise ConflictError(
            f"Real-time results for {day} hour ending {hour.label} posted at "
            f"{timetext.format_local(hour.start)}, and never change. Choose a later hour"
        )
    override = Override(
        id=sandbox.store.next("emkt.steering"),
        day=day,
        condition=replace(condition, day=day),
        day_ahead=() if in_real_time else starts,
        real_time=() if condition.market == "day_ahead" else to_come,
    )
    sandbox.store.put(OVERRIDES, override)
    return override


def pending(sandbox: Sandbox) -> list[Override]:
    """The overrides that apply to an hour that has yet to post, by id."""
    found = (s for s in sandbox.store.scan(OVERRIDES) if _posted_part(sandbox, s) != s)
    return sorted(found, key=lambda override: override.id)


def withdraw(sandbox: Sandbox, number: int) -> None:
    """The part that has posted is kept, since results without bids are worked out from it."""
    override = next((s for s in pending(sandbox) if s.id == number), None)
    if override is None:
        raise NotFoundError(f"There is no condition {number} with hours still to come")
    posted = _posted_part(sandbox, override)
    if posted.day_ahead or posted.real_time:
        sandbox.store.put(OVERRIDES, posted)
    else:
        sandbox.store.delete(OVERRIDES, number, override.day)


def delay(sandbox: Sandbox, day: date, until: datetime) -> None:
    """Replaces any earlier delay. A time that has passed ends it."""
    if _has_posted(sandbox, day):
        raise _too_late(sandbox, day)
    if until > calendar.start_of(day):
        raise InputError(
            f"Results for {day} must post by the start of that day, "
            f"not {timetext.format_local(until)}"
        )
    sandbox.store.put(DELAYS, Delay(day, max(until, sandbox.now)))
    events.plan_day_ahead(sandbox, day)


def delays(sandbox: Sandbox) -> list[Delay]:
    return [each for each in sandbox.store.rows(DELAYS) if each.until > sandbox.now]


def post_message(
    sandbox: Sandbox, text: str, priority: int, start: datetime, end: datetime
) -> PostedMessage:
    if end <= start:
        raise FieldError(("end",), f"this must be after the start, {timetext.format_local(start)}")
    message = PostedMessage(sandbox.store.next("emkt.messages"), start, end, priority, text)
    sandbox.store.put(MESSAGES, message)
    return message


def clear(sandbox: Sandbox) -> None:
    """Withdraws every condition, ends every delay and removes every message."""
    for override in pending(sandbox):
        withdraw(sandbox, override.id)
    for each in delays(sandbox):
        if not _has_posted(sandbox, each.day):
            delay(sandbox, each.day, sandbox.now)
    for message in sandbox.store.rows(MESSAGES):
        sandbox.store.delete(MESSAGES, message.id)


def _posted_part(sandbox: Sandbox, override: Override) -> Override:
    return replace(
        override,
        day_ahead=override.day_ahead if _has_posted(sandbox, override.day) else (),
        real_time=tuple(start for start in override.real_time if start <= sandbox.now),
    )


def _has_posted(sandbox: Sandbox, day: date) -> bool:
    return timetable.day_ahead(sandbox, day).at <= sandbox.now


def _too_late(sandbox: Sandbox, day: date, hint: str = "") -> ConflictError:
    posted = timetext.format_local(timetable.day_ahead(sandbox, day).at)
    return ConflictError(f"Day-ahead results for {day} posted at {posted}, and never change.{hint}")
