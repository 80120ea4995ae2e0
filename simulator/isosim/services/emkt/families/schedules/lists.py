"""The list of a unit's schedules (5.8) or a demand resource's (4.20).

It is the world's until the owner submits a change. Other messages need a schedule that is on it.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from typing import TypeAlias, TypedDict, TypeVar

from isosim.core.rules import LEARN_ADVICE, Basis, Rule
from isosim.core.store import Store
from isosim.services.emkt.engine.context import Context, Place, QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.units.availability import pick_seller
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec
from isosim.world.grid import DemandResource, Resource, Unit

ScheduleMessage: TypeAlias = (
    requests.ScheduleOffer
    | requests.ScheduleOfferUpdate
    | requests.ScheduleDetail
    | requests.ScheduleDetailUpdate
    | requests.ScheduleSelection
    | requests.ScheduleAvailabilityUpdate
    | requests.ScheduleRestriction
    | requests.ScheduleGasNomination
    | requests.DSRScheduleOffer
    | requests.DSRScheduleOfferUpdate
    | requests.DSRScheduleDetail
    | requests.DSRScheduleSelection
)
_List: TypeAlias = requests.UnitSchedules | requests.DSRSchedules
_Entry: TypeAlias = requests.UnitSchedule | requests.DSRSchedule

M = TypeVar("M", bound=ScheduleMessage)
R = TypeVar("R", bound=Resource)
_E = TypeVar("_E", bound=_Entry)

UNKNOWN_SCHEDULE = Rule(
    id="emkt.unknown-schedule",
    basis=Basis.SPECIFIED,
    source=spec("5.8.1 and 4.20.1. It is assumed for a ReferenceSchedule"),
    text="Schedule {schedule} does not exist for location {location}",
    fix="Add it with {message} first, which may come earlier in the same request. " + LEARN_ADVICE,
    not_relaxable="it names something that has not been submitted",
)
INVALID_SCHEDULE_CODE = Rule(
    id="emkt.invalid-schedule-code",
    basis=Basis.SPECIFIED,
    source=spec("5.8.3"),
    text="Invalid schedule code: {schedule}",
    fix="Use a number that QueryScheduleDefinitions lists.",
)
SCHEDULE_NAME_MISSING = Rule(
    id="emkt.schedule-name-missing",
    basis=Basis.SPECIFIED,
    source=spec("5.8.2 and 4.20.2"),
    text="Schedule {schedule} must have a ScheduleName",
    fix="Send the name with the description, or an empty element to delete the schedule.",
)
SCHEDULE_NAME_TAKEN = Rule(
    id="emkt.schedule-name-taken",
    basis=Basis.SPECIFIED,
    source=spec("5.8.2 and 4.20.2"),
    text="Schedule name {name} is not unique for location {location}",
    fix="Schedule {other} has that name. Choose another, or rename both in one message.",
)


@dataclass(eq=False, kw_only=True)
class ScheduleSubmittal(Submittal[M, R]):
    """A message about one schedule, which must exist."""

    key: tuple[str, ...] = ("location", "schedule")

    def __post_init__(self) -> None:
        super().__post_init__()
        self.checks = [_schedule_exists, *self.checks]
        self.rules = [UNKNOWN_SCHEDULE, *self.rules]


def of_unit(store: Store, location: str, unit: Resource) -> requests.UnitSchedules:
    return UNIT_SCHEDULES.get(store, unit.account, None, location) or requests.UnitSchedules(
        location=location, UnitSchedule=_from_world(requests.UnitSchedule, unit)
    )


def of_demand_resource(store: Store, location: str, resource: Resource) -> requests.DSRSchedules:
    return DSR_SCHEDULES.get(store, resource.account, None, location) or requests.DSRSchedules(
        location=location, DSRSchedule=_from_world(requests.DSRSchedule, resource)
    )


def numbers(store: Store, location: str, resource: Resource) -> list[int]:
    message = UNIT_SCHEDULES if isinstance(resource, Unit) else DSR_SCHEDULES
    stored = message.get(store, resource.account, None, location)
    return [each.schedule for each in _entries(stored)] if stored else sorted(resource.schedules)


def check_exists(
    context: Context[object],
    location: str,
    resource: Resource,
    number: int,
    at: Place = None,
    rule: Rule = UNKNOWN_SCHEDULE,
) -> None:
    if number not in numbers(context.sandbox.store, location, resource):
        message = "UnitSchedules" if isinstance(resource, Unit) else "DSRSchedules"
        context.report(rule, at, schedule=number, location=location, message=message)


def _schedule_exists(context: SubmitContext[ScheduleMessage, Resource]) -> None:
    check_exists(context, context.sent.location, context.resource, context.sent.schedule)


def names_are_unique(context: SubmitContext[_List, Resource]) -> None:
    kept, location = _entries(context.after) if context.after else (), context.sent.location
    for entry in _entries(context.sent):
        name, number = entry.ScheduleName, entry.schedule
        if name is None and entry.ScheduleDescription is not None:
            context.report(SCHEDULE_NAME_MISSING, entry, schedule=number)
        others = [e.schedule for e in kept if e.ScheduleName == name and e.schedule != number]
        if name is not None and others:
            at = entry.field("ScheduleName")
            context.report(SCHEDULE_NAME_TAKEN, at, name=name, location=location, other=others[0])


def codes_are_defined(context: SubmitContext[requests.UnitSchedules, Unit]) -> None:
    defined = context.world.schedules
    for entry in context.sent.UnitSchedule:
        if entry.ScheduleName and entry.schedule not in defined.cost_based + defined.price_based:
            context.report(INVALID_SCHEDULE_CODE, entry, schedule=entry.schedule)


def _entries(message: _List) -> Sequence[_Entry]:
    if isinstance(message, requests.UnitSchedules):
        return message.UnitSchedule
    return message.DSRSchedule


def _from_world(entry: type[_E], resource: Resource) -> tuple[_E, ...]:
    return tuple(
        entry(schedule=number, ScheduleName=each.name, ScheduleDescription=each.description or None)
        for number, each in sorted(resource.schedules.items())
    )


def _unit_lists(context: QueryContext[requests.QueryUnitSchedules]) -> replies.UnitSchedulesSet:
    store, chosen = context.sandbox.store, context.resources(UNIT).items()
    return replies.UnitSchedulesSet(UnitSchedules=[of_unit(store, *each) for each in chosen])


def _demand_lists(context: QueryContext[requests.QueryDSRSchedules]) -> replies.DSRSchedulesSet:
    store, chosen = context.sandbox.store, context.resources(DEMAND_RESOURCE).items()
    return replies.DSRSchedulesSet(DSRSchedules=[of_demand_resource(store, *e) for e in chosen])


class ScheduleAttributes(TypedDict):
    location: str
    schedule: int
    day: date


def example_unit(builder: ExampleBuilder) -> tuple[ScheduleAttributes, Unit]:
    """The attributes that name the examples' cost-based schedule, and its unit."""
    location, unit, number = _cost_schedule(builder)
    if number not in unit.schedules:
        builder.needs.append(requests.UnitSchedules)
    return {"location": location, "schedule": number, "day": builder.day}, unit


