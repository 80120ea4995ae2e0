"""Which schedules a unit (5.8) or a demand resource (4.20) has. All else needs one first."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any

from isosim.core.rules import Basis, Rule
from isosim.core.store import Store
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.merging import Empty, Merge
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Check, Submittal
from isosim.services.emkt.families.units.availability import pick_seller
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec
from isosim.world.grid import DemandResource, Resource, Unit

BY_SCHEDULE = ("location", "schedule")

UNKNOWN_SCHEDULE = Rule(
    id="emkt.unknown-schedule",
    basis=Basis.SPECIFIED,
    source=spec("5.8.1 and 4.20.1. It is assumed for a ReferenceSchedule"),
    text="Schedule {schedule} does not exist for location {location}",
    fix="Add it with {message} first, which may come earlier in the same request.",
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


@dataclass
class Roster:
    """The schedules of one kind of resource: the world's, until its owner submits a change."""

    name: str
    part: str
    kind: Locations

    @property
    def message(self) -> Submittal:
        return UNIT_SCHEDULES if self.kind is UNIT else DSR_SCHEDULES

    def listing(self, store: Store, location: str, resource: Resource) -> Node:
        stored = self.message.get(store, resource.account, None, location)
        return self._from_world(location, resource) if stored is None else stored

    def numbers(self, store: Store, location: str, resource: Resource) -> list[int]:
        stored = self.message.get(store, resource.account, None, location)
        if stored is None:
            return sorted(resource.schedules)
        return [part.schedule for part in getattr(stored, self.part)]

    def require(
        self,
        context: SubmitContext,
        number: int,
        at: Node = None,
        child: str | None = None,
        basis: Basis = Basis.SPECIFIED,
    ) -> None:
        location = context.sent.location
        if number not in self.numbers(context.sandbox.store, location, context.resource):
            context.report(
                UNKNOWN_SCHEDULE.based_on(basis),
                at,
                child,
                schedule=number,
                location=location,
                message=self.name,
            )

    def schedule_exists(self, context: SubmitContext) -> None:
        self.require(context, context.sent.schedule)

    def declare(self, name: str, *, checks: Sequence[Check] = (), **declared: Any) -> Submittal:
        """A message about one schedule, which must exist."""
        declared.setdefault("key", BY_SCHEDULE)
        checks = [self.schedule_exists, *checks]
        return Submittal(name, location=self.kind, checks=checks, **declared)

    def names_are_sound(self, context: SubmitContext) -> None:
        kept = getattr(context.after, self.part, ())
        for part in getattr(context.sent, self.part):
            name, number = part.ScheduleName, part.schedule
            if name is None and part.ScheduleDescription is not None:
                context.report(SCHEDULE_NAME_MISSING, part, schedule=number)
            others = [p.schedule for p in kept if p.ScheduleName == name and p.schedule != number]
            if name is not None and others:
                context.report(
                    SCHEDULE_NAME_TAKEN,
                    part,
                    "ScheduleName",
                    name=name,
                    location=context.sent.location,
                    other=others[0],
                )

    def initial(self, context: SubmitContext) -> Node:
        return self._from_world(context.sent.location, context.resource)

    def answer(self, context: QueryContext) -> dict[str, Any]:
        store, chosen = context.sandbox.store, context.resources(self.kind)
        return {self.name: [self.listing(store, *found) for found in chosen.items()]}

    def _from_world(self, location: str, resource: Resource) -> Node:
        shape = self.message.shape
        parts = tuple(
            shape.child(self.part).record(
                schedule=number,
                ScheduleName=given.name,
                ScheduleDescription=given.description or None,
            )
            for number, given in sorted(resource.schedules.items())
        )
        return shape.record(location=location, **{self.part: parts})


UNITS = Roster("UnitSchedules", "UnitSchedule", UNIT)
DEMAND_RESOURCES = Roster("DSRSchedules", "DSRSchedule", DEMAND_RESOURCE)


def codes_are_defined(context: SubmitContext) -> None:
    defined = context.world.schedules
    for part in context.sent.UnitSchedule:
        if part.ScheduleName and part.schedule not in defined.cost_based + defined.price_based:
            context.report(INVALID_SCHEDULE_CODE, part, schedule=part.schedule)


def example_unit(builder: ExampleBuilder) -> tuple[dict[str, Any], Unit]:
    """The attributes that name the examples' cost-based schedule, and its unit."""
    location, unit, number = _cost_schedule(builder)
    if number not in unit.schedules:
        builder.needs.append(UNITS.name)
    return {"location": location, "schedule": number, "day": builder.day}, unit


def example_demand_resource(builder: ExampleBuilder) -> tuple[dict[str, Any], DemandResource]:
    location, resource = builder.pick(DEMAND_RESOURCE)
    if not resource.schedules:
        builder.needs.append(DEMAND_RESOURCES.name)
    number = min(resource.schedules, default=1)
    return {"location": location, "schedule": number, "day": builder.day}, resource


def _cost_schedule(builder: ExampleBuilder) -> tuple[str, Unit, int]:
    world = builder.params.world
    location, unit = pick_seller(builder, UNIT, least_mw=1)
    usable = [number for number in world.schedules.cost_based if number <= 12]
    owned = [number for number in usable if number in unit.schedules]
    return location, unit, min(owned or usable, default=1)


def _named(resource: Resource, number: int, name: str, description: str) -> dict[str, Any]:
    given = resource.schedules.get(number)
    name = given.name if given else f"{name}{number}"
    return {"schedule": number, "ScheduleName": name, "ScheduleDescription": description}


def _unit_example(builder: ExampleBuilder) -> dict[str, Any]:
    location, unit, cost = _cost_schedule(builder)
    price = max(builder.params.world.schedules.price_based, default=None)
    parts = [_named(unit, cost, "COST", "Cost-based offer")]
    if price:
        parts.append(_named(unit, price, "PRICE", "Price-based offer"))
    return {"location": location, "UnitSchedule": parts}


def _demand_resource_example(builder: ExampleBuilder) -> dict[str, Any]:
    location, resource = builder.pick(DEMAND_RESOURCE)
    parts = [
        _named(resource, 1, "CURTAIL", "Curtailment offer"),
        _named(resource, 2, "BACKUP", "On-site generation"),
    ]
    return {"location": location, "DSRSchedule": parts}


def _declare(
    roster: Roster,
    section: str,
    example: Callable[[ExampleBuilder], dict[str, Any]],
    *checks: Check,
) -> Submittal:
    def query_example(builder: ExampleBuilder) -> dict[str, Any]:
        builder.needs.append(roster.name)
        return {"All": {}}

    Query(
        f"Query{roster.name}",
        section=section,
        reply=f"{roster.name}Set",
        answer=roster.answer,
        example=query_example,
        description=f"Private: the schedules of each {roster.kind.what} of the account",
    )
    return Submittal(
        roster.name,
        section=section,
        location=roster.kind,
        window=None,
        merge=Merge.BY_PART,
        empty=Empty.IGNORED,
        initial=roster.initial,
        checks=[roster.names_are_sound, *checks],
        example=example,
    )


UNIT_SCHEDULES: Submittal = _declare(UNITS, "5.8", _unit_example, codes_are_defined)
DSR_SCHEDULES: Submittal = _declare(DEMAND_RESOURCES, "4.20", _demand_resource_example)
