"""PJM's own zones and hubs, with invented buses, units and demand resources."""

from decimal import Decimal
from typing import NamedTuple

from msgspec.structs import replace

from isosim.world import loading
from isosim.world.bidding import Bidding, ExternalUpTo
from isosim.world.generate.plan import Plan
from isosim.world.grid import DemandResource, Node, Schedule, Unit, UnitKind
from isosim.world.model import World

_RTO = 1
_MIN_BUSES = 7
_FIRST_BUS, _FIRST_UNIT, _FIRST_RESOURCE, _FIRST_UP_TO = 92000001, 90000001, 91000001, 700001
_ONE_RESOURCE_IN = 4
_KILOVOLTS = (13, 34, 69, 115, 138, 230, 345)


class _Kind(NamedTuple):
    label: str
    weight: int
    smallest_mw: int
    largest_mw: int
    least_share: float = 0


_KINDS: dict[UnitKind, _Kind] = {
    "steam": _Kind("STEAM", 12, 200, 800, 0.3),
    "combustion_turbine": _Kind("CT", 34, 40, 180, 0.2),
    "wind": _Kind("WIND", 9, 50, 300),
    "solar": _Kind("SOLAR", 20, 20, 150),
    "storage": _Kind("STORAGE", 4, 20, 100),
    "combined_cycle": _Kind("CC", 10, 300, 900, 0.25),
    "pumped_storage": _Kind("PUMPED", 1, 150, 500),
    "hybrid": _Kind("HYBRID", 2, 40, 150),
    "hydro": _Kind("HYDRO", 6, 20, 120),
    "nuclear": _Kind("NUCLEAR", 2, 850, 1300, 0.8),
    "diesel": _Kind("DIESEL", 2, 2, 20),
}


def add(world: World, plan: Plan) -> World:
    world = replace(world, nodes=_nodes(plan))
    zones, hubs = nodes_of(world, "Zone"), nodes_of(world, "Hub")
    accounts = list(world.accounts)
    resources = {
        _FIRST_RESOURCE + index: DemandResource(
            name=f"{account} CURTAILMENT 1",
            account=account,
            node=plan.rng.choice(zones),
            max_mw=Decimal(plan.rng.randint(10, 50)),
            schedules={1: Schedule(name="CURTAIL1", description="Curtailment offer")},
        )
        for index, account in enumerate(accounts[::_ONE_RESOURCE_IN])
    }
    up_to = {
        _FIRST_UP_TO + index: ExternalUpTo(
            account=account, source=plan.rng.choice(hubs), sink=plan.rng.choice(zones)
        )
        for index, account in enumerate(accounts[::_ONE_RESOURCE_IN])
    }
    return replace(
        world,
        units=_units(world, plan),
        demand_resources=resources,
        bidding=Bidding(external_up_to=up_to),
    )


def nodes_of(world: World, kind: str) -> list[int]:
    return [number for number, node in world.nodes.items() if node.type == kind]


def _nodes(plan: Plan) -> dict[int, Node]:
    base = loading.bundled_world("base")
    zones = nodes_of(base, "Zone")
    hubs = nodes_of(base, "Hub")[: plan.size.nodes - len(zones) - 1 - _MIN_BUSES]
    nodes = {number: base.nodes[number] for number in (_RTO, *hubs, *zones)}
    for _ in nodes:
        plan.advance()
    for number in range(_FIRST_BUS, _FIRST_BUS + plan.size.nodes - len(nodes)):
        place = f"{plan.fake.city().upper()[:16].strip()} {plan.rng.choice(_KILOVOLTS)} KV T"
        nodes[number] = Node(name=plan.unique(place, 30), type="Bus", zone=plan.rng.choice(zones))
        plan.advance()
    return nodes


def _units(world: World, plan: Plan) -> dict[int, Unit]:
    """The first account owns one unit of each kind, so that it can send every message."""
    accounts, buses, kinds = list(world.accounts), nodes_of(world, "Bus"), list(_KINDS)
    weights = [kind.weight for kind in _KINDS.values()]
    units = {}
    for index in range(plan.size.units):
        if index < len(kinds):
            account, name = accounts[0], kinds[index]
        else:
            account, name = plan.rng.choice(accounts[1:]), plan.rng.choices(kinds, weights)[0]
        kind = _KINDS[name]
        most = plan.rng.randint(kind.smallest_mw, kind.largest_mw)
        units[_FIRST_UNIT + index] = Unit(
            name=plan.unique(f"{plan.surname().upper()} {kind.label}", 30),
            account=account,
            kind=name,
            node=buses[index % len(buses)],
            min_mw=Decimal(round(most * kind.least_share)),
            max_mw=Decimal(most),
            schedules={1: Schedule(name="COST1", description="Cost-based offer")},
        )
        plan.advance()
    return units
