"""What storage and hybrid units may send that other units may not."""

from collections.abc import Iterable

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Located, SubmitContext
from isosim.services.emkt.families import limits
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit
from isosim.world.model import World

CHARGING = ("storage", "open-loop hybrid")

_GENERATOR_STATUSES = ("Unavailable", "Economic", "Emergency", "MustRun")
_STATUSES = {
    "storage": ("Unavailable", "Charge", "Discharge", "Continuous"),
    "open-loop hybrid": ("Unavailable", "Charge", "Discharge", "Continuous", "Intermittent"),
    "closed-loop hybrid": ("Unavailable", "Discharge", "Intermittent"),
}

WRONG_COMMIT_STATUS = Rule(
    id="emkt.commit-status-not-for-unit",
    basis=Basis.SPECIFIED,
    source=spec("5.7.2 and 5.9.2"),
    text="Commit status {status} is not valid for unit {location}",
    fix="A unit of kind {kind} takes {allowed}.",
)
RULES = (WRONG_COMMIT_STATUS, limits.WRONG_UNIT_KIND)


def kind_of(world: World, number: int) -> str:
    """The unit's kind, with the two kinds of hybrid told apart."""
    if (kind := world.units[number].kind) != "hybrid":
        return kind
    return f"{'closed' if world.generation.of_unit(number).closed_loop else 'open'}-loop hybrid"


def unstated_status(world: World, number: int) -> str:
    return "Unavailable" if kind_of(world, number) in _STATUSES else "Economic"


def check_status(context: SubmitContext[Located, Unit], status: Field[object]) -> None:
    location = context.sent.location
    kind = kind_of(context.world, int(location))
    allowed = _STATUSES.get(kind, _GENERATOR_STATUSES)
    if status.value is not None and status.value not in allowed:
        values = {"status": status.value, "location": location, "allowed": ", ".join(allowed)}
        context.report(WRONG_COMMIT_STATUS, status, kind=kind, **values)


def check_charging_fields(
    context: SubmitContext[Located, Unit], fields: Iterable[Field[object]]
) -> None:
    kind = kind_of(context.world, int(context.sent.location))
    limits.check_fields_for_kind(context, fields, CHARGING, kind)
