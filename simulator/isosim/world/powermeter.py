"""Power Meter's accounts, zones and deadlines."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from isosim.core.typed import FieldError, FieldPath
from isosim.world.entities import Entities
from isosim.world.section import (
    AccountId,
    Id,
    Minutes,
    NodeId,
    Problems,
    Section,
    TimeOfDay,
    must_be_in_calendar,
    must_exist,
    must_fit,
)

# One account, or several with their ownership factors.
Owners: TypeAlias = AccountId | dict[AccountId, Decimal]
MeterType: TypeAlias = Literal["tie", "gen"]
_BusinessDay: TypeAlias = Annotated[int, Meta(ge=1, le=250)]
OversizeFactor: TypeAlias = Annotated[int, Meta(ge=0, le=1_000_000)]
_FACTOR_PLACES = 9
_MAX_SIZE = Decimal("999999999.999")


class Submitted(Section, frozen=True, kw_only=True):
    """What one account sends values for, from the day `effective` through the day `terminates`.

    `max_mw` is its size. A value far beyond that draws a warning.
    """

    submitter: AccountId
    name: str = ""
    effective: date = date(1997, 1, 1)
    terminates: date | None = None
    max_mw: Decimal | None = None

    def is_effective(self, first: date, last: date) -> bool:
        """On at least one of these days."""
        return self.effective <= last and (self.terminates is None or first <= self.terminates)

    def problems(self, path: FieldPath) -> Problems:
        yield from check_size(path, self.max_mw)
        yield from must_be_in_calendar(path, effective=self.effective, terminates=self.terminates)
        if self.terminates is not None and self.terminates < self.effective:
            yield FieldError((*path, "terminates"), "this day is before `effective`")


class Meter(Submitted, frozen=True, kw_only=True):
    """A meter account, keyed by its id. Left out, both parties are the submitter.

    A tie is reported to the party that controls it and allocated to the other side. A generator is
    reported to its distribution company and allocated to its owner. An EHV meter has an `ehv_area`.
    """

    type: MeterType = "gen"
    reported_to: Owners | None = None
    allocated_to: Owners | None = None
    five_minute: bool = False
    ehv_area: str | None = None
    node: NodeId | None = None

    @property
    def reported(self) -> dict[str, Decimal]:
        return _factors(self.reported_to or self.submitter)

    @property
    def allocated(self) -> dict[str, Decimal]:
        return _factors(self.allocated_to or self.submitter)

    def size(self, world: Entities) -> Decimal | None:
        """Without `max_mw`, a generator's meter has the size of all the units at its node."""
        if self.max_mw is not None or self.type == "tie":
            return self.max_mw
        return sum(unit.max_mw for unit in world.units.values() if unit.node == self.node) or None


class LoadZone(Submitted, frozen=True, kw_only=True):
    """A distribution company's zone. `overrides` lets it override its load without losses."""

    loss_factor: Decimal = Decimal(0)
    overrides: bool = False


class EhvArea(Section, frozen=True, kw_only=True):
    """Assumed: it loses `loss_factor` of what its meters carry. `shares` is by account."""

    loss_factor: Decimal = Decimal(0)
    shares: dict[AccountId, Decimal] = {}


class PowerMeter(Section, frozen=True, kw_only=True):
    """Power Meter's accounts, zones and deadlines."""

    meters: dict[Id, Meter] = {}
    zones: dict[Id, LoadZone] = {}
    ehv_areas: dict[str, EhvArea] = {}
    control_area: str = "PJM"
    # A day's values are due at this time, so many business days later (BR12).
    deadline: TimeOfDay = "16:00"
    deadline_business_days: _BusinessDay = 1
    # Corrections run from `deadline` on one business day of the next month to another (BR37).
    corrections_open_business_day: _BusinessDay = 1
    corrections_close_business_day: _BusinessDay = 3
    # A value saved this close to its deadline gets a warning. 0 turns the warning off.
    last_moment_seconds: Minutes = 10
    # A value of more than so many times its meter's or zone's size gets a warning. 0 turns it off.
    oversize_factor: OversizeFactor = 2
    # Assumed: what a time without an offset means.
    times_without_offset: Literal["refuse", "utc", "eastern"] = "refuse"
    # Assumed: BR06 holds for five-minute values too, so they wait until their whole hour is over.
    five_minute_waits_for_hour: bool = True
    # Assumed: inadvertent interchange is this part of the sum of all ties.
    inadvertent_factor: Decimal = Decimal(0)

    def problems(self) -> Problems:
        if self.corrections_close_business_day <= self.corrections_open_business_day:
            path: FieldPath = ("powermeter", "corrections_close_business_day")
            yield FieldError(path, "corrections must close after they open")
        yield from _factor(("powermeter", "inadvertent_factor"), self.inadvertent_factor)
        for number, meter in self.meters.items():
            path = ("powermeter", "meters", str(number))
            yield from meter.problems(path)
            yield from _shares((*path, "reported_to"), meter.reported)
            yield from _shares((*path, "allocated_to"), meter.allocated)
            yield from must_exist((*path, "ehv_area"), meter.ehv_area, self.ehv_areas, "EHV area")
            if meter.type == "tie" and meter.reported.keys() & meter.allocated.keys():
                yield FieldError(path, "a tie's allocated_to must differ from its reported_to")
        for number, zone in self.zones.items():
            path = ("powermeter", "zones", str(number))
            yield from zone.problems(path)
            yield from _factor((*path, "loss_factor"), zone.loss_factor)
        for name, area in self.ehv_areas.items():
            path = ("powermeter", "ehv_areas", name)
            yield from _factor((*path, "loss_factor"), area.loss_factor)
            yield from _shares((*path, "shares"), area.shares)


def check_size(path: FieldPath, max_mw: Decimal | None) -> Problems:
    yield from must_fit((*path, "max_mw"), max_mw, _MAX_SIZE)
    if max_mw is not None and max_mw.is_zero():
        yield FieldError((*path, "max_mw"), "must be above 0. Leave it out if it is not known")


def _factors(owners: Owners) -> dict[str, Decimal]:
    return {owners: Decimal(1)} if isinstance(owners, str) else owners


def _shares(path: FieldPath, shares: dict[str, Decimal]) -> Problems:
    for account, share in shares.items():
        yield from _factor((*path, account), share)
    if sum(shares.values()) > 1:
        yield FieldError(path, "these factors add up to more than 1")


def _factor(path: FieldPath, factor: Decimal) -> Problems:
    if not 0 <= factor <= 1 or factor != round(factor, _FACTOR_PLACES):
        yield FieldError(path, f"a factor is from 0 to 1, with at most {_FACTOR_PLACES} decimals")
