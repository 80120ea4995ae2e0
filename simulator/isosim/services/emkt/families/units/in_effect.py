"""What holds for a resource in each hour, once updates are laid over its defaults."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.families.units import demand_resources, detail, kinds
from isosim.services.emkt.families.units.quantities import Range, stated
from isosim.services.emkt.families.units.update import UNIT_UPDATE
from isosim.services.emkt.messages.record import Node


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
    nothing = UNIT_UPDATE.shape.child("UnitUpdateHourly").record(hour=0)
    usual = _unit_hour(default, nothing, default.commit_status)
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
    nothing = message.shape.child("DSRUpdateHourly").record(hour=0)

    def operating(update: Node) -> Operating:
        low, high = demand_resources.default_limits(resource).updated(update.EconomicLimits)
        return Operating(
            commit_status=update.CommitStatus or "Economic",
            emergency_min=min(low, high),
            economic_min=min(low, high),
            economic_max=high,
            emergency_max=high,
        )

    return {hour: operating(updates.get(hour, nothing)) for hour in calendar.hours_of(day)}


def by_hour(day: date, parts: tuple[Node, ...]) -> dict[Hour, Node]:
    hours = calendar.hours_by_label(day)
    return {hours[part.hour, part.isDuplicateHour]: part for part in parts}


def _unit_hour(default: detail.Defaults, update: Node, status: str) -> Operating:
    economic = default.economic.updated(update.EconomicLimits)
    emergency = default.emergency.updated(update.EmergencyLimits)
    regulation = default.limit("Regulation")
    # A later UnitDetail can put a stored update out of order. The lower limit then wins.
    economic_max = min(economic.maxMW, emergency.maxMW)
    economic_min = min(economic.minMW, economic_max)
    return Operating(
        commit_status=update.CommitStatus or status,
        emergency_min=min(emergency.minMW, economic_min),
        economic_min=economic_min,
        economic_max=economic_max,
        emergency_max=emergency.maxMW,
        fixed_gen=bool(stated(update.FixedGen, default.detail and default.detail.FixedGen)),
        ancillary_only=bool(update.AncillaryOnly),
        regulation=regulation and Range(regulation.minMW, regulation.maxMW),
        synchronized_max=_maximum(update.SynchronizedLimits or default.limit("Synchronized")),
        secondary_max=_maximum(update.SecondaryLimits or default.limit("Secondary")),
    )


def _maximum(limit: Node) -> Decimal | None:
    return None if limit is None else Decimal(limit.maxMW)
