"""PJM's pricing nodes and the resources at them."""

from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta

from isosim.world.section import AccountId, NodeId, Section

NodeType = Literal["Hub", "Zone", "Interface", "Bus", "500", "Aggregate"]
UnitKind = Literal[
    "steam",
    "combustion_turbine",
    "combined_cycle",
    "diesel",
    "nuclear",
    "hydro",
    "pumped_storage",
    "wind",
    "solar",
    "storage",
    "hybrid",
]


class Node(Section, frozen=True, kw_only=True):
    """A pricing node, keyed by its pnode id.

    `demand` and `virtuals` say who may bid there: everybody, nobody, or the accounts listed. Left
    out, demand is open at zones, and virtuals at zones and hubs. `zone` is the node of the zone
    that this one lies in.
    """

    name: Annotated[str, Meta(min_length=1, max_length=30)]
    type: NodeType
    zone: NodeId | None = None
    demand: bool | tuple[AccountId, ...] | None = None
    virtuals: bool | tuple[AccountId, ...] | None = None

    def takes_demand(self, account: str) -> bool:
        return _allows(self.demand, account, default=self.type == "Zone")

    def takes_virtuals(self, account: str) -> bool:
        return _allows(self.virtuals, account, default=self.type in ("Zone", "Hub"))


class Schedule(Section, frozen=True, kw_only=True):
    """An offer schedule that a resource has from the start, keyed by its number."""

    name: str
    description: str = ""


class Resource(Section, frozen=True, kw_only=True):
    name: str
    account: AccountId
    node: NodeId
    max_mw: Decimal
    schedules: dict[Annotated[int, Meta(ge=1, le=99)], Schedule] = {}


class Unit(Resource, frozen=True, kw_only=True):
    """A generating unit, keyed by its CPTU number."""

    kind: UnitKind
    min_mw: Decimal = Decimal(0)


class DemandResource(Resource, frozen=True, kw_only=True):
    """A load response resource, keyed by its identifier."""


def _allows(setting: bool | tuple[str, ...] | None, account: str, *, default: bool) -> bool:
    if setting is None:
        return default
    return setting if isinstance(setting, bool) else account in setting
