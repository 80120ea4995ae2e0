"""What the hourly reports share."""

from isosim.core.blocking import leave_event_loop
from isosim.core.calendar import Hour
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import QueryContext

_MAX_INLINE_LOCATIONS = 40
_LEAST_BYTES_AN_HOUR = 100


def of_hour(hour: Hour) -> dict[str, object]:
    return {"hour": hour.ending, "isDuplicateHour": hour.duplicate}


def make_room(context: QueryContext, locations: int) -> None:
    """Call before writing a day for each. A reply that cannot fit is refused without the work."""
    if locations * 23 * _LEAST_BYTES_AN_HOUR > (limit := context.world.limits.body_bytes):
        raise rules.REPLY_TOO_LARGE.refusal(limit=limit)
    if locations > _MAX_INLINE_LOCATIONS:
        leave_event_loop()
