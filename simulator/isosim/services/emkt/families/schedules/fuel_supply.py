"""How a schedule gets its fuel: restrictions (5.12) and gas nominations (5.13)."""

from typing import Any

import msgspec

from isosim.core import calendar
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import UNTIL_END_OF_DAY, Window
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.families.schedules import rosters
from isosim.services.emkt.families.schedules.rosters import BY_SCHEDULE, UNITS
from isosim.services.emkt.families.units import quantities, sizes
from isosim.services.emkt.rules import spec

_SPELLINGS = {f"TransitionMWAto{x}": f"TransitionMWAto{x.swapcase()}" for x in "BCDbcd"}

TRANSITION_WITHOUT_DUAL_FUEL = Rule(
    id="emkt.transition-without-dual-fuel",
    basis=Basis.SPECIFIED,
    source=spec("5.12.2"),
    text="{field} must be zero unless DualFuelAvailable is true",
    fix="Send DualFuelAvailable as true, or {field} as 0. Values stored earlier count too.",
)
UNKNOWN_PIPELINE = Rule(
    id="emkt.unknown-pipeline",
    basis=Basis.SPECIFIED,
    source=spec("5.12.2 and 5.13.2"),
    text="Pipeline {name} is not listed for location {location}",
    fix="The unit's pipelines are: {listed}. A world sets them in schedules.pipelines.",
)
NOMINATION_TYPE_MISSING = Rule(
    id="emkt.nomination-type-missing",
    basis=Basis.SPECIFIED,
    source=spec("5.13.2"),
    text="A gas nomination must have a type",
    fix='Add type="PIPELINE" or type="LDC". Only a delete may leave it out.',
)
FIRM_ABOVE_TOTAL = Rule(
    id="emkt.firm-nomination-above-total",
    basis=Basis.ASSUMED,
    source=spec("5.13.2, taking the total to include the firm part"),
    severity=Severity.WARNING,
    text="CurrentFirmNomination {firm} is above CurrentTotalNomination {total}",
    fix="Check that the two are not swapped.",
)

UNTIL_END_OF_GAS_DAY = Window(
    "end of the gas day, at 10:00 the day after",
    lambda _, day, __: calendar.at(day + calendar.DAY, "10:00"),
)


def transitions_are_sound(context: SubmitContext) -> None:
    sent, after = context.sent, context.after
    quantities.check_mw(context, sent.given("TransitionMW", *_SPELLINGS))
    sizes.check_mw(context, sent, sent.TransitionMW)
    sizes.check_mw(context, sent, sent.TransitionMWAtoB, sent.TransitionMWAtob)
    sizes.check_mw(context, sent, sent.TransitionMWAtoC, sent.TransitionMWAtoc)
    sizes.check_mw(context, sent, sent.TransitionMWAtoD, sent.TransitionMWAtod)
    for name in ("TransitionTime", "TransitionMW"):
        if after is not None and getattr(after, name) and not after.DualFuelAvailable:
            context.report(TRANSITION_WITHOUT_DUAL_FUEL, None, name, field=name)


def keep_latest_spelling(context: SubmitContext) -> None:
    sent = context.sent
    if stale := [other for name, other in _SPELLINGS.items() if getattr(sent, name) is not None]:
        context.after = msgspec.structs.replace(context.after, **dict.fromkeys(stale))


def pipelines_are_listed(context: SubmitContext) -> None:
    for field in (f"PipelineName{letter}" for letter in "ABCD"):
        if (name := getattr(context.sent, field)) is not None:
            _check_pipeline(context, name, field)


def nomination_is_sound(context: SubmitContext) -> None:
    if (nomination := context.after) is None:
        return
    if nomination.type is None:
        context.report(NOMINATION_TYPE_MISSING)
    elif nomination.type == "PIPELINE":
        _check_pipeline(context, nomination.pipelineOrLdcName, None)
    firm, total = nomination.CurrentFirmNomination, nomination.CurrentTotalNomination
    if firm is not None and total is not None and firm > total:
        context.report(FIRM_ABOVE_TOTAL, None, "CurrentFirmNomination", firm=firm, total=total)


def _check_pipeline(context: SubmitContext, name: str, child: str | None) -> None:
    location = context.sent.location
    listed = context.world.schedules.pipelines_of(int(location), context.resource.kind)
    if name not in listed:
        shown = ", ".join(listed) or "none"
        context.report(UNKNOWN_PIPELINE, None, child, name=name, location=location, listed=shown)


def _example_pipelines(builder: ExampleBuilder) -> tuple[dict[str, Any], tuple[str, ...]]:
    where, unit = rosters.example_unit(builder)
    return where, builder.params.world.schedules.pipelines_of(int(where["location"]), unit.kind)


def _restriction_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, pipelines = _example_pipelines(builder)
    named = dict(zip(("PipelineNameA", "PipelineNameB"), pipelines, strict=False))
    return where | named | {"RestrictionOther": "Ratable take only", "DualFuelAvailable": False}


def _nomination_example(builder: ExampleBuilder) -> dict[str, Any]:
    where, pipelines = _example_pipelines(builder)
    return where | {
        "type": "PIPELINE" if pipelines else "LDC",
        "pipelineOrLdcName": pipelines[0] if pipelines else "City Gas",
        "CurrentFirmNomination": builder.about(40_000, 0),
        "CurrentTotalNomination": builder.about(55_000, 0),
    }


SCHEDULE_RESTRICTION = UNITS.declare(
    "ScheduleRestriction",
    section="5.12",
    window=UNTIL_END_OF_DAY,
    merge=Merge.BY_FIELD,
    empty=Empty.REFUSED,
    checks=[transitions_are_sound, pipelines_are_listed, keep_latest_spelling],
    example=_restriction_example,
)
SCHEDULE_GAS_NOMINATION = UNITS.declare(
    "ScheduleGasNomination",
    section="5.13",
    key=(*BY_SCHEDULE, "pipelineOrLdcName"),
    window=UNTIL_END_OF_GAS_DAY,
    merge=Merge.REPLACE,
    checks=[nomination_is_sound],
    example=_nomination_example,
)
