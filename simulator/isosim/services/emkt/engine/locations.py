"""What a message's location may be, and who may use it."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

from isosim.core.rules import Finding, Rule
from isosim.services.emkt import rules
from isosim.world.model import World


@lru_cache(maxsize=32_768)
def _number_of(location: str) -> int:
    is_id = location.isascii() and location.isdigit() and str(int(location)) == location
    return int(location) if is_id else -1


def number_of(location: str) -> int:
    """The id that `location` spells, or -1, which is nobody's."""
    return _number_of(location) if len(location) < 20 else -1


@dataclass(frozen=True)
class Locations:
    """One kind of location. Those that are `owned` have an `account`, and are its alone."""

    what: str
    among: Callable[[World], Mapping[Any, Any]]
    owned: bool = True
    subject: str = "Location"
    key: Callable[[str], object] = number_of

    def get(self, world: World, location: str) -> Any:
        return self.among(world).get(self.key(location))

    def objection(
        self,
        world: World,
        account: str,
        location: str,
        line: int | None,
        denied: Rule = rules.ACCESS_DENIED,
    ) -> Finding | None:
        found = self.get(world, location)
        if found is None:
            return rules.UNKNOWN_LOCATION.finding(
                line, subject=self.subject, what=self.what, location=location
            )
        if self.owned and found.account != account:
            return denied.finding(line, location=location, account=account)
        return None

    def open_to(self, world: World, account: str) -> dict[str, Any]:
        """By location, in the world's order. It looks at them all, so keep it out of submits."""
        found = self.among(world).items()
        return {str(key): item for key, item in found if not self.owned or item.account == account}


PRICING_NODE = Locations("pricing node", lambda world: world.nodes, False, "Bid location")
UNIT = Locations("generating unit", lambda world: world.units)
DEMAND_RESOURCE = Locations("demand resource", lambda world: world.demand_resources)
