"""QueryDSRUpdate (4.22.5), which names the reserve area in each hour that has a reserve offer.

It reads both units and reserves, and reserves already depend on units, so it stands apart.
"""

from collections.abc import Iterator

from msgspec.structs import asdict

from isosim.core import calendar
from isosim.market.network import Network
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE
from isosim.services.emkt.engine.query import read_back
from isosim.services.emkt.families.ancillary import DSR_SECONDARY_RESERVE, DSR_SYNCHRONIZED_RESERVE
from isosim.services.emkt.families.units.demand_resources import DSR_UPDATE
from isosim.services.emkt.generated import replies, requests


def _area(
    context: QueryContext[requests.QueryDSRUpdate], location: str, part: requests.DSRUpdateHourly
) -> str | None:
    resource = DEMAND_RESOURCE.get(context.world, location)
    hour = calendar.hours_by_label(context.day)[part.hour, part.isDuplicateHour]
    offers = (
        reserve.in_effect(context.sandbox.store, context.account, location, hour)
        for reserve in (DSR_SYNCHRONIZED_RESERVE, DSR_SECONDARY_RESERVE)
    )
    if not (resource and any(offers)):
        return None
    areas, site = context.world.market.reserves, Network(context.world).of_node(resource.node)
    return areas.subzone_name if site.in_subzone else areas.rto_name


def _with_areas(
    context: QueryContext[requests.QueryDSRUpdate], found: list[requests.DSRUpdate]
) -> Iterator[replies.DSRUpdateReply]:
    for update in found:
        hours = [
            replies.DSRUpdateHourlyReply(
                **asdict(part), AreaName=_area(context, update.location, part)
            )
            for part in update.DSRUpdateHourly
        ]
        yield replies.DSRUpdateReply(
            location=update.location, day=update.day, DSRUpdateHourly=hours
        )


MESSAGES = (read_back(DSR_UPDATE, requests.QueryDSRUpdate, replies.DSRUpdateSet, _with_areas),)
