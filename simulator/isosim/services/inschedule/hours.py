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
        if length == 25:
            yield from _long_day(block, day)
        # A range's other days do have the skipped hour.
        if length == 23 and len(lengths) == 1:
            yield from _short_day(block, day)


def _long_day(block: Block, day: date) -> Iterator[Finding]:
    missing = [hour for hour in range(SLOTS) if not block.span_at(hour)]
    # A schedule for part of the day, such as an on-peak one, loses nothing unless 1 a.m. is in it.
    is_repeat_lost = _EXTRA in missing and (span := block.span_at(_REPEATED)) and span.value
    if is_repeat_lost or (len(missing) == 1 and any(span.value for span in block.spans)):
        hours = f"{missing[-1]}-{missing[-1] + 1}"
        which = "the extra one" if _EXTRA in missing else hours
        yield rules.EXTRA_HOUR_MISSING.finding(
            block.date_line, day=written(day), which=which, hours=hours
        )


def _short_day(block: Block, day: date) -> Iterator[Finding]:
    if (span := block.span_at(_SKIPPED)) is None:
        return
    counted_to_23 = all(map(block.span_at, range(_LAST))) and not block.span_at(_LAST)
    if span.value:
        # 0-24 is a fair way to say "all day".
        is_mistake = counted_to_23 or span.stop - span.start == 1
    else:
        # Of 23 values in a row, those after the skipped hour are each an hour early.
        is_shifted = any(later.value for later in block.spans if later.start > _SKIPPED)
        is_mistake = counted_to_23 and len(block.spans) == _LAST and is_shifted
    if is_mistake:
        yield rules.SKIPPED_HOUR_IGNORED.finding(span.line, day=written(day), value=span.value)
