"""Three-part verification: both sides' figures and flags, and a test's overrides of them."""

from datetime import datetime

from msgspec.structs import replace

from isosim.api.nsi import Interval
from isosim.core import calendar, timetext
from isosim.core.errors import InputError, NotFoundError
from isosim.core.formats.text import suggest
from isosim.sandbox.sandbox import WORLD_CHANGED, Sandbox
from isosim.services.etags.service import EARLIEST, LATEST, TAG_CHANGED, TagChange
from isosim.services.nsi.records import ADJUSTMENTS, REPORTS, Adjustment, Report
from isosim.services.nsi.records.periods import Period, Window
from isosim.services.nsi.service.totals import Totals, sink_of


def require_area(sandbox: Sandbox, area: str) -> None:
    if area not in (known := sandbox.world.nsi.areas()):
        raise NotFoundError(
            f"{sandbox.world.nsi.authority} does not check out with {area!r}: no user has that "
            f"area in the world's nsi.readers.{suggest(area, known)}"
        )


def window_of(sandbox: Sandbox, start: datetime | None, stop: datetime | None) -> Window:
    """By default from the start of today to the end of the day after the start's."""
    start = start or Period.DAY.floor(sandbox.now)
    window = Window(start, stop or calendar.end_of(calendar.day_of(start) + calendar.DAY))
    if window.stop <= start:
        raise InputError(f"stop must be after the start, {timetext.format_local(start)}")
    if limit := window.excess(sandbox.world.limits):
        raise InputError(f"From start to stop is more than the limit of {limit}")
    return window


def report_for(sandbox: Sandbox, area: str, period: Period, start: datetime) -> Report | None:
    return sandbox.store.get(REPORTS, (period.value, start), (area, calendar.day_of(start)))


def verified_starts(sandbox: Sandbox, area: str, window: Window, period: Period) -> set[datetime]:
    """The starts of the intervals that the simulated side has verified, on the window's days."""
    days = map(calendar.day_of, window.starts(Period.DAY))
    reports = (report for day in days for report in sandbox.store.rows(REPORTS, (area, day)))
    return {report.start for report in reports if report.period is period and report.own_verified}


def intervals(
    sandbox: Sandbox, area: str, window: Window, period: Period = Period.QUARTER
) -> list[Interval]:
    """The intervals that the window touches and for which either side has a figure."""
    require_area(sandbox, area)
    settings, totals = sandbox.world.nsi, Totals(sandbox, area, window.widened(period))
    found = []
    for start in window.starts(period):
        own, report = totals.mw[period].get(start), report_for(sandbox, area, period, start)
        if own is None and report is None:
            continue
        interval = Interval(
            start=calendar.with_eastern_offset(start),
            stop=calendar.with_eastern_offset(period.end_of(start)),
            own_mw=None if own is None else abs(own),
            own_sink=None if own is None else sink_of(settings, area, own),
            partner_mw=abs(report.mw) if report else None,
            partner_sink=sink_of(settings, area, report.mw) if report else None,
            own_verified=bool(report and report.own_verified),
            partner_verified=bool(report and report.partner_verified),
            overridden=period is Period.QUARTER and start in totals.overridden,
            checked_out=bool(report and report.own_verified and report.partner_verified),
        )
        found.append(interval)
    return found


def agree(sandbox: Sandbox, area: str, window: Window) -> None:
    """As if the partner had reported the neighbour's figures, verified. It ends `differ`."""
    _drop_adjustments(sandbox, area, window, override=False)
    _assume_reported(sandbox, area, window, verified=True)
    _recheck(sandbox, window)


def differ(sandbox: Sandbox, area: str, window: Window, mw: int) -> None:
    """The partner is taken to have the tags' net, and the neighbour `mw` more than that."""
    if not mw:
        raise InputError("mw must not be 0. To end a difference, tell the neighbour to agree")
    _drop_adjustments(sandbox, area, window, override=False)
    totals = _assume_reported(sandbox, area, window, verified=False)
    for start in window.starts(Period.QUARTER):
        net = totals.mw[Period.QUARTER].get(start)
        if start in totals.overridden:
            raise InputError(
                f"{timetext.format_local(start)} is overridden. Clear the override first"
            )
        if net is not None:
            sandbox.store.put(ADJUSTMENTS, Adjustment(area, start, -mw if net < 0 else mw, False))
    _recheck(sandbox, window)


