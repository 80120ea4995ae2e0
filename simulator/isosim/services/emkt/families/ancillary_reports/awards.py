"""Each resource's awards of regulation (7.17, 7.18) and reserves (7.42 to 7.50).

Where a report shows self-scheduled MW they are not also awarded MW, so that each column adds up to
its own in the public results.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any, TypeAlias

from isosim.core.blocking import leave_event_loop
from isosim.market.case import REGULATION, Product
from isosim.services.emkt.clearing.records import ReserveAward, ResourceResult
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families import ancillary
from isosim.services.emkt.families.ancillary.product import ZERO
from isosim.services.emkt.families.ancillary_reports.markets import DAY_AHEAD, REAL_TIME, Market
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.families.reference_reports.composite_offers import HIGHEST_PRICE
from isosim.world.model import World

# One resource's rows for one hour, given the world as it stood then and the resource's number.
Periods: TypeAlias = Callable[[World, int, ResourceResult], Iterator[dict[str, Any]]]

_MAX_INLINE_RESOURCES = 20


def _split(award: ReserveAward, awarded: str) -> dict[str, Any]:
    own = award.mw if award.self_scheduled else ZERO
    return {"SelfScheduledMW": own, awarded: award.mw - own}


def _regulation(world: World, number: int, result: ResourceResult) -> Iterator[dict[str, Any]]:
    for minute, product in REGULATION.items():
        if award := result.reserve(product):
            yield _split(award, "RegAwardedMW") | {
                "minute": minute,
                "RegOfferMW": award.offer_mw,
                "TPSResult": "FAIL" if number in world.reports.pivotal else "PASS",
                "RegOfferPriceUsed": min(award.offer_price, HIGHEST_PRICE),
                "PerformanceScore": world.ancillary.score_of(number),
            }


def _reserve(
    product: Product, _world: World, _number: int, result: ResourceResult
) -> Iterator[dict[str, Any]]:
    if award := result.reserve(product):
        is_split = product is Product.SYNCHRONIZED
        cleared = _split(award, "AwardedMW") if is_split else {"AwardedMW": award.mw}
        yield {"AreaName": result.area, "OfferMW": award.offer_mw} | cleared


def _declare(
    name: str, section: str, market: Market, offered: ancillary.Product, periods: Periods
) -> None:
    kind, element = offered.location, f"{offered.name.removeprefix('DSR')}Award"

    def answer(context: QueryContext) -> dict[str, Any]:
        found: dict[str, list[dict[str, Any]]] = {at: [] for at in context.resources(kind)}
        if len(found) > _MAX_INLINE_RESOURCES:
            leave_event_loop()
        for hour, cleared in () if context.refused else market.posted(context):
            world = context.sandbox.world_at(hour.start)
            for number, result in (
                cleared.units if kind is UNIT else cleared.demand_resources
            ).items():
                if result.account == context.account and str(number) in found:
                    shown = periods(world, number, result)
                    found[str(number)] += [rows.of_hour(hour) | period for period in shown]
        return {
            element: [
                {"location": location, "day": context.day, f"{element}Hourly": hourly}
                for location, hourly in found.items()
                if hourly
            ]
        }

    Query(
        f"Query{name}Award",
        section=section,
        reply=f"{name}AwardSet",
        answer=answer,
        example=lambda builder: market.timed(builder, offered.offer.name) | {"All": {}},
        description=f"Private, {market.when}: what each {kind.what} offered, and what cleared",
    )


def _declare_reserve(
    offered: ancillary.Product, product: Product, *sections: tuple[Market, str]
) -> None:
    stem = offered.name.removeprefix("DSR")
    for market, section in sections:
        name = offered.name.replace(stem, market.prefix + stem)
        _declare(name, section, market, offered, partial(_reserve, product))


_declare("Regulation", "7.17", REAL_TIME, ancillary.REGULATION, _regulation)
_declare("DSRRegulation", "7.18", REAL_TIME, ancillary.DSR_REGULATION, _regulation)
_declare_reserve(
    ancillary.SYNCHRONIZED_RESERVE, Product.SYNCHRONIZED, (DAY_AHEAD, "7.42"), (REAL_TIME, "7.43")
)
_declare_reserve(ancillary.NON_SYNCHRONIZED_RESERVE, Product.NON_SYNCHRONIZED, (DAY_AHEAD, "7.44"))
_declare_reserve(
    ancillary.SECONDARY_RESERVE, Product.SECONDARY, (DAY_AHEAD, "7.45"), (REAL_TIME, "7.46")
)
_declare_reserve(
    ancillary.DSR_SYNCHRONIZED_RESERVE,
    Product.SYNCHRONIZED,
    (DAY_AHEAD, "7.47"),
    (REAL_TIME, "7.48"),
)
_declare_reserve(
    ancillary.DSR_SECONDARY_RESERVE, Product.SECONDARY, (DAY_AHEAD, "7.49"), (REAL_TIME, "7.50")
)
