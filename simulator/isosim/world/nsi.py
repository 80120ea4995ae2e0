"""The balancing authority that answers NSI requests."""

from typing import Annotated, Literal, TypeAlias

from msgspec import Meta

from isosim.world.etags import Authority, TagStatus
from isosim.world.section import Section, UserId

Proof: TypeAlias = Literal["certificate", "login", "basic"]


class Nsi(Section, frozen=True, kw_only=True):
    """`authority` is the one simulated. `readers` gives each user the areas that it may read.
    Those areas, and any more `neighbours`, check out with this one.

    The specification leaves the rest open, so their defaults are assumed: how callers identify
    themselves, which tags count, how half a MW rounds, who is the sink of a zero net, and whether
    an interval without tags is listed when others in the window have some.
    """

    authority: Authority = "PJM"
    neighbours: tuple[Authority, ...] = ()
    readers: dict[UserId, tuple[Authority, ...]] = {}
    identify_by: Annotated[tuple[Proof, ...], Meta(min_length=1)] = (
        "certificate",
        "login",
        "basic",
    )
    counted_statuses: tuple[TagStatus, ...] = (TagStatus.CONFIRMED,)
    rounding: Literal["half-up", "half-even", "down"] = "half-up"
    zero_sink: Literal["creator", "requestor"] = "creator"
    idle_intervals: Literal["omitted", "zero"] = "omitted"

    def areas_of(self, user: str) -> list[str]:
        return [area for area in self.readers.get(user, ()) if area != self.authority]

    def areas(self) -> list[str]:
        """The authorities that check out with this one."""
        return sorted(set(self.neighbours).union(*self.readers.values()) - {self.authority})
