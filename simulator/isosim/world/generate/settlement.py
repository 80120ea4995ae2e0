"""Meters, load zones and bilateral contracts."""

from decimal import Decimal

from msgspec.structs import replace

from isosim.world.generate.grid import nodes_of
from isosim.world.generate.participants import distributors
from isosim.world.generate.plan import Plan
from isosim.world.inschedule import Contract, InSchedule
from isosim.world.model import World
from isosim.world.powermeter import LoadZone, Meter, PowerMeter

_FIRST_METER, _FIRST_CONTRACT = 1001, 100_000_001
_ONE_FIVE_MINUTE_METER_IN = 3


def add(world: World, plan: Plan) -> World:
    """Every account submits a tie and sells under a contract. Every unit has a meter."""
    accounts, companies = list(world.accounts), distributors(world)
    hubs, zones = nodes_of(world, "Hub"), nodes_of(world, "Zone")
    meters, contracts = [], []
    for index, account in enumerate(accounts):
        other = accounts[(index + plan.rng.randrange(1, len(accounts))) % len(accounts)]
        name = f"{account}-{other}"
        meters.append(Meter(name=f"{name} TIE", type="tie", submitter=account, allocated_to=other))
        sink = plan.rng.choice(zones)
        contracts.append(
            Contract(
                name=f"{name} {world.nodes[sink].name}",
                seller=account,
                buyer=other,
                distribution_company=plan.rng.choice(companies),
                source=plan.rng.choice(hubs),
                sink=sink,
            )
        )
    meters += [
        Meter(
            name=unit.name,
            submitter=unit.account,
            reported_to=plan.rng.choice(companies),
            node=unit.node,
            five_minute=index % _ONE_FIVE_MINUTE_METER_IN == 1,
        )
        for index, unit in enumerate(world.units.values())
    ]
    loads = [
        LoadZone(name=code, submitter=code, loss_factor=Decimal(plan.rng.randint(15, 45)) / 1000)
        for code in companies
    ]
    return replace(
        world,
        powermeter=PowerMeter(
            meters=dict(enumerate(meters, _FIRST_METER)), zones=dict(enumerate(loads, 1))
        ),
        inschedule=InSchedule(contracts=dict(enumerate(contracts, _FIRST_CONTRACT))),
    )
