"""Clears the days that have bids as the clock passes. `results` works out the others when read."""

from datetime import date

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.core.store import Holds, Record, Table
from isosim.sandbox.events import EVENTS
from isosim.sandbox.sandbox import CLOCK_REWOUND, WORLD_CHANGED, Sandbox
from isosim.services.emkt.clearing import orders, running, sellers, steered, timetable
from isosim.services.emkt.clearing.book import CLOSED_BOOKS, Book
from isosim.services.emkt.clearing.records import DAY_AHEAD, REAL_TIME
from isosim.services.emkt.deadlines import day_before

# Events of one instant run in the order of these names.
_CLOSE, _POST, _HOUR = "emkt.close", "emkt.day-ahead", "emkt.real-time"


class TradingDay(Record, frozen=True):
    """A day for which something was submitted, until its last hour has cleared."""

    day: date


TRADING_DAYS = Table("emkt.trading_days", TradingDay, key=lambda t: t.day, holds=Holds.BOOKKEEPING)


def note_day(sandbox: Sandbox, day: date) -> None:
    """Has the day cleared on time, now that something was submitted for it."""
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


def _follow_the_timetable(sandbox: Sandbox) -> None:
    for trading in sandbox.store.rows(TRADING_DAYS):
        plan_day_ahead(sandbox, trading.day)


def _forget_the_days(sandbox: Sandbox) -> None:
    """The clock goes back only when nothing is stored, so these were marked by idle deletes."""
    for trading in sandbox.store.rows(TRADING_DAYS):
        sandbox.store.delete(TRADING_DAYS, trading.day)
        sandbox.store.delete(CLOSED_BOOKS, trading.day)
        for kind in (_CLOSE, _POST, _HOUR):
            sandbox.cancel(kind, trading.day.isoformat())


def _close(sandbox: Sandbox, subject: str) -> None:
    """What is rebid from now on counts only in real time."""
    day = date.fromisoformat(subject)
    sandbox.store.put(CLOSED_BOOKS, _book(sandbox, day, calendar.hours_of(day), real_time=False))


def _post(sandbox: Sandbox, subject: str) -> None:
    day, store, world = date.fromisoformat(subject), sandbox.store, sandbox.world
    hours = calendar.hours_of(day)
    conditions = [steered.conditions(store, world, day, hour, "day_ahead") for hour in hours]
    store.put(DAY_AHEAD, running.day_ahead(world, day, store.get(CLOSED_BOOKS, day), conditions))
    store.delete(CLOSED_BOOKS, day)


def _clear_hour(sandbox: Sandbox, subject: str) -> None:
    day, hour = date.fromisoformat(subject), calendar.hour_at(sandbox.now)
    book = _book(sandbox, day, (hour,), real_time=True)
    conditions = steered.conditions(sandbox.store, sandbox.world, day, hour, "real_time")
    sandbox.store.put(REAL_TIME, running.real_time(sandbox.world, hour, book, conditions))
    if not _schedule_next_hour(sandbox, day):
        sandbox.store.delete(TRADING_DAYS, day)


def _schedule_next_hour(sandbox: Sandbox, day: date) -> bool:
    start = next((h.start for h in calendar.hours_of(day) if h.start > sandbox.now), None)
    if start is not None:
        sandbox.schedule(_HOUR, day.isoformat(), start)
    return start is not None


def _book(sandbox: Sandbox, day: date, hours: tuple[Hour, ...], *, real_time: bool) -> Book:
    return Book(
        day,
        tuple(orders.gather(sandbox.store, day, hours, financial=not real_time)),
        sellers.gather(sandbox, day, hours, real_time=real_time),
    )


HANDLERS = {_CLOSE: _close, _POST: _post, _HOUR: _clear_hour}
LISTENERS = [WORLD_CHANGED.calls(_follow_the_timetable), CLOCK_REWOUND.calls(_forget_the_days)]
