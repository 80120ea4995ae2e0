"""When a message may be submitted. A deadline has passed at its exact instant."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from datetime import date, datetime

from isosim.core import calendar
from isosim.core.calendar import DAY, MINUTE
from isosim.core.rules import Basis
from isosim.http.service import Deadline
from isosim.world.emkt import Gateway
from isosim.world.model import World


@dataclass(frozen=True)
class Window:
    """`closes` takes the settings, the operating day and the start of the period being changed.

    An `hourly` window judges each hour or half hour of a message by itself. `pause` gives a
    stretch before the close during which the window is shut.

    Its close, pause and opening are each assumed, unless a message's section states them: see
    `specified`.
    """

    description: str
    closes: Callable[[Gateway, date, datetime], datetime]
    hourly: bool = False
    pause: Callable[[Gateway, date], tuple[datetime, datetime]] | None = None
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

    def shut_until(
        self, settings: Gateway, day: date, now: datetime
    ) -> tuple[datetime, Basis] | None:
        """When the window next opens, if at `now` it has yet to, and the basis for refusing."""
        opens = calendar.start_of(day - DAY * settings.bidding_opens_days)
        if now < opens:
            days = self.specified_opening_days
            too_early = days is not None and (day - calendar.day_of(now)).days > days
            return opens, Basis.SPECIFIED if too_early else Basis.ASSUMED
        start, end = self.pause(settings, day) if self.pause else (now, now)
        return (end, self.pause_basis) if start <= now < end else None

    def is_open(self, settings: Gateway, day: date, now: datetime) -> bool:
        """For the whole day, its first hour included."""
        closes = self.closes(settings, day, calendar.start_of(day))
        return now < closes and self.shut_until(settings, day, now) is None


def day_before(day: date, time_of_day: str) -> datetime:
    return calendar.at(day - DAY, time_of_day)


UNTIL_DAY_AHEAD_CLOSE = Window(
    "day-ahead close", lambda settings, day, _: day_before(day, settings.day_ahead_close)
)
UNTIL_REBID_CLOSE = Window(
    "end of rebidding", lambda settings, day, _: day_before(day, settings.rebid_close)
)
UNTIL_END_OF_DAY = Window("end of the operating day", lambda _, day, __: calendar.end_of(day))
BEFORE_THE_HOUR = Window("start of each hour", lambda _, __, start: start, hourly=True)
INTRADAY = Window(
    "65 minutes before each hour, shut from the end of rebidding to 18:30",
    lambda settings, _, start: start - MINUTE * settings.intraday_lead_minutes,
    hourly=True,
    pause=lambda settings, day: (
        day_before(day, settings.rebid_close),
        day_before(day, settings.intraday_opens),
    ),
)


def deadlines(world: World, now: datetime) -> Iterator[Deadline]:
    settings = world.emkt
    for time_of_day, name in (
        (settings.day_ahead_close, "Day-ahead market closes"),
        (settings.results_post, "Day-ahead results post"),
        (settings.rebid_close, "Rebidding ends"),
        (settings.intraday_opens, "Intraday updates open"),
    ):
        day = calendar.day_of(now) + DAY
        if day_before(day, time_of_day) <= now:
            day += DAY
        yield Deadline(day_before(day, time_of_day), f"{name} for {day}")
