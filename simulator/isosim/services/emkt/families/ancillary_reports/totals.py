"""The public results of regulation (7.12) and reserves (7.35 to 7.40), by area."""

from typing import Any

from isosim.services.emkt.clearing.records import AreaResult, ReserveResult, Service
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.ancillary_reports.markets import DAY_AHEAD, REAL_TIME, Market
from isosim.services.emkt.families.energy_reports import rows
from isosim.world.model import World


def _areas(world: World) -> dict[str, str]:
    names = world.market.reserves.rto_name, world.market.reserves.subzone_name
    return {name: name for name in names}


_AREA = Locations("reserve area", _areas, subject="Area", key=str)


def _figures(area: AreaResult, reserve: ReserveResult) -> dict[str, Any]:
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


def _declare(market: Market, kind: str, section: str, service: Service) -> None:
    name = f"{market.prefix}{kind}ReserveResults"
    hourly, by_area = f"{name}Hourly", f"{name}ByArea"

    def shown(area: AreaResult, reserve: ReserveResult) -> dict[str, Any]:
        figures, fields = _figures(area, reserve), query.reply_shape.child(hourly).child(by_area)
        return {field: figures[field.replace("Preliminary", "")] for field in fields.elements}

    def answer(context: QueryContext) -> dict[str, Any]:
        chosen = context.sent.AreaName
        if chosen is not None and context.locate(_AREA, chosen, None, "AreaName") is None:
            return {}
        hours = []
        for hour, result in market.posted(context):
            areas = [
                shown(area, reserve)
                for area in result.areas
                for reserve in area.reserves
                if reserve.service == service and chosen in (None, area.name)
            ]
            if areas:
                hours.append(rows.of_hour(hour) | {by_area: areas})
        return {"day": context.day, hourly: hours}

    query = Query(
        f"Query{name}",
        section=section,
        reply=name,
        answer=answer,
        example=lambda builder: market.timed(builder) | {"All": {}},
        description=f"Public, {market.when}: each area's requirement and what met it",
    )


def _regulation(context: QueryContext) -> dict[str, Any]:
    periods = [
        rows.of_hour(hour)
        | {
            "minute": half.minute,
            "RegulationResultsByArea": [
                {
                    "SelfScheduledMW": half.self_scheduled_mw,
                    "ProcuredMW": half.procured_mw,
                    "TotalMW": half.total_mw,
                    "RequiredMW": half.requirement_mw,
                    "DeficiencyMW": half.deficiency_mw,
                    "PerformanceScore": half.performance_score,
                    "AreaName": result.areas[0].name,
                    "RegMileage": half.mileage,
                }
            ],
        }
        for hour, result in REAL_TIME.posted(context)
        for half in result.regulation
    ]
    return {"day": context.day, "RegulationResultsHourly": periods}


Query(
    "QueryRegulationResults",
    section="7.12",
    reply="RegulationResults",
    answer=_regulation,
    example=REAL_TIME.timed,
    description=f"Public, {REAL_TIME.when}: each half hour's requirement and what met it",
)
_declare(DAY_AHEAD, "Synchronized", "7.35", "synchronized")
_declare(REAL_TIME, "Synchronized", "7.36", "synchronized")
_declare(DAY_AHEAD, "Primary", "7.37", "primary")
_declare(REAL_TIME, "Primary", "7.38", "primary")
_declare(DAY_AHEAD, "30Minute", "7.39", "thirty_minute")
_declare(REAL_TIME, "30Minute", "7.40", "thirty_minute")
