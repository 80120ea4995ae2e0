"""The accounts, users, nodes and resources of a world, to which its other sections refer."""

from typing import Literal

from isosim.world.grid import DemandResource, Node, Unit
from isosim.world.participants import Account, User
from isosim.world.section import Id, Name, Section


class Entities(Section, frozen=True, kw_only=True):
    """The first fields of a `World`: all that a section needs to check itself."""

    format: Literal[1] = 1
    description: str = ""
    seed: Id = 0
    accounts: dict[Name, Account] = {}
    users: dict[Name, User] = {}
    nodes: dict[Id, Node] = {}
    units: dict[Id, Unit] = {}
    demand_resources: dict[Id, DemandResource] = {}
