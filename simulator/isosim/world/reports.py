"""Reference data that only reports show. Every default here is assumed."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from isosim.core import calendar
from isosim.core.typed import FieldError, FieldPath
from isosim.world.bidding import LARGEST_MW
from isosim.world.entities import Entities
from isosim.world.section import (
    AccountId,
    DemandResourceId,
    HourEnding,
    Id,
    Problems,
    ResourceId,
    Section,
    TimeOfDay,
    must_be_in_calendar,
    must_fit,
)

BilateralId: TypeAlias = Annotated[int, Meta(ge=0, le=9_999_999_999)]
Traded: TypeAlias = Literal["regulation", "synchronized", "non_synchronized", "secondary"]

WIND_KINDS = ("wind",)
SOLAR_KINDS = ("solar", "hybrid")

_LONGEST_PARTY = 40


class Bilateral(Section, frozen=True, kw_only=True):
    """A trade of regulation or reserve between two accounts, keyed by its id.

    It runs from `start_time` on `start` to `stop_time` on `stop`. A day that is left out is the one
    asked for, and `stop_time` the end of the day. It is confirmed at noon on `confirmed`, if ever.
    A trade of synchronized reserve may have a `percent` in place of `mw`.
    """

    product: Traded
    seller: AccountId
    buyer: AccountId
    mw: Decimal | None = None
    percent: Decimal | None = None
    start: date | None = None
    stop: date | None = None
    start_time: TimeOfDay = "00:00"
    stop_time: TimeOfDay | None = None
    confirmed: date | None = None
    in_subzone: bool = False

    def covers(self, day: date) -> bool:
        if not (self.start or day) <= day <= (self.stop or day):
            return False
        begins, ends = self.span(day)
        return max(begins, calendar.start_of(day)) < ends

    def span(self, day: date) -> tuple[datetime, datetime]:
        last = self.stop or day
        ends = calendar.at(last, self.stop_time) if self.stop_time else calendar.end_of(last)
        return calendar.at(self.start or day, self.start_time), ends

    def problems(self, path: FieldPath) -> Problems:
        for side, account in (("seller", self.seller), ("buyer", self.buyer)):
            if len(account) > _LONGEST_PARTY:
                yield FieldError((*path, side), f"a report shows {_LONGEST_PARTY} characters only")
        if self.seller == self.buyer:
            yield FieldError((*path, "buyer"), "the buyer cannot be the seller too")
        if self.percent is not None and self.product != "synchronized":
            yield FieldError((*path, "percent"), "only synchronized reserve has one. Give `mw`")
        elif (self.mw is None) == (self.percent is None):
            yield FieldError(path, "this needs either `mw` or, for synchronized reserve, `percent`")
        yield from must_fit((*path, "mw"), self.mw, LARGEST_MW)
        yield from must_fit((*path, "percent"), self.percent, Decimal("100.0"))
        days = {"start": self.start, "stop": self.stop, "confirmed": self.confirmed}
        if outside := list(must_be_in_calendar(path, **days)):
            yield from outside
        elif (self.start is None) == (self.stop is None):
            begins, ends = self.span(calendar.FIRST_DAY)
            if ends <= begins:
                yield FieldError(path, "it must stop after it starts")


class Registration(Section, frozen=True, kw_only=True):
    """A demand resource's registration, from `effective` through `termination`.

    Left out, `id` is the resource's own, and the days are those of the delivery year asked about.
    The last two are the defaults that `DSRDetail` and `DSRUpdate` override.
    """

    id: Id | None = None
    effective: date | None = None
    termination: date | None = None
    regulation: bool = True
    regulation_d: bool = False
    synchronized: bool = True
    secondary: bool = True
    flexible: bool = True
    shutdown_cost: Decimal = Decimal(0)
    minimum_downtime: Decimal = Decimal(1)

    def term(self, day: date) -> tuple[date, date]:
        year = day.year if day.month >= 6 else day.year - 1
        return self.effective or date(year, 6, 1), self.termination or date(year + 1, 5, 31)

    def problems(self, path: FieldPath) -> Problems:
        yield from must_be_in_calendar(path, effective=self.effective, termination=self.termination)
        if self.effective and self.termination and self.termination < self.effective:
            yield FieldError((*path, "termination"), f"it is before {self.effective}")
        yield from must_fit((*path, "shutdown_cost"), self.shutdown_cost, Decimal("99999999.99"))
        yield from must_fit((*path, "minimum_downtime"), self.minimum_downtime, Decimal("9999.99"))


class Reports(Section, frozen=True, kw_only=True):
    """Every demand resource is registered, and every wind or solar unit has a seeded forecast.

    - `forecast_mw`: by unit and hour ending, what replaces the seeded forecast on every day.
    - `pivotal`: the resources whose regulation awards show a failed three pivotal supplier test.
    """

    bilaterals: dict[BilateralId, Bilateral] = {}
    registrations: dict[DemandResourceId, Registration] = {}
    forecast_mw: dict[Id, dict[HourEnding, Decimal]] = {}
    pivotal: tuple[ResourceId, ...] = ()

    def registration_of(self, number: int) -> Registration:
        return self.registrations.get(number, _UNLISTED)

    def problems(self, world: Entities) -> Problems:
        for number, bilateral in self.bilaterals.items():
            yield from bilateral.problems(("reports", "bilaterals", str(number)))
        for number, registration in self.registrations.items():
            yield from registration.problems(("reports", "registrations", str(number)))
        for number, hours in self.forecast_mw.items():
            path = ("reports", "forecast_mw", str(number))
            unit = world.units.get(number)
            if unit is None or unit.kind not in WIND_KINDS + SOLAR_KINDS:
                yield FieldError(path, f"this world has no wind, solar or hybrid unit {number}")
            for ending, mw in hours.items():
                yield from must_fit((*path, str(ending)), mw, LARGEST_MW)


_UNLISTED = Registration()
