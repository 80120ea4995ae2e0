"""The public day-ahead reports on the system as a whole (7.2, 7.3, 7.5, 7.9, 7.19 and 7.27)."""

from collections.abc import Callable
from decimal import Decimal
from typing import Any, TypeAlias

from isosim.market.prices import cents
from isosim.services.emkt.clearing import results, timetable
from isosim.services.emkt.clearing.records import HourResult
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows

Rows: TypeAlias = list[dict[str, Any]]


def _hourly_report(
    name: str, section: str, item: str, items: Callable[[HourResult], Rows], shows: str
) -> None:
    """An hour without items is left out."""

    def answer(context: QueryContext) -> dict[str, Any]:
        hourly = [
            rows.of_hour(hour) | {item: found}
            for hour, result in results.require_day_ahead(context) or ()
            if (found := items(result))
        ]
        return {"day": context.day, f"{name}Hourly": hourly}

    Query(
        f"Query{name}",
        section=section,
        reply=name,
        answer=answer,
        example=results.after_results,
        description=f"Public, once day-ahead results post: {shows}",
    )


def _binding(result: HourResult) -> Rows:
    return [
        {"BranchName": each.name, "ContingencyName": each.contingency, "MarginalValue": value}
        for each in result.interfaces
        if (value := cents(abs(each.shadow_price)))
    ]


def _interfaces(result: HourResult) -> Rows:
    return [
        {"InterfaceLimitName": each.name, "FlowMW": each.flow_mw, "LimitMW": each.limit_mw}
        for each in result.interfaces
    ]


def _demand(result: HourResult) -> Rows:
    return [
        {
            "ForecastMW": area.forecast_mw,
            "DemandBidMW": area.demand_mw,
            "ReserveMW": area.reserve_mw,
            "Area": area.name,
        }
        for area in result.areas
    ]


def _ties(result: HourResult) -> Rows:
    return [{"MW": mw, "AreaName": name} for name, mw in result.ties.items()]


def _reasons(scheduled: dict[str, Decimal]) -> Rows:
    return [{"Reason": reason, "SumEconMax": mw} for reason, mw in scheduled.items()]


def _scheduled_day_ahead(context: QueryContext) -> dict[str, Any]:
    if (cleared := results.require_day_ahead(context)) is None:
        return {}
    return {"day": context.day, "DASchedMWReason": _reasons(cleared.result.scheduled_day_ahead)}


def _scheduled_after_rebid(context: QueryContext) -> dict[str, Any]:
    posts = timetable.reliability(context.sandbox, context.day)
    has_posted = results.has_posted(context, f"Reliability results for {context.day}", posts)
    if not has_posted or (cleared := results.require_day_ahead(context)) is None:
        return {}
    return {"day": context.day, "RASchedMWReason": _reasons(cleared.result.scheduled_after_rebid)}


_hourly_report("BindingLimits", "7.2", "BindingLimit", _binding, "the interfaces that bind")
_hourly_report(
    "DemandSummary", "7.3", "DemandSummaryByArea", _demand, "forecast, demand and reserve by area"
)
_hourly_report("InterfaceLimits", "7.5", "InterfaceLimit", _interfaces, "flows and limits")
_hourly_report("NetTieSchedule", "7.9", "NetTieArea", _ties, "net imports from each neighbour")
Query(
    "QueryRASchedMW",
    section="7.19",
    reply="RASchedMW",
    answer=_scheduled_after_rebid,
    example=results.after_rebidding,
    description="Public, after rebidding: MW added to meet the forecast peak",
)
Query(
    "QueryDASchedMW",
    section="7.27",
    reply="DASchedMW",
    answer=_scheduled_day_ahead,
    example=results.after_results,
    description="Public, once day-ahead results post: MW scheduled whatever the price, by reason",
)
