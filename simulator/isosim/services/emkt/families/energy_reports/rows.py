"""What the hourly reports share."""

from collections.abc import Sequence

from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, UNIT, Locations
from isosim.services.emkt.messages.record import Shape, XmlRecord
from isosim.world.grid import Resource

# The values of a query's `type` that select resources rather than pricing nodes.
RESOURCE_TYPES: dict[str, Locations[Resource]] = {
    "Generation": UNIT,
    "LoadResponse": DEMAND_RESOURCE,
}


def container(shape: Shape, items: Sequence[XmlRecord], **attributes: object) -> XmlRecord:
    """A record whose only element is the list `items`, for reports that differ in its name."""
    (name,) = shape.elements
    return shape.record(**attributes, **{name: items})


def item_of(shape: Shape) -> Shape:
    """The shape of the items in such a container."""
    (name,) = shape.elements
    return shape.child(name)
