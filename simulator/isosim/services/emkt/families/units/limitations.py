"""Limitations on how long a unit can run, for want of fuel, water or permits (5.18)."""

from collections.abc import Iterator
from datetime import datetime
from decimal import Decimal
from typing import TypeAlias

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Rule
from isosim.core.store import Holds, Record, Store, Table
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.families.units import quantities
from isosim.services.emkt.generated import replies, requests

_Update: TypeAlias = SubmitContext[requests.UnitLimitationsUpdate, None]

_IDS_START_AFTER = 100_000
_OF_THE_UNIT = ("Cooling Water", "Demineralized Water", "Other Consumables", "Natural Gas Supply")
_OF_A_FUEL = ("Onsite Fuel", "Emissions")


class StoredLimitation(Record, frozen=True):
    account: str
    data: requests.UnitLimitationsUpdate


LIMITATIONS = Table("emkt.UnitLimitations", StoredLimitation, key=lambda row: row.data.LimitationId)


class PastLimitation(Record, frozen=True):
    """One that was changed or deleted at `until`. Results that posted earlier still rest on it."""

    data: requests.UnitLimitationsUpdate
    until: datetime


PAST_LIMITATIONS = Table(
    "emkt.past_limitations",
    PastLimitation,
    key=lambda row: (row.data.LimitationId, row.until),
    holds=Holds.BOOKKEEPING,
)

UNKNOWN_TYPE = Rule(
    id="emkt.limitation-type",
    basis=Basis.SPECIFIED,
    source=rules.spec("5.18.2 and 5.18.3"),
    text="Given Limitation Type is not valid: {type}",
    fix=f"Use one of {', '.join(_OF_THE_UNIT)}. With UnitFuelTypes, {' and '.join(_OF_A_FUEL)} "
    "are valid too.",
)
UNKNOWN_FUEL = Rule(
    id="emkt.limitation-fuel",
    basis=Basis.SPECIFIED,
    source=rules.spec("5.18.3"),
    text="Given Fuel Type is not valid: {primary}, {sub}",
    fix="Use a primary and sub type that QueryFuelTypes lists.",
)
INVALID_TIMES = Rule(
    id="emkt.limitation-times",
    basis=Basis.ASSUMED,
    source=rules.spec("5.18.3, which lists the error without saying what is valid"),
    text="Start and end time is not valid",
    fix="StartHour is {start} and EndHour {end}. Both must be on the hour, and the end later "
    "than the start and not in the past.",
)
ENDED = Rule(
    id="emkt.limitation-ended",
    basis=Basis.SPECIFIED,
    source=rules.spec("5.18.4"),
    text="Limitation {id} has ended and cannot be updated",
    fix="It ended at {end}. Submit a new one, without a LimitationId.",
)
FIXED_FIELD = Rule(
    id="emkt.limitation-field-fixed",
    basis=Basis.SPECIFIED,
    source=rules.spec("5.18.4"),
    text="{field} of limitation {id} cannot be updated",
    fix="The location, fuel and type never change, nor does a StartHour that is past. Send the "
    "stored value, or delete the limitation and submit another.",
)
UNKNOWN_LIMITATION = Rule(
    id="emkt.unknown-limitation",
    basis=Basis.ASSUMED,
    source=rules.spec("5.18.4"),
    text="Limitation does not exist: {id}",
    fix="Use a LimitationId that QueryUnitLimitations returns.",
    not_relaxable="it names something that has not been submitted",
)


def as_of(store: Store, time: datetime) -> Iterator[requests.UnitLimitationsUpdate]:
    """The limitations that were stored just before `time`."""
    present = (row.data for row in store.rows(LIMITATIONS))
    past = (row.data for row in store.rows(PAST_LIMITATIONS) if time <= row.until)
    return (each for each in (*present, *past) if each.DateModified and each.DateModified < time)


def runs_out(limitation: requests.UnitLimitationsUpdate) -> datetime:
    """When its hours would be used up at full load, counted from when they were last stated."""
    start = max(limitation.StartHour, limitation.DateModified or limitation.StartHour)
    # A user's own schema may allow any number, and a date cannot be that far away.
    return start + calendar.HOUR * min(max(limitation.HrsRemainAtFullLoad, 0), 1_000_000)


def _keep_for_posted_results(sandbox: Sandbox, old: requests.UnitLimitationsUpdate) -> None:
    if old.DateModified != sandbox.now and runs_out(old) < old.EndHour:
        sandbox.store.put(PAST_LIMITATIONS, PastLimitation(old, sandbox.now))


def _update(context: _Update) -> None:
    sent, store = context.sent, context.sandbox.store
    context.locate(UNIT, sent.Location, sent.field("Location"))
    _check_type(context)
    _check_times(context)
    # An id that is none of the account's makes this a new limitation, whose id is ignored.
    row = store.get(LIMITATIONS, sent.LimitationId)
    stored = row.data if row is not None and row.account == context.account else None
    if stored is not None:
        _check_change(context, stored)
    if not context.refused:
        number = stored.LimitationId if stored else _IDS_START_AFTER + store.next(LIMITATIONS.name)
        kept = replace(
            sent,
            LimitationId=number,
            EstimatedHoursRemain=None,
            DateModified=context.sandbox.now,
        )
        if stored:
            _keep_for_posted_results(context.sandbox, stored)
        store.put(LIMITATIONS, StoredLimitation(context.account, kept))


