"""The active reserve subzone (7.41)."""

from typing import Any

from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows


def _active_subzone(context: QueryContext) -> dict[str, Any]:
    reserves = context.world.market.reserves
    active = {
        "SubzoneName": reserves.subzone_name,
        "SynchronizedReserve": reserves.subzone.synchronized_mw > 0,
        "PrimaryReserve": reserves.subzone.primary_mw > 0,
        "ThirtyMinuteReserve": reserves.subzone.thirty_minute_mw > 0,
    }
    hours = [rows.of_hour(hour) | active for hour in context.hours()]
    return {"ActiveSubzone": {"day": context.day, "ActiveSubzoneHourly": hours}}


Query(
    "QueryActiveSubzone",
    section="7.41",
    reply="ActiveSubzoneSet",
    answer=_active_subzone,
    example=lambda builder: {"day": builder.day},
    description="Public: the reserve subzone, and the reserves that it has a requirement for",
)
