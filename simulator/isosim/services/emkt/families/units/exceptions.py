"""Requests for an exception to a unit's parameter limits (5.11)."""

from collections.abc import Iterator
from datetime import date, datetime
from decimal import Decimal

from msgspec.structs import asdict, replace

from isosim.core import calendar
from isosim.core.rules import Basis, Rule
from isosim.core.store import Record, Table
from isosim.services.emkt.engine.context import Context, QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.families.units import quantities
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.rules import spec


class StoredException(Record, frozen=True):
    account: str
    number: int
    decided: datetime
    outcome: str
    data: requests.ExceptionParameterLimits


EXCEPTIONS = Table(
    "emkt.ExceptionParameterLimits",
    StoredException,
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
    context: Context[object], first: date, last: date
) -> Iterator[tuple[requests.ExceptionParameterLimits, str]]:
    """The account's exceptions that touch those days, oldest first, each with its status now."""
    for row in context.sandbox.store.rows(EXCEPTIONS, context.account):
        if row.data.StartDate <= last and first <= row.data.EndDate:
            yield row.data, row.outcome if context.sandbox.now >= row.decided else "Pending"


def _perform(context: SubmitContext[requests.ExceptionParameterLimits, None]) -> None:
    sandbox, sent, settings = context.sandbox, context.sent, context.world.generation
    first, last, today = sent.StartDate, sent.EndDate, calendar.day_of(sandbox.now)
    context.locate(UNIT, sent.Location, sent.field("Location"))
    quantities.check_days(context, first, last, sent.field("EndDate"))
    if first < today:
        context.report(STARTS_IN_THE_PAST, sent.field("StartDate"), day=first, today=today)
    if any(
        (other.Location, other.StartDate, other.EndDate) == (sent.Location, first, last)
        and status in ("Pending", "Approved")
        for other, status in requested(context, first, last)
    ):
        context.report(ALREADY_REQUESTED, location=sent.Location, first=first, last=last)
    if not context.refused:
        number = sandbox.store.next(EXCEPTIONS.name)
        decided = sandbox.now + calendar.MINUTE * settings.exception_review_minutes
        row = StoredException(context.account, number, decided, settings.exception_outcome, sent)
        sandbox.store.put(EXCEPTIONS, row)


def _answer(
    context: QueryContext[requests.QueryExceptionParameterLimits],
) -> list[replies.ExceptionParameterLimits]:
    sent, chosen = context.sent, context.locations(UNIT)
    quantities.check_days(context, sent.StartDate, sent.EndDate, sent.field("EndDate"))
    return [
        replies.ExceptionParameterLimits(**asdict(replace(exception, Status=status)))
        for exception, status in requested(context, sent.StartDate, sent.EndDate)
        if sent.Status in ("All", status) and (chosen is None or exception.Location in chosen)
    ]


def _example(builder: ExampleBuilder) -> requests.ExceptionParameterLimits:
    return requests.ExceptionParameterLimits(
        Location=builder.pick(UNIT)[0],
        MinimumRuntimeLimit=Decimal(12),
        MinimumDowntimeLimit=Decimal(10),
        MaximumDailyStartsLimit=1,
        MaximumWeeklyStartsLimit=3,
        TurnDownRatioLimit=Decimal("1.5"),
        RequestType="Temp Except",
        StartDate=builder.day,
        EndDate=builder.day + calendar.DAY * 6,
        Status="Pending",
        Justification="One feedwater pump is out for repair",
    )


def _query_example(builder: ExampleBuilder) -> requests.QueryExceptionParameterLimits:
    builder.needs.append(requests.ExceptionParameterLimits)
    day = builder.day
    return requests.QueryExceptionParameterLimits(
        All=requests.Empty(), StartDate=day, EndDate=day, Status="All", RequestType="Temp Except"
    )


MESSAGES = (
    Action(
        requests.ExceptionParameterLimits,
        section="5.11",
        window=None,
        perform=_perform,
        rules=[quantities.DAYS_REVERSED, STARTS_IN_THE_PAST, ALREADY_REQUESTED],
        description="Each message adds a request, which cannot be changed or deleted.",
        example=_example,
    ),
    Query(
        requests.QueryExceptionParameterLimits,
        section="5.11",
        reply=replies.ExceptionParameterLimits,
        answer=_answer,
        rules=[quantities.DAYS_REVERSED],
        example=_query_example,
        description="The account's exceptions that touch the dates, with their status",
    ),
)
