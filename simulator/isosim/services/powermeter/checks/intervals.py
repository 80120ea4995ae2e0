"""Whether one interval of an upload may be saved."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import TypeAlias

from isosim.core import timetext
from isosim.core.rules import Basis, Finding, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import deadlines, rules
from isosim.services.powermeter.checks import values as checks
from isosim.services.powermeter.messages.periods import FIVE_MINUTES, Interval
from isosim.services.powermeter.messages.uploads import Span
from isosim.services.powermeter.records import Destination

# Why the caller may not send here at all, given an interval's day, its wording and its line.
Access: TypeAlias = Callable[[date, str, int | None], Finding | None]


@dataclass(kw_only=True)
class Target:
    """Where one upload's values for a meter or zone go. `saved_as` names it in the results file."""

    to: Destination
    saved_as: str
    size: Decimal | None
    bounds: checks.Bounds
    access: Access
    # The span that gave each interval saved so far.
    given: dict[datetime, Span] = field(default_factory=dict)


class IntervalCheck:
    """Checks intervals in turn. What holds for a whole day or span is worked out once.

    Where an interval differs from the one before it in its span only by its period, `checked_mw`
    may return the same object again.
    """

    def __init__(self, sandbox: Sandbox, target: Target) -> None:
        self._world, self._now, self._target = sandbox.world, sandbox.now, target
        self._first_unopened = deadlines.first_unopened(self._world, self._now, target.to.step)
        self._allowed_day: date | None = None
        self._due: dict[date, datetime] = {}
        self._passed_span: Span | None = None
        self._passed_mw = Decimal(0)
        # The last interval outside its window: its span, its day and opening, and its error.
        self._untimely_span: Span | None = None
        self._untimely_cause: tuple[date, datetime | None] | None = None
        self._untimely: Finding | None = None

    def denied(self, interval: Interval, line: int | None) -> Finding | None:
        if interval.day != self._allowed_day:
            if finding := self._target.access(interval.day, interval.period, line):
                return finding
            self._allowed_day = interval.day
        return None

    def checked_mw(self, interval: Interval, span: Span) -> Decimal | Finding:
        start, day, given = interval.start, interval.day, self._target.given
        if day not in self._due:
            self._due[day] = deadlines.due(self._world, day)
        is_in_window = start < self._first_unopened and self._now < self._due[day]
        if not is_in_window and (untimely := self._outside_window(interval, span)):
            return untimely
        # After the window: in PJM's sample results, a repeated future hour fails as that twice.
        if start in given:
            first = given[start].line
            if stands(
                again := rules.OVERLAP.finding(span.line, period=interval.period, first=first)
            ):
                return again
        if span is not self._passed_span:
            mw = checks.checked_mw(span.mw, self._target.bounds, interval.period, span.line)
            if isinstance(mw, Finding):
                return mw
            self._passed_span, self._passed_mw = span, mw
        return self._passed_mw

    def _outside_window(self, interval: Interval, span: Span) -> Finding | None:
        is_early = interval.start >= self._first_unopened
        opens = deadlines.opens(self._world, interval) if is_early else None
        cause = interval.day, opens
        if span is not self._untimely_span or cause != self._untimely_cause:
            self._untimely_span, self._untimely_cause = span, cause
            self._untimely = next(filter(stands, self._window_errors(interval, opens, span)), None)
        return self._untimely

    def _window_errors(
        self, interval: Interval, opens: datetime | None, span: Span
    ) -> Iterator[Finding]:
        period, day = interval.period, interval.day
        if opens:
            rule = rules.FUTURE_INTERVAL
            if self._target.to.step == FIVE_MINUTES:
                # PJM's samples are hourly. That a past interval waits for its hour is a guess.
                is_over = interval.end <= self._now
                rule = rule.based_on(Basis.ASSUMED if is_over else Basis.SPECIFIED)
            yield rule.finding(span.line, period=period, opens=timetext.format_local(opens))
        if self._now >= self._due[day]:
            rule = rules.DEADLINE_PASSED.based_on(deadlines.due_basis(self._world))
            deadline = timetext.format_local(self._due[day])
            yield rule.finding(span.line, period=period, day=day, deadline=deadline)