def example_demand_resource(builder: ExampleBuilder) -> tuple[ScheduleAttributes, DemandResource]:
    location, resource = builder.pick(DEMAND_RESOURCE)
    if not resource.schedules:
        builder.needs.append(requests.DSRSchedules)
    number = min(resource.schedules, default=1)
    return {"location": location, "schedule": number, "day": builder.day}, resource


def _cost_schedule(builder: ExampleBuilder) -> tuple[str, Unit, int]:
    world = builder.params.world
    location, unit = pick_seller(builder, UNIT, least_mw=1)
    usable = [number for number in world.schedules.cost_based if number <= 12]
    owned = [number for number in usable if number in unit.schedules]
    return location, unit, min(owned or usable, default=1)


def _named(entry: type[_E], resource: Resource, number: int, name: str, description: str) -> _E:
    given = resource.schedules.get(number)
    name = given.name if given else f"{name}{number}"
    return entry(schedule=number, ScheduleName=name, ScheduleDescription=description)


def _unit_example(builder: ExampleBuilder) -> requests.UnitSchedules:
    location, unit, cost = _cost_schedule(builder)
    entries = [_named(requests.UnitSchedule, unit, cost, "COST", "Cost-based offer")]
    if price := max(builder.params.world.schedules.price_based, default=None):
        entries.append(_named(requests.UnitSchedule, unit, price, "PRICE", "Price-based offer"))
    return requests.UnitSchedules(location=location, UnitSchedule=tuple(entries))


def _demand_example(builder: ExampleBuilder) -> requests.DSRSchedules:
    location, resource = builder.pick(DEMAND_RESOURCE)
    first = _named(requests.DSRSchedule, resource, 1, "CURTAIL", "Curtailment offer")
    second = _named(requests.DSRSchedule, resource, 2, "BACKUP", "On-site generation")
    return requests.DSRSchedules(location=location, DSRSchedule=(first, second))


UNIT_SCHEDULES: Submittal[requests.UnitSchedules, Unit] = Submittal(
    requests.UnitSchedules,
    section="5.8",
    location=UNIT,
    window=None,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    initial=lambda c: of_unit(c.sandbox.store, c.sent.location, c.resource),
    checks=[names_are_unique, codes_are_defined],
    rules=[SCHEDULE_NAME_MISSING, SCHEDULE_NAME_TAKEN, INVALID_SCHEDULE_CODE],
    example=_unit_example,
)
DSR_SCHEDULES: Submittal[requests.DSRSchedules, DemandResource] = Submittal(
    requests.DSRSchedules,
    section="4.20",
    location=DEMAND_RESOURCE,
    window=None,
    merge=Merge.BY_PART,
    empty=Empty.IGNORED,
    initial=lambda c: of_demand_resource(c.sandbox.store, c.sent.location, c.resource),
    checks=[names_are_unique],
    rules=[SCHEDULE_NAME_MISSING, SCHEDULE_NAME_TAKEN],
    example=_demand_example,
)
MESSAGES = (
    UNIT_SCHEDULES,
    Query(
        requests.QueryUnitSchedules,
        section="5.8",
        reply=replies.UnitSchedulesSet,
        answer=_unit_lists,
        example=lambda _: requests.QueryUnitSchedules(All=requests.Empty()),
        needs=[requests.UnitSchedules],
        description="Private: the schedules of each generating unit of the account",
    ),
    DSR_SCHEDULES,
    Query(
        requests.QueryDSRSchedules,
        section="4.20",
        reply=replies.DSRSchedulesSet,
        answer=_demand_lists,
        example=lambda _: requests.QueryDSRSchedules(All=requests.Empty()),
        needs=[requests.DSRSchedules],
        description="Private: the schedules of each demand resource of the account",
    ),
)
