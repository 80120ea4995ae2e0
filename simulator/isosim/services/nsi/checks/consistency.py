"""Checks that the figures and tags of a partner's payload agree. No e-Tag of ours is read."""

from collections.abc import Iterator, Sequence
from datetime import datetime
from decimal import Decimal
from functools import cache

from isosim.core import calendar
from isosim.core.rules import Finding
from isosim.services.etags.records import profiles
from isosim.services.nsi.messages.names import utc_text
from isosim.services.nsi.messages.payload import Figure, Payload
from isosim.services.nsi.records.periods import Period, RequestType, Window
from isosim.services.nsi.rules import payloads as rules

_MAX_TAG_INTERVALS = 200_000
_MAX_TAGS_TO_COMBINE = 8

_Figures = dict[tuple[Period, datetime], Figure]


def check(read: Payload) -> Iterator[Finding]:
    """For a payload with no unreadable part. An interval that it leaves out has 0 MW."""
    query = read.query
    window = query.type.covers(query.window)
    figures = {(figure.period, figure.start): figure for figure in read.figures}
    totals = [figures[key] for key in _keys(window, query.type.period) if key in figures]
    hours = [figure for figure in read.figures if figure.period is Period.HOUR]
    tags = [tag for tag in read.tags if tag.profile]
    flowing = next((figure for figure in totals if figure.mw), None)
    for what, asked, given in (
        ("hourly figures", query.integrated, hours),
        ("tags", query.tag, tags),
    ):
        if given and not asked:
            yield rules.NOT_REQUESTED.finding(given[0].line, what=what)
        elif asked and flowing and not given:
            yield rules.PART_MISSING.finding(flowing.line, what=what)
    if hours:
        check_hours = _hours_by_quarters if query.type is RequestType.RT else _days_by_hours
        yield from check_hours(figures, window)
    if tags and not read.shared:
        period = query.type.period
        starts = window.starts(period)[: _MAX_TAG_INTERVALS // len(read.tags)]
        yield from _totals_by_tags(read, figures, period, starts)
        yield from _totals_by_tags(read, figures, Period.HOUR, _cut_hours(figures, window))


def _cut_hours(figures: _Figures, window: Window) -> list[datetime]:
    """The hours given that reach outside the window, so that only tags can account for them."""
    overridden = {Period.HOUR.floor(f.start) for f in figures.values() if f.overridden}
    cut = {Period.HOUR.floor(end) for end in window if Period.HOUR.floor(end) != end}
    return sorted(start for start in cut - overridden if (Period.HOUR, start) in figures)


def _keys(window: Window, period: Period) -> Iterator[tuple[Period, datetime]]:
    return ((period, start) for start in window.starts(period))


def _parts(figures: _Figures, whole: Window, period: Period) -> list[int]:
    return [figures[key].mw for key in _keys(whole, period) if key in figures]


def _hours_by_quarters(figures: _Figures, window: Window) -> Iterator[Finding]:
    for start in window.starts(Period.HOUR):
        hour, figure = Window(start, start + calendar.HOUR), figures.get((Period.HOUR, start))
        mean = Decimal(sum(_parts(figures, hour, Period.QUARTER))) / 4
        # An hour that the window cuts has quarters that are not in the payload.
        whole = window.start <= hour.start and hour.stop <= window.stop
        if whole and abs(mean - (figure.mw if figure else 0)) >= 1:
            yield _sum_differs(Period.HOUR, start, figure, "quarter hours average", mean)


def _days_by_hours(figures: _Figures, window: Window) -> Iterator[Finding]:
    for start in window.starts(Period.DAY):
        figure = figures.get((Period.DAY, start))
        hours = _parts(figures, Window(start, Period.DAY.end_of(start)), Period.HOUR)
        # Each hour may have been rounded by half a MW.
        if 2 * abs(sum(hours) - (figure.mw if figure else 0)) > len(hours):
            yield _sum_differs(Period.DAY, start, figure, "hours add up to", sum(hours))


def _sum_differs(
    period: Period, start: datetime, figure: Figure | None, parts: str, total: Decimal | int
) -> Finding:
    opposite = figure is not None and figure.mw * total < 0
    return rules.SUM_DIFFERS.finding(
        figure.line if figure else None,
        period=period,
        start=utc_text(start),
        found=abs(figure.mw) if figure else "no figure",
        parts=parts,
        total=f"{abs(total)}{' the other way' if opposite else ''}",
    )


def _totals_by_tags(
    read: Payload, figures: _Figures, period: Period, starts: list[datetime]
) -> Iterator[Finding]:
    can_net = cache(_can_net)
    for start in starts:
        figure, stop = figures.get((period, start)), period.end_of(start)
        if figure and figure.overridden:
            continue
        hours = max(1, (stop - start) // calendar.HOUR)
        sizes = tuple(
            (size, tag.round_trip)
            for tag in read.tags
            if (size := profiles.average_mw(tag.profile, start, stop) * hours)
        )
        # Each tag may have been rounded by up to 1 MW.
        slack = max(1, len(sizes) * hours)
        if not can_net(abs(figure.mw) if figure else 0, sizes, slack):
            yield rules.TAGS_DIFFER.finding(
                figure.line if figure else None,
                period=period,
                start=utc_text(start),
                found=abs(figure.mw) if figure else "no figure",
                sizes=", ".join(f"{size:.0f}" for size, _ in sizes) or "nothing",
            )


def _can_net(mw: int, sizes: Sequence[tuple[Decimal, bool]], slack: int) -> bool:
    """A payload gives no tag's direction, so every choice of directions is tried."""
    if len(sizes) > _MAX_TAGS_TO_COMBINE or any(round_trip for _, round_trip in sizes):
        return mw < sum(size for size, _ in sizes) + slack
    nets = {Decimal(0)}
    for size, _ in sizes:
        nets = {net + sign * size for net in nets for sign in (1, -1)}
    return any(abs(net - mw) < slack for net in nets)
