"""What cleared of pseudo-tie (7.11) and up-to (7.22) transactions."""

from typing import Any

from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import Award, AwardKind
from isosim.services.emkt.clearing.results import DayAhead
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.families.up_to import SINK, SOURCE


def _awards(context: QueryContext, cleared: DayAhead, kind: AwardKind) -> list[Award]:
    return [a for a in cleared.result.awards.get(context.account, ()) if a.kind == kind]


def _hourly(cleared: DayAhead, award: Award, **more: str) -> list[dict[str, Any]]:
    """The hours that were bid."""
    assert award.source is not None
    assert award.sink is not None
    sources, sinks = cleared.prices(award.source), cleared.prices(award.sink)
    return [
        rows.of_hour(hour) | more | {"ClearedMW": mw, "SourceLMP": source.lmp, "SinkLMP": sink.lmp}
        for hour, mw, source, sink in zip(cleared.hours, award.mw, sources, sinks, strict=False)
        if mw is not None
    ]


def _up_to(context: QueryContext) -> dict[str, Any]:
    if (cleared := results.require_day_ahead(context)) is None:
        return {}
    wanted = context.sent.TransactionID
    found = [a for a in _awards(context, cleared, "up_to") if wanted in (None, a.transaction_id)]
    rows.make_room(context, len(found))
    return {
        "UpToTransactionResults": [
            {
                "day": context.day,
                "TransactionID": award.transaction_id,
                "UpToTransactionResultsHourly": _hourly(
                    cleared, award, SourceLocation=str(award.source), SinkLocation=str(award.sink)
                ),
            }
            for award in found
        ]
    }


def _pseudo_ties(context: QueryContext) -> dict[str, Any]:
    wanted = context.sent.SourceLocationName, context.sent.SinkLocationName
    if context.sent.All is None:
        context.locate(SOURCE, wanted[0], None, "SourceLocationName")
        context.locate(SINK, wanted[1], None, "SinkLocationName")
    if context.refused or (cleared := results.require_day_ahead(context)) is None:
        return {}
    found = [
        award
        for award in _awards(context, cleared, "pseudo_tie")
        if wanted in ((None, None), (str(award.source), str(award.sink)))
    ]
    rows.make_room(context, len(found))
    return {
        "PseudoTieTransactionResults": [
            {
                "day": context.day,
                "SourceLocationName": award.source,
                "SinkLocationName": award.sink,
                "PseudoTieTransactionResultsHourly": _hourly(cleared, award),
            }
            for award in found
        ]
    }


Query(
    "QueryPseudoTieTransactionResults",
    section="7.11",
    reply="PseudoTieTransactionResultsSet",
    answer=_pseudo_ties,
    example=lambda builder: {**results.after_results(builder, "PseudoTieTransaction"), "All": {}},
    description="Private, once day-ahead results post: cleared MW and the LMP at each end",
)
Query(
    "QueryUpToTransactionResults",
    section="7.22",
    reply="UpToTransactionResultsSet",
    answer=_up_to,
    example=lambda builder: results.after_results(builder, "UpToTransaction"),
    description="Private, once day-ahead results post: cleared MW and the LMP at each end",
)
