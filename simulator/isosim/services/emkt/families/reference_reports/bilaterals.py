"""Bilateral trades of regulation and reserves (7.13 to 7.16)."""

from collections.abc import Iterator
from typing import TypeVar

from isosim.core import calendar
from isosim.services.emkt.clearing import results
from isosim.services.emkt.clearing.results import NOT_CLEARED
from isosim.services.emkt.deadlines import day_before
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import Shape, XmlRecord
from isosim.world.reports import Traded

_Q = TypeVar("_Q", bound=requests.DayQuery)


def _schedules(context: QueryContext[Dated], product: Traded, shape: Shape) -> Iterator[XmlRecord]:
    day, areas = context.day, context.world.market.reserves
    for number, trade in sorted(context.world.reports.bilaterals.items()):
        is_party = context.account in (trade.seller, trade.buyer)
        if trade.product == product and is_party and trade.covers(day):
            start, stop = trade.span(day)
            confirmation = calendar.at(trade.confirmed, "12:00") if trade.confirmed else None
            confirmed = confirmation is not None and confirmation <= context.sandbox.now
            amount = {"Percent": trade.percent} if trade.mw is None else {"MW": trade.mw}
            yield shape.record(
                Confirmed=confirmed,
                BilateralID=number,
                Buyer=trade.buyer,
                Seller=trade.seller,
                **amount,
                StartTime=start,
                StopTime=stop,
                ConfirmationTime=confirmation if confirmed else None,
                AreaName=areas.subzone_name if trade.in_subzone else areas.rto_name,
            )


def _report(record: type[_Q], section: str, reply: type[XmlRecord], product: Traded) -> Query[_Q]:
    any_time = product == "synchronized"

    def answer(context: QueryContext[_Q]) -> XmlRecord:
        if not any_time:
            posts = day_before(context.day, context.world.emkt.rebid_close)
            results.has_posted(context, f"{reply.__name__} for {context.day}", posts)
        found = _schedules(context, product, rows.item_of(reply.shape))
        return rows.container(reply.shape, list(found))

    return Query(
        record,
        section=section,
        reply=reply,
        answer=answer,
        example=lambda b: record(day=b.day if any_time else results.after_rebidding(b)),
        description=f"Private, {'at any time' if any_time else 'once rebidding ends'}: "
        "the world's trades that the account is a party to",
        rules=[] if any_time else [NOT_CLEARED],
    )


MESSAGES: list[AnyQuery] = [
    _report(requests.QueryRegulationBilaterals, "7.13", replies.RegulationBilaterals, "regulation"),
    _report(
        requests.QuerySynchronizedReserveBilaterals,
        "7.14",
        replies.SynchronizedReserveBilaterals,
        "synchronized",
    ),
    _report(
        requests.QueryNonSynchronizedReserveBilaterals,
        "7.15",
        replies.NonSynchronizedReserveBilaterals,
        "non_synchronized",
    ),
    _report(
        requests.QuerySecondaryReserveBilaterals,
        "7.16",
        replies.SecondaryReserveBilaterals,
        "secondary",
    ),
]
