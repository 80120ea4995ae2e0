"""Reference data for offer schedules. PJM's specification lists none of it, so all is assumed."""

from decimal import Decimal
from typing import Annotated, TypeAlias

from msgspec import Meta, field

from isosim.core.typed import FieldError
from isosim.world.entities import Entities
from isosim.world.grid import Resource
from isosim.world.section import Problems, Section, UnitId

# Single spaces only: the gateway squeezes white space, so no other name could be matched.
_WORDS = r"^[^\s\x00-\x1f]+( [^\s\x00-\x1f]+)*$"

Number: TypeAlias = Annotated[int, Meta(ge=1, le=99)]
FuelName: TypeAlias = Annotated[
    str, Meta(pattern=_WORDS, description="Words with single spaces", max_length=60)
]
PipelineName: TypeAlias = Annotated[
    str, Meta(pattern=_WORDS, description="Words with single spaces", max_length=80)
]

_BURN_GAS = ("steam", "combustion_turbine", "combined_cycle")
_FUEL_TYPES = {
    "Gas": ("Natural Gas", "Landfill Gas", "Propane"),
    "Coal": ("Bituminous", "Sub-Bituminous", "Waste Coal"),
    "Oil": ("Diesel", "Kerosene", "Heavy Oil"),
    "Nuclear": ("Uranium",),
    "Hydro": ("Run of River", "Pumped Storage"),
    "Wind": ("Wind",),
    "Solar": ("Solar",),
    "Storage": ("Battery", "Flywheel"),
    "Biomass": ("Wood", "Municipal Waste"),
}


class Schedules(Section, frozen=True, kw_only=True):
    """What schedule numbers mean, and the fuels and pipelines that a schedule may name."""

    # A number in neither of the first two lists is no valid schedule code.
    cost_based: tuple[Number, ...] = (*range(1, 70), *range(80, 91))
    price_based: tuple[Number, ...] = (*range(70, 80), *range(91, 100))
    parameter_limited: tuple[Number, ...] = tuple(range(1, 91))
    lmp_capped: tuple[Number, ...] = ()
    # Whether a schedule is available on a day for which no selection was submitted.
    available_by_default: bool = True
    # Each primary type with its sub types.
    fuel_types: dict[FuelName, tuple[FuelName, ...]] = field(default_factory=_FUEL_TYPES.copy)
    # By unit. Steam, turbine and combined-cycle units that are left out have the default ones.
    pipelines: dict[UnitId, tuple[PipelineName, ...]] = {}
    default_pipelines: tuple[PipelineName, ...] = ("Transco", "Texas Eastern")
    # By unit, the price up to which its costs are verified. Left out, `emkt.offer_price_cap`.
    verified_prices: dict[UnitId, Decimal] = {}
    # Specified (4.17.3), unlike the rest.
    demand_resource_price_cap: Decimal = Decimal(1000)

    def is_fuel(self, primary: str, sub: str) -> bool:
        return sub in self.fuel_types.get(primary, ())

    def pipelines_of(self, unit: int, kind: str) -> tuple[str, ...]:
        return self.pipelines.get(unit, self.default_pipelines if kind in _BURN_GAS else ())

    def problems(self, world: Entities) -> Problems:
        for number in sorted({*self.cost_based} & {*self.price_based}):
            yield FieldError(("schedules", "price_based"), f"{number} is also in cost_based")
        prices: dict[tuple[str, ...], Decimal] = {
            ("demand_resource_price_cap",): self.demand_resource_price_cap,
            **{("verified_prices", str(unit)): p for unit, p in self.verified_prices.items()},
        }
        for path, price in prices.items():
            if not (price.is_finite() and 0 <= price < 10**6 and price == round(price, 2)):
                yield FieldError(("schedules", *path), "must be from 0 to 999999.99, in cents")
        codes = {*self.cost_based, *self.price_based}
        for number, unit in world.units.items():
            yield from _schedule_problems(("units", str(number)), unit, codes)
        for number, resource in world.demand_resources.items():
            yield from _schedule_problems(("demand_resources", str(number)), resource, {1, 2})


def _schedule_problems(path: tuple[str, ...], resource: Resource, valid: set[int]) -> Problems:
    """A resource starts only with schedules that it could have submitted."""
    names = [schedule.name for schedule in resource.schedules.values()]
    for number, schedule in resource.schedules.items():
        here = (*path, "schedules", str(number))
        if number not in valid:
            yield FieldError(here, f"{number} is no schedule code for this kind of resource")
        if not 1 <= len(schedule.name.strip()) <= 8 or names.count(schedule.name) > 1:
            yield FieldError((*here, "name"), "must have 1 to 8 characters, and be used once")
        if len(schedule.description) > 255:
            yield FieldError((*here, "description"), "must have at most 255 characters")
