"""What the hourly reports share."""

from collections.abc import Sequence

from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.messages.record import Shape, XmlRecord
from isosim.world.grid import Resource

# The values of a query's `type` that select resources rather than pricing nodes.
RESOURCE_TYPES: dict[str, Locations[Resource]] = {
    "Generation": UNIT,
    "LoadResponse": DEMAND_RESOURCE,
}
_MIN_BYTES_AN_HOUR = 100


def check_size(context: QueryContext[object], locations: int) -> None:
    """Refuses a reply with a day for so many locations that it cannot fit, before it is built."""
    if locations * 23 * _MIN_BYTES_AN_HOUR > (limit := context.world.limits.body_bytes):
        raise rules.REPLY_TOO_LARGE.refusal(limit=limit)


def container(shape: Shape, items: Sequence[XmlRecord], **attributes: object) -> XmlRecord:
    """A record whose only element is the list `items`, for reports that differ in its name."""
    (name,) = shape.elements
    return shape.record(**attributes, **{name: items})


def item_of(shape: Shape) -> Shape:
    """The shape of the items in such a container."""
    (name,) = shape.elements
    return shape.child(name)
