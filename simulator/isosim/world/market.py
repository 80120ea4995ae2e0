"""The network, fleet and load that the market clears on. Every default is invented."""

from datetime import date
from itertools import pairwise
from typing import Annotated, Literal, TypeAlias

from msgspec import Meta, field

from isosim.core.typed import FieldError, FieldPath
from isosim.world.prices import reading
from isosim.world.prices.model import PriceFile
from isosim.world.section import (
    HourEnding,
    Minutes,
    NodeId,
    Problems,
    ResourceId,
    Section,
    UnitId,
    ZoneId,
    from_file,
    must_exist,
)

# Figures are floats, since they only feed the solver. Bounds keep out NaN and the infinities.
MW: TypeAlias = Annotated[float, Meta(ge=0, le=1_000_000)]
Price: TypeAlias = Annotated[float, Meta(ge=-100_000, le=100_000)]
Penalty: TypeAlias = Annotated[float, Meta(gt=0, le=100_000)]
Factor: TypeAlias = Annotated[float, Meta(ge=0, le=100)]
Share: TypeAlias = Annotated[float, Meta(ge=0, le=1)]
Label: TypeAlias = Annotated[
    str, Meta(pattern=r"^[!-~]([ -~]{0,38}[!-~])?$(?!\n)", description="Up to 40 ASCII characters")
]
MarketName: TypeAlias = Literal["day_ahead", "real_time"]
Priority: TypeAlias = Annotated[int, Meta(ge=0, le=999)]
MessageText: TypeAlias = Annotated[
    str,
    Meta(
        min_length=1,
        max_length=1024,
        pattern="^[^\x00-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]*$",
        description="Text without control characters",
    ),
]


class Region(Section, frozen=True, kw_only=True):
    """A part of the network within which nothing is congested.

    A zone that no region lists is assigned to one by its id. `loss` is the loss component as a
    share of the energy price. `cost` multiplies the prices of the supply curve.
    """

    zones: tuple[ZoneId, ...] = ()
    peak_load_mw: MW = 0
    capacity_mw: MW = 0
    cost: Factor = 1
    loss: Annotated[float, Meta(ge=-0.5, le=0.5)] = 0
    in_subzone: bool = False


class Interface(Section, frozen=True, kw_only=True):
    """Its flow is the sum of each region's net export times its shift. The limit is two-way."""

    limit_mw: MW
    shifts: dict[str, Annotated[float, Meta(ge=-1, le=1)]] = {}
    contingency: Label = "Actual"


class Tie(Section, frozen=True, kw_only=True):
    """A neighbour's typical schedule into a region. Imports are positive."""

    region: str
    mw: Annotated[float, Meta(ge=-100_000, le=100_000)] = 0


class ReserveRequirements(Section, frozen=True, kw_only=True):
    """An area's reserve requirements. Each counts the ones before it. 0 is no requirement."""

    synchronized_mw: MW = 0
    primary_mw: MW = 0
    thirty_minute_mw: MW = 0


class Reserves(Section, frozen=True, kw_only=True):
    """`transfer_mw` of the subzone's requirements may be met from outside it.

    The fleet offers `fleet_share` times the RTO's requirements, at up to twice the prices here.
    """

    rto_name: Label = "RTO"
    subzone_name: Label = "MAD"
    rto: ReserveRequirements = ReserveRequirements(
        synchronized_mw=1900, primary_mw=2750, thirty_minute_mw=3400
    )
    subzone: ReserveRequirements = ReserveRequirements(synchronized_mw=1700, primary_mw=2450)
    transfer_mw: MW = 800
    regulation_mw: MW = 750
    # How far a MW of regulation moves in an hour, which an offer's mileage price is paid for.
    regulation_mileage: Factor = 3
    fleet_share: Factor = 2
    fleet_performance_score: Share = 0.92
    synchronized_price: Price = 9
    non_synchronized_price: Price = 4
    secondary_price: Price = 2
    regulation_price: Price = 35


class Penalties(Section, frozen=True, kw_only=True):
    """What a MW costs when the market cannot find it, or cannot get rid of it."""

    shortage: Penalty = 3700
    surplus: Penalty = 500
    interface: Penalty = 2000
    reserve: Penalty = 850
    regulation: Penalty = 850


class Condition(Section, frozen=True, kw_only=True, tag_field="type"):
    """An override of prices, load or outages. A `day`, `hours` or `market` left out means all."""

    day: date | None = None
    hours: Annotated[tuple[HourEnding, ...], Meta(min_length=1)] | None = None
    market: MarketName | None = None


class PinPrice(Condition, frozen=True, kw_only=True, tag="pin_price"):
    """The node's LMP is `price`, and what is bid or offered there clears against it."""

    node: NodeId
    price: Price


class ScaleLoad(Condition, frozen=True, kw_only=True, tag="scale_load"):
    """Multiplies the background load of one region, or of all."""

    factor: Factor
    region: str | None = None


class TakeOut(Condition, frozen=True, kw_only=True, tag="take_out"):
    """The unit or demand resource clears nothing, whatever it offers."""

    unit: ResourceId


