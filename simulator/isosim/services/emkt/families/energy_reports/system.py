"""The public day-ahead reports on the system as a whole (7.2, 7.3, 7.5, 7.9, 7.19 and 7.27)."""

from collections.abc import Callable, Sequence
from decimal import Decimal
from typing import TypeVar

from isosim.market.prices import cents
from isosim.services.emkt.clearing import results, timetable
from isosim.services.emkt.clearing.records import HourResult
from isosim.services.emkt.clearing.results import NOT_CLEARED
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord

_Q = TypeVar("_Q", bound=requests.DayQuery)


def _hourly_report(
    record: type[_Q],
    section: str,
    reply: type[XmlRecord],
    items: Callable[[HourResult], Sequence[XmlRecord]],
    shows: str,
) -> Query[_Q]:
    """An hour without items is left out."""

    def answer(context: QueryContext[_Q]) -> XmlRecord:
        hourly = [
            rows.container(rows.item_of(reply.shape), found, **hour_attributes(hour))
            for hour, result in results.require_day_ahead(context) or ()
            if (found := items(result))
        ]
        return rows.container(reply.shape, hourly, day=context.day)

    return Query(
        record,
        section=section,
        reply=reply,
        answer=answer,
        example=lambda builder: record(day=results.after_results(builder)),
        description=f"Public, once day-ahead results post: {shows}",
        rules=[NOT_CLEARED],
    )


def _binding(result: HourResult) -> list[replies.BindingLimit]:
    return [
        replies.BindingLimit(
            BranchName=each.name, ContingencyName=each.contingency, MarginalValue=value
        )
        for each in result.interfaces
        if (value := cents(abs(each.shadow_price)))
    ]


def _interfaces(result: HourResult) -> list[replies.InterfaceLimit]:
    return [
        replies.InterfaceLimit(InterfaceLimitName=i.name, FlowMW=i.flow_mw, LimitMW=i.limit_mw)
        for i in result.interfaces
    ]


def _demand(result: HourResult) -> list[replies.DemandSummaryByArea]:
    return [
        replies.DemandSummaryByArea(
            ForecastMW=a.forecast_mw, DemandBidMW=a.demand_mw, ReserveMW=a.reserve_mw, Area=a.name
        )
        for a in result.areas
    ]


def _ties(result: HourResult) -> list[replies.NetTieArea]:
    return [replies.NetTieArea(MW=mw, AreaName=name) for name, mw in result.ties.items()]


def _reasons(scheduled: dict[str, Decimal]) -> list[replies.SchedMWReason]:
    return [replies.SchedMWReason(Reason=reason, SumEconMax=mw) for reason, mw in scheduled.items()]


def _scheduled_day_ahead(context: QueryContext[Dated]) -> replies.DASchedMW | None:
    if (cleared := results.require_day_ahead(context)) is None:
        return None
    reasons = _reasons(cleared.result.scheduled_day_ahead)
    return replies.DASchedMW(day=context.day, DASchedMWReason=reasons)


def _scheduled_after_rebid(context: QueryContext[Dated]) -> replies.RASchedMW | None:
    posts = timetable.reliability(context.sandbox, context.day)
    has_posted = results.has_posted(context, f"Reliability results for {context.day}", posts)
    if not has_posted or (cleared := results.require_day_ahead(context)) is None:
        return None
    reasons = _reasons(cleared.result.scheduled_after_rebid)
    return replies.RASchedMW(day=context.day, RASchedMWReason=reasons)


MESSAGES: list[AnyQuery] = [
    _hourly_report(
        requests.QueryBindingLimits,
        "7.2",
        replies.BindingLimits,
        _binding,
        "the interfaces that bind",
    ),
    _hourly_report(
        requests.QueryDemandSummary,
        "7.3",
        replies.DemandSummary,
        _demand,
        "forecast, demand and reserve by area",
    ),
    _hourly_report(
        requests.QueryInterfaceLimits,
        "7.5",
        replies.InterfaceLimits,
        _interfaces,
        "flows and limits",
    ),
    _hourly_report(
        requests.QueryNetTieSchedule,
        "7.9",
        replies.NetTieSchedule,
        _ties,
        "net imports from each neighbour",
    ),
    Query(
        requests.QueryRASchedMW,
        section="7.19",
        reply=replies.RASchedMW,
        answer=_scheduled_after_rebid,
        example=lambda builder: requests.QueryRASchedMW(day=results.after_rebidding(builder)),
        description="Public, after rebidding: MW added to meet the forecast peak",
        rules=[NOT_CLEARED],
    ),
    Query(
        requests.QueryDASchedMW,
        section="7.27",
        reply=replies.DASchedMW,
        answer=_scheduled_day_ahead,
        example=lambda builder: requests.QueryDASchedMW(day=results.after_results(builder)),
        description="Public, once day-ahead results post: MW scheduled at any price, by reason",
        rules=[NOT_CLEARED],
    ),
]
