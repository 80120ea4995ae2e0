"""Each resource's status, limits and schedules in each hour, for the clearing and the reports.

They come from the world, the resource's defaults, its hourly updates and its limitations.
"""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import UTC, date, datetime
from decimal import Decimal
from itertools import accumulate, pairwise
from typing import NamedTuple

from isosim.core.calendar import Hour
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.families.ancillary.product import ZERO, OfferInEffect
from isosim.services.emkt.families.hourly import parts_in
from isosim.services.emkt.families.limits import TWO_WAY_KINDS
from isosim.services.emkt.families.price_responsive import PRD_HOURLY, PRD_RESPONSE_CURVE
from isosim.services.emkt.families.schedules import in_effect as schedules
from isosim.services.emkt.families.schedules.in_effect import Point, ScheduleInEffect
from isosim.services.emkt.families.units import in_effect as limits
from isosim.services.emkt.families.units import limitations
from isosim.services.emkt.families.units.in_effect import Operating
from isosim.services.emkt.families.units.quantities import Range
from isosim.services.emkt.generated import requests
from isosim.world.grid import Resource, Unit
from isosim.world.model import World

# The schedule number of a price-responsive demand curve. Real ones count from 1.
RESPONSE_CURVE = 0
# Assumed: the share of its maximum that a unit is left with if it is UnlimitedAtReducedOutput.
_REDUCED_OUTPUT = Decimal("0.5")
_END_OF_TIME = datetime.max.replace(tzinfo=UTC)
_MAY_CHARGE = ("Charge", "Continuous", "Economic", "MustRun")


class ScheduleState(NamedTuple):
    """The limits that hold on one schedule, or on none. `charge` is in positive MW.

    `fits` is false if the schedule's limits and the resource's have no output in common.
    """

    schedule: ScheduleInEffect | None
    output: Range
    charge: Range | None
    fits: bool

    @property
    def can_run(self) -> bool:
        if self.schedule is None or not self.fits:
            return False
        first, last = self.schedule.curve[0].mw, self.schedule.curve[-1].mw
        generates = self.output.maxMW > 0 and 0 < last >= self.output.minMW
        return generates or (self.charge is not None and first < 0)


@dataclass(frozen=True)
class ResourceState:
    """A unit or demand resource in one hour.

    `schedules` are the available ones that have a curve, whatever the status. `used_up` are the
    limitations whose hours have run out.
    """

    world: World
    number: int
    resource: Resource
    operating: Operating
    schedules: Sequence[ScheduleInEffect] = ()
    used_up: Sequence[requests.UnitLimitations] = ()

    @property
    def trades_energy(self) -> bool:
        barred = self.operating.ancillary_only or self.operating.commit_status == "Unavailable"
        return not barred and not self._is_non_energy

    @property
    def only_charges(self) -> bool:
        operating = self.operating
        pumps = operating.economic_min < 0 >= operating.economic_max
        return operating.commit_status == "Charge" or (pumps and operating.charge is not None)

    def choices(self, *, real_time: bool) -> list[ScheduleState]:
        """The schedules that it can run on, the cheapest first. Failing those, its best or none."""
        markets = ("Both", "Balancing" if real_time else "DayAhead")
        offered = [s for s in self.schedules if self.trades_energy and s.market in markets]
        found = [self.on(s) for s in sorted(offered, key=lambda s: mean_price(s.curve))]
        return [each for each in found if each.can_run] or found[:1] or [self.on(None)]

    def on(self, schedule: ScheduleInEffect | None) -> ScheduleState:
        """Where the schedule has limits too, the tighter one holds."""
        operating, own = self.operating, schedule.economic_limits if schedule else None
        low, high = max(operating.economic_min, operating.min_generation), operating.economic_max
        if own is not None:
            low, high = max(low, own.minMW), min(high, own.maxMW)
        fits, high = low <= high, max(high, ZERO)
        low = min(max(low, ZERO), high)
        for limitation in self.used_up:
            if _burns(schedule, limitation.UnitFuelTypes):
                reduced = max(low, min(high, operating.economic_max * _REDUCED_OUTPUT))
                low, high = (low, reduced) if limitation.UnlimitedAtReducedOutput else (ZERO, ZERO)
        output = Range(low, low if operating.fixed_gen else high)
        return ScheduleState(schedule, output, self._charge(schedule), fits)

    def regulation_band(self, offer: OfferInEffect | None) -> Range | None:
        """The outputs between which it regulates. A demand resource need not have any."""
        operating, stated = self.operating, offer.limits if offer else ()
        low, high = operating.economic_min, operating.economic_max
        if isinstance(self.resource, Unit) and (
            self.resource.kind in TWO_WAY_KINDS or self._is_non_energy
        ):
            low = min(low, -high, -operating.charge.mw.maxMW if operating.charge else ZERO)
        band = operating.regulation or Range(low, high)
        for each in stated:
            band = band.updated(each)
        if not isinstance(self.resource, Unit):
            return band if stated else None
        return Range(max(band.minMW, low), min(band.maxMW, high))

    @property
    def _is_non_energy(self) -> bool:
        return (
            isinstance(self.resource, Unit) and self.number in self.world.ancillary.non_energy_units
        )

    def _charge(self, schedule: ScheduleInEffect | None) -> Range | None:
        operating, detail = self.operating, schedule.detail if schedule else None
        if not (operating.charge and self.trades_energy and operating.commit_status in _MAY_CHARGE):
            return None
        low, high = operating.charge.mw
        if detail and detail.ChargeEconomicLimits:
            own = limits.magnitudes(detail.ChargeEconomicLimits)
            low, high = max(low, own.minMW), min(high, own.maxMW)
        if detail and detail.EconomicLimits and detail.EconomicLimits.minMW < 0:
            high = min(high, -detail.EconomicLimits.minMW)
        if operating.fixed_gen:
            high = min(low, high) if self.only_charges else ZERO
        return Range(low, high) if low <= high > 0 else None


