"""When a message may be submitted. A deadline has passed at its exact instant."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import DAY, MINUTE
from isosim.core.rules import Basis
from isosim.http.service import Deadline
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.clearing import timetable
from isosim.world.emkt import Gateway


class Pause(NamedTuple):
    """A time before its close during which a window is shut."""

    start: datetime
    end: datetime


@dataclass(frozen=True)
class Window:
    """`closes` takes the settings, the operating day and the start of the period being changed.

    An `hourly` window judges each hour or half hour of a message by itself. `pauses` gives an
    operating day's pauses in time order, none of which touches another.

    Its close, pause and opening are each assumed, unless a message's section states them: see
    `specified`.
    """

    description: str
    closes: Callable[[Gateway, date, datetime], datetime]
    hourly: bool = False
    pauses: Callable[[Sandbox, date], list[Pause]] | None = None
    close_basis: Basis = Basis.ASSUMED
    pause_basis: Basis = Basis.ASSUMED
    specified_opening_days: int | None = None

    def specified(self, *, pause: bool = False, opening_days: int | None = None) -> "Window":
        """This window for a message whose section says that a later submit is not allowed.

        The section may also state the `pause`, and how many days ahead the window opens. One that
        says "submit at any time, but to be effective..." states no deadline.
        """
        return replace(
            self,
            close_basis=Basis.SPECIFIED,
            pause_basis=Basis.SPECIFIED if pause else Basis.ASSUMED,
            specified_opening_days=opening_days,
        )

    def opens(self, settings: Gateway, day: date) -> datetime:
        """A number of days that the section states holds whatever the world's setting."""
        days = self.specified_opening_days or settings.bidding_opens_days
        return calendar.start_of(day - DAY * days)

    def is_open(self, settings: Gateway, day: date, now: datetime) -> bool:
        """For the whole day, its first hour included. It takes no account of pauses."""
        return self.opens(settings, day) <= now < self.closes(settings, day, calendar.start_of(day))


def day_before(day: date, time_of_day: str) -> datetime:
    return calendar.at(day - DAY, time_of_day)


def while_clearing(sandbox: Sandbox, day: date) -> Pause:
    """From the day-ahead close until the results post, however late that is."""
    close = day_before(day, sandbox.world.emkt.day_ahead_close)
    return Pause(close, timetable.day_ahead(sandbox, day).at)


def _intraday_pauses(sandbox: Sandbox, day: date) -> list[Pause]:
    settings, clearing = sandbox.world.emkt, while_clearing(sandbox, day)
    rebid_close = day_before(day, settings.rebid_close)
    opens = max(day_before(day, settings.intraday_opens), clearing.end)
    if clearing.end >= rebid_close:  # The results came too late for any rebidding.
        return [Pause(clearing.start, opens)]
    return [clearing, Pause(rebid_close, opens)]


UNTIL_DAY_AHEAD_CLOSE = Window(
    "day-ahead close", lambda settings, day, _: day_before(day, settings.day_ahead_close)
)
UNTIL_REBID_CLOSE = Window(
    "end of rebidding", lambda settings, day, _: day_before(day, settings.rebid_close)
)
UNTIL_END_OF_DAY = Window("end of the operating day", lambda _, day, __: calendar.end_of(day))
BEFORE_THE_HOUR = Window("start of each hour", lambda _, __, start: start, hourly=True)
INTRADAY = Window(
    "65 minutes before each hour, shut from the day-ahead close to the results and from "
    "the end of rebidding to 18:30",
    lambda settings, _, start: start - MINUTE * settings.intraday_lead_minutes,
    hourly=True,
    pauses=_intraday_pauses,
)


def upcoming(sandbox: Sandbox, now: datetime) -> Iterator[Deadline]:
    settings = sandbox.world.emkt
    times: dict[str, Callable[[date], datetime]] = {
        "Day-ahead market closes": lambda day: day_before(day, settings.day_ahead_close),
        "Day-ahead results post": lambda day: timetable.day_ahead(sandbox, day).at,
        "Rebidding ends": lambda day: day_before(day, settings.rebid_close),
        "Intraday updates open": lambda day: _intraday_pauses(sandbox, day)[-1].end,
    }
    for name, time_for in times.items():
        day = calendar.day_of(now) + DAY
        if time_for(day) <= now:
            day += DAY
        yield Deadline(time_for(day), f"{name} for {day}")
