"""Expands spans into intervals, and saves or fails each one."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from isosim.core import calendar
from isosim.core.rules import Basis, Finding
from isosim.http.findings import last_moment
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import deadlines, rules
from isosim.services.powermeter.checks import values as checks
from isosim.services.powermeter.checks import warnings
from isosim.services.powermeter.checks.intervals import IntervalCheck, Target
from isosim.services.powermeter.messages import periods, wording
from isosim.services.powermeter.messages.results import UploadResult
from isosim.services.powermeter.messages.uploads import Span
from isosim.services.powermeter.records import FAILED, HOURLY, Destination, FailedInterval, Value
from isosim.services.powermeter.service.series import IntervalCounter


class Batch:
    """One upload. Every part is added before any is saved, so that a limit refuses at once."""

    def __init__(self, sandbox: Sandbox) -> None:
        self._sandbox = sandbox
        self._counter = IntervalCounter(sandbox)
        self._work: list[tuple[Target, UploadResult, list[Span | Finding]]] = []

    def add(self, target: Target, spans: Sequence[Span | Finding], result: UploadResult) -> None:
        max_days, step = self._sandbox.world.limits.days, target.to.step
        completed = [s if isinstance(s, Finding) else _completed(s, target.to, step) for s in spans]
        for span in completed:
            if isinstance(span, Span) and span.start and span.end and span.end - span.start > step:
                self._counter.add((span.end - span.start) // step, span.line)
                days = calendar.day_of(span.end - step) - calendar.day_of(span.start)
                if days.days >= max_days:
                    raise rules.TOO_MANY_INTERVALS.refusal(span.line, limit=max_days, unit="days")
            else:
                self._counter.add(1, span.line)
        if completed:
            self._work.append((target, result, completed))

    def save(self) -> None:
        last = {target.to: result for target, result, _ in self._work}
        for target, result, spans in self._work:
            self._save(target, result, spans)
            if last[target.to] is result:
                result.findings += warnings.in_upload(self._sandbox, target.to, target.given)
                result.findings += [*self._oversize(target), *self._last_moment(target)]
                target.given.clear()

    def _save(self, target: Target, result: UploadResult, spans: list[Span | Finding]) -> None:
        store, (table, number), given = self._sandbox.store, target.to, target.given
        step, subject = target.to.step, target.to.subject
        check, had_failures = IntervalCheck(self._sandbox, target), store.has(FAILED, subject)
        values: defaultdict[date, list[Value]] = defaultdict(list)
        failures: dict[datetime, str] = {}
        for span in spans:
            if isinstance(span, Finding):
                result.report(span)
                continue
            fired: tuple[str, ...] = ()
            following, previous = span.start, None
            while following and span.end and following < span.end:
                interval = periods.interval_at(following, step)
                start, following, day = interval.start, interval.end, interval.day
                denied = check.denied(interval, span.line)
                outcome = denied or check.checked_mw(interval, span)
                if isinstance(outcome, Decimal):
                    given[start] = span
                    values[day].append(Value(number, day, start, outcome))
                    if had_failures or failures:
                        failures.pop(start, None)
                        store.delete(FAILED, start, subject)
                elif not denied:
                    failures[start] = outcome.rule
                if outcome is previous:
                    result.say_again(interval.period)
                elif isinstance(outcome, Decimal):
                    words = f"{wording.amount(outcome)} for {target.saved_as} {interval.period}"
                    result.save(f"Saved the value: {words}.", interval.period)
                else:
                    result.report(outcome, interval.period, repeat=outcome.rule in fired)
                    fired += () if outcome.rule in fired else (outcome.rule,)
                previous = outcome
        for day, records in values.items():
            store.put_all(table, (number, day), records)
        failed = [FailedInterval(subject, start, rule) for start, rule in failures.items()]
        store.put_all(FAILED, subject, failed)

    def _last_moment(self, target: Target) -> list[Finding]:
        """No interval is due sooner than the earliest."""
        if not target.given:
            return []
        first, within = min(target.given), self._sandbox.world.powermeter.last_moment_seconds
        day, now, line = calendar.day_of(first), self._sandbox.now, target.given[first].line
        due = deadlines.due(self._sandbox.world, day)
        return last_moment(rules.LAST_MOMENT, now, due, within, line, period=day)

    def _oversize(self, target: Target) -> Iterator[Finding]:
        """Once for an upload, since a wrong unit or id shows in every value."""
        if (most := checks.max_plausible_mw(self._sandbox.world, target.size)) is None:
            return
        for start, span in target.given.items():
            mw = span.mw
            if isinstance(mw, Decimal) and abs(mw) > most:
                values = {
                    "mw": wording.amount(mw),
                    "size": target.size,
                    "period": wording.hour(start),
                }
                yield rules.OVERSIZE.finding(span.line, subject=target.to.subject, **values)
                return


def _completed(span: Span, to: Destination, step: timedelta) -> Span | Finding:
    """The span with both of its ends (BR19), if they are in order and on the grid (BR22)."""
    start = span.start or (span.end - step if span.end else None)
    if start is None:
        return rules.BAD_TIME.finding(span.line, problem="it has no startDate and no endDate")
    end = span.end or start + step
    if start >= end:
        times = {"start": wording.time(start), "end": wording.time(end)}
        return rules.START_AFTER_END.finding(span.line, **times)
    for given in (span.start, span.end):
        if given and not periods.is_on_grid(given, step):
            interval = "an hourly" if step == calendar.HOUR else "a 5 minute"
            rule = rules.OFF_GRID
            if to.table is HOURLY and given == calendar.floor(given, periods.FIVE_MINUTES):
                # BR22 allows five minutes, and no rule says that an hourly meter refuses them.
                rule = rule.based_on(Basis.ASSUMED)
            return rule.finding(span.line, time=wording.time(given), interval=interval)
    return span if span.start and span.end else Span(start, end, span.mw, span.line)
