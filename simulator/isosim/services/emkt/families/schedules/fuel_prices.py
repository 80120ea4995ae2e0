"""Fuel price exceptions (5.20), which hold for a range of hours rather than for a day."""

from datetime import datetime
from decimal import Decimal
from typing import TypeAlias

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Rule, Severity
from isosim.core.store import Record, Store, Table
from isosim.services.emkt import rules
from isosim.services.emkt.deadlines import Window
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.families.schedules import lists
from isosim.services.emkt.generated import replies, requests

_Context: TypeAlias = SubmitContext[requests.FuelPriceExceptionsUpdate, None]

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
    not_relaxable="what is missing is needed to store it",
)
NEGATIVE_FUEL_PRICE = Rule(
    id="emkt.negative-fuel-price",
    basis=Basis.ASSUMED,
    source="A third party's copy of PJM's schema gives FuelPrice a minimum of 0",
    severity=Severity.WARNING,
    undocumented_form=True,
    text="FuelPrice is negative: {price}",
    fix="isosim stored it, but PJM may refuse it. Send zero or more.",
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


def _perform(context: _Context) -> None:
    sent = context.sent
    if unit := context.locate(UNIT, sent.location):
        lists.check_exists(context, sent.location, unit, sent.schedule)
    _check_hours(context)
    price, source, hub = sent.FuelPrice, sent.SourceOfFuelPrice, sent.FuelHubName
    for name, value in (("SourceOfFuelPrice", source), ("FuelHubName", hub)):
        if price is not None and value is None:
            context.report(EXCEPTION_INCOMPLETE, field=name)
    if price is not None and price < 0:
        context.report(NEGATIVE_FUEL_PRICE, sent.field("FuelPrice"), price=price)
    if context.refused:
        return
    _clear_range(context)
    if price is not None and source is not None and hub is not None:
        exception = FuelPriceException(
            account=context.account,
            location=sent.location,
            schedule=sent.schedule,
            start=sent.startHour,
            end=sent.EndHour,
            source=source,
            hub=hub,
            price=price,
            policy=sent.FuelCostPolicyNumber,
        )
        context.sandbox.store.put(EXCEPTIONS, exception)


def _check_hours(context: _Context) -> None:
    start, end = context.sent.startHour, context.sent.EndHour
    shown = timetext.format_local(start)
    if end <= start or any(calendar.floor(time, calendar.HOUR) != time for time in (start, end)):
        report = context.refuse if end <= start else context.report
        report(EXCEPTION_HOURS_INVALID, start=shown, end=timetext.format_local(end))
    left = (start - context.sandbox.now).total_seconds()
    if left <= context.world.emkt.last_moment_seconds:
        rule = rules.MARKET_CLOSED.based_on(Basis.ASSUMED) if left <= 0 else rules.LAST_MOMENT
        context.report(rule, what="The fuel price exception", deadline=shown, seconds=left)


def _clear_range(context: _Context) -> None:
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


def _answer(context: QueryContext[requests.LocationDayQuery]) -> replies.FuelPriceExceptionsSet:
    store = context.sandbox.store
    day = calendar.start_of(context.day), calendar.end_of(context.day)
    found = [
        requests.FuelPriceExceptionsUpdate(
            location=location,
            schedule=exception.schedule,
            startHour=exception.start,
            EndHour=exception.end,
            SourceOfFuelPrice=exception.source,
            FuelHubName=exception.hub,
            FuelPrice=exception.price,
            FuelCostPolicyNumber=exception.policy,
        )
        for location, unit in context.resources(UNIT).items()
        for exception in overlapping(store, context.account, location, *day)
        if exception.schedule in lists.numbers(store, location, unit)
    ]
    return replies.FuelPriceExceptionsSet(FuelPriceExceptions=found)


def _example(builder: ExampleBuilder) -> requests.FuelPriceExceptionsUpdate:
    where, _ = lists.example_unit(builder)
    return requests.FuelPriceExceptionsUpdate(
        location=where["location"],
        schedule=where["schedule"],
        startHour=calendar.at(builder.day, "16:00"),
        EndHour=calendar.at(builder.day, "20:00"),
        SourceOfFuelPrice="Broker quote",
        FuelHubName="Transco Zone 6 non-NY",
        FuelPrice=builder.about(4.25, 4),
        FuelCostPolicyNumber="000000104217",
    )


MESSAGES = (
    Action(
        requests.FuelPriceExceptionsUpdate,
        section="5.20",
        window=Window("its startHour", lambda _, __, start: start, hourly=True),
        perform=_perform,
        description="It replaces what is stored for its hours. Without a FuelPrice it deletes.",
        rules=[
            lists.UNKNOWN_SCHEDULE,
            EXCEPTION_HOURS_INVALID,
            EXCEPTION_INCOMPLETE,
            NEGATIVE_FUEL_PRICE,
        ],
        moves_results=["startHour", "EndHour"],
        example=_example,
    ),
    Query(
        requests.QueryFuelPriceExceptions,
        section="5.20",
        reply=replies.FuelPriceExceptionsSet,
        answer=_answer,
        needs=[requests.FuelPriceExceptionsUpdate],
        description="Private: the account's exceptions that cover any hour of the day",
    ),
)
