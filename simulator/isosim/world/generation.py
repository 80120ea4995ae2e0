"""Reference data for generating units. Every default here is assumed."""

from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, field
from msgspec.structs import asdict

from isosim.core.typed import FieldError
from isosim.world.entities import Entities
from isosim.world.section import (
    AccountId,
    Minutes,
    Problems,
    Section,
    UnitId,
    must_fit,
)

# Up to 40 characters, spaced as the gateway reads text.
Label: TypeAlias = Annotated[
    str,
    Meta(
        max_length=40, pattern=r"^[!-~]+( [!-~]+)*$", description="ASCII words with single spaces"
    ),
]
Starts: TypeAlias = Annotated[int, Meta(ge=0, le=999)]
Month: TypeAlias = Annotated[int, Meta(ge=1, le=12)]
ExceptionStatus: TypeAlias = Literal["Pending", "Approved", "Denied", "Withdrawn"]


class ParameterLimits(Section, frozen=True, kw_only=True):
    """Times are in hours. One that is left out is typical of the unit's kind."""

    description: Label | None = None
    minimum_runtime: Decimal | None = None
    minimum_downtime: Decimal | None = None
    maximum_runtime: Decimal | None = None
    maximum_daily_starts: Starts | None = None
    maximum_weekly_starts: Starts | None = None
    cold_startup_time: Decimal | None = None
    intermediate_startup_time: Decimal | None = None
    hot_startup_time: Decimal | None = None
    cold_notification_time: Decimal | None = None
    intermediate_notification_time: Decimal | None = None
    hot_notification_time: Decimal | None = None


class UnitSettings(Section, frozen=True, kw_only=True):
    """`cir_mw` is the capacity interconnection right, by default the unit's `max_mw`.

    A `closed_loop` hybrid cannot charge from the grid.
    """

    cir_mw: Decimal | None = None
    closed_loop: bool = False
    parameter_limits: ParameterLimits = field(default_factory=ParameterLimits)


class InterfaceArea(Section, frozen=True, kw_only=True):
    """A neighbouring area, whose load forecast one account submits."""

    account: AccountId


class Generation(Section, frozen=True, kw_only=True):
    """`units` adds to the world's units, by the same numbers.

    - `first_interval_months`: when `DefaultStartupCosts` of interval 1 hold. 2 has the rest.
    - `weather_points`: each point's description, by its name.
    - `interface_units`: the units that take interface pricing offers. Left out, all do.
    - `interface_areas`: with none, each account has one that bears its own name.
    - `exception_outcome`: the status of a parameter limit exception, `exception_review_minutes`
      after it is submitted.
    """

    units: dict[UnitId, UnitSettings] = {}
    first_interval_months: tuple[Month, ...] = (4, 5, 6, 7, 8, 9)
    weather_points: dict[Label, str] = field(default_factory=lambda: {"PHL": "Philadelphia"})
    interface_units: tuple[UnitId, ...] | None = None
    interface_areas: dict[Label, InterfaceArea] = {}
    exception_outcome: ExceptionStatus = "Pending"
    exception_review_minutes: Minutes = 60

    def of_unit(self, number: int) -> UnitSettings:
        return self.units.get(number, _UNLISTED)

    def problems(self, world: Entities) -> Problems:
        for number, settings in self.units.items():
            path = ("generation", "units", str(number))
            unit = world.units.get(number)
            if settings.closed_loop and unit is not None and unit.kind != "hybrid":
                yield FieldError((*path, "closed_loop"), f"a {unit.kind} unit is no hybrid")
            yield from must_fit((*path, "cir_mw"), settings.cir_mw, Decimal("9999999.9"))
            for name, value in asdict(settings.parameter_limits).items():
                yield from must_fit((*path, "parameter_limits", name), value, Decimal("9999.99"))


_UNLISTED = UnitSettings()
