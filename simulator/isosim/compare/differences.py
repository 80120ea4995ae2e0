"""What a comparison finds."""

from enum import StrEnum
from typing import NamedTuple

from msgspec import Struct

from isosim.core.overrides import Override
from isosim.core.rules import Basis
from isosim.world.overrides import Stub


class Kind(StrEnum):
    """Worst first."""

    VERDICT = "verdict"
    WORDING = "wording"
    SHAPE = "shape"
    VALUE = "value"


class Setting(NamedTuple):
    """A value for the world, such as 201 at nextt.statuses.created."""

    path: tuple[str, ...]
    value: int | str


class Difference(Struct, kw_only=True):
    """`where` is the place in the reply. Differences with the same `cause` are repeats."""

    kind: Kind
    recorded: str
    simulated: str
    where: str = ""
    rule: str | None = None
    basis: Basis | None = None
    cause: str = ""
    # What would remove it: an override of `rule`, a stub or a setting.
    correction: Override | Stub | Setting | None = None

    # These are filled in once the exchange is judged.
    exchange: int = 0
    source: str = ""
    service: str = ""
    operation: str = ""

    @property
    def group(self) -> tuple[str | None, ...]:
        """A rule's difference, or an element's, is the same in whichever operation it shows."""
        is_general = isinstance(self.correction, Override) or self.kind is Kind.SHAPE
        operation = None if is_general and not isinstance(self.correction, Stub) else self.operation
        where = "" if self.kind is Kind.VALUE else self.where.rpartition("/")[2]
        return self.kind, self.service, operation, self.rule, where, self.cause


def grouped(differences: list[Difference]) -> list[list[Difference]]:
    """Worst first, and then in the order of their exchanges."""
    groups: dict[object, list[Difference]] = {}
    for each in sorted(differences, key=lambda d: (list(Kind).index(d.kind), d.exchange)):
        groups.setdefault(each.group, []).append(each)
    return list(groups.values())
