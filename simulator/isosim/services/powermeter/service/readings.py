"""The daily submission: what each meter read, and the losses across all of them."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from isosim.core import calendar
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter.records import FIVE_MINUTE
from isosim.services.powermeter.service.accounts import MeterAccount, Selection, meter_accounts
from isosim.services.powermeter.service.series import Budget, Reader, Series, added, scaled
from isosim.services.powermeter.timetable import FIVE_MINUTES
from isosim.world.model import World


class Row(NamedTuple):
    account: MeterAccount
    values: Series


class Submission(NamedTuple):
    """`rows` has every selected meter, with or without values. The totals are always hourly."""

    days: Sequence[date]
    step: timedelta
    rows: list[Row]
    losses: dict[str, Series]
    inadvertent: Series
    control_area: str


def daily_submission(sandbox: Sandbox, account: str, selection: Selection) -> Submission:
    return _submission(sandbox, account, selection, calendar.HOUR)


def five_minute_submission(sandbox: Sandbox, account: str, selection: Selection) -> Submission:
    return _submission(sandbox, account, selection, FIVE_MINUTES)


def ehv_losses(world: World, reader: Reader, days: Sequence[date]) -> dict[str, Series]:
    """Assumed: each area loses its factor of what its meters carry, in either direction."""
    settings = world.powermeter
    flows: dict[str, list[Series]] = {name: [] for name in sorted(settings.ehv_areas)}
    for number, meter in settings.meters.items():
        if meter.ehv_area is not None:
            hours = reader.hourly(number, days)
            flows[meter.ehv_area].append({start: abs(mw) for start, mw in hours.items()})
    return {
        name: scaled(added(flows[name]), settings.ehv_areas[name].loss_factor) for name in flows
    }


def _submission(
    sandbox: Sandbox, account: str, selection: Selection, step: timedelta
) -> Submission:
    world, days = sandbox.world, selection.days
    reader, budget, rows = Reader(sandbox), Budget(sandbox), []
    for seen in meter_accounts(world, account, selection):
        if step == calendar.HOUR:
            values = reader.hourly(seen.id, days)
        else:
            values = reader.values(FIVE_MINUTE, seen.id, days)
        budget.spend(len(values))
        rows.append(Row(seen, scaled(values, seen.sign)))
    settings = world.powermeter
    ties = added(reader.hourly(n, days) for n, m in settings.meters.items() if m.type == "tie")
    inadvertent = scaled(ties, settings.inadvertent_factor)
    losses = ehv_losses(world, reader, days)
    budget.spend(len(inadvertent) + sum(map(len, losses.values())))
    return Submission(days, step, rows, losses, inadvertent, settings.control_area)
