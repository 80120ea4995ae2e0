"""Warns of data that was built for 24-hour days and sent for a day of 23 or 25 hours.

A request is judged whole, because a client may spread one day over several messages.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from typing import Any, TypeAlias

from isosim.core import calendar, timetext
from isosim.core.calendar import HOUR
from isosim.core.rules import Finding
from isosim.services.emkt import rules
from isosim.services.emkt.checks import start_of_period
from isosim.services.emkt.engine.context import Context, Dated, SubmitContext, periods
from isosim.services.emkt.engine.submittal import AnySubmit, Submittal
from isosim.services.emkt.generated import requests

# The starts of the hours that a list of values covers.
_Series: TypeAlias = set[datetime]
_Context: TypeAlias = SubmitContext[Dated, object]


def warnings(request: Iterable[tuple[AnySubmit, SubmitContext[Any, object]]]) -> Iterator[Finding]:
    """`request` holds the messages of an accepted request, in order."""
    by_record: dict[tuple[AnySubmit, object], list[_Context]] = {}
    for declared, context in request:
        sent: object = context.sent
        if isinstance(sent, requests.UnitLimitationsUpdate):
            yield from _check_range(context, sent.StartHour, sent.EndHour)
        elif isinstance(sent, requests.FuelPriceExceptionsUpdate):
            yield from _check_range(context, sent.startHour, sent.EndHour)
        elif (
            isinstance(declared, Submittal)
            and declared.dated
            and len(calendar.hours_of(context.day)) != 24
        ):
            by_record.setdefault((declared, (context.day, context.key)), []).append(context)
    for (declared, _), submissions in by_record.items():
        last = submissions[-1]
        rule = rules.LONG_DAY_SHORT if _is_long_day(last) else rules.SHORT_DAY_SHORT
        for start in sorted(set(_forgotten(declared, submissions))):
            hour = calendar.hour_at(start)
            again = ' with isDuplicateHour="true"' if hour.duplicate else ""
            what, missing = f"{declared.name} for {last.day}", f'hour="{hour.ending:02d}"{again}'
            yield rule.finding(last.line(), what=what, missing=missing)


def _check_range(context: Context[object], *ends: datetime) -> Iterator[Finding]:
    """Only a clock change can put just one end of a multiple of 24 hours at midnight."""
    hours = (ends[1].timestamp() - ends[0].timestamp()) / HOUR.total_seconds()
    at_midnight = [end == calendar.start_of(calendar.day_of(end)) for end in ends]
    if hours % 24 == 0 and sum(at_midnight) == 1:
        start, end = map(timetext.format_local, ends)
        yield rules.RANGE_OF_24_HOUR_DAYS.finding(
            context.line(), what=context.name, hours=hours, start=start, end=end
        )


def _forgotten(declared: AnySubmit, submissions: Sequence[_Context]) -> Iterator[datetime]:
    """The start of the one hour that is lacking, wherever all the others were given."""
    first, last = submissions[0], submissions[-1]
    hours = calendar.hours_of(last.day)
    whole = {hour.start for hour in hours}
    sent = [series for each in submissions for series in _series(each, each.sent)]
    named: _Series = set().union(*sent)
    before = list(_series(first, first.before))
    for series in [named, *sent] if len(submissions) == 1 else [named]:
        if len(lacking := whole - series) == 1:
            # A whole stored day is being replaced, so that hour would keep its old value.
            sent_earlier = any(lacking <= old < whole for old in before)
            if not sent_earlier and _is_open(declared, last, *lacking):
                yield from lacking
    # Hours that come one request at a time show only a duplicate hour that was passed over.
    duplicate = {hour.start for hour in hours if hour.duplicate} - named
    if any(whole - series == duplicate for series in _series(last, last.after)):
        yield from duplicate


def _series(context: _Context, message: Dated | None) -> Iterator[_Series]:
    """A list of half hours gives two: the first halves and the second."""
    for parts in periods(message):
        by_minute: dict[int, _Series] = defaultdict(set)
        for part in parts:
            if start := start_of_period(context, part):
                by_minute[start.minute].add(calendar.floor(start, HOUR))
        yield from by_minute.values()


def _is_long_day(context: _Context) -> bool:
    return len(calendar.hours_of(context.day)) == 25


def _is_open(declared: AnySubmit, context: _Context, start: datetime) -> bool:
    """A client is right to leave out an hour that has closed."""
    window, settings = declared.window, context.world.emkt
    return window is None or context.sandbox.now < window.closes(settings, context.day, start)
