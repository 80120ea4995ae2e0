"""Checks a partner's verifiedMatch flags against the figures that it last fetched from getnsi."""

from collections.abc import Iterable, Iterator
from datetime import date, datetime

from isosim.core import calendar
from isosim.core.rules import Basis, Finding
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nsi.messages.names import utc_text
from isosim.services.nsi.messages.payload import Figure
from isosim.services.nsi.records import LAST_FETCHED, LastFetched
from isosim.services.nsi.records.periods import QUARTER_HOUR, Period, Window
from isosim.services.nsi.rules import payloads as rules
from isosim.services.nsi.service.totals import Totals, flow_text


def save_fetched(
    sandbox: Sandbox, area: str, totals: Totals, window: Window, period: Period
) -> None:
    """An interval that the reply leaves out counts as 0 MW."""
    for midnight in window.starts(Period.DAY):
        day = calendar.day_of(midnight)
        part = Window(max(window.start, midnight), min(window.stop, calendar.end_of(day)))
        own = totals.mw[period]
        figures = {(t - midnight) // QUARTER_HOUR: own.get(t, 0) for t in part.starts(period)}
        before = _last_fetched(sandbox, area, period, day)
        if not figures.items() <= before.items():
            sandbox.store.put(LAST_FETCHED, LastFetched(area, period, day, before | figures))


def check(sandbox: Sandbox, area: str, figures: Iterable[Figure]) -> Iterator[Finding]:
    """Specification 6: a flag is true only where the figure equals the one last fetched."""
    settings = sandbox.world.nsi
    for figure in figures:
        if not figure.verified:
            continue
        day, quarter = _day_and_quarter(figure.start)
        fetched = _last_fetched(sandbox, area, figure.period, day).get(quarter)
        if fetched == figure.mw:
            continue
        if fetched is not None:
            rule = rules.VERIFIED_UNEQUAL
        elif any(quarter in _last_fetched(sandbox, area, period, day) for period in Period):
            # The specification does not forbid verifying an hour by its quarters, or the like.
            rule = rules.VERIFIED_UNSEEN.based_on(Basis.ASSUMED)
        else:
            rule = rules.VERIFIED_UNSEEN
        yield rule.finding(
            figure.line,
            period=figure.period,
            start=utc_text(figure.start),
            authority=settings.authority,
            area=area,
            theirs=flow_text(settings, area, figure.mw),
            fetched=flow_text(settings, area, fetched),
        )


def _day_and_quarter(start: datetime) -> tuple[date, int]:
    day = calendar.day_of(start)
    return day, (start - calendar.start_of(day)) // QUARTER_HOUR


def _last_fetched(sandbox: Sandbox, area: str, period: Period, day: date) -> dict[int, int]:
    fetched = sandbox.store.get(LAST_FETCHED, (period.value, day), area)
    return fetched.mw if fetched else {}
