"""The active reserve subzone (7.41)."""

from typing import Any

from isosim.services.emkt.engine.context import Asking
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.families.energy_reports import rows


def _active_subzone(asking: Asking) -> dict[str, Any]:
    reserves = asking.world.market.reserves
    active = {
        "SubzoneName": reserves.subzone_name,
        "SynchronizedReserve": reserves.subzone.synchronized_mw > 0,
        "PrimaryReserve": reserves.subzone.primary_mw > 0,
        "ThirtyMinuteReserve": reserves.subzone.thirty_minute_mw > 0,
    }
    hours = [rows.of_hour(hour) | active for hour in asking.hours()]
    return {"ActiveSubzone": {"day": asking.day, "ActiveSubzoneHourly": hours}}


Query(
    "QueryActiveSubzone",
    section="7.41",
    reply="ActiveSubzoneSet",
    answer=_active_subzone,
    example=lambda draft: {"day": draft.day},
    description="Public: the reserve subzone, and the reserves that it has a requirement for",
)
