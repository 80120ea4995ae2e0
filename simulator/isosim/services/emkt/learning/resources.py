"""Learns units and demand resources: their sizes, schedules, fuels and pipelines."""

from collections.abc import Iterator
from decimal import Decimal
from typing import Any, TypeAlias

from msgspec.structs import replace

from isosim.core.store import Store
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations, number_of
from isosim.services.emkt.families.interface_pricing import INTERFACE_UNIT
from isosim.services.emkt.families.schedules import lists
from isosim.services.emkt.generated import requests
from isosim.services.emkt.learning import kinds, names
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import DemandResource, Resource, Schedule, Unit
from isosim.world.learning.draft import WorldDraft

_Member: TypeAlias = tuple[str, int]
_Fields: TypeAlias = dict[str, list[Any]]

_TABLES: dict[object, str] = {
    UNIT: "units",
    INTERFACE_UNIT: "units",
    DEMAND_RESOURCE: "demand_resources",
}
_DEFAULT_MW = Decimal(100)
_WHOLE_RTO = 1
_MW_FIELDS = ("MW", "minMW", "maxMW", "MinMW", "MaxMW", "OfferMW", "MinimumMW")


def owned(draft: WorldDraft, kind: Locations[Any], location: str) -> tuple[_Member, str] | None:
    """A known resource's place in the world, and its owner."""
    member = _TABLES.get(kind, ""), number_of(location)
    found = _find(draft, member)
    return (member, found.account) if found else None


def adopt(draft: WorldDraft, account: str, kind: Locations[Any], location: str) -> _Member | None:
    """The place in the world of a resource that `account` owns, or None for anything else."""
    table, number = member = _TABLES.get(kind, ""), number_of(location)
    if not table or number < 0:
        return None
    if found := _find(draft, member):
        return member if found.account == account else None
    names.adopt_node(draft, _WHOLE_RTO)
    common: dict[str, Any] = {"account": account, "node": _WHOLE_RTO, "max_mw": _DEFAULT_MW}
    if table == "units":
        unit = Unit(name=f"UNIT {number}", kind=kinds.DEFAULT, **common)
        draft.add(member, unit, defaults=["kind", "max_mw", "node"])
    else:
        resource = DemandResource(name=f"RESOURCE {number}", **common)
        draft.add(member, resource, defaults=["max_mw", "node"])
    return member


def revise(draft: WorldDraft, store: Store, member: _Member, sent: XmlRecord) -> None:
    """Learns what a message about the resource shows."""
    fields: _Fields = {}
    for name, value in _fields(sent):
        fields.setdefault(name, []).append(value)
    figures = (abs(mw) for name in _MW_FIELDS for mw in fields.get(name, ()))
    if size := max(figures, default=0):
        draft.enlarge(member, "max_mw", Decimal(size))
    _adopt_schedules(draft, store, member, sent, fields)
    if member[0] == "units":
        _adopt_fuel_supply(draft, member[1], sent, fields)
        kinds.revise(draft, member[1], sent, fields)


def _find(draft: WorldDraft, member: _Member) -> Resource | None:
    table, number = member
    if table == "units":
        return draft.world.units.get(number)
    return draft.world.demand_resources.get(number) if table else None


def _fields(record: XmlRecord) -> Iterator[tuple[str, object]]:
    """Each attribute and element that was sent, at any depth."""
    for name in record.shape.fields:
        value = getattr(record, name)
        for item in value if isinstance(value, tuple) else [] if value is None else [value]:
            yield name, item
            if isinstance(item, XmlRecord) and name != "StateOfCharge":  # Its "MW" are MWh.
                yield from _fields(item)


def _adopt_schedules(
    draft: WorldDraft, store: Store, member: _Member, sent: XmlRecord, fields: _Fields
) -> None:
    if isinstance(sent, requests.UnitSchedules | requests.DSRSchedules):
        for entry in (*fields.get("UnitSchedule", ()), *fields.get("DSRSchedule", ())):
            if entry.ScheduleName:
                _adopt_schedule(draft, member, entry.schedule, entry.ScheduleName)
        return
    for number in dict.fromkeys(
        [*fields.get("schedule", ()), *fields.get("ReferenceSchedule", ())]
    ):
        if resource := _adopt_schedule(draft, member, number, None):
            _add_to_submitted_list(store, str(member[1]), resource, number)


def _adopt_schedule(
    draft: WorldDraft, member: _Member, number: int, name: str | None
) -> Resource | None:
    """Returns the resource if the schedule is new to it."""
    resource, codes = _find(draft, member), draft.world.schedules
    valid = codes.cost_based + codes.price_based if member[0] == "units" else (1, 2)
    if resource is None or number not in valid:
        return None
    unnamed, path = f"SCHED{number}", (*member, "schedules", number)
    if name is None or any(each.name == name for each in resource.schedules.values()):
        name = unnamed
    if (known := resource.schedules.get(number)) is None:
        draft.add(path, Schedule(name=name))
        return _find(draft, member)
    if known.name == unnamed:
        draft.set((*path, "name"), name)
    return None


def _add_to_submitted_list(store: Store, location: str, resource: Resource, number: int) -> None:
    """Once the client has submitted a list of schedules, that is read in place of the world's."""
    message = lists.UNIT_SCHEDULES if isinstance(resource, Unit) else lists.DSR_SCHEDULES
    row = store.get(message.table, (location,), (resource.account, None))
    if row is None or number in lists.numbers(store, location, resource):
        return
    entry = requests.UnitSchedule if isinstance(resource, Unit) else requests.DSRSchedule
    new = entry(schedule=number, ScheduleName=resource.schedules[number].name)
    entries = sorted([*getattr(row.data, entry.__name__), new], key=lambda each: each.schedule)
    data = replace(row.data, **{entry.__name__: tuple(entries)})
    store.put(message.table, replace(row, data=data))


def _adopt_fuel_supply(draft: WorldDraft, number: int, sent: XmlRecord, fields: _Fields) -> None:
    """The world's fuels and pipelines are assumed, so the client's names are as good."""
    for primary, sub in zip(fields.get("Primary", ()), fields.get("Sub", ()), strict=False):
        draft.append(("schedules", "fuel_types", primary), sub)
    pipelines = [name for letter in "ABCD" for name in fields.get(f"PipelineName{letter}", ())]
    if isinstance(sent, requests.ScheduleGasNomination) and sent.type != "LDC":
        pipelines.append(sent.pipelineOrLdcName)
    for name in pipelines:
        usual = draft.world.schedules.pipelines_of(number, draft.world.units[number].kind)
        draft.append(("schedules", "pipelines", number), name, usual)
