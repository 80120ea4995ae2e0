"""InSchedule's contracts and deadlines."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from isosim.core import calendar
from isosim.core.typed import FieldError, FieldPath
from isosim.world.entities import Entities
from isosim.world.powermeter import OversizeFactor, check_size
from isosim.world.section import (
    AccountId,
    Minutes,
    NodeId,
    Problems,
    Section,
    TimeOfDay,
)

Side: TypeAlias = Literal["seller", "buyer"]
ContractId: TypeAlias = Annotated[int, Meta(ge=0, le=999_999_999)]


class Contract(Section, frozen=True, kw_only=True):
    """An internal bilateral contract, keyed by its number. It runs from `start` through `stop`.

    `distribution_company` is the account that reconciles it. `pending_stop` is a new last day that
    the parties have not agreed on yet. It and the fields up to `comments` only show in downloads.
    `max_mw` is the contract's size. An hour's value far beyond that draws a warning.
    """

    seller: AccountId
    buyer: AccountId
    distribution_company: AccountId | None = None
    start: date = calendar.FIRST_DAY
    stop: date = calendar.LAST_DAY
    pending_stop: date | None = None
    name: str = ""
    source: NodeId | None = None
    sink: NodeId | None = None
    service_type: str = "IBT"
    day_ahead: bool = False
    comments: str = ""
    max_mw: Decimal | None = None

    def side_of(self, account: str) -> Side | None:
        return "seller" if account == self.seller else "buyer" if account == self.buyer else None

    def party(self, side: Side) -> str:
        return self.seller if side == "seller" else self.buyer

    def involves(self, account: str) -> bool:
        return account in (self.seller, self.buyer, self.distribution_company)

    def covers(self, day: date) -> bool:
        return self.start <= day <= self.stop

    def problems(self, world: Entities, path: FieldPath) -> Problems:
        yield from check_size(path, self.max_mw)
        if self.seller == self.buyer:
            yield FieldError((*path, "buyer"), "the buyer cannot be the seller too")
        if self.stop < self.start:
            yield FieldError((*path, "stop"), f"{self.stop} is before the start, {self.start}")
        company = world.accounts.get(self.distribution_company or "")
        if company is not None and not company.distribution_company:
            problem = f"account {self.distribution_company} is not a distribution company"
            yield FieldError((*path, "distribution_company"), problem)


class InSchedule(Section, frozen=True, kw_only=True):
    """A day's schedules are due at `due_time`, `due_business_days` after it.

    A month's reconciliations are due when the month `reconciliation_lag_months` later ends. An
    upload within `last_moment_seconds` of either deadline draws a warning. Assumed: a schedule's
    MWh cannot be negative, unless `negative_schedules` is set. A value of more than
    `oversize_factor` times its contract's `max_mw` draws a warning, unless that factor is 0.
    """

    contracts: dict[ContractId, Contract] = {}
    due_business_days: Annotated[int, Meta(ge=1, le=60)] = 2
    due_time: TimeOfDay = "16:00"
    reconciliation_lag_months: Annotated[int, Meta(ge=0, le=120)] = 2
    last_moment_seconds: Minutes = 10
    negative_schedules: bool = False
    oversize_factor: OversizeFactor = 2

    def problems(self, world: Entities) -> Problems:
        for number, contract in self.contracts.items():
            yield from contract.problems(world, ("inschedule", "contracts", str(number)))