class CapPrice(Condition, frozen=True, kw_only=True, tag="cap_price"):
    """The unit is price capped: it clears on a cost-based schedule, if it offers one."""

    unit: UnitId
    constraint: Label = "EASTERN"
    contingency: Label = "Actual"


class LimitInterface(Condition, frozen=True, kw_only=True, tag="limit_interface"):
    """Replaces an interface's limit."""

    interface: str
    limit_mw: MW


AnyCondition: TypeAlias = PinPrice | ScaleLoad | TakeOut | CapPrice | LimitInterface


class Notice(Section, frozen=True, kw_only=True):
    """An operator's message that is in effect all day, every day."""

    text: MessageText
    priority: Priority = 500


class Market(Section, frozen=True, kw_only=True):
    """`supply_curve` gives the fleet's price at rising shares of a region's capacity.

    `variation` scales everything that is seeded: 0 makes every figure the typical one.
    `daily_shape` off holds load at its peak in every hour of the year.
    """

    regions: dict[Label, Region] = field(
        default_factory=lambda: {
            "WEST": Region(peak_load_mw=70_000, capacity_mw=94_000, cost=0.86, loss=-0.02),
            "CENTRAL": Region(peak_load_mw=16_000, capacity_mw=27_000, loss=-0.005),
            "SOUTH": Region(
                peak_load_mw=34_000, capacity_mw=38_000, cost=1.2, loss=0.025, in_subzone=True
            ),
            "EAST": Region(
                peak_load_mw=30_000, capacity_mw=33_000, cost=1.15, loss=0.02, in_subzone=True
            ),
        }
    )
    interfaces: dict[Label, Interface] = field(
        default_factory=lambda: {
            "WESTERN": Interface(limit_mw=8000, shifts={"WEST": 1}),
            "AP SOUTH": Interface(
                limit_mw=4800, shifts={"SOUTH": -1}, contingency="Loss of a 500 kV line"
            ),
            "EASTERN": Interface(limit_mw=6800, shifts={"EAST": -1}),
        }
    )
    ties: dict[Label, Tie] = field(
        default_factory=lambda: {
            "MISO": Tie(region="WEST", mw=-2200),
            "NYISO": Tie(region="EAST", mw=-1300),
            "DUK": Tie(region="SOUTH", mw=350),
            "TVA": Tie(region="WEST", mw=250),
        }
    )
    supply_curve: tuple[tuple[Share, Price], ...] = (
        (0, 5),
        (0.25, 16),
        (0.45, 25),
        (0.65, 36),
        (0.8, 52),
        (0.92, 85),
        (1, 300),
    )
    variation: Annotated[float, Meta(ge=0, le=3)] = 1
    daily_shape: bool = True
    # The share of the forecast that the background bids day-ahead.
    day_ahead_share: Share = 0.98
    reserves: Reserves = field(default_factory=Reserves)
    penalties: Penalties = field(default_factory=Penalties)
    # Assumed: how long after the end of rebidding the reliability results post.
    reliability_minutes: Minutes = 0
    # MW that are scheduled every day whatever the prices, by reason.
    reliability_mw: dict[Label, MW] = field(default_factory=lambda: {"Voltage Support": 450.0})
    conditions: dict[str, AnyCondition] = {}
    messages: dict[str, Notice] = {}
    # PJM's published prices, which replace the model's. A later file wins.
    prices: tuple[Annotated[PriceFile, from_file(reading.read)], ...] = ()

    def problems(self) -> Problems:
        if not self.regions:
            yield FieldError(("market", "regions"), "the market needs at least one region")
        seen: dict[int, str] = {}
        for name, region in self.regions.items():
            for zone in region.zones:
                if seen.setdefault(zone, name) != name:
                    path = ("market", "regions", name, "zones")
                    yield FieldError(path, f"{zone} is already in the region {seen[zone]}")
        for name, interface in self.interfaces.items():
            for shifted in interface.shifts:
                path = ("market", "interfaces", name, "shifts")
                yield from must_exist(path, shifted, self.regions, "region")
        for name, tie in self.ties.items():
            path = ("market", "ties", name, "region")
            yield from must_exist(path, tie.region, self.regions, "region")
        yield from self._curve_problems()
        if self.reserves.rto_name == self.reserves.subzone_name:
            yield FieldError(("market", "reserves", "subzone_name"), "this is the RTO's name")
        for name, condition in self.conditions.items():
            yield from self.condition_problems(condition, ("market", "conditions", name))

    def _curve_problems(self) -> Problems:
        curve = self.supply_curve
        rises = all(a[0] < b[0] and a[1] <= b[1] for a, b in pairwise(curve))
        if not (curve and rises and curve[0][0] == 0 and curve[-1][0] == 1):
            yield FieldError(
                ("market", "supply_curve"),
                "shares must rise from 0 to 1, and prices may not fall",
            )

    def condition_problems(self, condition: Condition, path: FieldPath = ()) -> Problems:
        if isinstance(condition, ScaleLoad):
            yield from must_exist((*path, "region"), condition.region, self.regions, "region")
        elif isinstance(condition, LimitInterface):
            name = condition.interface
            yield from must_exist((*path, "interface"), name, self.interfaces, "interface")
