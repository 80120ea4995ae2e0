"""Fuel price exceptions (5.20), which hold for a range of hours rather than for a day."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Rule
from isosim.core.store import Record, Store, Table
from isosim.services.emkt import rules
from isosim.services.emkt.deadlines import Window
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.families.schedules import rosters

EXCEPTION_HOURS_INVALID = Rule(
    id="emkt.fuel-exception-hours",
    basis=Basis.ASSUMED,
    source=rules.spec("5.20.3, which lists the error without saying what is valid"),
    text="Start and end hour is not valid",
    fix="startHour is {start} and EndHour {end}. Both must be on the hour, and the end later.",
)
EXCEPTION_INCOMPLETE = Rule(
    id="emkt.fuel-exception-incomplete",
    basis=Basis.SPECIFIED,
    source=rules.spec("5.20.2"),
    text="{field} is required with a FuelPrice",
    fix="Add {field}. To delete exceptions, leave FuelPrice out.",
)


class FuelPriceException(Record, frozen=True):
    """It holds from `start` up to `end`. Those of one schedule never overlap."""

    account: str
    location: str
    schedule: int
    start: datetime
    end: datetime
    source: str
    hub: str
    price: Decimal
    policy: str | None


EXCEPTIONS = Table(
    "emkt.FuelPriceExceptionsUpdate",
    FuelPriceException,
    group=lambda e: (e.account, e.location),
    key=lambda e: (e.schedule, e.start),
)


def overlapping(
    store: Store, account: str, location: str, start: datetime, end: datetime
) -> list[FuelPriceException]:
    stored = store.rows(EXCEPTIONS, (account, location))
    return [exception for exception in stored if exception.start < end and start < exception.end]


def _perform(context: SubmitContext) -> None:
    sent = context.sent
    context.resource = context.locate(UNIT, sent.location)
    if context.resource is not None:
        rosters.UNITS.schedule_exists(context)
    _check_hours(context)
    priced = sent.FuelPrice is not None
    for field in ("SourceOfFuelPrice", "FuelHubName") if priced else ():
        if getattr(sent, field) is None:
            context.report(EXCEPTION_INCOMPLETE, field=field)
    if context.refused:
        return
    _clear_range(context)
    if priced:
        exception = FuelPriceException(
            account=context.account,
            location=sent.location,
            schedule=sent.schedule,
            start=sent.startHour,
            end=sent.EndHour,
            source=sent.SourceOfFuelPrice,
            hub=sent.FuelHubName,
            price=sent.FuelPrice,
            policy=sent.FuelCostPolicyNumber,
        )
        context.sandbox.store.put(EXCEPTIONS, exception)


def _check_hours(context: SubmitContext) -> None:
    start, end = context.sent.startHour, context.sent.EndHour
    format_local = timetext.format_local(start)
    if end <= start or any(calendar.floor(time, calendar.HOUR) != time for time in (start, end)):
        context.report(EXCEPTION_HOURS_INVALID, start=format_local, end=timetext.format_local(end))
    left = (start - context.sandbox.now).total_seconds()
    if left <= context.world.emkt.last_moment_seconds:
        rule = rules.MARKET_CLOSED.based_on(Basis.ASSUMED) if left <= 0 else rules.LAST_MOMENT
        context.report(rule, what="The fuel price exception", deadline=format_local, seconds=left)


def _clear_range(context: SubmitContext) -> None:
    """What an exception covers outside the range stays."""
    store, sent = context.sandbox.store, context.sent
    start, end = sent.startHour, sent.EndHour
    for old in overlapping(store, context.account, sent.location, start, end):
        if old.schedule == sent.schedule:
            store.delete(EXCEPTIONS, EXCEPTIONS.key(old), EXCEPTIONS.group(old))
            if old.start < start:
                store.put(EXCEPTIONS, replace(old, end=start))
            if end < old.end:
                store.put(EXCEPTIONS, replace(old, start=end))


def _answer(context: QueryContext) -> dict[str, Any]:
    store, start, end = (
        context.sandbox.store,
        calendar.start_of(context.day),
        calendar.end_of(context.day),
    )
    return {
        "FuelPriceExceptions": [
            {
                "location": location,
                "schedule": exception.schedule,
                "startHour": exception.start,
                "EndHour": exception.end,
                "SourceOfFuelPrice": exception.source,
                "FuelHubName": exception.hub,
                "FuelPrice": exception.price,
                "FuelCostPolicyNumber": exception.policy,
            }
            for location, unit in context.resources(UNIT).items()
            for exception in overlapping(store, context.account, location, start, end)
            if exception.schedule in rosters.UNITS.numbers(store, location, unit)
        ]
    }


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    where, _ = rosters.example_unit(builder)
    return {
        "location": where["location"],
        "schedule": where["schedule"],
        "startHour": calendar.at(builder.day, "16:00"),
        "EndHour": calendar.at(builder.day, "20:00"),
        "SourceOfFuelPrice": "Broker quote",
        "FuelHubName": "Transco Zone 6 non-NY",
        "FuelPrice": builder.about(4.25, 4),
        "FuelCostPolicyNumber": "000000104217",
    }


def _query_example(builder: ExampleBuilder) -> dict[str, Any]:
    builder.needs.append(FUEL_PRICE_EXCEPTIONS_UPDATE.name)
    return {"day": builder.day, "All": {}}


FUEL_PRICE_EXCEPTIONS_UPDATE = Action(
    "FuelPriceExceptionsUpdate",
    section="5.20",
    window=Window("its startHour", lambda _, __, start: start, hourly=True),
    perform=_perform,
    description="It replaces what is stored for its hours. Without a FuelPrice it deletes.",
    example=_example,
)
Query(
    "QueryFuelPriceExceptions",
    section="5.20",
    reply="FuelPriceExceptionsSet",
    answer=_answer,
    example=_query_example,
    description="Private: the account's exceptions that cover any hour of the day",
)
