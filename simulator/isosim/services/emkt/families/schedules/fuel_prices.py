"""Fuel price exceptions (5.20), which hold for a range of hours rather than for a day."""

from datetime import datetime
from decimal import Decimal
from typing import Any

from msgspec.structs import replace

from isosim.core import calendar, timetext
from isosim.core.rules import Basis, Rule
from isosim.core.store import Record, Store, Table
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import Asking, Submission
from isosim.services.emkt.engine.drafting import Draft
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.engine.windows import Window
from isosim.services.emkt.families.schedules import rosters
from isosim.services.emkt.messages.reading import NIL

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


def _perform(submission: Submission) -> None:
    sent = submission.sent
    submission.resource = submission.locate(UNIT, sent.location)
    if submission.resource is not None:
        rosters.UNITS.schedule_exists(submission)
    _check_hours(submission)
    priced = sent.FuelPrice is not None and sent.FuelPrice is not NIL
    for field in ("SourceOfFuelPrice", "FuelHubName") if priced else ():
        if getattr(sent, field) is None:
            submission.report(EXCEPTION_INCOMPLETE, field=field)
    if submission.refused:
        return
    _clear_range(submission)
    if priced:
        exception = FuelPriceException(
            account=submission.account,
            location=sent.location,
            schedule=sent.schedule,
            start=sent.startHour,
            end=sent.EndHour,
            source=sent.SourceOfFuelPrice,
            hub=sent.FuelHubName,
            price=sent.FuelPrice,
            policy=sent.FuelCostPolicyNumber,
        )
        submission.sandbox.store.put(EXCEPTIONS, exception)


def _check_hours(submission: Submission) -> None:
    start, end = submission.sent.startHour, submission.sent.EndHour
    spoken = timetext.spoken(start)
    if end <= start or any(calendar.floor(time, calendar.HOUR) != time for time in (start, end)):
        submission.report(EXCEPTION_HOURS_INVALID, start=spoken, end=timetext.spoken(end))
    left = (start - submission.sandbox.now).total_seconds()
    if left <= submission.world.emkt.last_moment_seconds:
        rule = rules.MARKET_CLOSED.based_on(Basis.ASSUMED) if left <= 0 else rules.LAST_MOMENT
        submission.report(rule, what="The fuel price exception", deadline=spoken, seconds=left)


def _clear_range(submission: Submission) -> None:
    """What an exception covers outside the range stays."""
    store, sent = submission.sandbox.store, submission.sent
    start, end = sent.startHour, sent.EndHour
    for old in overlapping(store, submission.account, sent.location, start, end):
        if old.schedule == sent.schedule:
            store.delete(EXCEPTIONS, EXCEPTIONS.key(old), EXCEPTIONS.group(old))
            if old.start < start:
                store.put(EXCEPTIONS, replace(old, end=start))
            if end < old.end:
                store.put(EXCEPTIONS, replace(old, start=end))


def _answer(asking: Asking) -> dict[str, Any]:
    store, start, end = (
        asking.sandbox.store,
        calendar.start_of(asking.day),
        calendar.end_of(asking.day),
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
            for location, unit in asking.resources(UNIT).items()
            for exception in overlapping(store, asking.account, location, start, end)
            if exception.schedule in rosters.UNITS.numbers(store, location, unit)
        ]
    }


def _example(draft: Draft) -> dict[str, Any]:
    where, _ = rosters.example_unit(draft)
    return {
        "location": where["location"],
        "schedule": where["schedule"],
        "startHour": calendar.at(draft.day, "16:00"),
        "EndHour": calendar.at(draft.day, "20:00"),
        "SourceOfFuelPrice": "Broker quote",
        "FuelHubName": "Transco Zone 6 non-NY",
        "FuelPrice": draft.about(4.25, 4),
        "FuelCostPolicyNumber": "000000104217",
    }


def _query_example(draft: Draft) -> dict[str, Any]:
    draft.needs.append(FUEL_PRICE_EXCEPTIONS_UPDATE.name)
    return {"day": draft.day, "All": {}}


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
