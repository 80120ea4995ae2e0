"""Whether one interval of an upload may be saved."""

from collections.abc import Callable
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
    """Checks intervals in turn. What holds for a whole day or span is worked out once."""

    def __init__(self, sandbox: Sandbox, target: Target) -> None:
        self._world, self._now, self._target = sandbox.world, sandbox.now, target
        self._first_unopened = deadlines.first_unopened(self._world, self._now, target.to.step)
        self._allowed_day: date | None = None
        self._due: dict[date, datetime] = {}
        self._passed_span: Span | None = None
        self._passed_mw = Decimal(0)

    def denied(self, interval: Interval, line: int | None) -> Finding | None:
        if interval.day != self._allowed_day:
            if finding := self._target.access(interval.day, interval.period, line):
                return finding
            self._allowed_day = interval.day
        return None

    def checked_mw(self, interval: Interval, span: Span) -> Decimal | Finding:
        start, day, given = interval.start, interval.day, self._target.given
        if start >= self._first_unopened and stands(early := self._early(interval, span.line)):
            return early
        if day not in self._due:
            self._due[day] = deadlines.due(self._world, day)
        if self._now >= self._due[day] and stands(late := self._late(interval, span.line)):
            return late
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

    def _early(self, interval: Interval, line: int | None) -> Finding:
        step = interval.end - interval.start
        rule = rules.FUTURE_INTERVAL
        if step == FIVE_MINUTES:
            # PJM's samples are hourly. That a past interval waits for its hour is a guess.
            rule = rule.based_on(Basis.ASSUMED if interval.end <= self._now else Basis.SPECIFIED)
        opens = timetext.format_local(deadlines.opens(self._world, interval.start, step))
        return rule.finding(line, period=interval.period, opens=opens)

    def _late(self, interval: Interval, line: int | None) -> Finding:
        rule = rules.DEADLINE_PASSED.based_on(deadlines.due_basis(self._world))
        deadline = timetext.format_local(self._due[interval.day])
        return rule.finding(line, period=interval.period, day=interval.day, deadline=deadline)
