"""The daily and five-minute submissions: what each meter read, and the total losses."""

from collections.abc import Sequence
from datetime import date, timedelta
from typing import NamedTuple

from isosim.core import calendar
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter.records import FIVE_MINUTE, Series
from isosim.services.powermeter.service.accounts import MeterAccount, Selection, meter_accounts
from isosim.services.powermeter.service.series import IntervalCounter, added, hourly, scaled, stored


class MeterSeries(NamedTuple):
    account: MeterAccount
    values: Series


class MeterValuesReport(NamedTuple):
    """`rows` has every selected meter, with or without values. The totals are always hourly."""

    days: Sequence[date]
    step: timedelta
    rows: list[MeterSeries]
    losses: dict[str, Series]
    inadvertent: Series
    control_area: str


def ehv_losses(sandbox: Sandbox, days: Sequence[date]) -> dict[str, Series]:
    """Assumed: each area loses its factor of what its meters carry, in either direction."""
    settings = sandbox.world.powermeter
    flows: dict[str, list[Series]] = {name: [] for name in sorted(settings.ehv_areas)}
    for number, meter in settings.meters.items():
        if meter.ehv_area is not None:
            hours = hourly(sandbox, number, days)
            flows[meter.ehv_area].append({start: abs(mw) for start, mw in hours.items()})
    return {
        name: scaled(added(flows[name]), settings.ehv_areas[name].loss_factor) for name in flows
    }


def meter_values(
    sandbox: Sandbox, account: str, selection: Selection, step: timedelta = calendar.HOUR
) -> MeterValuesReport:
    world, days = sandbox.world, selection.days
    counter, rows = IntervalCounter(sandbox), []
    for seen in meter_accounts(world, account, selection):
        if step == calendar.HOUR:
            values = hourly(sandbox, seen.id, days)
        else:
            values = stored(sandbox, FIVE_MINUTE, seen.id, days)
        counter.add(len(values))
        rows.append(MeterSeries(seen, scaled(values, seen.sign)))
    settings = world.powermeter
    ties = added(hourly(sandbox, n, days) for n, m in settings.meters.items() if m.type == "tie")
    inadvertent = scaled(ties, settings.inadvertent_factor)
    losses = ehv_losses(sandbox, days)
    counter.add(len(inadvertent) + sum(map(len, losses.values())))
    return MeterValuesReport(days, step, rows, losses, inadvertent, settings.control_area)
