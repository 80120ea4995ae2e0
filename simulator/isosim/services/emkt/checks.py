"""Checks a submit's hours and its timing."""

from datetime import date, datetime
from functools import lru_cache

from isosim.core import calendar, timetext
from isosim.core.rules import Basis
from isosim.services.emkt import rules
from isosim.services.emkt.deadlines import Pause, Window
from isosim.services.emkt.engine.context import Dated, Hourly, SubmitContext, periods


def check_hours(context: SubmitContext[Dated, object]) -> None:
    """Every hour exists that day."""
    existing = _hour_endings(context.day)
    for hours in periods(context.sent):
        for part in hours:
            if part.isDuplicateHour or part.hour not in existing:
                context.hour(part.hour, part.isDuplicateHour, part)


@lru_cache(maxsize=1024)
def _hour_endings(day: date) -> frozenset[int]:
    return frozenset(hour.ending for hour in calendar.hours_of(day))


def check_window(context: SubmitContext[Dated, object], name: str, window: Window) -> None:
    day, settings, now = context.day, context.world.emkt, context.sandbox.now
    pause = _next_pause(window.pauses(context.sandbox, day), now) if window.pauses else None
    opens = window.opens(settings, day)
    basis = Basis.SPECIFIED if window.specified_opening_days else Basis.ASSUMED
    # A pause that outlasts the window is its close.
    if (
        pause
        and pause.start <= now
        and pause.end < window.closes(settings, day, calendar.end_of(day))
    ):
        opens, basis = pause.end, window.pause_basis
    if now < opens:
        rule = rules.MARKET_NOT_OPEN_YET.based_on(basis)
        context.report(rule, what=f"{name} for {day}", opens=timetext.format_local(opens))
        return
    starts = _touched(context) if window.hourly else [(calendar.start_of(day), None)]
    for start, part in starts:
        closes = window.closes(settings, day, start)
        if pause:
            closes = min(closes, pause.start)
        left = (closes - now).total_seconds()
        if left <= settings.last_moment_seconds:
            hour = f" hour ending {calendar.hour_at(start).label}" if window.hourly else ""
            closed = rules.MARKET_CLOSED.based_on(window.close_basis)
            rule = closed if left <= 0 else rules.LAST_MOMENT
            what, deadline = f"{name} for {day}{hour}", timetext.format_local(closes)
            context.report(rule, part, what=what, deadline=deadline, seconds=left)


def _next_pause(pauses: list[Pause], now: datetime) -> Pause | None:
    return next((each for each in pauses if now < each.end and each.start < each.end), None)


def start_of_period(context: SubmitContext[Dated, object], part: Hourly) -> datetime | None:
    hour = calendar.find_hour(context.day, part.hour, part.isDuplicateHour)
    return hour.start + calendar.MINUTE * getattr(part, "minute", 0) if hour else None


def _touched(context: SubmitContext[Dated, object]) -> list[tuple[datetime, Hourly | None]]:
    """The periods sent, and the stored ones that the message removes without naming them."""

    def by_start(message: Dated | None) -> dict[datetime, Hourly | None]:
        parts = (p for hours in periods(message) for p in hours)
        return {start: p for p in parts if (start := start_of_period(context, p))}

    kept = by_start(context.after)
    removed: dict[datetime, Hourly | None] = {
        start: None for start in by_start(context.before) if start not in kept
    }
    touched = removed | by_start(context.sent)
    return list(touched.items()) or [(calendar.hours_of(context.day)[-1].start, None)]
