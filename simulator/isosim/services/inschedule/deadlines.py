"""When schedules and reconciliations are due. A deadline has passed at its exact instant."""

from collections.abc import Iterator
from datetime import date, datetime, time

from isosim.core import calendar
from isosim.core.rules import Basis
from isosim.http.service import Deadline
from isosim.sandbox.sandbox import Sandbox
from isosim.world.inschedule import Contract
from isosim.world.model import World


def for_schedule(world: World, day: date) -> datetime:
    settings = world.inschedule
    last_day = world.business_days.after(day, settings.due_business_days)
    return calendar.at(last_day, settings.due_time)


def for_reconciliation(world: World, day: date) -> datetime:
    return calendar.start_of(_month(day, world.inschedule.reconciliation_lag_months + 1))


def schedule_basis(world: World, contract: Contract) -> Basis:
    """Only PJM's own deadline is observed, and not for a day-ahead contract."""
    settings = world.inschedule
    is_pjms = settings.due_business_days == 2 and time.fromisoformat(settings.due_time) == time(16)
    return Basis.OBSERVED if is_pjms and not contract.day_ahead else Basis.ASSUMED


def reconciliation_basis(world: World) -> Basis:
    return Basis.SPECIFIED if world.inschedule.reconciliation_lag_months == 2 else Basis.ASSUMED


def upcoming(sandbox: Sandbox, now: datetime) -> Iterator[Deadline]:
    world = sandbox.world
    today = day = calendar.day_of(now)
    while for_schedule(world, day - calendar.DAY) > now:
        day -= calendar.DAY
    due = for_schedule(world, day)
    # A weekend or a holiday is due together with the business day before it.
    while for_schedule(world, day + calendar.DAY) == due:
        day += calendar.DAY
    yield Deadline(due, f"Schedules through {day} are due")
    month = _month(today, -world.inschedule.reconciliation_lag_months)
    yield Deadline(for_reconciliation(world, month), f"Reconciliations for {month:%Y-%m} are due")


def _month(day: date, later: int) -> date:
    """The first day of the month that is `later` months after `day`'s."""
    year, month = divmod(day.year * 12 + day.month - 1 + later, 12)
    return date(year, month + 1, 1)
