"""Invents a world of any size from a seed."""

from collections.abc import Callable

from isosim.world.generate import grid, interchange, participants, settlement
from isosim.world.generate.plan import Plan, Size
from isosim.world.model import World

__all__ = ["Size", "generate"]


def generate(seed: int, size: Size, advance: Callable[[], object] = lambda: None) -> World:
    """`advance` is called `size.steps` times: once for each account, node and unit."""
    plan = Plan(seed, size, advance)
    world = World(
        description=(
            f"Generated from seed {seed}: {size.accounts} accounts, {size.units} units "
            f"and {size.nodes} nodes."
        ),
        seed=seed,
    )
    for add in (participants.add, grid.add, settlement.add, interchange.add):
        world = add(world, plan)
    return world
