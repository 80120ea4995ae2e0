"""Checks on a resource's limits and its kind, which several families share.

`at` is the part of the message whose line is reported. A value that is None is skipped, and values
that must be in order may be equal.
"""

from collections.abc import Collection, Iterable, Mapping
from decimal import Decimal
from itertools import pairwise
from typing import Protocol

from isosim.core.rules import Basis, Rule
from isosim.services.emkt.engine.context import Context, Located, Place, SubmitContext
from isosim.services.emkt.messages.record import Field
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit, UnitKind

STORAGE_KINDS: tuple[UnitKind, ...] = ("storage", "hybrid")
# These draw power as well as make it, so their limits and curves may go below zero.
TWO_WAY_KINDS: tuple[UnitKind, ...] = (*STORAGE_KINDS, "pumped_storage")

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


class MinMax(Protocol):
    @property
    def minMW(self) -> Decimal | None: ...  # noqa: N802

    @property
    def maxMW(self) -> Decimal | None: ...  # noqa: N802


def check_min_max(
    context: Context[object],
    what: str,
    low: Decimal | None,
    high: Decimal | None,
    at: Place = None,
    rule: Rule = MIN_ABOVE_MAX,
) -> None:
    if low is not None and high is not None and low > high:
        context.report(rule, at, what=what, low=low, high=high)


def check_limit_order(
    context: Context[object],
    economic: MinMax,
    emergency: MinMax | None,
    at: Place = None,
    rule: Rule = LIMIT_ORDER,
) -> None:
    limits = {
        "Emergency MinMW": emergency.minMW if emergency else None,
        "Economic MinMW": economic.minMW,
        "Economic MaxMW": economic.maxMW,
        "Emergency MaxMW": emergency.maxMW if emergency else None,
    }
    if found := _first_out_of_order(limits):
        lower, higher = found
        context.report(rule, at, lower=lower, higher=higher, low=limits[lower], high=limits[higher])


def check_cold_to_hot(
    context: Context[object],
    what: str,
    cold: Decimal | None,
    intermediate: Decimal | None,
    hot: Decimal | None,
    at: Place = None,
    rule: Rule = STARTUP_ORDER,
) -> None:
    """For start-up costs, start-up times and notification times."""
    states = {"hot": hot, "intermediate": intermediate, "cold": cold}
    if found := _first_out_of_order(states):
        warmer, colder = found
        values = {"low": states[colder], "high": states[warmer]}
        context.report(rule, at, what=what, colder=colder, warmer=warmer, **values)


def check_kind(
    context: SubmitContext[Located, Unit],
    what: str,
    kinds: Collection[str],
    at: Place = None,
    kind: str | None = None,
    basis: Basis = Basis.SPECIFIED,
) -> None:
    """Refuses `what` unless the unit is of one of `kinds`. `kind` replaces the world's kind."""
    unit, location = context.resource, context.sent.location
    if (kind := kind or unit.kind) not in kinds:
        values = {"what": what, "location": location, "name": unit.name, "kind": kind}
        context.report(WRONG_UNIT_KIND.based_on(basis), at, kinds=" or ".join(kinds), **values)


def check_fields_for_kind(
    context: SubmitContext[Located, Unit],
    fields: Iterable[Field[object]],
    kinds: Collection[str],
    kind: str | None = None,
) -> None:
    """Refuses each of the `fields` sent, unless the unit is of one of `kinds`.

    A flag that is false says what leaving it out would say (5.9.2), so any unit may send it.
    """
    for field in fields:
        if field.value is not False:
            check_kind(context, field.name, kinds, field, kind)


def _first_out_of_order(values: Mapping[str, Decimal | None]) -> tuple[str, str] | None:
    """The names of the first value that is above the next, and of that next one."""
    given = [(name, value) for name, value in values.items() if value is not None]
    pairs = ((first, second) for (first, a), (second, b) in pairwise(given) if a > b)
    return next(pairs, None)
