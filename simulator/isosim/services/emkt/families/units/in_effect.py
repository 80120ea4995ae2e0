"""What holds for a resource in each hour, from its hourly updates and its defaults."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.families.hourly import by_hour
from isosim.services.emkt.families.limits import MinMax
from isosim.services.emkt.families.units import demand_resources, detail, kinds
from isosim.services.emkt.families.units.quantities import Range, first_stated, stated
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.services.emkt.generated import requests
from isosim.world.model import World

# Assumed, for a pumped-storage unit that states none: MWh generated for each MWh pumped.
_PUMPING_FACTOR = Decimal("0.75")
_ZERO = Decimal(0)


class ChargeLimits(NamedTuple):
    """How much a unit can draw, as positive MW, and the most reserve that it then holds."""

    mw: Range
    synchronized_max: Decimal | None = None
    secondary_max: Decimal | None = None
    regulates: bool = True
    pumping_factor: Decimal | None = None


@dataclass(frozen=True, kw_only=True)
class Operating:
    """The three limits are in order. A reserve or regulation limit is None where none is stated.

    `charge` is None for a unit that can neither charge nor pump, whatever its status.
    """

    commit_status: str
    economic_min: Decimal
    economic_max: Decimal
    emergency_max: Decimal
    fixed_gen: bool = False
    ancillary_only: bool = False
    regulation: Range | None = None
    synchronized_max: Decimal | None = None
    secondary_max: Decimal | None = None
    charge: ChargeLimits | None = None
    min_generation: Decimal = _ZERO


def unit_default(sandbox: Sandbox, world: World, number: int, day: date) -> Operating:
    """What holds in an hour without an update."""
    default = detail.defaults(sandbox, number, day, world)
    nothing = requests.UnitUpdateHourly(hour=0)
    return _unit_hour(kinds.kind_of(world, number), default, nothing, default.commit_status)


def unit_hours(sandbox: Sandbox, number: int, day: date) -> dict[Hour, Operating]:
    """Every hour of the day, in time order, for a unit of the world."""
    default = detail.defaults(sandbox, number, day)
    stored = UNIT_UPDATE.get(sandbox.store, sandbox.world.units[number].account, day, str(number))
    updates = by_hour(day, stored.UnitUpdateHourly if stored else ())
    usual = unit_default(sandbox, sandbox.world, number, day)
    # An update that states no status does not inherit the default one (5.9.2).
    unstated = kinds.unstated_status(sandbox.world, number)
    kind = kinds.kind_of(sandbox.world, number)
    return {
        hour: _unit_hour(kind, default, updates[hour], unstated) if hour in updates else usual
        for hour in calendar.hours_of(day)
    }


def demand_resource_hours(sandbox: Sandbox, number: int, day: date) -> dict[Hour, Operating]:
    """Likewise for a demand resource, whose emergency limits are its economic ones."""
    resource, message = sandbox.world.demand_resources[number], demand_resources.DSR_UPDATE
    stored = message.get(sandbox.store, resource.account, day, str(number))
    updates = by_hour(day, stored.DSRUpdateHourly if stored else ())
    nothing = requests.DSRUpdateHourly(hour=0)

    def operating(update: requests.DSRUpdateHourly) -> Operating:
        low, high = demand_resources.default_limits(resource).updated(update.EconomicLimits)
        return Operating(
            commit_status=update.CommitStatus or "Economic",
            economic_min=min(low, high),
            economic_max=high,
            emergency_max=high,
        )

    return {hour: operating(updates.get(hour, nothing)) for hour in calendar.hours_of(day)}


def _unit_hour(
    kind: str, default: detail.Defaults, update: requests.UnitUpdateHourly, status: str
) -> Operating:
    economic = default.economic.updated(update.EconomicLimits)
    emergency = default.emergency.updated(update.EmergencyLimits)
    regulation = default.limits.Regulation
    synchronized = update.SynchronizedLimits or default.limits.Synchronized
    secondary = update.SecondaryLimits or default.limits.Secondary
    # A later UnitDetail can put a stored update out of order. The lower limit then wins.
    economic_max = min(economic.maxMW, emergency.maxMW)
    economic_min = min(economic.minMW, economic_max)
    charge, min_generation = None, _ZERO
    if kind in kinds.CHARGING:
        charge = _charging(default, update, economic)
    elif kind == "pumped_storage":
        given = (
            update.PumpStorageLimits,
            default.detail.PumpStorageLimits if default.detail else None,
        )
        min_generation = first_stated(*(each.MinGenMW for each in given if each))
        least = abs(first_stated(*(each.MinPumpMW for each in given if each)))
        charge = _pumping(default.detail, Range(economic_min, economic_max), least)
    return Operating(
        commit_status=update.CommitStatus or status,
        economic_min=economic_min,
        economic_max=economic_max,
        emergency_max=emergency.maxMW,
        fixed_gen=bool(
            stated(update.FixedGen, default.detail.FixedGen if default.detail else None)
        ),
        ancillary_only=bool(update.AncillaryOnly),
        regulation=Range.of(regulation) if regulation else None,
        synchronized_max=synchronized.maxMW if synchronized else None,
        secondary_max=secondary.maxMW if secondary else None,
        charge=charge,
        min_generation=min_generation,
    )


def magnitudes(ends: MinMax) -> Range:
    """Charging limits as positive MW. The specification gives them no sign or order."""
    first, second = ends.minMW or _ZERO, ends.maxMW or _ZERO
    low, high = sorted([abs(first), abs(second)])
    return Range(_ZERO if first * second < 0 else low, high)


def _charging(
    default: detail.Defaults, update: requests.UnitUpdateHourly, economic: Range
) -> ChargeLimits:
    """Without stated limits, it draws as much as its minimum says, or else as it can generate."""
    given = default.limits
    unstated = Range(_ZERO, -economic.minMW if economic.minMW < 0 else economic.maxMW)
    mw = magnitudes(unstated.updated(given.ChargeEconomic).updated(update.ChargeEconomicLimits))
    most = magnitudes(mw.updated(given.ChargeEmergency).updated(update.ChargeEmergencyLimits)).maxMW
    synchronized = update.ChargeSynchronizedLimits or given.ChargeSynchronized
    secondary = update.ChargeSecondaryLimits or given.ChargeSecondary
    return ChargeLimits(
        Range(min(mw.minMW, most), min(mw.maxMW, most)),
        synchronized.maxMW if synchronized else None,
        secondary.maxMW if secondary else None,
    )


def _pumping(sent: requests.UnitDetail | None, economic: Range, least: Decimal) -> ChargeLimits:
    """An economic minimum below zero is the most that it pumps, and a bid to do so."""
    parameters = (sent and sent.PumpStorageParameters) or requests.PumpStorageParameters()
    factor = stated(parameters.PumpingFactor, _PUMPING_FACTOR) if economic.minMW < 0 else None
    most = -economic.minMW if economic.minMW < 0 else economic.maxMW
    mw = Range(max(least, -economic.maxMW), most)
    if sent and sent.AllowPumpingUnitProvideReserve:
        return ChargeLimits(mw, pumping_factor=factor)
    return ChargeLimits(mw, _ZERO, _ZERO, regulates=False, pumping_factor=factor)
