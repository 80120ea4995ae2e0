"""Reference data for regulation and reserve offers."""

from decimal import Decimal
from typing import TYPE_CHECKING

from isosim.core.typed import FieldError
from isosim.world.section import Id, Problems, Section, must_exist

if TYPE_CHECKING:
    from isosim.world.model import World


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
        yield from _score_problems(self.performance_score, "performance_score")
        for number, score in self.performance_scores.items():
            path = ("performance_scores", str(number))
            yield from _score_problems(score, *path)
            if number not in world.units:
                yield from must_exist(
                    ("ancillary", *path), number, world.demand_resources, "unit or demand resource"
                )
        for number in self.non_energy_units:
            yield from must_exist(("ancillary", "non_energy_units"), number, world.units, "unit")


def _score_problems(score: Decimal, *path: str) -> Problems:
    if not (score.is_finite() and 0 <= score <= 1 and round(score, 6) == score):
        yield FieldError(("ancillary", *path), "must be from 0 to 1, with at most six decimals")
