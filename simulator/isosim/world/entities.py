"""The accounts, users, nodes and resources of a world, to which its other sections refer."""

from collections.abc import Iterable
from typing import Literal

from isosim.world.grid import DemandResource, Node, Unit
from isosim.world.participants import Account, User
from isosim.world.section import Id, Name, Section, UserId


class Entities(Section, frozen=True, kw_only=True):
    """The first fields of a `World`: all that a section needs to check itself."""

    format: Literal[1] = 1
    description: str = ""
    seed: Id = 0
    accounts: dict[Name, Account] = {}
    users: dict[Name, User] = {}
    default_user: UserId | None = None
    nodes: dict[Id, Node] = {}
    units: dict[Id, Unit] = {}
    demand_resources: dict[Id, DemandResource] = {}

    def default_first(self, users: Iterable[str]) -> list[str]:
        """`users`, in the order in which to try them when nobody is named."""
        return sorted(users, key=lambda user: user != self.default_user)

    def writers(self) -> dict[str, str]:
        """Those who may submit to PJM, the default user first, each with its first account."""
        users = ((name, self.users[name]) for name in self.default_first(self.users))
        return {name: u.accounts[0] for name, u in users if u.accounts and not u.read_only}

    def fallback_user(self) -> str | None:
        """Who sends a request that neither names a user nor calls for a particular one."""
        return self.default_user or (
            "acme" if "acme" in self.users else next(iter(self.users), None)
        )
