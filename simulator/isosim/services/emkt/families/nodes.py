"""The lists of pricing nodes: all of them (7.10), and those an account has bid at (7.1)."""

from typing import Any

from isosim.core.blocking import leave_event_loop
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.records import BID_NODES, BidNode
from isosim.world.grid import Node

_MAX_INLINE_NODES = 1000


def remember_node(context: SubmitContext) -> None:
    """Adds the message's node to the account's bid nodes."""
    store, number = context.sandbox.store, int(context.sent.location)
    if context.after is not None and store.get(BID_NODES, number, context.account) is None:
        store.put(BID_NODES, BidNode(context.account, number))


def _listed(number: int, node: Node) -> dict[str, Any]:
    return {"NodeName": node.name, "NodeType": node.type, "PnodeID": number}


def _node_list(context: QueryContext) -> dict[str, Any]:
    nodes = context.world.nodes
    if len(nodes) > _MAX_INLINE_NODES:
        leave_event_loop()
    return {
        "day": context.day,
        "Node": [_listed(number, nodes[number]) for number in sorted(nodes)],
    }


def _bid_nodes(context: QueryContext) -> dict[str, Any]:
    nodes, account = context.world.nodes, context.account
    used = (row.node for row in context.sandbox.store.rows(BID_NODES, account))
    return {
        "BidNode": [
            _listed(number, node)
            | dict.fromkeys(
                ("CanSubmitFixed", "CanSubmitPriceSensitive"), node.takes_demand(account)
            )
            | dict.fromkeys(
                ("CanSubmitIncrement", "CanSubmitDecrement"), node.takes_virtuals(account)
            )
            for number in used
            if (node := nodes.get(number))
        ]
    }


def _bid_nodes_example(builder: ExampleBuilder) -> dict[str, Any]:
    builder.needs.append("DemandBid")
    return {}


Query(
    "QueryNodeList",
    section="7.10",
    reply="NodeList",
    answer=_node_list,
    example=lambda builder: {"day": builder.day},
    description="Public: the world's pricing nodes",
)
Query(
    "QueryBidNodes",
    section="7.1",
    reply="BidNodes",
    answer=_bid_nodes,
    example=_bid_nodes_example,
    description="Private: every node that the account has bid at",
)
