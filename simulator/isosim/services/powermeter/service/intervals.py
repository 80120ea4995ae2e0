"""Expands spans into intervals, and saves or fails each one."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import TypeAlias

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Finding
from isosim.http.findings import last_moment
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import deadlines, rules
from isosim.services.powermeter.checks import values as checks
from isosim.services.powermeter.checks import warnings
from isosim.services.powermeter.messages import periods, wording
from isosim.services.powermeter.messages.results import UploadResult
from isosim.services.powermeter.messages.uploads import Span
from isosim.services.powermeter.records import FAILED, HOURLY, Destination, FailedInterval, Value
from isosim.services.powermeter.service.series import IntervalCounter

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


class Batch:
    """One upload. Every part is added before any is saved, so that a limit refuses at once."""

    def __init__(self, sandbox: Sandbox) -> None:
        self._sandbox = sandbox
        self._counter = IntervalCounter(sandbox)
        self._work: list[tuple[Target, UploadResult, Span | Finding]] = []
        self._due: dict[date, datetime] = {}

    def add(self, target: Target, spans: Sequence[Span | Finding], result: UploadResult) -> None:
        max_days = self._sandbox.world.limits.days
        for span in spans:
            whole = span if isinstance(span, Finding) else _completed(span, target.to)
            if isinstance(whole, Span) and whole.start and whole.end:
                self._counter.add((whole.end - whole.start) // target.to.step, whole.line)
                days = calendar.day_of(whole.end - target.to.step) - calendar.day_of(whole.start)
                if days.days >= max_days:
                    raise rules.TOO_MANY_INTERVALS.refusal(whole.line, limit=max_days, unit="days")
            else:
                self._counter.add(1, whole.line)
            self._work.append((target, result, whole))

    def save(self) -> None:
        for target, result, span in self._work:
            if isinstance(span, Finding):
                result.report(span)
            elif span.start and span.end:
                fired: set[str] = set()
                for start in periods.starts(span.start, span.end, target.to.step):
                    if failure := self._save(target, result, start, span):
                        result.report(failure, repeat=failure.rule in fired)
                        fired.add(failure.rule)
        for target, result in {t.to: (t, r) for t, r, _ in self._work}.values():
            result.findings += warnings.in_upload(self._sandbox, target.to, target.given)
            result.findings += [*self._oversize(target), *self._last_moment(target)]

    def _save(
        self, target: Target, result: UploadResult, start: datetime, span: Span
    ) -> Finding | None:
        store, day, period = self._sandbox.store, calendar.day_of(start), wording.hour(start)
        if denied := target.access(day, period, span.line):
            return denied
        mw = self._checked(target, day, start, period, span)
        if isinstance(mw, Finding):
            store.put(FAILED, FailedInterval(target.to.subject, start, mw.rule))
            return mw
        target.given[start] = span
        store.put(target.to.table, Value(target.to.id, day, start, mw))
        store.delete(FAILED, start, target.to.subject)
        result.save(f"Saved the value: {wording.amount(mw)} for {target.saved_as} {period}.")
        return None

    def _checked(
        self, target: Target, day: date, start: datetime, period: str, span: Span
    ) -> Decimal | Finding:
        world, now, line = self._sandbox.world, self._sandbox.now, span.line
        if now < (opens := deadlines.opens(world, start, target.to.step)):
            rule = rules.FUTURE_INTERVAL
            if target.to.step == periods.FIVE_MINUTES:
                # PJM's samples are hourly. That a past interval waits for its hour is a guess.
                is_over = start + target.to.step <= now
                rule = rule.based_on(Basis.ASSUMED if is_over else Basis.SPECIFIED)
            return rule.finding(line, period=period, opens=timetext.format_local(opens))
        if day not in self._due:
            self._due[day] = deadlines.due(world, day)
        if now >= self._due[day]:
            deadline = timetext.format_local(self._due[day])
            rule = rules.DEADLINE_PASSED.based_on(deadlines.due_basis(world))
            return rule.finding(line, period=period, day=day, deadline=deadline)
        # After the window: in PJM's sample results, a repeated future hour fails as that twice.
        if start in target.given:
            return rules.OVERLAP.finding(line, period=period, first=target.given[start].line)
        return checks.checked_mw(span.mw, target.bounds, period, line)

    def _last_moment(self, target: Target) -> list[Finding]:
        """No interval is due sooner than the earliest."""
        if not target.given:
            return []
        first, within = min(target.given), self._sandbox.world.powermeter.last_moment_seconds
        day, now, line = calendar.day_of(first), self._sandbox.now, target.given[first].line
        return last_moment(rules.LAST_MOMENT, now, self._due[day], within, line, period=day)

    def _oversize(self, target: Target) -> Iterator[Finding]:
        """Once for an upload, since a wrong unit or id shows in every value."""
        for start, span in target.given.items():
            mw = span.mw
            if isinstance(mw, Decimal) and checks.is_oversize(self._sandbox.world, mw, target.size):
                values = {
                    "mw": wording.amount(mw),
                    "size": target.size,
                    "period": wording.hour(start),
                }
                yield rules.OVERSIZE.finding(span.line, subject=target.to.subject, **values)
                return


def _completed(span: Span, to: Destination) -> Span | Finding:
    """The span with both of its ends (BR19), if they are in order and on the grid (BR22)."""
    step = to.step
    start = span.start or (span.end - step if span.end else None)
    if start is None:
        return rules.BAD_TIME.finding(span.line, problem="it has no startDate and no endDate")
    end = span.end or start + step
    if start >= end:
        times = {"start": wording.time(start), "end": wording.time(end)}
        return rules.START_AFTER_END.finding(span.line, **times)
    for given in (span.start, span.end):
        if given and given != calendar.floor(given, step):
            interval = "an hourly" if step == calendar.HOUR else "a 5 minute"
            rule = rules.OFF_GRID
            if to.table is HOURLY and given == calendar.floor(given, periods.FIVE_MINUTES):
                # BR22 allows five minutes, and no rule says that an hourly meter refuses them.
                rule = rule.based_on(Basis.ASSUMED)
            return rule.finding(span.line, time=wording.time(given), interval=interval)
    return span._replace(start=start, end=end)
