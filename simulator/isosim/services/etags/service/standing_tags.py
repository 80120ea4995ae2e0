"""Builds the standing tags, which a world defines to flow every day, for the days asked about."""

import zlib
from collections.abc import Iterator
from datetime import date, datetime, timedelta

from isosim.core import calendar
from isosim.sandbox.sandbox import Sandbox
from isosim.services.etags.records import AMENDMENTS, Segment, Tag, profiles
from isosim.world.etags import StandingTag

_FIRST_INDEX = 900_000_000


def tag_for(sandbox: Sandbox, name: str, start: datetime, end: datetime) -> Tag:
    """The standing tag `name`, with the profile of each Eastern day that the period touches."""
    standing = sandbox.world.etags.standing[name]
    first = calendar.day_of(start)
    last = calendar.day_of(max(start, end - timedelta(microseconds=1)))
    profile = tuple(s for day in calendar.days(first, last) for s in _segments(standing, day))
    # Unless it is amended, it counts as written the day before it flows, and never in the future.
    updated = calendar.start_of(min(first - calendar.DAY, calendar.day_of(sandbox.now)))
    status = standing.status
    if amendment := sandbox.store.get(AMENDMENTS, name):
        updated, status = amendment.updated, amendment.status or status
        days = calendar.start_of(first), calendar.end_of(last)
        for limit in profiles.within(amendment.curtailments, *days):
            profile = profiles.curtailed(profile, limit)
    return Tag(
        name=name,
        index=_FIRST_INDEX + zlib.crc32(name.encode()) % 100_000_000,
        status=status,
        type=standing.type,
        path=standing.path,
        profile=profile,
        updated=updated,
        standing=True,
    )


def _segments(standing: StandingTag, day: date) -> Iterator[Segment]:
    if standing.days not in ("all", "weekends" if day.weekday() >= 5 else "weekdays"):
        return
    for block in sorted(standing.daily, key=lambda block: block.span):
        start, end = _instant(day, block.start), _instant(day, block.end)
        if start < end:
            yield Segment(start, end, block.mw)


def _instant(day: date, time_of_day: str) -> datetime:
    if time_of_day == "24:00":
        return calendar.end_of(day)
    if time_of_day.startswith("02") and len(calendar.hours_of(day)) == 23:
        return calendar.at(day, "03:00")  # Clocks skip that hour.
    return calendar.at(day, time_of_day)
