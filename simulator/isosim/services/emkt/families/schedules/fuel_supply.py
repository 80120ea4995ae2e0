"""How a schedule gets its fuel: restrictions (5.12) and gas nominations (5.13)."""

from typing import TypeAlias

from msgspec.structs import replace

from isosim.core import calendar
from isosim.core.rules import Basis, Rule, Severity
from isosim.services.emkt.deadlines import UNTIL_END_OF_DAY, Window
from isosim.services.emkt.engine.context import Located, Place, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.families import segments
from isosim.services.emkt.families.schedules import lists
from isosim.services.emkt.families.schedules.lists import (
    ScheduleSubmittal,
    example_unit,
)
from isosim.services.emkt.families.units import sizes
from isosim.services.emkt.generated import requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import Unit

_RestrictionContext: TypeAlias = SubmitContext[requests.ScheduleRestriction, Unit]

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


def transitions_are_valid(context: _RestrictionContext) -> None:
    """Both spellings of a transition's MW are taken, and only the one sent last is kept."""
    sent, after = context.sent, context.after
    by_pipeline = sent.numbers("TransitionMWAtoB", "TransitionMWAtoC", "TransitionMWAtoD")
    by_pipeline += sent.numbers("TransitionMWAtob", "TransitionMWAtoc", "TransitionMWAtod")
    fields = sent.numbers("TransitionMW") + by_pipeline
    segments.check_not_negative(context, fields)
    sizes.check_mw(context, sent, *(field.value for field in fields))
    if after is None:
        return
    for name in ("TransitionTime", "TransitionMW"):
        if after.field(name).value and not after.DualFuelAvailable:
            context.report(TRANSITION_WITHOUT_DUAL_FUEL, sent.field(name), field=name)
    other_spellings = (field.name[:-1] + field.name[-1].swapcase() for field in by_pipeline)
    context.after = replace(after, **dict.fromkeys(other_spellings))


def pipelines_are_listed(context: _RestrictionContext) -> None:
    for at in context.sent.given(
        "PipelineNameA", "PipelineNameB", "PipelineNameC", "PipelineNameD"
    ):
        _check_pipeline(context, str(at.value), at)


def nomination_is_valid(context: SubmitContext[requests.ScheduleGasNomination, Unit]) -> None:
    if (nomination := context.after) is None:
        return
    if nomination.type is None:
        context.report(NOMINATION_TYPE_MISSING)
    elif nomination.type == "PIPELINE":
        _check_pipeline(context, nomination.pipelineOrLdcName, None)
    firm, total = nomination.CurrentFirmNomination, nomination.CurrentTotalNomination
    if firm is not None and total is not None and firm > total:
        at = context.sent.field("CurrentFirmNomination")
        context.report(FIRM_ABOVE_TOTAL, at, firm=firm, total=total)


def _check_pipeline(context: SubmitContext[Located, Unit], name: str, at: Place) -> None:
    location = context.sent.location
    listed = context.world.schedules.pipelines_of(int(location), context.resource.kind)
    if name not in listed:
        shown = ", ".join(listed) or "none"
        context.report(UNKNOWN_PIPELINE, at, name=name, location=location, listed=shown)


def _example_pipelines(builder: ExampleBuilder) -> tuple[lists.ScheduleAttributes, tuple[str, ...]]:
    where, unit = example_unit(builder)
    return where, builder.params.world.schedules.pipelines_of(int(where["location"]), unit.kind)


def _restriction_example(builder: ExampleBuilder) -> requests.ScheduleRestriction:
    where, pipelines = _example_pipelines(builder)
    return requests.ScheduleRestriction(
        **where,
        RestrictionOther="Ratable take only",
        DualFuelAvailable=False,
        PipelineNameA=pipelines[0] if pipelines else None,
        PipelineNameB=pipelines[1] if pipelines[1:] else None,
    )


def _nomination_example(builder: ExampleBuilder) -> requests.ScheduleGasNomination:
    where, pipelines = _example_pipelines(builder)
    return requests.ScheduleGasNomination(
        **where,
        type="PIPELINE" if pipelines else "LDC",
        pipelineOrLdcName=pipelines[0] if pipelines else "City Gas",
        CurrentFirmNomination=builder.about(40_000, 0),
        CurrentTotalNomination=builder.about(55_000, 0),
    )


SCHEDULE_RESTRICTION = ScheduleSubmittal(
    requests.ScheduleRestriction,
    section="5.12",
    location=UNIT,
    window=UNTIL_END_OF_DAY,
    merge=Merge.BY_FIELD,
    empty=Empty.REFUSED,
    checks=[transitions_are_valid, pipelines_are_listed],
    rules=[segments.NEGATIVE_MW, sizes.BEYOND_SIZE, TRANSITION_WITHOUT_DUAL_FUEL, UNKNOWN_PIPELINE],
    example=_restriction_example,
)
SCHEDULE_GAS_NOMINATION = ScheduleSubmittal(
    requests.ScheduleGasNomination,
    section="5.13",
    location=UNIT,
    key=("location", "schedule", "pipelineOrLdcName"),
    window=UNTIL_END_OF_GAS_DAY,
    merge=Merge.REPLACE,
    checks=[nomination_is_valid],
    rules=[NOMINATION_TYPE_MISSING, UNKNOWN_PIPELINE, FIRM_ABOVE_TOTAL],
    example=_nomination_example,
)
MESSAGES = SCHEDULE_RESTRICTION, SCHEDULE_GAS_NOMINATION
