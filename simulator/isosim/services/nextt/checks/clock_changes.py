"""Warnings about a stored upload that gives 24 values to a day of 23 or 25 hours."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date, datetime

from isosim.core import calendar, timetext
from isosim.core.rules import Finding
from isosim.core.store import Store
from isosim.services.nextt.messages.types import Bid, Upload
from isosim.services.nextt.records import MarketType, storage
from isosim.services.nextt.rules import warnings

_USUAL_HOURS = 24
# Places in the 25-hour day: the two hours that begin at 01:00, and the last.
_REPEATED_HOURS, _LAST_HOUR = (1, 2), 24


def check(store: Store, isone_id: int, upload: Upload) -> Iterator[Finding]:
    for market, detail in upload.details.items():
        line = upload.lines.get(f"{market}_INTERVALS")
        by_day: defaultdict[date, list[Bid]] = defaultdict(list)
        for bid in detail.bids:
            by_day[calendar.day_of(bid.start)].append(bid)
        for day, bids in by_day.items():
            length = len(calendar.hours_of(day))
            if length == _USUAL_HOURS:
                continue
            odd = _uneven_edge(detail.bids, day)
            if length > _USUAL_HOURS:
                if problem := _long_day(store, isone_id, market, bids, odd):
                    yield warnings.LONG_DAY.finding(
                        line, day=day, market=market.label, problem=problem
                    )
            elif odd:
                yield warnings.SHORT_DAY.finding(
                    line, day=day, market=market.label, hour=timetext.format_local(odd)
                )


def _long_day(
    store: Store, isone_id: int, market: MarketType, bids: Sequence[Bid], odd: datetime | None
) -> str | None:
    """An hour that an earlier upload supplied is not missing."""
    starts = [hour.start for hour in calendar.hours_of(calendar.day_of(bids[0].start))]
    missing = [s for s in starts if storage.hour(store, isone_id, market, s) is None]
    if len(missing) == 1 and (
        len(bids) == _USUAL_HOURS or starts.index(missing[0]) in _REPEATED_HOURS
    ):
        odd = missing[0]
    if odd and storage.hour(store, isone_id, market, odd) is None:
        return f"The hour beginning {timetext.format_local(odd)} has no bid"
    repeats = [place for place, bid in enumerate(bids) if bid.continued]
    # A time without an offset has its own warning.
    if len(bids) > _USUAL_HOURS and len(repeats) == 1 and not any(bid.ambiguous for bid in bids):
        (place,) = repeats
        if place in (*_REPEATED_HOURS, _LAST_HOUR):
            hour = timetext.format_local(bids[place].start)
            return f"The hour beginning {hour} only repeats the bid before it"
    return None


def _uneven_edge(bids: Sequence[Bid], day: date) -> datetime | None:
    """The hour lost or gained by an unbroken run of 24 hours a day across the clock change."""
    starts = {bid.start for bid in bids}
    begin = end = calendar.at(day, "12:00")
    while begin - calendar.HOUR in starts:
        begin -= calendar.HOUR
    while end in starts:
        end += calendar.HOUR
    if (end - begin) % calendar.DAY:
        return None
    match calendar.eastern(begin).hour, calendar.eastern(end).hour:
        case 0, 23:
            return end
        case 1, 0:
            return begin - calendar.HOUR
        case 0, 1:
            return end - calendar.HOUR
        case 23, 0:
            return begin
    return None
