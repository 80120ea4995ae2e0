"""When NEXTT's markets close, and when their results post."""

from collections.abc import Iterator
from datetime import date, datetime

from isosim.core import calendar
from isosim.core.rules import Basis
from isosim.http.service import Deadline
from isosim.sandbox.sandbox import Sandbox
from isosim.services.nextt.records import BidType, HourStage, MarketType
from isosim.world.nextt import Nextt

PASS_INTERVAL = 5 * calendar.MINUTE


def day_ahead_close(settings: Nextt, day: date) -> datetime:
    return calendar.at(day - calendar.DAY, settings.day_ahead_close)


def deadline(
    settings: Nextt, market: MarketType, kind: BidType | None, start: datetime
) -> datetime:
    """The first instant at which the hour that begins at `start` is closed."""
    if market is MarketType.DAY_AHEAD:
        return day_ahead_close(settings, calendar.day_of(start))
    return time_of(settings, deadline_stage(kind), start)


def deadline_basis(settings: Nextt, market: MarketType) -> Basis:
    """ISO New England states only the day-ahead close, and a world may have moved that."""
    stated = market is MarketType.DAY_AHEAD and settings.day_ahead_close == Nextt().day_ahead_close
    return Basis.SPECIFIED if stated else Basis.ASSUMED


def results_time(settings: Nextt, market: MarketType, start: datetime) -> datetime:
    stage = (
        HourStage.DAY_AHEAD_RESULTS
        if market is MarketType.DAY_AHEAD
        else HourStage.REAL_TIME_RESULTS
    )
    return time_of(settings, stage, start)


def deadline_stage(kind: BidType | None) -> HourStage:
    return HourStage.PRICED_DEADLINE if kind is BidType.PRICED else HourStage.SELF_SCHEDULE_DEADLINE


def time_of(settings: Nextt, stage: HourStage, start: datetime) -> datetime:
    match stage:
        case HourStage.DAY_AHEAD_RESULTS:
            return calendar.at(calendar.day_of(start) - calendar.DAY, settings.results_post)
        case HourStage.SELF_SCHEDULE_DEADLINE:
            return start - settings.self_schedule_lead_minutes * calendar.MINUTE
        case HourStage.PRICED_DEADLINE if settings.priced_close:
            return calendar.at(calendar.day_of(start) - calendar.DAY, settings.priced_close)
        case HourStage.PRICED_DEADLINE:
            return start - settings.priced_lead_minutes * calendar.MINUTE
        case HourStage.REAL_TIME_RESULTS:
            return start + calendar.HOUR


def next_pass(now: datetime) -> datetime:
    return calendar.floor(now, PASS_INTERVAL) + PASS_INTERVAL


def first_open_day(settings: Nextt, now: datetime) -> date:
    return _first_day_open(settings.day_ahead_close, now)


def _first_day_open(close: str, now: datetime) -> date:
    """The first operating day that is still open, if each closes at `close` on the day before."""
    today = calendar.day_of(now)
    return today + calendar.DAY * (1 if now < calendar.at(today, close) else 2)


def upcoming(sandbox: Sandbox, now: datetime) -> Iterator[Deadline]:
    world = sandbox.world
    settings = world.nextt
    if not settings.customers:
        return
    day = first_open_day(settings, now)
    yield Deadline(day_ahead_close(settings, day), f"Day-ahead market closes for {day}")
    for awaited in (day - calendar.DAY, day):
        posts = results_time(settings, MarketType.DAY_AHEAD, calendar.start_of(awaited))
        if posts > now:
            yield Deadline(posts, f"Day-ahead results post for {awaited}")
            break
    own, priced = settings.self_schedule_lead_minutes, settings.priced_lead_minutes
    leads = {"Real-time": own} if own == priced else {"Self-scheduled": own, "Priced": priced}
    if settings.priced_close:
        leads, day = {"Self-scheduled": own}, _first_day_open(settings.priced_close, now)
        closes = time_of(settings, HourStage.PRICED_DEADLINE, calendar.start_of(day))
        yield Deadline(closes, f"Priced transactions close for {day}")
    for name, minutes in leads.items():
        lead = minutes * calendar.MINUTE
        start = calendar.floor(now + lead, calendar.HOUR) + calendar.HOUR
        ending = calendar.hour_at(start).label
        yield Deadline(start - lead, f"{name} transactions close for hour ending {ending}")
