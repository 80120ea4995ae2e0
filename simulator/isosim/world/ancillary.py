"""Reference data for regulation and reserve offers."""

from decimal import Decimal

from isosim.world.section import Problems, ResourceId, Section, UnitId, must_fit

_BEST = Decimal("1.000000")


class Ancillary(Section, frozen=True, kw_only=True):
    """Every unit and demand resource may offer every product that has a message for its kind."""

    # Assumed: the regulation performance score of a resource that is not listed below.
    performance_score: Decimal = Decimal("0.9")
    performance_scores: dict[ResourceId, Decimal] = {}
    # Units that regulate but sell no energy.
    non_energy_units: tuple[UnitId, ...] = ()

    def score_of(self, resource: int) -> Decimal:
        return self.performance_scores.get(resource, self.performance_score)

    def problems(self) -> Problems:
        yield from must_fit(("ancillary", "performance_score"), self.performance_score, _BEST)
        for number, score in self.performance_scores.items():
            yield from must_fit(("ancillary", "performance_scores", str(number)), score, _BEST)
