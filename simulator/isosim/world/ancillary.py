"""Reference data for regulation and reserve offers."""

from decimal import Decimal
from typing import TYPE_CHECKING

from isosim.world.section import Id, Problems, Section, must_exist, must_fit

if TYPE_CHECKING:
    from isosim.world.model import World

_BEST = Decimal("1.000000")


class Ancillary(Section, frozen=True, kw_only=True):
    """Every unit and demand resource may offer every product that has a message for its kind."""

    # Assumed: the regulation performance score of a resource that is not listed below.
    performance_score: Decimal = Decimal("0.9")
    # By unit or demand resource.
    performance_scores: dict[Id, Decimal] = {}
    # Units that regulate but sell no energy.
    non_energy_units: tuple[Id, ...] = ()

    def score_of(self, resource: int) -> Decimal:
        return self.performance_scores.get(resource, self.performance_score)

    def problems(self, world: "World") -> Problems:
        yield from must_fit(("ancillary", "performance_score"), self.performance_score, _BEST)
        for number, score in self.performance_scores.items():
            path = ("ancillary", "performance_scores", str(number))
            yield from must_fit(path, score, _BEST)
            if number not in world.units:
                yield from must_exist(
                    path, number, world.demand_resources, "unit or demand resource"
                )
        for number in self.non_energy_units:
            yield from must_exist(("ancillary", "non_energy_units"), number, world.units, "unit")
