"""Requests for an exception to a unit's parameter limits (5.11)."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal
from typing import Any

import msgspec

from isosim.core import calendar
from isosim.core.rules import Basis, Rule
from isosim.core.store import Record, Table
from isosim.sandbox.sandbox import Sandbox
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.families.units import quantities
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import Node
from isosim.services.emkt.rules import spec

_NAME = "ExceptionParameterLimits"
_FIELDS: list[Any] = [
    ("account", str),
    ("number", int),
    ("decided", datetime),
    ("outcome", str),
    ("data", getattr(requests, _NAME)),
]
EXCEPTIONS: Table[Any] = Table(
    f"emkt.{_NAME}",
    msgspec.defstruct("StoredException", _FIELDS, bases=(Record,), frozen=True),
    group=lambda row: row.account,
    key=lambda row: row.number,
)

STARTS_IN_THE_PAST = Rule(
    id="emkt.parameter-exception-in-the-past",
    basis=Basis.ASSUMED,
    source=spec("5.11.3, which refuses an effective day that is not valid"),
    text="Effective day is not valid: {day}",
    fix="An exception starts today ({today}) or later.",
)
ALREADY_REQUESTED = Rule(
    id="emkt.parameter-exception-exists",
    basis=Basis.ASSUMED,
    source=spec("5.11.4, which allows no update"),
    text="Unit {location} already has an exception from {first} to {last}",
    fix="A submitted exception cannot be changed or deleted. Request one for other dates.",
)


def requested(
    sandbox: Sandbox, account: str, first: date, last: date
) -> Iterator[tuple[Node, str]]:
    """The account's exceptions that touch those days, oldest first, each with its status now."""
    for row in sandbox.store.rows(EXCEPTIONS, account):
        if row.data.StartDate <= last and first <= row.data.EndDate:
            yield row.data, row.outcome if sandbox.now >= row.decided else "Pending"


def _perform(context: SubmitContext) -> None:
    sandbox, sent, settings = context.sandbox, context.sent, context.world.generation
    first, last, today = sent.StartDate, sent.EndDate, calendar.day_of(sandbox.now)
    context.locate(UNIT, sent.Location, None, "Location")
    quantities.check_days(context, first, last, "EndDate")
    if first < today:
        context.report(STARTS_IN_THE_PAST, None, "StartDate", day=first, today=today)
    if any(
        (other.Location, other.StartDate, other.EndDate) == (sent.Location, first, last)
        and status in ("Pending", "Approved")
        for other, status in requested(sandbox, context.account, first, last)
    ):
        context.report(ALREADY_REQUESTED, location=sent.Location, first=first, last=last)
    if not context.refused:
        number = sandbox.store.next(EXCEPTIONS.name)
        decided = sandbox.now + calendar.MINUTE * settings.exception_review_minutes
        row = EXCEPTIONS.record(context.account, number, decided, settings.exception_outcome, sent)
        sandbox.store.put(EXCEPTIONS, row)


def _answer(context: QueryContext) -> list[dict[str, Any]]:
    sent, chosen = context.sent, context.locations(UNIT)
    quantities.check_days(context, sent.StartDate, sent.EndDate, "EndDate")
    found = requested(context.sandbox, context.account, sent.StartDate, sent.EndDate)
    return [
        msgspec.structs.asdict(exception) | {"Status": status}
        for exception, status in found
        if sent.Status in ("All", status) and (chosen is None or exception.Location in chosen)
    ]


def _example(builder: ExampleBuilder) -> dict[str, Any]:
    return {
        "Location": builder.pick(UNIT)[0],
        "MinimumRuntimeLimit": Decimal(12),
        "MinimumDowntimeLimit": Decimal(10),
        "MaximumDailyStartsLimit": 1,
        "MaximumWeeklyStartsLimit": 3,
        "TurnDownRatioLimit": Decimal("1.5"),
        "RequestType": "Temp Except",
        "StartDate": builder.day,
        "EndDate": builder.day + calendar.DAY * 6,
        "Status": "Pending",
        "Justification": "One feedwater pump is out for repair",
    }


def _query_example(builder: ExampleBuilder) -> dict[str, Any]:
    builder.needs.append(_NAME)
    days = {"StartDate": builder.day, "EndDate": builder.day}
    return {"All": {}, **days, "Status": "All", "RequestType": "Temp Except"}


Action(
    _NAME,
    section="5.11",
    window=None,
    perform=_perform,
    description="Each message adds a request, which cannot be changed or deleted.",
    example=_example,
)
Query(
    f"Query{_NAME}",
    section="5.11",
    reply=_NAME,
    answer=_answer,
    example=_query_example,
    description="The account's exceptions that touch the dates, with their status",
)