def _check_type(context: _Update) -> None:
    kind, fuel = context.sent.LimitationType, context.sent.UnitFuelTypes
    if kind not in _OF_THE_UNIT and (fuel is None or kind not in _OF_A_FUEL):
        context.report(UNKNOWN_TYPE, context.sent.field("LimitationType"), type=kind)
    if fuel is not None and not context.world.schedules.is_fuel(fuel.Primary, fuel.Sub):
        context.report(UNKNOWN_FUEL, fuel, primary=fuel.Primary, sub=fuel.Sub)


def _check_times(context: _Update) -> None:
    start, end = context.sent.StartHour, context.sent.EndHour
    on_the_hour = all(calendar.floor(time, calendar.HOUR) == time for time in (start, end))
    if not on_the_hour or end <= max(start, context.sandbox.now):
        times = {"start": timetext.format_local(start), "end": timetext.format_local(end)}
        context.report(INVALID_TIMES, context.sent.field("StartHour"), **times)


def _check_change(context: _Update, stored: requests.UnitLimitationsUpdate) -> None:
    now, number = context.sandbox.now, stored.LimitationId
    if stored.EndHour <= now:
        context.report(ENDED, id=number, end=timetext.format_local(stored.EndHour))
        return
    for name in ("Location", "UnitFuelTypes", "LimitationType", "StartHour"):
        field, is_fixed = context.sent.field(name), name != "StartHour" or stored.StartHour <= now
        if is_fixed and field.value != stored.field(name).value:
            context.report(FIXED_FIELD, field, field=name, id=number)


def _delete(context: SubmitContext[requests.UnitLimitationsDelete, None]) -> None:
    store, number = context.sandbox.store, context.sent.LimitationId
    if (row := store.get(LIMITATIONS, number)) is None:
        context.report(UNKNOWN_LIMITATION, id=number)
    elif row.account != context.account:
        what = f"limitation {number}"
        context.report(rules.ACCESS_DENIED, location=what, account=context.account)
    if row is not None and not context.refused:
        _keep_for_posted_results(context.sandbox, row.data)
        store.delete(LIMITATIONS, number)


def _answer(context: QueryContext[requests.QueryUnitLimitations]) -> replies.UnitLimitationsSet:
    first, last, chosen = context.sent.startDay, context.sent.endDay, context.locations(UNIT)
    quantities.check_days(context, first, last)
    start, end = calendar.start_of(first), calendar.end_of(last)
    own = (r.data for r in context.sandbox.store.rows(LIMITATIONS) if r.account == context.account)
    # The simulator burns no fuel, so the estimate is what the owner last stated.
    found = [
        replace(each, EstimatedHoursRemain=Decimal(each.HrsRemainAtFullLoad))
        for each in own
        if each.StartHour < end and start < each.EndHour
        if chosen is None or each.Location in chosen
    ]
    return replies.UnitLimitationsSet(UnitLimitations=found)


def _example(builder: ExampleBuilder) -> requests.UnitLimitationsUpdate:
    return requests.UnitLimitationsUpdate(
        Location=builder.pick(UNIT)[0],
        LimitationType="Demineralized Water",
        StartHour=calendar.start_of(builder.day),
        EndHour=calendar.end_of(builder.day + calendar.DAY * 2),
        HrsRemainAtFullLoad=60,
        ReplenishedHrsAtLimitEnd=120,
        UnlimitedAtReducedOutput=True,
    )


def _delete_example(builder: ExampleBuilder) -> requests.UnitLimitationsDelete:
    builder.needs.append(requests.UnitLimitationsUpdate)
    return requests.UnitLimitationsDelete(LimitationId=_IDS_START_AFTER + 1)


def _query_example(builder: ExampleBuilder) -> requests.QueryUnitLimitations:
    builder.needs.append(requests.UnitLimitationsUpdate)
    day = builder.day
    return requests.QueryUnitLimitations(startDay=day, endDay=day, All=requests.Empty())


MESSAGES = (
    Action(
        requests.UnitLimitationsUpdate,
        section="5.18",
        window=None,
        perform=_update,
        rules=[UNKNOWN_TYPE, UNKNOWN_FUEL, INVALID_TIMES, ENDED, FIXED_FIELD],
        description="It adds a limitation, or with its LimitationId replaces one that has not "
        "ended.",
        ignored=("EstimatedHoursRemain", "DateModified"),
        moves_results=[
            "LimitationId",
            "Location",
            "UnitFuelTypes",
            "StartHour",
            "EndHour",
            "HrsRemainAtFullLoad",
            "UnlimitedAtReducedOutput",
        ],
        example=_example,
    ),
    Action(
        requests.UnitLimitationsDelete,
        section="5.18",
        window=None,
        perform=_delete,
        rules=[UNKNOWN_LIMITATION],
        description="It deletes the limitation with that LimitationId.",
        moves_results=["LimitationId"],
        example=_delete_example,
    ),
    Query(
        requests.QueryUnitLimitations,
        section="5.18",
        reply=replies.UnitLimitationsSet,
        answer=_answer,
        rules=[quantities.DAYS_REVERSED],
        example=_query_example,
        description="The account's limitations that cover any part of the days",
    ),
)
