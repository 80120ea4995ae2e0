"""Judges a submit's hours and its timing."""

from datetime import datetime

from isosim.core import calendar, timetext
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import Submission, periods
from isosim.services.emkt.engine.windows import Window
from isosim.services.emkt.messages.shapes import Node


def check_hours(submission: Submission) -> None:
    """Every hour exists that day."""
    existing = calendar.hours_by_label(submission.day)
    for hours in periods(submission.shape, submission.sent):
        for part in hours:
            if (part.hour, part.isDuplicateHour) not in existing:
                submission.hour(part.hour, part.isDuplicateHour, part)


def check_window(submission: Submission, name: str, window: Window) -> None:
    day, settings, now = submission.day, submission.world.emkt, submission.sandbox.now
    if shut := window.shut_until(settings, day, now):
        opens, basis = shut
        rule = rules.MARKET_NOT_OPEN_YET.based_on(basis)
        submission.report(rule, what=f"{name} for {day}", opens=timetext.spoken(opens))
        return
    starts = _touched(submission) if window.hourly else [(calendar.start_of(day), None)]
    for start, part in starts:
        closes = window.closes(settings, day, start)
        if window.pause and now < (paused := window.pause(settings, day)[0]):
            closes = min(closes, paused)
        left = (closes - now).total_seconds()
        if left <= settings.last_moment_seconds:
            hour = f" hour ending {calendar.hour_at(start).label}" if window.hourly else ""
            closed = rules.MARKET_CLOSED.based_on(window.close_basis)
            rule = closed if left <= 0 else rules.LAST_MOMENT
            what, deadline = f"{name} for {day}{hour}", timetext.spoken(closes)
            submission.report(rule, part, what=what, deadline=deadline, seconds=left)


def start_of_period(submission: Submission, part: Node) -> datetime | None:
    hour = calendar.find_hour(submission.day, part.hour, part.isDuplicateHour)
    return hour.start + calendar.MINUTE * int(getattr(part, "minute", 0) or 0) if hour else None


def _touched(submission: Submission) -> list[tuple[datetime, Node]]:
    """The periods sent, and the stored ones that the message removes without naming them."""

    def by_start(node: Node) -> dict[datetime, Node]:
        parts = (p for hours in periods(submission.shape, node) for p in hours) if node else ()
        return {start: p for p in parts if (start := start_of_period(submission, p))}

    kept = by_start(submission.after)
    removed = {start: None for start in by_start(submission.before) if start not in kept}
    touched = removed | by_start(submission.sent)
    return list(touched.items()) or [(calendar.hours_of(submission.day)[-1].start, None)]
