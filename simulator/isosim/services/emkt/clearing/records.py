"""What the market posts. MW are rounded to tenths and prices to cents."""

from datetime import date, datetime
from decimal import Decimal
from typing import Literal, TypeAlias

from isosim.core.store import Holds, Record, Table
from isosim.market.case import Product
from isosim.market.prices import PublishedPrices

AwardKind: TypeAlias = Literal["demand", "increment", "decrement", "up_to", "pseudo_tie"]
ReserveService: TypeAlias = Literal["synchronized", "primary", "thirty_minute"]


class Award(Record, frozen=True):
    """What cleared of a bid or transaction in each hour of the day: None where none was bid."""

    kind: AwardKind
    source: int | None
    sink: int | None
    mw: tuple[Decimal | None, ...]
    transaction_id: Decimal | None = None


class ReserveAward(Record, frozen=True):
    """One available offer. `mw` is all that cleared of it, whether `self_scheduled` or not."""

    product: Product
    offer_mw: Decimal
    offer_price: Decimal
    self_scheduled: bool
    mw: Decimal

    @property
    def self_scheduled_mw(self) -> Decimal:
        return self.mw if self.self_scheduled else Decimal(0)


class ResourceResult(Record, frozen=True):
    """A unit or demand resource that offered anything for the day.

    `area` is the smallest reserve area that it lies in. `status` is its commit status, or Outage.
    `schedule` is None without an energy offer. MW are negative while it charges or pumps.
    `second_half_mw` is its output from half past, if regulation was cleared again then.
    `capped_for` is the constraint and the contingency for which it is price capped.
    """

    account: str
    node: int
    area: str
    status: str
    schedule: int | None
    min_mw: Decimal
    max_mw: Decimal
    emergency_max_mw: Decimal
    mw: Decimal
    reserves: tuple[ReserveAward, ...]
    second_half_mw: Decimal | None = None
    capped_for: tuple[str, str] | None = None

    def reserve(self, product: Product) -> ReserveAward | None:
        return next((award for award in self.reserves if award.product is product), None)


class ReserveResult(Record, frozen=True):
    """One requirement of one area. `total_mw` is the sum of the five MW fields before it.

    `self_scheduled_mw` is synchronized reserve, and is not part of `synchronized_mw`. A product
    that does not count towards the service is 0.
    """

    service: ReserveService
    requirement_mw: Decimal
    transfer_mw: Decimal
    self_scheduled_mw: Decimal
    synchronized_mw: Decimal
    non_synchronized_mw: Decimal
    secondary_mw: Decimal
    total_mw: Decimal
    deficiency_mw: Decimal


class AreaResult(Record, frozen=True):
    """The RTO or the subzone. `reserves` leaves out the services that it has no requirement for."""

    name: str
    forecast_mw: Decimal
    demand_mw: Decimal
    reserve_mw: Decimal
    synchronized_price: Decimal
    primary_price: Decimal
    thirty_minute_price: Decimal
    reserves: tuple[ReserveResult, ...]


class RegulationResult(Record, frozen=True):
    """The RTO's half hour from `minute`. The score is the average by MW."""

    minute: int
    requirement_mw: Decimal
    self_scheduled_mw: Decimal
    procured_mw: Decimal
    total_mw: Decimal
    deficiency_mw: Decimal
    price: Decimal
    performance_score: Decimal
    mileage: Decimal


class InterfaceResult(Record, frozen=True):
    """`shadow_price` is unrounded, has the sign of the flow, and is 0 unless the limit binds."""

    name: str
    contingency: str
    flow_mw: Decimal
    limit_mw: Decimal
    shadow_price: float


class HourResult(Record, frozen=True):
    """One hour of either market. `areas` has the RTO first. Only real time has `regulation`.

    Node prices are not kept, since a world may have many nodes: `results.Posted` works them out.
    `energy_price` is unrounded for that. `supply_mw` is the output of all resources.
    With `published` prices, `energy_price` is theirs and no interface has a shadow price.
    """

    start: datetime
    energy_price: float
    pins: dict[int, float]
    interfaces: tuple[InterfaceResult, ...]
    ties: dict[str, Decimal]
    supply_mw: Decimal
    shortage_mw: Decimal
    areas: tuple[AreaResult, ...]
    regulation: tuple[RegulationResult, ...]
    units: dict[int, ResourceResult]
    demand_resources: dict[int, ResourceResult]
    published: PublishedPrices | None = None


class DayResult(Record, frozen=True):
    """`awards` are by account. The last two are MW by reason, for sections 7.27 and 7.19."""

    day: date
    hours: tuple[HourResult, ...]
    awards: dict[str, tuple[Award, ...]]
    scheduled_day_ahead: dict[str, Decimal]
    scheduled_after_rebid: dict[str, Decimal]


DAY_AHEAD = Table("emkt.day_ahead", DayResult, key=lambda r: r.day, holds=Holds.RESULTS)
REAL_TIME = Table("emkt.real_time", HourResult, key=lambda r: r.start, holds=Holds.RESULTS)
