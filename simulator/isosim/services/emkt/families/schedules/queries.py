"""Reading schedule messages back, for one schedule or for all."""

from collections.abc import Iterator

from msgspec.structs import replace

from isosim.core import calendar
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.query import Query, read_back
from isosim.services.emkt.families.schedules import (
    availability,
    details,
    fuel_supply,
    lists,
    offers,
)
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.services.emkt.families.schedules.lists import M, R, ScheduleMessage, ScheduleSubmittal
from isosim.services.emkt.families.units.detail import interconnection_right
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.world.grid import Resource


def _queries(
    message: ScheduleSubmittal[M, R], *pairs: tuple[type[XmlRecord], type[XmlRecord]]
) -> list[Query[XmlRecord]]:
    """Each pair is a query and its reply."""
    kind = message.location

    def adjust(context: QueryContext[XmlRecord], found: list[M]) -> Iterator[XmlRecord]:
        for stored in found:
            resource = kind.get(context.world, stored.location) if kind else None
            if resource is None or not _is_shown(context, resource, stored):
                continue
            if isinstance(stored, requests.ScheduleDetail):
                yield replace(
                    stored, Cir=interconnection_right(context.world, int(stored.location))
                )
            else:
                yield stored

    return [read_back(message, query, reply, adjust) for query, reply in pairs]


def _is_shown(context: QueryContext[object], resource: Resource, stored: ScheduleMessage) -> bool:
    """Its schedule still exists and, if the query asks that, is available in some hour."""
    store, location, number = context.sandbox.store, stored.location, stored.schedule
    if number not in lists.numbers(store, location, resource):
        return False
    only_available = isinstance(context.sent, requests.AllSchedulesQuery) and context.sent.available
    return not only_available or any(
        ScheduleHour(store, context.world, resource, location, number, hour).is_available()
        for hour in calendar.hours_of(stored.day)
    )


MESSAGES = (
    *_queries(
        offers.SCHEDULE_OFFER,
        (requests.QueryScheduleOffer, replies.ScheduleOfferSet),
        (requests.QueryAllScheduleOffer, replies.AllScheduleOfferSet),
    ),
    *_queries(
        offers.SCHEDULE_OFFER_UPDATE,
        (requests.QueryScheduleUpdate, replies.ScheduleOfferUpdateSet),
        (requests.QueryAllScheduleUpdate, replies.AllScheduleOfferUpdateSet),
    ),
    *_queries(
        details.SCHEDULE_DETAIL,
        (requests.QueryScheduleDetail, replies.ScheduleDetailSet),
        (requests.QueryAllScheduleDetail, replies.AllScheduleDetailSet),
    ),
    *_queries(
        details.SCHEDULE_DETAIL_UPDATE,
        (requests.QueryScheduleDetailUpdate, replies.ScheduleDetailUpdateSet),
        (requests.QueryAllScheduleDetailUpdate, replies.AllScheduleDetailUpdateSet),
    ),
    *_queries(
        availability.SCHEDULE_SELECTION,
        (requests.QueryScheduleSelection, replies.ScheduleSelectionSet),
        (requests.QueryAllScheduleSelection, replies.AllScheduleSelectionSet),
    ),
    *_queries(
        availability.SCHEDULE_AVAILABILITY_UPDATE,
        (requests.QueryScheduleAvailabilityUpdate, replies.ScheduleAvailabilityUpdateSet),
        (requests.QueryAllScheduleAvailabilityUpdate, replies.AllScheduleAvailabilityUpdateSet),
    ),
    *_queries(
        fuel_supply.SCHEDULE_RESTRICTION,
        (requests.QueryScheduleRestriction, replies.ScheduleRestrictionSet),
        (requests.QueryAllScheduleRestriction, replies.AllScheduleRestrictionSet),
    ),
    *_queries(
        fuel_supply.SCHEDULE_GAS_NOMINATION,
        (requests.QueryScheduleGasNomination, replies.ScheduleGasNominationSet),
    ),
    *_queries(
        offers.DSR_SCHEDULE_OFFER, (requests.QueryDSRScheduleOffer, replies.DSRScheduleOfferSet)
    ),
    *_queries(
        offers.DSR_SCHEDULE_OFFER_UPDATE,
        (requests.QueryDSRScheduleOfferUpdate, replies.DSRScheduleOfferUpdateSet),
    ),
    *_queries(
        details.DSR_SCHEDULE_DETAIL,
        (requests.QueryDSRScheduleDetail, replies.DSRScheduleDetailSet),
        (requests.QueryAllDSRScheduleDetail, replies.AllDSRScheduleDetailSet),
    ),
    *_queries(
        availability.DSR_SCHEDULE_SELECTION,
        (requests.QueryDSRScheduleSelection, replies.DSRScheduleSelectionSet),
        (requests.QueryAllDSRScheduleSelection, replies.AllDSRScheduleSelectionSet),
    ),
    read_back(
        availability.SCHEDULE_SWITCH, requests.QueryScheduleSwitch, replies.ScheduleSwitchSet
    ),
)
