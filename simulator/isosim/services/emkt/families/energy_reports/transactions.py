"""What cleared of pseudo-tie (7.11) and up-to (7.22) transactions."""

from collections.abc import Iterator
from decimal import Decimal

from isosim.core.calendar import Hour
from isosim.market.prices import Price
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.records import Award, AwardKind
from isosim.services.emkt.clearing.results import NOT_CLEARED, DayAhead
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.up_to import SINK, SOURCE
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord


def _awards(context: QueryContext[object], cleared: DayAhead, kind: AwardKind) -> list[Award]:
    return [a for a in cleared.result.awards.get(context.account, ()) if a.kind == kind]


def _hours_bid(cleared: DayAhead, award: Award) -> Iterator[tuple[Hour, Decimal, Price, Price]]:
    """Each hour that was bid, with its cleared MW and the prices at the source and the sink."""
    assert award.source is not None
    assert award.sink is not None
    sources, sinks = cleared.prices(award.source), cleared.prices(award.sink)
    for hour, mw, source, sink in zip(cleared.hours, award.mw, sources, sinks, strict=False):
        if mw is not None:
            yield hour, mw, source, sink


def _up_to(context: QueryContext[requests.QueryUpToTransactionResults]) -> XmlRecord | None:
    if (cleared := results.require_day_ahead(context)) is None:
        return None
    wanted = context.sent.TransactionID
    awards = [a for a in _awards(context, cleared, "up_to") if wanted in (None, a.transaction_id)]
    found = (
        replies.UpToTransactionResults(
            day=context.day,
            TransactionID=award.transaction_id,
            UpToTransactionResultsHourly=[
                replies.UpToTransactionResultsHourly(
                    **hour_attributes(hour),
                    SourceLocation=str(award.source),
                    SinkLocation=str(award.sink),
                    ClearedMW=mw,
                    SourceLMP=source.lmp,
                    SinkLMP=sink.lmp,
                )
                for hour, mw, source, sink in _hours_bid(cleared, award)
            ],
        )
        for award in awards
        if award.transaction_id is not None
    )
    return replies.UpToTransactionResultsSet(UpToTransactionResults=found)


def _pseudo_ties(
    context: QueryContext[requests.QueryPseudoTieTransactionResults],
) -> XmlRecord | None:
    sent = context.sent
    wanted = sent.SourceLocationName, sent.SinkLocationName
    if wanted[0] is not None and wanted[1] is not None:
        context.locate(SOURCE, wanted[0], sent.field("SourceLocationName"))
        context.locate(SINK, wanted[1], sent.field("SinkLocationName"))
    if context.refused or (cleared := results.require_day_ahead(context)) is None:
        return None
    awards = [
        award
        for award in _awards(context, cleared, "pseudo_tie")
        if wanted in ((None, None), (str(award.source), str(award.sink)))
    ]
    found = (
        replies.PseudoTieTransactionResults(
            day=context.day,
            SourceLocationName=str(award.source),
            SinkLocationName=str(award.sink),
            PseudoTieTransactionResultsHourly=[
                replies.PseudoTieTransactionResultsHourly(
                    **hour_attributes(hour), ClearedMW=mw, SourceLMP=source.lmp, SinkLMP=sink.lmp
                )
                for hour, mw, source, sink in _hours_bid(cleared, award)
            ],
        )
        for award in awards
    )
    return replies.PseudoTieTransactionResultsSet(PseudoTieTransactionResults=found)


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryPseudoTieTransactionResults,
        section="7.11",
        reply=replies.PseudoTieTransactionResultsSet,
        answer=_pseudo_ties,
        example=lambda builder: requests.QueryPseudoTieTransactionResults(
            day=results.after_results(builder, requests.PseudoTieTransaction), All=requests.Empty()
        ),
        description="Private, once day-ahead results post: cleared MW and the LMP at each end",
        rules=[NOT_CLEARED],
    ),
    Query(
        requests.QueryUpToTransactionResults,
        section="7.22",
        reply=replies.UpToTransactionResultsSet,
        answer=_up_to,
        example=lambda builder: requests.QueryUpToTransactionResults(
            day=results.after_results(builder, requests.UpToTransaction)
        ),
        description="Private, once day-ahead results post: cleared MW and the LMP at each end",
        rules=[NOT_CLEARED],
    ),
]
