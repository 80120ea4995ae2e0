"""The public results of regulation (7.12) and reserves (7.35 to 7.40), by area."""

from decimal import Decimal
from typing import TypeVar

from isosim.core import calendar
from isosim.services.emkt.clearing.records import AreaResult, ReserveResult, ReserveService
from isosim.services.emkt.clearing.results import NOT_CLEARED
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.ancillary_reports.markets import (
    DAY_AHEAD,
    REAL_TIME,
    ReportedMarket,
)
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.model import World

_Q = TypeVar("_Q", bound=requests.ReserveResultsQuery)


def _areas(world: World) -> dict[str, str]:
    names = world.market.reserves.rto_name, world.market.reserves.subzone_name
    return {name: name for name in names}


_AREA = Locations("reserve area", _areas, subject="Area", key=str)


def _figures(area: AreaResult, reserve: ReserveResult) -> dict[str, str | Decimal]:
    """By their day-ahead names. Each report shows some of them."""
    return {
        "AreaName": area.name,
        "RequirementMW": reserve.requirement_mw,
        "SRMCP": area.synchronized_price,
        "PRMCP": area.primary_price,
        "ThirtyMinuteMCP": area.thirty_minute_price,
        "AvailableTransferMW": reserve.transfer_mw,
        "SelfScheduledMW": reserve.self_scheduled_mw,
        "SRSelfScheduledMW": reserve.self_scheduled_mw,
        "AssignedMW": reserve.synchronized_mw,
        "SRAssignedMW": reserve.synchronized_mw,
        "NSRAssignedMW": reserve.non_synchronized_mw,
        "SecondaryAssignedMW": reserve.secondary_mw,
        "TotalMW": reserve.total_mw,
        "DeficiencyMW": reserve.deficiency_mw,
    }


def _report(
    record: type[_Q],
    section: str,
    reply: type[XmlRecord],
    market: ReportedMarket,
    service: ReserveService,
) -> Query[_Q]:
    hourly = rows.item_of(reply.shape)
    by_area = rows.item_of(hourly)

    def shown(area: AreaResult, reserve: ReserveResult) -> XmlRecord:
        figures = _figures(area, reserve)
        return by_area.record(**{n: figures[n.replace("Preliminary", "")] for n in by_area.fields})

    def answer(context: QueryContext[_Q]) -> XmlRecord | None:
        chosen = context.sent.AreaName
        if chosen is not None and not context.locate(_AREA, chosen, context.sent.field("AreaName")):
            return None
        hours = []
        for hour, result in market.posted(context, calendar.hours_of(context.day)):
            areas = [
                shown(area, reserve)
                for area in result.areas
                for reserve in area.reserves
                if reserve.service == service and chosen in (None, area.name)
            ]
            if areas:
                hours.append(rows.container(hourly, areas, **hour_attributes(hour)))
        return rows.container(reply.shape, hours, day=context.day)

    return Query(
        record,
        section=section,
        reply=reply,
        answer=answer,
        example=lambda builder: record(day=market.timed(builder), All=requests.Empty()),
        description=f"Public, {market.when}: each area's requirement and what met it",
        rules=[NOT_CLEARED],
    )


def _regulation(context: QueryContext[Dated]) -> replies.RegulationResults:
    periods = [
        replies.RegulationResultsHourly(
            **hour_attributes(hour),
            minute=half.minute,
            RegulationResultsByArea=[
                replies.RegulationResultsByArea(
                    SelfScheduledMW=half.self_scheduled_mw,
                    ProcuredMW=half.procured_mw,
                    TotalMW=half.total_mw,
                    RequiredMW=half.requirement_mw,
                    DeficiencyMW=half.deficiency_mw,
                    PerformanceScore=half.performance_score,
                    AreaName=result.areas[0].name,
                    RegMileage=half.mileage,
                )
            ],
        )
        for hour, result in REAL_TIME.posted(context, calendar.hours_of(context.day))
        for half in result.regulation
    ]
    return replies.RegulationResults(day=context.day, RegulationResultsHourly=periods)


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryRegulationResults,
        section="7.12",
        reply=replies.RegulationResults,
        answer=_regulation,
        example=lambda builder: requests.QueryRegulationResults(day=REAL_TIME.timed(builder)),
        description=f"Public, {REAL_TIME.when}: each half hour's requirement and what met it",
        rules=[NOT_CLEARED],
    ),
    _report(
        requests.QueryDASynchronizedReserveResults,
        "7.35",
        replies.DASynchronizedReserveResults,
        DAY_AHEAD,
        "synchronized",
    ),
    _report(
        requests.QueryRTSynchronizedReserveResults,
        "7.36",
        replies.RTSynchronizedReserveResults,
        REAL_TIME,
        "synchronized",
    ),
    _report(
        requests.QueryDAPrimaryReserveResults,
        "7.37",
        replies.DAPrimaryReserveResults,
        DAY_AHEAD,
        "primary",
    ),
    _report(
        requests.QueryRTPrimaryReserveResults,
        "7.38",
        replies.RTPrimaryReserveResults,
        REAL_TIME,
        "primary",
    ),
    _report(
        requests.QueryDA30MinuteReserveResults,
        "7.39",
        replies.DA30MinuteReserveResults,
        DAY_AHEAD,
        "thirty_minute",
    ),
    _report(
        requests.QueryRT30MinuteReserveResults,
        "7.40",
        replies.RT30MinuteReserveResults,
        REAL_TIME,
        "thirty_minute",
    ),
]
