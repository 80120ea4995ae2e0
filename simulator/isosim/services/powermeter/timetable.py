"""When Power Meter takes which values, and what it calls the hours of a day."""

from collections.abc import Iterator
from datetime import date, datetime, time, timedelta
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.rules import Basis
from isosim.http.service import Deadline
from isosim.world.model import World

FIVE_MINUTES = timedelta(minutes=5)


class Window(NamedTuple):
    opens: datetime
    closes: datetime

    def holds(self, instant: datetime) -> bool:
        return self.opens <= instant < self.closes


def due(world: World, day: date) -> datetime:
    """From this instant on, the day's meter and load values are refused (BR12)."""
    return _deadline_after(world, day, world.powermeter.deadline_business_days)


def opens(world: World, start: datetime, step: timedelta) -> datetime:
    """The first instant at which the interval from `start` may be sent (BR03, BR06)."""
    if world.powermeter.five_minute_waits_for_hour:
        return calendar.floor(start, calendar.HOUR) + calendar.HOUR
    return start + step


def correction_window(world: World, month: date) -> Window:
    last, settings = last_day(month), world.powermeter
    return Window(
        _deadline_after(world, last, settings.corrections_open_business_day),
        _deadline_after(world, last, settings.corrections_close_business_day),
    )


def due_basis(world: World) -> Basis:
    """A world that moves the deadline of BR12 no longer has PJM's word for it."""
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


def deadlines(world: World, now: datetime) -> Iterator[Deadline]:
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


def last_day(month: date) -> date:
    return (month.replace(day=1) + calendar.DAY * 31).replace(day=1) - calendar.DAY


def hour_label(start: datetime) -> str:
    """The hour ending on PJM's screens: 1, 3, 4 in spring (BR14) and 1, 2, 2*, 3 in autumn."""
    hour = calendar.hour_at(start)
    if hour.ending == 2 and len(calendar.hours_of(calendar.day_of(start))) == 23:
        return "3"
    return f"{hour.ending}{'*' if hour.duplicate else ''}"


def interval_ending(start: datetime) -> str:
    """A five-minute interval's name in CSV: "0:05" to "24:00", and "1:05*" in the repeated hour."""
    local = calendar.eastern(start)
    hour, minute = divmod(local.hour * 60 + local.minute + 5, 60)
    return f"{hour}:{minute:02d}{'*' if local.fold else ''}"


def starts(first: datetime, end: datetime, step: timedelta) -> Iterator[datetime]:
    return (first + step * n for n in range((end - first) // step))


def _has_stated_time(world: World) -> bool:
    return time.fromisoformat(world.powermeter.deadline) == time(16)


def _deadline_after(world: World, day: date, business_days: int) -> datetime:
    return calendar.at(world.business_days.after(day, business_days), world.powermeter.deadline)
