"""What a message's location may be, and who may use it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any, Generic, TypeVar

from isosim.core.rules import Finding, Rule
from isosim.services.emkt import rules
from isosim.world.grid import Resource
from isosim.world.model import World

R = TypeVar("R", covariant=True)


@lru_cache(maxsize=32_768)
def _number_of(location: str) -> int:
    is_id = location.isascii() and location.isdigit() and str(int(location)) == location
    return int(location) if is_id else -1


def number_of(location: str) -> int:
    """The id that `location` spells, or -1, which is nobody's."""
    return _number_of(location) if len(location) < 20 else -1


def _owner(resource: Resource) -> str:
    return resource.account


@dataclass(frozen=True)
class Locations(Generic[R]):
    """One kind of location. Where there is an `owner`, only that account may use one."""

    what: str
    among: Callable[[World], Mapping[Any, R]]
    owner: Callable[[R], str] | None = None
    subject: str = "Location"
    key: Callable[[str], object] = number_of

    def get(self, world: World, location: str) -> R | None:
        return self.among(world).get(self.key(location))

    def usable(self, world: World, account: str, location: str) -> R | None:
        """What `location` names, if it exists and the account may use it."""
        found = self.get(world, location)
        return None if found is not None and self.owner and self.owner(found) != account else found

    def refusal(
        self, world: World, account: str, location: str, line: int | None, denied: Rule
    ) -> Finding:
        """Why a location is not usable. `denied` is the rule for somebody else's."""
        if self.get(world, location) is None:
            return rules.UNKNOWN_LOCATION.finding(
                line, subject=self.subject, what=self.what, location=location
            )
        return denied.finding(line, location=location, account=account)

    def open_to(self, world: World, account: str) -> dict[str, R]:
        """By location, in the world's order. It looks at them all, so keep it out of submits."""
        found, owner = self.among(world).items(), self.owner
        return {str(key): item for key, item in found if not owner or owner(item) == account}


PRICING_NODE = Locations("pricing node", lambda world: world.nodes, subject="Bid location")
UNIT = Locations("generating unit", lambda world: world.units, _owner)
DEMAND_RESOURCE = Locations("demand resource", lambda world: world.demand_resources, _owner)
