"""The active reserve subzone (7.41)."""

from isosim.core import calendar
from isosim.core.calendar import Hour
from isosim.services.emkt.engine.context import Dated, QueryContext
from isosim.services.emkt.engine.example_builder import hour_attributes
from isosim.services.emkt.engine.query import AnyQuery, Query
from isosim.services.emkt.generated import replies, requests


def _active_subzone(context: QueryContext[Dated]) -> replies.ActiveSubzoneSet:
    """An hour that has started shows the requirements that it cleared with."""
    sandbox = context.sandbox

    def row(hour: Hour) -> replies.ActiveSubzoneHourly:
        world = sandbox.world_at(hour.start) if hour.start <= sandbox.now else sandbox.world
        reserves = world.market.reserves
        return replies.ActiveSubzoneHourly(
            **hour_attributes(hour),
            SubzoneName=reserves.subzone_name,
            SynchronizedReserve=reserves.subzone.synchronized_mw > 0,
            PrimaryReserve=reserves.subzone.primary_mw > 0,
            ThirtyMinuteReserve=reserves.subzone.thirty_minute_mw > 0,
        )

    hours = [row(hour) for hour in calendar.hours_of(context.day)]
    active = replies.ActiveSubzone(day=context.day, ActiveSubzoneHourly=hours)
    return replies.ActiveSubzoneSet(ActiveSubzone=active)


MESSAGES: list[AnyQuery] = [
    Query(
        requests.QueryActiveSubzone,
        section="7.41",
        reply=replies.ActiveSubzoneSet,
        answer=_active_subzone,
        description="Public: the reserve subzone, and the reserves that it has a requirement for",
    )
]