def override(sandbox: Sandbox, area: str, window: Window, mw: int, sink: str) -> None:
    """Publish `mw` into `sink` for each quarter hour, whatever the tags say."""
    require_area(sandbox, area)
    authority = sandbox.world.nsi.authority
    if sink not in (authority, area):
        raise InputError(f"sink must be {authority} or {area}, not {sink!r}")
    if window.widened(Period.QUARTER) != window:
        raise InputError("An override must start and stop on a quarter hour")
    for start in window.starts(Period.QUARTER):
        sandbox.store.put(ADJUSTMENTS, Adjustment(area, start, -mw if sink == area else mw, True))
    _recheck(sandbox, window)


def clear_overrides(sandbox: Sandbox, area: str, window: Window | None) -> None:
    """Without a window, all of the area's."""
    window = window or Window(EARLIEST, LATEST)
    _drop_adjustments(sandbox, area, window, override=True)
    _recheck(sandbox, window)


def _drop_adjustments(sandbox: Sandbox, area: str, window: Window, *, override: bool) -> None:
    require_area(sandbox, area)
    start, stop = window.widened(Period.QUARTER)
    for change in list(sandbox.store.scan(ADJUSTMENTS)):
        if (change.area, change.override) == (area, override) and start <= change.start < stop:
            sandbox.store.delete(ADJUSTMENTS, change.start, ADJUSTMENTS.group(change))


def _assume_reported(sandbox: Sandbox, area: str, window: Window, *, verified: bool) -> Totals:
    totals = Totals(sandbox, area, window.widened(Period.DAY))
    if not any(start in totals.mw[Period.QUARTER] for start in window.starts(Period.QUARTER)):
        raise InputError(
            f"There is no interchange with {area} from {timetext.format_local(window.start)} to "
            f"{timetext.format_local(window.stop)}. Create or confirm a tag first, "
            "or give start and stop"
        )
    for period in Period:
        for start in window.starts(period):
            in_part = start < window.start or period.end_of(start) > window.stop
            if verified and in_part and period is not Period.QUARTER:
                continue
            if (mw := totals.mw[period].get(start)) is not None:
                sandbox.store.put(REPORTS, Report(area, period, start, mw, verified, verified))
            else:
                delete_report(sandbox, area, period, start)
    return totals


def delete_report(sandbox: Sandbox, area: str, period: Period, start: datetime) -> None:
    sandbox.store.delete(REPORTS, (period.value, start), (area, calendar.day_of(start)))


def _after_tag_change(sandbox: Sandbox, change: TagChange) -> None:
    _recheck(sandbox, Window(change.start, change.end))


def _after_world_change(sandbox: Sandbox) -> None:
    _recheck(sandbox, Window(EARLIEST, LATEST))


def _recheck(sandbox: Sandbox, changed: Window) -> None:
    """Clear both flags of each verified interval whose own figure has moved."""
    first, last = calendar.day_of(changed.start), calendar.day_of(changed.stop)
    for area, day in sandbox.store.groups(REPORTS):
        if not first <= day <= last:
            continue
        if verified := [r for r in sandbox.store.rows(REPORTS, (area, day)) if r.own_verified]:
            own = Totals(sandbox, area, Window(calendar.start_of(day), calendar.end_of(day))).mw
            for report in verified:
                if own[report.period].get(report.start, 0) != report.mw:
                    cleared = replace(report, own_verified=False, partner_verified=False)
                    sandbox.store.put(REPORTS, cleared)


LISTENERS = [TAG_CHANGED.calls(_after_tag_change), WORLD_CHANGED.calls(_after_world_change)]
