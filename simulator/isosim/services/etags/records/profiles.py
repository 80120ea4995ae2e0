"""Arithmetic on MW profiles. Every period includes its start and leaves out its end."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable
from datetime import datetime, timedelta
from decimal import Decimal
from itertools import pairwise
from operator import attrgetter

from isosim.core import timetext
from isosim.core.errors import InputError
from isosim.services.etags.records import Profile, Segment
from isosim.world.etags import MAX_MW

_TICK = timedelta(microseconds=1)
_START, _END = attrgetter("start"), attrgetter("end")
_UNLIMITED = Decimal("Infinity")


def checked(segments: Iterable[Segment]) -> Profile:
    """The segments in time order. Raises `InputError` unless they make a profile."""
    profile = tuple(sorted(segments, key=lambda segment: segment.start))
    for segment in profile:
        if segment.end <= segment.start:
            raise InputError(
                f"The end, {timetext.format_local(segment.end)}, must be after the start, "
                f"{timetext.format_local(segment.start)}"
            )
        if not 0 <= segment.mw <= MAX_MW:
            raise InputError(
                f"mw must be from 0 to {MAX_MW:,}, not {segment.mw}. The path gives the direction"
            )
    for first, second in pairwise(profile):
        if second.start < first.end:
            raise InputError(
                f"Two parts of the profile overlap at {timetext.format_local(second.start)}"
            )
    return profile


def within(profile: Profile, start: datetime, end: datetime) -> Profile:
    """The segments that reach into the period, each one whole."""
    return profile[_overlapping(profile, start, end)] if start < end else ()


def min_mw(profile: Profile, start: datetime, end: datetime) -> Decimal:
    """The MW that the profile holds throughout the period: 0 if it has a gap there."""
    segments = within(profile, start, end)
    if not segments or segments[0].start > start or segments[-1].end < end:
        return Decimal(0)
    least = segments[0].mw
    for first, second in pairwise(segments):
        if first.end < second.start:
            return Decimal(0)
        least = min(least, second.mw)
    return least


def average_mw(profile: Profile, start: datetime, end: datetime) -> Decimal:
    """Weighted by time. Over one hour it is also the MWh."""
    total = Decimal(0)
    for segment in within(profile, start, end):
        total += segment.mw * ((min(segment.end, end) - max(segment.start, start)) // _TICK)
    return total / ((end - start) // _TICK) if total else Decimal(0)


def curtailed(profile: Profile, limit: Segment) -> Profile:
    """The profile with no more than the limit's MW in the limit's period. It never raises MW."""
    span = _overlapping(profile, limit.start, limit.end)
    if all(segment.mw <= limit.mw for segment in profile[span]):
        return profile
    parts = [part for segment in profile[span] for part in _lowered(segment, limit)]
    before = profile[: span.start]
    # NEXTT curtails hour after hour to the same bid. That stays one segment.
    if before and _continues(before[-1], parts[0]) and profile[span.start].mw > parts[0].mw:
        before, parts[0] = before[:-1], Segment(before[-1].start, parts[0].end, limit.mw)
    return before + tuple(parts) + profile[span.stop :]


def with_limit(limits: Profile, limit: Segment) -> Profile:
    """Curtailments as a profile, with one more. Where two overlap, the lower one holds."""
    span = _overlapping(limits, limit.start, limit.end)
    touched = limits[span]
    ends = [limit.start, *(end for s in touched for end in (s.start, s.end)), limit.end]
    gaps = zip(ends[::2], ends[1::2], strict=True)
    # A gap limits nothing, so it counts as more MW than any limit.
    unlimited = [Segment(start, end, _UNLIMITED) for start, end in gaps if start < end]
    filled = sorted([*touched, *unlimited], key=lambda segment: segment.start)
    return curtailed(limits[: span.start] + tuple(filled) + limits[span.stop :], limit)


def _overlapping(profile: Profile, start: datetime, end: datetime) -> slice:
    first = bisect_right(profile, start, key=_END)
    return slice(first, bisect_left(profile, end, key=_START))


def _lowered(segment: Segment, limit: Segment) -> list[Segment]:
    if segment.mw <= limit.mw:
        return [segment]
    start, end = max(segment.start, limit.start), min(segment.end, limit.end)
    parts = (
        Segment(segment.start, start, segment.mw),
        Segment(start, end, limit.mw),
        Segment(end, segment.end, segment.mw),
    )
    return [part for part in parts if part.start < part.end]


def _continues(first: Segment, second: Segment) -> bool:
    return (first.end, first.mw) == (second.start, second.mw)
