"""When Power Meter takes which values."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.rules import Basis
from isosim.http.service import Deadline
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter.messages.periods import Interval, last_day
from isosim.world.model import World


class Window(NamedTuple):
    opens: datetime
    closes: datetime

    def contains(self, instant: datetime) -> bool:
        return self.opens <= instant < self.closes


def due(world: World, day: date) -> datetime:
    """From this instant on, the day's meter and load values are refused (BR12)."""
    return _deadline_after(world, day, world.powermeter.deadline_business_days)


def opens(world: World, interval: Interval) -> datetime:
    """The first instant at which the interval may be sent (BR03, BR06)."""
    if world.powermeter.five_minute_waits_for_hour:
        return interval.hour + calendar.HOUR
    return interval.end


def first_unopened(world: World, now: datetime, step: timedelta) -> datetime:
    """The start of the earliest interval that `opens` after `now`."""
    return calendar.floor(
        now, calendar.HOUR if world.powermeter.five_minute_waits_for_hour else step
    )


def correction_window(world: World, month: date) -> Window:
    last, settings = last_day(month), world.powermeter
    return Window(
        _deadline_after(world, last, settings.corrections_open_business_day),
        _deadline_after(world, last, settings.corrections_close_business_day),
    )


def due_basis(world: World) -> Basis:
    """A world that moves the deadline of BR12 makes the rule's basis assumed."""
    is_stated = _has_stated_time(world) and world.powermeter.deadline_business_days == 1
    return Basis.SPECIFIED if is_stated else Basis.ASSUMED


def correction_basis(world: World, *, is_early: bool) -> Basis:
    """BR37 opens the window on the first business day and closes it on the third."""
    settings = world.powermeter
    if is_early:
        is_stated = settings.corrections_open_business_day == 1
    else:
        is_stated = settings.corrections_close_business_day == 3
    return Basis.SPECIFIED if is_stated and _has_stated_time(world) else Basis.ASSUMED


def oldest_open_day(world: World, now: datetime) -> date:
    day = calendar.day_of(now)
    while now < due(world, day - calendar.DAY):
        day -= calendar.DAY
    return day


def month_to_correct(world: World, now: datetime) -> date:
    """The earliest month whose corrections have not closed. They may not have opened yet."""
    month = calendar.day_of(now).replace(day=1)
    while now < correction_window(world, earlier := (month - calendar.DAY).replace(day=1)).closes:
        month = earlier
    return month


def upcoming(sandbox: Sandbox, now: datetime) -> Iterator[Deadline]:
    world = sandbox.world
    first = last = oldest_open_day(world, now)
    while due(world, last + calendar.DAY) == due(world, first):
        last += calendar.DAY
    days = f"{first}" if first == last else f"{first} to {last}"
    yield Deadline(due(world, first), f"Meter and load values for {days} are due")
    month = month_to_correct(world, now)
    yield Deadline(correction_window(world, month).closes, f"Corrections for {month:%Y-%m} close")
    while (opening := correction_window(world, month).opens) <= now:
        month = last_day(month) + calendar.DAY
    yield Deadline(opening, f"Corrections for {month:%Y-%m} open")


def _has_stated_time(world: World) -> bool:
    return time.fromisoformat(world.powermeter.deadline) == time(16)


def _deadline_after(world: World, day: date, business_days: int) -> datetime:
    return calendar.at(world.business_days.after(day, business_days), world.powermeter.deadline)
