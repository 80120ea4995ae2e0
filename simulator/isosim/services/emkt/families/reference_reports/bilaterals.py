"""Bilateral trades of regulation and reserves (7.13 to 7.16)."""

from collections.abc import Iterator
from typing import Any

from isosim.core import calendar
from isosim.core.blocking import leave_event_loop
from isosim.services.emkt.clearing import results
from isosim.services.emkt.deadlines import day_before
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.query import Query
from isosim.world.reports import Traded

_MAX_INLINE_TRADES = 500


def _schedules(context: QueryContext, product: Traded) -> Iterator[dict[str, Any]]:
    day, areas = context.day, context.world.market.reserves
    trades = context.world.reports.bilaterals
    if len(trades) > _MAX_INLINE_TRADES:
        leave_event_loop()
    for number, trade in sorted(trades.items()):
        is_party = context.account in (trade.seller, trade.buyer)
        if trade.product == product and is_party and trade.covers(day):
            start, stop = trade.span(day)
            confirmation = calendar.at(trade.confirmed, "12:00") if trade.confirmed else None
            confirmed = confirmation is not None and confirmation <= context.sandbox.now
            yield {
                "Confirmed": confirmed,
                "BilateralID": number,
                "Buyer": trade.buyer,
                "Seller": trade.seller,
                "MW": trade.mw,
                "StartTime": start,
                "StopTime": stop,
                "ConfirmationTime": confirmation if confirmed else None,
                "AreaName": areas.subzone_name if trade.in_subzone else areas.rto_name,
            }


def _declare(name: str, section: str, product: Traded, *, as_entered: bool = False) -> None:
    def answer(context: QueryContext) -> dict[str, Any]:
        if not as_entered:
            posts = day_before(context.day, context.world.emkt.rebid_close)
            results.has_posted(context, f"{name} for {context.day}", posts)
        return {"BilateralSchedule": list(_schedules(context, product))}

    def example(builder: ExampleBuilder) -> dict[str, Any]:
        return {"day": builder.day} if as_entered else results.after_rebidding(builder)

    Query(
        f"Query{name}",
        section=section,
        reply=name,
        answer=answer,
        example=example,
        description=f"Private, {'at any time' if as_entered else 'once rebidding ends'}: "
        "the world's trades that the account is a party to",
    )


_declare("RegulationBilaterals", "7.13", "regulation")
_declare("SynchronizedReserveBilaterals", "7.14", "synchronized", as_entered=True)
_declare("NonSynchronizedReserveBilaterals", "7.15", "non_synchronized")
_declare("SecondaryReserveBilaterals", "7.16", "secondary")
