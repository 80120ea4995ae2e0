"""A price file in the form in which a world or a sandbox keeps it."""

import contextlib
from collections.abc import Mapping
from datetime import date
from typing import Annotated, Any, TypeAlias

import msgspec
from msgspec import Meta, Struct

from isosim.core.typed import merge_patch
from isosim.world.grid import Node, NodeType
from isosim.world.section import END, NodeId, Section

_PRICE = r"-?[0-9]{1,5}(?:\.[0-9]{1,2})?"
_HOUR = f"(?:{_PRICE}(?:,(?:{_PRICE})?){{3}})?"

# Text, because a year of prices as numbers would take seconds to check and to copy.
DayPrices: TypeAlias = Annotated[
    str,
    Meta(
        pattern=f"^{_HOUR}(?:;{_HOUR}){{0,24}}{END}",
        description="Each hour's lmp,energy,congestion,loss in time order, with ; between hours",
    ),
]


class NodePrices(Section, frozen=True, kw_only=True):
    """`name`, `type` and the name of its `zone` are used if the world lacks the node.

    An hour without a price is empty, and so is a part that is not known.
    """

    name: str = ""
    type: NodeType = "Bus"
    zone: str = ""
    day_ahead: dict[date, DayPrices] = {}
    real_time: dict[date, DayPrices] = {}


class PriceFile(Section, frozen=True, kw_only=True):
    """The prices of one of PJM's CSV files. A world file gives that file's name in its place."""

    name: str = ""
    nodes: dict[NodeId, NodePrices] = {}


class _ListedNode(Struct):
    name: str = ""
    type: NodeType = "Bus"
    zone: str = ""


class _ListedNodes(Struct):
    nodes: dict[str, _ListedNode] = {}


def with_priced_nodes(patch: dict[str, Any], known: Mapping[int, Node]) -> dict[str, Any]:
    """A world's `patch`, extended to add the nodes of its price files that are not `known`."""
    market, own = patch.get("market"), patch.get("nodes", {})
    listed: dict[str, _ListedNode] = {}
    if isinstance(market, dict) and isinstance(own, dict):
        with contextlib.suppress(msgspec.ValidationError):  # The patch's own check reports it.
            for file in msgspec.convert(market.get("prices", []), list[_ListedNodes]):
                listed |= file.nodes
    new = {key: node for key, node in listed.items() if key.isdecimal() and int(key) not in known}
    if not new:
        return patch
    zones = {node.name.upper(): key for key, node in known.items() if node.type == "Zone"}
    zones |= {node.name.upper(): int(key) for key, node in new.items() if node.type == "Zone"}
    nodes = {str(key): value for key, value in own.items()}
    for key, node in new.items():
        added: dict[str, object] = {"name": node.name[:30] or key, "type": node.type}
        if node.type != "Zone" and node.zone.upper() in zones:
            added["zone"] = zones[node.zone.upper()]
        nodes[key] = merge_patch(added, nodes.get(key, {}))
    return patch | {"nodes": nodes}
