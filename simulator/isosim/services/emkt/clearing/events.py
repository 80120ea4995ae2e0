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
from isosim.services.emkt.deadlines import day_before

# Events of one instant run in the order of these names.
_CLOSE, _POST, _HOUR = "emkt.close", "emkt.day-ahead", "emkt.real-time"


class TradingDay(Record, frozen=True):
    """A day for which something was submitted, until its last hour has cleared."""

    day: date


TRADING_DAYS = Table("emkt.trading_days", TradingDay, key=lambda t: t.day, holds=Holds.BOOKKEEPING)


def note_day(sandbox: Sandbox, day: date) -> None:
    """Schedules the day's clearing, now that something was submitted for it."""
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
        for kind in (_CLOSE, _POST, _HOUR):
            sandbox.cancel(kind, trading.day.isoformat())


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
    store.put(DAY_AHEAD, markets.day_ahead(world, day, store.get(INPUTS_AT_CLOSE, day), by_hour))
    store.delete(INPUTS_AT_CLOSE, day)


def _clear_hour(sandbox: Sandbox, subject: str) -> None:
    day, hour = date.fromisoformat(subject), calendar.hour_at(sandbox.now)
    inputs = _inputs(sandbox, day, (hour,), real_time=True)
    in_force = conditions.in_hour(sandbox.store, sandbox.world, hour, "real_time")
    sandbox.store.put(REAL_TIME, markets.real_time(sandbox.world, hour, inputs, in_force))
    if not _schedule_next_hour(sandbox, day):
        sandbox.store.delete(TRADING_DAYS, day)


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


HANDLERS = {_CLOSE: _close, _POST: _post, _HOUR: _clear_hour}
LISTENERS = [WORLD_CHANGED.calls(_replan_days), CLOCK_REWOUND.calls(_cancel_days)]
