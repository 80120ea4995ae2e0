"""Warnings about values that Power Meter saves, but that are unlikely to be what was meant.

What one upload shows is reported on that upload. What only several uploads add up to is reported as
outstanding, because a later upload may still complete the day.
"""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from datetime import date, datetime

from isosim.core import calendar, timetext
from isosim.core.calendar import DAY, HOUR
from isosim.core.rules import Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import records, rules
from isosim.services.powermeter.messages import periods
from isosim.services.powermeter.messages.periods import FIVE_MINUTES
from isosim.services.powermeter.messages.uploads import Span
from isosim.services.powermeter.records import Destination


def in_upload(sandbox: Sandbox, to: Destination, given: Mapping[datetime, Span]) -> list[Finding]:
    """`given` holds the span that gave each interval that the upload saved."""
    by_day: dict[date, dict[datetime, Span]] = {}
    starts = sorted(given)
    first = 0
    while first < len(starts):
        day = calendar.day_of(starts[first])
        end = bisect_left(starts, calendar.end_of(day), first)
        by_day[day], first = {start: given[start] for start in starts[first:end]}, end
    found: list[Finding] = []
    for day, spans in by_day.items():
        hours, sent = len(calendar.hours_of(day)), len(spans) * to.step
        if hours == 25:
            is_shifted = sent == DAY - HOUR and len(given) * to.step == DAY
            found += _incomplete(sandbox, to, day) if sent == DAY or is_shifted else []
            found += _stretched(to, day, spans)
        if hours == 23 and sent == DAY - HOUR:
            found += _overrun(sandbox, to, day, by_day)
        if to.step == FIVE_MINUTES and sent < hours * HOUR:
            found += _too_coarse_as_sent(sandbox, to, day, spans)
    return found


def outstanding(sandbox: Sandbox) -> Iterator[Finding]:
    """Intervals that failed and were not saved since, then what is odd about the stored days."""
    store = sandbox.store
    for subject in store.groups(records.FAILED):
        failed = store.rows(records.FAILED, subject)
        start, rule = timetext.iso(failed[0].start), failed[0].rule
        yield rules.NEVER_RESENT.finding(count=len(failed), subject=subject, start=start, rule=rule)
    for table in records.SUBJECTS:
        for number, day in store.groups(table):
            to, values = Destination(table, number), store.rows(table, (number, day))
            if len(values) * to.step == DAY and len(calendar.hours_of(day)) == 25:
                yield from _incomplete(sandbox, to, day)
            if to.step == FIVE_MINUTES:
                hours = _minutes_by_hour(value.start for value in values)
                yield from _too_coarse(to, day, hours, (v.start for v in values if v.mw))


def _incomplete(sandbox: Sandbox, to: Destination, day: date) -> Iterator[Finding]:
    """An hour that is not over cannot be sent yet, and one that failed has its own warning."""
    stored = {value.start for value in sandbox.store.rows(to.table, (to.id, day))}
    failed = {interval.start for interval in sandbox.store.rows(records.FAILED, to.subject)}
    end = min(calendar.end_of(day), calendar.floor(sandbox.now, HOUR))
    if missing := set(periods.starts(calendar.start_of(day), end, to.step)) - stored - failed:
        start = timetext.iso(min(missing))
        yield rules.LONG_DAY_INCOMPLETE.finding(subject=to.subject, day=day, start=start)


def _stretched(to: Destination, day: date, spans: Mapping[datetime, Span]) -> Iterator[Finding]:
    """An ordinary day's number of values fills the long day, because one is an hour too long."""
    lengths = Counter(spans.values())
    [(longest, length)] = lengths.most_common(1)
    is_full = len(spans) * to.step == DAY + HOUR
    for step in {HOUR, to.step}:
        if is_full and len(lengths) * step == DAY and length * to.step == step + HOUR:
            yield rules.LONG_DAY_STRETCHED.finding(
                longest.line, count=len(lengths), subject=to.subject, day=day
            )


def _overrun(
    sandbox: Sandbox, to: Destination, day: date, by_day: Mapping[date, Mapping[datetime, Span]]
) -> Iterator[Finding]:
    """The whole short day was sent, and of a day beside it only the nearest hour."""
    first, end = calendar.start_of(day), calendar.end_of(day)
    for start, last_end in ((first - HOUR, end), (end, end + HOUR)):
        spans = by_day.get(calendar.day_of(start), {})
        # A client that sends every hour up to the present has not miscounted.
        is_up_to_now = last_end == calendar.floor(sandbox.now, HOUR)
        if list(spans) == list(periods.starts(start, start + HOUR, to.step)) and not is_up_to_now:
            yield rules.SHORT_DAY_OVERRUN.finding(
                spans[start].line, subject=to.subject, day=day, start=timetext.iso(start)
            )


def _too_coarse_as_sent(
    sandbox: Sandbox, to: Destination, day: date, spans: Mapping[datetime, Span]
) -> Iterator[Finding]:
    """Values that join others in their hours are corrections, unless every hour gets the same."""
    sent = _minutes_by_hour(spans)
    stored = _minutes_by_hour(value.start for value in sandbox.store.rows(to.table, (to.id, day)))
    is_whole_day = len(sent) == len(calendar.hours_of(day)) and len(set(sent.values())) == 1
    hours = {
        hour: minutes for hour, minutes in sent.items() if is_whole_day or minutes == stored[hour]
    }
    nonzero = (start for start, span in spans.items() if span.mw)
    return _too_coarse(to, day, hours, nonzero, next(iter(spans.values())).line)


def _too_coarse(
    to: Destination,
    day: date,
    hours: Mapping[datetime, tuple[int, ...]],
    nonzero: Iterable[datetime],
    line: int | None = None,
) -> Iterator[Finding]:
    """Several hours have values at the same minutes, evenly spaced but over five minutes apart."""
    losing = {hours.get(_hour_of(start)) for start in nonzero}  # Zeros lose nothing.
    for minutes, count in Counter(m for m in hours.values() if m in losing).items():
        apart = 60 // len(minutes)
        if count > 1 and apart > 5 and minutes == tuple(range(minutes[0] % apart, 60, apart)):
            yield rules.TOO_FEW_FIVE_MINUTE_VALUES.finding(
                line, subject=to.subject, day=day, hours=count, count=len(minutes)
            )
            return


def _hour_of(start: datetime) -> datetime:
    return periods.interval_at(start, FIVE_MINUTES).hour


def _minutes_by_hour(starts: Iterable[datetime]) -> dict[datetime, tuple[int, ...]]:
    minutes: dict[datetime, tuple[int, ...]] = {}
    for start in starts:
        hour = _hour_of(start)
        minutes[hour] = (*minutes.get(hour, ()), start.minute)
    return minutes
