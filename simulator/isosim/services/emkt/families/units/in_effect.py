"""What holds for a resource in each hour, from its hourly updates and its defaults."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.families.hourly import by_hour
from isosim.services.emkt.families.units import demand_resources, detail, kinds
from isosim.services.emkt.families.units.quantities import Range, stated
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.services.emkt.generated import requests


@dataclass(frozen=True, kw_only=True)
class Operating:
    """The four limits are in order. A reserve or regulation limit is None where none is stated."""

    commit_status: str
    emergency_min: Decimal
    economic_min: Decimal
    economic_max: Decimal
    emergency_max: Decimal
    fixed_gen: bool = False
    ancillary_only: bool = False
    regulation: Range | None = None
    synchronized_max: Decimal | None = None
    secondary_max: Decimal | None = None


def unit_hours(sandbox: Sandbox, number: int, day: date) -> dict[Hour, Operating]:
    """Every hour of the day, in time order, for a unit of the world."""
    default = detail.defaults(sandbox, number, day)
    stored = UNIT_UPDATE.get(sandbox.store, sandbox.world.units[number].account, day, str(number))
    updates = by_hour(day, stored.UnitUpdateHourly if stored else ())
    usual = _unit_hour(default, requests.UnitUpdateHourly(hour=0), default.commit_status)
    # An update that states no status does not inherit the default one (5.9.2).
    unstated = kinds.unstated_status(sandbox.world, number)
    return {
        hour: _unit_hour(default, updates[hour], unstated) if hour in updates else usual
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
            emergency_min=min(low, high),
            economic_min=min(low, high),
            economic_max=high,
            emergency_max=high,
        )

    return {hour: operating(updates.get(hour, nothing)) for hour in calendar.hours_of(day)}


def _unit_hour(
    default: detail.Defaults, update: requests.UnitUpdateHourly, status: str
) -> Operating:
    economic = default.economic.updated(update.EconomicLimits)
    emergency = default.emergency.updated(update.EmergencyLimits)
    regulation = default.limits.Regulation
    synchronized = update.SynchronizedLimits or default.limits.Synchronized
    secondary = update.SecondaryLimits or default.limits.Secondary
    # A later UnitDetail can put a stored update out of order. The lower limit then wins.
    economic_max = min(economic.maxMW, emergency.maxMW)
    economic_min = min(economic.minMW, economic_max)
    return Operating(
        commit_status=update.CommitStatus or status,
        emergency_min=min(emergency.minMW, economic_min),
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
    )
