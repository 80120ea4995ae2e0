"""Lays a block's hours onto a day of 23, 24 or 25."""

from collections.abc import Iterator
from datetime import date
from decimal import Decimal

from isosim.core import calendar
from isosim.core.rules import Finding
from isosim.services.inschedule import rules
from isosim.services.inschedule.messages.fields import KWH, MWH, written
from isosim.services.inschedule.messages.upload import Block, Kind
from isosim.services.inschedule.records import Hours

SLOTS = 25
_REPEATED, _SKIPPED, _LAST, _EXTRA = 1, 2, 23, 24


def start_hours(day: date) -> list[int]:
    """The day's hours as a file numbers them: by the clock, with the repeated one as 24."""
    return sorted(_EXTRA if hour.duplicate else hour.ending - 1 for hour in calendar.hours_of(day))


def lay(block: Block, day: date) -> Hours:
    zero = 0 * (MWH if block.kind is Kind.SCHEDULE else KWH).step
    given = {hour: span.value for span in block.spans for hour in range(span.start, span.stop)}
    present = set(start_hours(day))
    return tuple(given.get(hour, zero) if hour in present else None for hour in range(SLOTS))


def total(hours: Hours) -> Decimal:
    return sum((value for value in hours if value is not None), Decimal(0))


def clock_change_findings(block: Block) -> Iterator[Finding]:
    lengths = {day: len(calendar.hours_of(day)) for day in block.days}
    extra = block.span_at(_EXTRA)
    if extra is not None and 25 not in lengths.values():
        if extra.value:
            yield rules.NO_EXTRA_HOUR.finding(extra.line, days=block.dates)
        else:
            form = f"a zero for hour 24-25 on {block.dates}"
            advice = "Send that hour only for the day on which clocks go back."
            yield rules.UNDOCUMENTED_FORM.finding(extra.line, form=form, advice=advice)
    for day, length in lengths.items():
        # A schedule that is zero at 1 a.m., such as an on-peak one, loses nothing.
        if length == 25 and extra is None and (span := block.span_at(_REPEATED)) and span.value:
            yield rules.EXTRA_HOUR_MISSING.finding(block.date_line, day=written(day))
        if length == 23 and (span := block.span_at(_SKIPPED)) and span.value:
            # 0-24 is a fair way to say "all day", and a range's other days do have the hour.
            singled_out = span.stop - span.start == 1
            counted_to_23 = all(map(block.span_at, range(_LAST))) and not block.span_at(_LAST)
            if len(lengths) == 1 and (singled_out or counted_to_23):
                values = {"day": written(day), "value": span.value}
                yield rules.SKIPPED_HOUR_IGNORED.finding(span.line, **values)
