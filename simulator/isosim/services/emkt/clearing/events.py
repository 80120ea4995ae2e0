"""Clears the days that have bids as the clock passes. `results` works out the others when read."""

from datetime import date

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.store import Holds, Record, Table
from isosim.sandbox.events import EVENTS
from isosim.sandbox.sandbox import CLOCK_REWOUND, WORLD_CHANGED, Sandbox
from isosim.services.emkt.clearing import bids, conditions, markets, resources, timetable
from isosim.services.emkt.clearing.inputs import INPUTS_AT_CLOSE, MarketInputs
from isosim.services.emkt.clearing.records import DAY_AHEAD, REAL_TIME
from isosim.services.emkt.deadlines import Window, day_before
from isosim.services.emkt.families.ancillary.regulation import BEFORE_THE_HALF_HOUR
from isosim.services.emkt.families.units.limitations import PAST_LIMITATIONS

# Events of one instant run in the order of these names.
_CLOSE, _POST, _HOUR = "emkt.close", "emkt.day-ahead", "emkt.real-time"
_SECOND_HALF = "emkt.second-half-hour"


class TradingDay(Record, frozen=True):
    """A day for which something was submitted, until its last hour has cleared."""

    day: date


TRADING_DAYS = Table("emkt.trading_days", TradingDay, key=lambda t: t.day, holds=Holds.BOOKKEEPING)


def note_day(sandbox: Sandbox, day: date, window: Window | None) -> None:
    """Schedules the day's clearing, now that a message with that deadline was accepted for it."""
    if not sandbox.world.emkt.clears_submits:
        return
    if window is BEFORE_THE_HALF_HOUR and day == calendar.day_of(sandbox.now):
        half_past = calendar.hour_at(sandbox.now).start + calendar.MINUTE * 30
        if sandbox.now < half_past:
            sandbox.schedule(_SECOND_HALF, day.isoformat(), half_past)
    if sandbox.store.get(TRADING_DAYS, day) is not None:
        return
    if _schedule_next_hour(sandbox, day):
        sandbox.store.put(TRADING_DAYS, TradingDay(day))
        plan_day_ahead(sandbox, day)


def plan_day_ahead(sandbox: Sandbox, day: date) -> None:
    """Sets the day's events by the present timetable. What has posted stays as it is."""
    store, subject = sandbox.store, day.isoformat()
    if store.get(TRADING_DAYS, day) is None or store.get(DAY_AHEAD, day) is not None:
        return
    posts = timetable.day_ahead(sandbox, day).at
    closes = min(day_before(day, sandbox.world.emkt.day_ahead_close), posts)
    for kind, at in ((_CLOSE, closes), (_POST, posts)):
        if sandbox.now < at or store.get(EVENTS, (kind, subject)) is not None:
            sandbox.schedule(kind, subject, at)


def _replan_days(sandbox: Sandbox) -> None:
    for trading in sandbox.store.rows(TRADING_DAYS):
        plan_day_ahead(sandbox, trading.day)


def _cancel_days(sandbox: Sandbox) -> None:
    """The clock goes back only when nothing is stored, so these were marked by idle deletes."""
    for trading in sandbox.store.rows(TRADING_DAYS):
        sandbox.store.delete(TRADING_DAYS, trading.day)
        sandbox.store.delete(INPUTS_AT_CLOSE, trading.day)
        for kind in (_CLOSE, _POST, _HOUR, _SECOND_HALF):
            sandbox.cancel(kind, trading.day.isoformat())
    for past in sandbox.store.rows(PAST_LIMITATIONS):
        sandbox.store.delete(PAST_LIMITATIONS, PAST_LIMITATIONS.key(past))


def _close(sandbox: Sandbox, subject: str) -> None:
    """What is rebid from now on counts only in real time."""
    day = date.fromisoformat(subject)
    sandbox.store.put(
        INPUTS_AT_CLOSE, _inputs(sandbox, day, calendar.hours_of(day), real_time=False)
    )


def _post(sandbox: Sandbox, subject: str) -> None:
    day, store, world = date.fromisoformat(subject), sandbox.store, sandbox.world
    hours = calendar.hours_of(day)
    by_hour = [conditions.in_hour(store, world, hour, "day_ahead") for hour in hours]
    posting = timetable.Posting(sandbox.now, world)
    inputs = store.get(INPUTS_AT_CLOSE, day) or resources.by_default(sandbox, posting, day, hours)
    store.put(DAY_AHEAD, markets.day_ahead(world, day, inputs, by_hour))
    store.delete(INPUTS_AT_CLOSE, day)


def _clear_hour(sandbox: Sandbox, subject: str) -> None:
    day, hour = date.fromisoformat(subject), calendar.hour_at(sandbox.now)
    inputs = _inputs(sandbox, day, (hour,), real_time=True)
    in_force = conditions.in_hour(sandbox.store, sandbox.world, hour, "real_time")
    sandbox.store.put(REAL_TIME, markets.real_time(sandbox.world, hour, inputs, in_force))
    if not _schedule_next_hour(sandbox, day):
        sandbox.store.delete(TRADING_DAYS, day)


def _clear_second_half(sandbox: Sandbox, subject: str) -> None:
    """Regulation's availability stays open until each half hour starts."""
    store, world, hour = sandbox.store, sandbox.world, calendar.hour_at(sandbox.now)
    if (posted := store.get(REAL_TIME, hour.start)) is not None:
        inputs = _inputs(sandbox, date.fromisoformat(subject), (hour,), real_time=True)
        in_force = conditions.in_hour(store, world, hour, "real_time")
        store.put(REAL_TIME, markets.second_half_hour(world, inputs, in_force, posted))


def _schedule_next_hour(sandbox: Sandbox, day: date) -> bool:
    start = next((h.start for h in calendar.hours_of(day) if h.start > sandbox.now), None)
    if start is not None:
        sandbox.schedule(_HOUR, day.isoformat(), start)
    return start is not None


def _inputs(
    sandbox: Sandbox, day: date, hours: tuple[Hour, ...], *, real_time: bool
) -> MarketInputs:
    return MarketInputs(
        day,
        tuple(bids.gather(sandbox.store, day, hours, financial=not real_time)),
        resources.gather(sandbox, day, hours, real_time=real_time),
    )


HANDLERS = {_CLOSE: _close, _POST: _post, _HOUR: _clear_hour, _SECOND_HALF: _clear_second_half}
LISTENERS = [WORLD_CHANGED.calls(_replan_days), CLOCK_REWOUND.calls(_cancel_days)]