class ResourceStates:
    """The states of one day. With a `time`, limitations count as they were stored then."""

    def __init__(self, sandbox: Sandbox, day: date, time: datetime | None = None) -> None:
        self._sandbox, self._day = sandbox, day
        self._limitations: dict[str, list[requests.UnitLimitationsUpdate]] = defaultdict(list)
        for each in limitations.as_of(sandbox.store, time or _END_OF_TIME):
            self._limitations[each.Location].append(each)

    def of(self, number: int, resource: Resource, hours: Sequence[Hour]) -> Iterator[ResourceState]:
        sandbox, location = self._sandbox, str(number)
        store, world = sandbox.store, sandbox.world
        is_unit = isinstance(resource, Unit)
        hours_of = limits.unit_hours if is_unit else limits.demand_resource_hours
        operating = hours_of(sandbox, number, self._day)
        for hour in hours:
            offered = schedules.of_resource(store, world, resource, location, hour)
            if not is_unit:
                offered += self._response_curve(resource.account, location, hour)
            used_up = self._used_up(number, hour) if is_unit else ()
            yield ResourceState(world, number, resource, operating[hour], offered, used_up)

    def by_default(
        self, world: World, number: int, hours: Sequence[Hour]
    ) -> Iterator[ResourceState]:
        """Of a unit of `world`, without anything that was sent for this day alone."""
        operating = limits.unit_default(self._sandbox, world, number, self._day)
        for hour in hours:
            used_up = self._used_up(number, hour)
            yield ResourceState(world, number, world.units[number], operating, (), used_up)

    def _used_up(self, number: int, hour: Hour) -> list[requests.UnitLimitationsUpdate]:
        stated = self._limitations.get(str(number), ())
        return [each for each in stated if limitations.runs_out(each) <= hour.start < each.EndHour]

    def _response_curve(self, account: str, location: str, hour: Hour) -> list[ScheduleInEffect]:
        """A price-responsive demand curve, as a schedule. Each segment is MW more of reduction."""
        key = self._sandbox.store, account, self._day, location
        curves, parameters = PRD_RESPONSE_CURVE.get(*key), PRD_HOURLY.get(*key)
        segments = sorted(
            (segment.Price, segment.MW)
            for part in parts_in(hour, curves.PRDResponseCurveHourly if curves else ())
            for segment in part.PRDResponseCurveSegment
            if segment.Price is not None and segment.MW
        )
        if not segments:
            return []
        totals = accumulate(mw for _, mw in segments)
        curve = tuple(Point(mw, price) for mw, (price, _) in zip(totals, segments, strict=True))
        given = next(parts_in(hour, parameters.PRDHourly if parameters else ()), None)
        ends = Range(ZERO, curve[-1].mw)
        if given:
            ends = ends.updated(requests.UnitOptionalMinMax(minMW=given.MinMW, maxMW=given.MaxMW))
        own = requests.ScheduleLimits(minMW=ends.minMW, maxMW=ends.maxMW)
        return [
            ScheduleInEffect(number=RESPONSE_CURVE, curve=curve, slope=False, economic_limits=own)
        ]


def mean_price(curve: Sequence[Point]) -> Decimal:
    """Over the MW that it offers to generate. Infinite if there are none."""
    points = [Point(ZERO, ZERO), *(point for point in curve if point.mw > 0)]
    cost = sum((mw - before) * price for (before, _), (mw, price) in pairwise(points))
    return cost / points[-1].mw if points[-1].mw else Decimal("Infinity")


def _burns(schedule: ScheduleInEffect | None, fuel: requests.UnitLimitationFuel | None) -> bool:
    """Whether a limitation on `fuel` reaches the schedule. It does unless both name a fuel."""
    burnt = schedule.detail.EnergyFuelTypes if schedule and schedule.detail else None
    return not (fuel and burnt) or (burnt.Primary, burnt.Sub) == (fuel.Primary, fuel.Sub)
