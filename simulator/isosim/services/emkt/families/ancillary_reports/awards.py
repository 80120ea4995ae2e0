"""Each resource's awards of regulation (7.17, 7.18) and reserves (7.42 to 7.50).

Where a report shows self-scheduled MW they are not also awarded MW, so that each column adds up to
its own in the public results.
"""

from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple, TypeAlias, TypeVar

from isosim.core.calendar import Hour
from isosim.market.case import REGULATION, Product
from isosim.services.emkt.clearing.records import ResourceResult
from isosim.services.emkt.clearing.results import NOT_CLEARED
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.families.ancillary_reports.markets import (
    DAY_AHEAD,
    REAL_TIME,
    ReportedMarket,
)
from isosim.services.emkt.families.energy_reports import rows
from isosim.services.emkt.families.reference_reports.composite_offers import MAX_PRICE
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import Resource
from isosim.world.model import World

# One resource's rows for one hour, given the world as it was then and the resource's number.
_Rows: TypeAlias = Callable[[World, Hour, int, ResourceResult], Iterator[XmlRecord]]
_Q = TypeVar("_Q", bound=requests.AncillaryAwardQuery)


def _regulation(
    world: World, hour: Hour, number: int, result: ResourceResult
) -> Iterator[XmlRecord]:
    for minute, product in REGULATION.items():
        if award := result.reserve(product):
            yield replies.RegulationAwardHourly(
                **hour_attributes(hour),
                minute=minute,
                RegOfferMW=award.offer_mw,
                SelfScheduledMW=award.self_scheduled_mw,
                RegAwardedMW=award.mw - award.self_scheduled_mw,
                TPSResult="FAIL" if number in world.reports.pivotal else "PASS",
                RegOfferPriceUsed=min(award.offer_price, MAX_PRICE),
                PerformanceScore=world.ancillary.score_of(number),
            )


def _synchronized(
    _: World, hour: Hour, _number: int, result: ResourceResult
) -> Iterator[XmlRecord]:
    if award := result.reserve(Product.SYNCHRONIZED):
        yield replies.SynchronizedReserveAwardHourly(
            **hour_attributes(hour),
            AreaName=result.area,
            OfferMW=award.offer_mw,
            SelfScheduledMW=award.self_scheduled_mw,
            AwardedMW=award.mw - award.self_scheduled_mw,
        )


def _assigned(
    product: Product, _: World, hour: Hour, _number: int, result: ResourceResult
) -> Iterator[XmlRecord]:
    if award := result.reserve(product):
        yield replies.AssignedReserveAwardHourly(
            **hour_attributes(hour),
            AreaName=result.area,
            OfferMW=award.offer_mw,
            AwardedMW=award.mw,
        )


class _Awarded(NamedTuple):
    """One product of one kind of resource, and the message that offers it."""

    kind: Locations[Resource]
    offer: type[XmlRecord]
    hourly: _Rows

    def report(
        self, record: type[_Q], section: str, reply: type[XmlRecord], market: ReportedMarket
    ) -> Query[_Q]:
        def answer(context: QueryContext[_Q]) -> XmlRecord | None:
            found: dict[str, list[XmlRecord]] = {at: [] for at in context.resources(self.kind)}
            if context.refused:
                return None
            for hour, cleared in market.posted(context, context.hours(context.sent.Hour)):
                world = context.sandbox.world_at(hour.start)
                resources = cleared.units if self.kind is UNIT else cleared.demand_resources
                for number, result in resources.items():
                    if result.account == context.account and str(number) in found:
                        found[str(number)] += self.hourly(world, hour, number, result)
            awards = [
                rows.container(rows.item_of(reply.shape), hourly, location=at, day=context.day)
                for at, hourly in found.items()
                if hourly
            ]
            return rows.container(reply.shape, awards)

        return Query(
            record,
            section=section,
            reply=reply,
            answer=answer,
            example=lambda b: record(day=market.timed(b, self.offer), All=requests.Empty()),
            description=f"Private, {market.when}: each {self.kind.what}'s offers and awards",
            rules=[NOT_CLEARED],
        )


_secondary = partial(_assigned, Product.SECONDARY)
_SR = _Awarded(UNIT, requests.SynchronizedReserveOffer, _synchronized)
_NSR = _Awarded(
    UNIT, requests.NonSynchronizedReserveOffer, partial(_assigned, Product.NON_SYNCHRONIZED)
)
_SECONDARY = _Awarded(UNIT, requests.SecondaryReserveOffer, _secondary)
_DSR_SR = _Awarded(DEMAND_RESOURCE, requests.DSRSynchronizedReserveOffer, _synchronized)
_DSR_SECONDARY = _Awarded(DEMAND_RESOURCE, requests.DSRSecondaryReserveOffer, _secondary)

MESSAGES: list[AnyQuery] = [
    _Awarded(UNIT, requests.RegulationOffer, _regulation).report(
        requests.QueryRegulationAward, "7.17", replies.RegulationAwardSet, REAL_TIME
    ),
    _Awarded(DEMAND_RESOURCE, requests.DSRRegulationOffer, _regulation).report(
        requests.QueryDSRRegulationAward, "7.18", replies.DSRRegulationAwardSet, REAL_TIME
    ),
    _SR.report(
        requests.QueryDASynchronizedReserveAward,
        "7.42",
        replies.DASynchronizedReserveAwardSet,
        DAY_AHEAD,
    ),
    _SR.report(
        requests.QueryRTSynchronizedReserveAward,
        "7.43",
        replies.RTSynchronizedReserveAwardSet,
        REAL_TIME,
    ),
    _NSR.report(
        requests.QueryDANonSynchronizedReserveAward,
        "7.44",
        replies.DANonSynchronizedReserveAwardSet,
        DAY_AHEAD,
    ),
    _SECONDARY.report(
        requests.QueryDASecondaryReserveAward, "7.45", replies.DASecondaryReserveAwardSet, DAY_AHEAD
    ),
    _SECONDARY.report(
        requests.QueryRTSecondaryReserveAward, "7.46", replies.RTSecondaryReserveAwardSet, REAL_TIME
    ),
    _DSR_SR.report(
        requests.QueryDSRDASynchronizedReserveAward,
        "7.47",
        replies.DSRDASynchronizedReserveAwardSet,
        DAY_AHEAD,
    ),
    _DSR_SR.report(
        requests.QueryDSRRTSynchronizedReserveAward,
        "7.48",
        replies.DSRRTSynchronizedReserveAwardSet,
        REAL_TIME,
    ),
    _DSR_SECONDARY.report(
        requests.QueryDSRDASecondaryReserveAward,
        "7.49",
        replies.DSRDASecondaryReserveAwardSet,
        DAY_AHEAD,
    ),
    _DSR_SECONDARY.report(
        requests.QueryDSRRTSecondaryReserveAward,
        "7.50",
        replies.DSRRTSecondaryReserveAwardSet,
        REAL_TIME,
    ),
]
