"""The daily allocation, and the load and losses that follow from it."""

from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.rules import Refusal, stands
from isosim.sandbox.sandbox import Sandbox
from isosim.services.powermeter import records, rules
from isosim.services.powermeter.records import Series
from isosim.services.powermeter.service.accounts import Selection, company, meter_accounts
from isosim.services.powermeter.service.readings import MeterSeries, ehv_losses
from isosim.services.powermeter.service.series import IntervalCounter, added, hourly, scaled, stored
from isosim.world.model import World
from isosim.world.powermeter import LoadZone, Meter


class AllocationReport(NamedTuple):
    """BR30 to BR35. The selection picks the rows; the sums are always of all the meters."""

    ties: list[MeterSeries]
    generators: list[MeterSeries]
    actual_interchange: Series
    generation_adjustment: Series
    adjusted_interchange: Series
    loss_shares: dict[str, Series]
    derated_loss_adjustment: Series
    control_area: str


class LoadReport(NamedTuple):
    """A distribution company's load as its meters give it, beside the load that it `submitted`."""

    zone: int
    company: str
    actual_interchange: Series
    internal_generation: Series
    loss_shares: dict[str, Series]
    with_losses: Series
    derated_loss_adjustment: Series
    without_losses: Series
    deration_factors: Series
    submitted: dict[int, Series]
    overrides: Series
    control_area: str


class LossFactors(NamedTuple):
    zone: int
    name: str
    company: str
    factors: Series


class _Metered(NamedTuple):
    ties: list[MeterSeries]
    generators: list[MeterSeries]
    interchange: Series
    internal_generation: Series
    loss_shares: dict[str, Series]

    @property
    def load_with_losses(self) -> Series:
        """Assumed: a positive tie value is energy coming in."""
        return added([self.interchange, self.internal_generation, *self.loss_shares.values()])


def daily_allocation(sandbox: Sandbox, account: str, selection: Selection) -> AllocationReport:
    world = sandbox.world
    chosen = {seen.id for seen in meter_accounts(world, account, selection)}
    metered = _metered(sandbox, account, selection.days)
    generation = added(row.values for row in metered.generators)
    adjusted = added([metered.interchange, generation])
    zone = next(iter(_zones(world, account, selection.days).values()), None)

    def listed(rows: list[MeterSeries]) -> list[MeterSeries]:
        shown = [row for row in rows if row.account.id in chosen and any(row.values.values())]
        return sorted(shown, key=_allocation_order)

    return AllocationReport(
        ties=listed(metered.ties),
        generators=listed(metered.generators),
        actual_interchange=added([metered.interchange], adjusted),
        generation_adjustment=added([generation], adjusted),
        adjusted_interchange=adjusted,
        loss_shares=metered.loss_shares,
        derated_loss_adjustment=scaled(metered.load_with_losses, zone.loss_factor) if zone else {},
        control_area=world.powermeter.control_area,
    )


def load_submission(sandbox: Sandbox, account: str, selection: Selection) -> LoadReport | None:
    """None for a company without a zone. The ids are zones', and the lowest gives the factor."""
    world, days = sandbox.world, selection.days
    zones = _zones(world, account, days)
    for number in selection.ids:
        if number not in zones:
            hidden = rules.NOT_VISIBLE.finding(kind="Zone", id=number, account=account)
            if number not in world.powermeter.zones or stands(hidden):
                raise Refusal(hidden)
            zones[number] = world.powermeter.zones[number]
    chosen = sorted(set(selection.ids) or zones)
    if not chosen:
        return None
    metered = _metered(sandbox, account, days)
    submitted = {number: stored(sandbox, records.LOAD, number, days) for number in chosen}
    overrides = stored(sandbox, records.LOAD_OVERRIDES, chosen[0], days)
    factor, with_losses = zones[chosen[0]].loss_factor, metered.load_with_losses
    hours = added([with_losses, overrides, *submitted.values()])
    IntervalCounter(sandbox).add(len(hours) * len(chosen))
    derated = scaled(with_losses, factor)
    without_losses = added([with_losses, scaled(derated, -1)], overrides) | overrides
    return LoadReport(
        zone=chosen[0],
        company=company(world, account),
        actual_interchange=added([metered.interchange], with_losses),
        internal_generation=added([metered.internal_generation], with_losses),
        loss_shares=metered.loss_shares,
        with_losses=with_losses,
        derated_loss_adjustment=derated,
        without_losses=without_losses,
        deration_factors=dict.fromkeys(hours, factor),
        submitted=submitted,
        overrides=overrides,
        control_area=world.powermeter.control_area,
    )


def loss_factors(sandbox: Sandbox, days: Sequence[date]) -> list[LossFactors]:
    """Every zone's factor, for each hour in which the zone is in effect."""
    world, counter, found = sandbox.world, IntervalCounter(sandbox), []
    for number, zone in sorted(world.powermeter.zones.items()):
        effective = (day for day in days if zone.is_effective(day, day))
        factors = {h.start: zone.loss_factor for day in effective for h in calendar.hours_of(day)}
        counter.add(len(factors))
        found.append(LossFactors(number, zone.name, company(world, zone.submitter), factors))
    return found


def _zones(world: World, account: str, days: Sequence[date]) -> dict[int, LoadZone]:
    return {
        number: zone
        for number, zone in sorted(world.powermeter.zones.items())
        if zone.submitter == account and zone.is_effective(days[0], days[-1])
    }


def _metered(sandbox: Sandbox, account: str, days: Sequence[date]) -> _Metered:
    world, counter = sandbox.world, IntervalCounter(sandbox)
    rows: dict[str, list[MeterSeries]] = {"tie": [], "gen": []}
    internal = []
    for seen in meter_accounts(world, account, Selection(days)):
        meter, hours = seen.meter, hourly(sandbox, seen.id, days)
        counter.add(len(hours))
        # Assumed: a generator counts for its distribution company as it does in that company's
        # load, whoever owns it. For any other party it counts by ownership.
        reported = _reported_share(meter, account)
        if share := reported or meter.allocated.get(account):
            rows[meter.type].append(MeterSeries(seen, scaled(hours, share * seen.sign)))
        if meter.type == "gen" and reported:
            internal.append(scaled(hours, reported))
    shares = {}
    if world.accounts[account].distribution_company:  # BR34
        for name, losses in ehv_losses(sandbox, days).items():
            if share := world.powermeter.ehv_areas[name].shares.get(account, Decimal(0)):
                shares[name] = scaled(losses, share)
    interchange = added(row.values for row in rows["tie"])
    return _Metered(rows["tie"], rows["gen"], interchange, added(internal), shares)


def _reported_share(meter: Meter, account: str) -> Decimal:
    """A generator allocated with the factor 0 is for information, and counts for nobody (BR59)."""
    counted = sum(meter.allocated.values()) if meter.type == "gen" else 1
    return meter.reported.get(account, Decimal(0)) * counted


def _allocation_order(row: MeterSeries) -> tuple[bool, str, str]:
    """EHV first, then by counterparty, then by name (BR31, BR32)."""
    seen = row.account
    return seen.meter.ehv_area is None, seen.counterparty.casefold(), seen.name.casefold()
