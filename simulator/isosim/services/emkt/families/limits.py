"""Checks on a resource's limits and its kind, which several families share.

`at` is the node of `sent` whose line is reported, and `child` an element of it. A value that is
None is passed over, and values that must be in order may be equal.
"""

from collections.abc import Callable, Collection, Iterable, Mapping
from decimal import Decimal
from itertools import pairwise

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec
from isosim.world.grid import UnitKind

STORAGE_KINDS: tuple[UnitKind, ...] = ("storage", "hybrid")

MIN_ABOVE_MAX = Rule(
    id="emkt.minimum-above-maximum",
    basis=Basis.ASSUMED,
    source=spec("5.2.3, which specifies it for a unit's hourly regulation limits only"),
    text="{what}: the minimum {low} is above the maximum {high}",
    fix="Send a minimum no greater than the maximum. One that is left out keeps its default.",
)
LIMIT_ORDER = Rule(
    id="emkt.limit-order",
    basis=Basis.SPECIFIED,
    source=spec("4.22.3, 5.5.3, 5.7.3 and 5.9.3"),
    text="Limit order is violated: {lower} {low} is above {higher} {high}",
    fix="Keep Emergency MinMW <= Economic MinMW <= Economic MaxMW <= Emergency MaxMW. A limit "
    "that is left out keeps its default, so send that one too.",
)
STARTUP_ORDER = Rule(
    id="emkt.startup-order",
    basis=Basis.SPECIFIED,
    source=spec("5.5.3"),
    text="{what}: {colder} {low} is less than {warmer} {high}",
    fix="Keep cold >= intermediate >= hot.",
)
OTHER_STARTUP_ORDER = Rule(
    id="emkt.startup-cost-order",
    basis=Basis.ASSUMED,
    source=spec("5.5.3, taken to hold for the default costs of 5.7 and the hourly ones of 5.14"),
    text=STARTUP_ORDER.text,
    fix=STARTUP_ORDER.fix,
)
WRONG_UNIT_KIND = Rule(
    id="emkt.wrong-unit-kind",
    basis=Basis.SPECIFIED,
    source=spec("5.5.2, 5.7.2 and 5.9.2. It is assumed for EnergyStorageLoss and StorageUpdate"),
    text="{what} is not valid for unit {location}",
    fix="It is for {kinds} units only, and {name} is of kind {kind}. Leave it out, or use such a "
    "unit.",
)


def check_min_max(
    context: SubmitContext,
    what: str,
    low: Decimal | None,
    high: Decimal | None,
    at: Node = None,
    child: str | None = None,
    rule: Rule = MIN_ABOVE_MAX,
) -> None:
    if low is not None and high is not None and low > high:
        context.report(rule, at, child, what=what, low=low, high=high)


def check_limit_order(
    context: SubmitContext,
    economic: Node,
    emergency: Node,
    at: Node = None,
    child: str | None = None,
    rule: Rule = LIMIT_ORDER,
) -> None:
    """`economic` and `emergency` each have `minMW` and `maxMW`, or are None."""
    limits = {
        "Emergency MinMW": emergency.minMW if emergency else None,
        "Economic MinMW": economic.minMW if economic else None,
        "Economic MaxMW": economic.maxMW if economic else None,
        "Emergency MaxMW": emergency.maxMW if emergency else None,
    }
    if found := _first_fall(limits):
        lower, higher = found
        values = {"low": limits[lower], "high": limits[higher]}
        context.report(rule, at, child, lower=lower, higher=higher, **values)


def check_cold_to_hot(
    context: SubmitContext,
    what: str,
    cold: Decimal | None,
    intermediate: Decimal | None,
    hot: Decimal | None,
    at: Node = None,
    child: str | None = None,
    rule: Rule = STARTUP_ORDER,
) -> None:
    """For start-up costs, start-up times and notification times."""
    states = {"hot": hot, "intermediate": intermediate, "cold": cold}
    if found := _first_fall(states):
        warmer, colder = found
        values = {"low": states[colder], "high": states[warmer]}
        context.report(rule, at, child, what=what, colder=colder, warmer=warmer, **values)


def check_kind(
    context: SubmitContext,
    what: str,
    kinds: Collection[str],
    at: Node = None,
    child: str | None = None,
    kind: str | None = None,
    basis: Basis = Basis.SPECIFIED,
) -> bool:
    """Whether the submission's unit is of one of `kinds`. `what` is refused if it is not.

    `kind` stands in for the world's, where a finer one is needed.
    """
    unit = context.resource
    kind = kind or unit.kind
    if kind not in kinds:
        context.report(
            WRONG_UNIT_KIND.based_on(basis),
            at,
            child,
            what=what,
            location=context.sent.location,
            kinds=" or ".join(kinds),
            name=unit.name,
            kind=kind,
        )
    return kind in kinds


def check_fields_for_kind(
    context: SubmitContext,
    at: Node,
    fields: Iterable[str],
    kinds: Collection[str],
    kind: str | None = None,
) -> None:
    """Refuses each of `fields` that `at` holds, unless the unit is of one of `kinds`.

    A flag that is false says what leaving it out would say (5.9.2), so any unit may send it.
    """
    for name in fields:
        if (value := getattr(at, name)) is not False and value not in (None, ()):
            check_kind(context, name, kinds, at, name, kind)


def only_for(*kinds: UnitKind) -> Callable[[SubmitContext], None]:
    """A check for a whole message that needs a kind of unit. No section says that PJM refuses."""

    def check(context: SubmitContext) -> None:
        check_kind(context, context.shape.name.removesuffix("Type"), kinds, basis=Basis.ASSUMED)

    return check


def _first_fall(values: Mapping[str, Decimal | None]) -> tuple[str, str] | None:
    """The names of the first value that is above the next, and of that next one."""
    given = [(name, value) for name, value in values.items() if value is not None]
    falls = ((first, second) for (first, a), (second, b) in pairwise(given) if a > b)
    return next(falls, None)
