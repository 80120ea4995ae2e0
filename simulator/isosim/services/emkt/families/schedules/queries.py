"""Reading schedule messages back, for one schedule or for all."""

from collections.abc import Callable, Iterator
from typing import Any

import msgspec

from isosim.core import calendar
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import UNIT
from isosim.services.emkt.engine.query import old_read_back
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.families.schedules import (
    availability,
    details,
    fuel_supply,
    in_effect,
    offers,
)
from isosim.services.emkt.families.schedules.in_effect import ScheduleHour
from isosim.services.emkt.families.schedules.rosters import DEMAND_RESOURCES, UNITS
from isosim.services.emkt.families.units.detail import interconnection_right
from isosim.services.emkt.messages.record import Node


def _declare(
    message: Submittal,
    *,
    with_all: bool = True,
    stem: str | None = None,
    complete: Callable[[QueryContext, Node], Node] | None = None,
) -> None:
    def adjust(context: QueryContext, found: list[Node]) -> Iterator[Any]:
        for stored in found:
            if _is_shown(context, message, stored):
                yield complete(context, stored) if complete else stored

    stem = stem or message.name
    old_read_back(message, f"Query{stem}", adjust=adjust)
    if with_all:
        old_read_back(message, f"QueryAll{stem}", f"All{message.name}Set", adjust)


def _is_shown(context: QueryContext, message: Submittal, stored: Node) -> bool:
    """Its schedule still exists and, if the query asks that, is available in some hour."""
    roster, is_available = (
        (UNITS, in_effect.unit_schedule_is_available)
        if message.location is UNIT
        else (DEMAND_RESOURCES, in_effect.demand_schedule_is_available)
    )
    store, world, location = context.sandbox.store, context.world, stored.location
    resource = roster.kind.get(world, location)
    if resource is None or stored.schedule not in roster.numbers(store, location, resource):
        return False
    return not getattr(context.sent, "available", False) or any(
        is_available(ScheduleHour(store, world, resource, location, stored.schedule, hour))
        for hour in calendar.hours_of(context.day)
    )


def _with_cir(context: QueryContext, detail: Node) -> Node:
    rights = interconnection_right(context.world, int(detail.location))
    return msgspec.structs.replace(detail, Cir=rights)


_declare(offers.SCHEDULE_OFFER)
_declare(offers.SCHEDULE_OFFER_UPDATE, stem="ScheduleUpdate")
_declare(details.SCHEDULE_DETAIL, complete=_with_cir)
_declare(details.SCHEDULE_DETAIL_UPDATE)
_declare(availability.SCHEDULE_SELECTION)
_declare(availability.SCHEDULE_AVAILABILITY_UPDATE)
_declare(fuel_supply.SCHEDULE_RESTRICTION)
_declare(fuel_supply.SCHEDULE_GAS_NOMINATION, with_all=False)
old_read_back(availability.SCHEDULE_SWITCH)

_declare(offers.DSR_SCHEDULE_OFFER, with_all=False)
_declare(offers.DSR_SCHEDULE_OFFER_UPDATE, with_all=False)
_declare(details.DSR_SCHEDULE_DETAIL)
_declare(availability.DSR_SCHEDULE_SELECTION)
