"""The lists of pricing nodes: all of them (7.10), and those an account has bid at (7.1)."""

from isosim.services.emkt.engine.context import Located, QueryContext, SubmitContext
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.records import BID_NODES, BidNode
from isosim.world.grid import Node


def remember_node(context: SubmitContext[Located, Node]) -> None:
    """Adds the message's node to the account's bid nodes."""
    store, number = context.sandbox.store, int(context.sent.location)
    known = store.get(BID_NODES, number, context.account)
    demand = isinstance(context.sent, requests.DemandBid)
    if context.after is not None and (known is None or (demand and not known.demand)):
        store.put(BID_NODES, BidNode(context.account, number, demand))


def _node_list(context: QueryContext[requests.QueryNodeList]) -> replies.NodeList:
    rows = [
        replies.ListedNode(NodeName=node.name, NodeType=node.type, PnodeID=number)
        for number, node in sorted(context.world.nodes.items())
    ]
    return replies.NodeList(day=context.day, Node=rows)


def _bid_nodes(context: QueryContext[requests.QueryBidNodes]) -> replies.BidNodes:
    nodes, account = context.world.nodes, context.account
    rows = [
        replies.BidNode(
            NodeName=node.name,
            NodeType=node.type,
            PnodeID=row.node,
            CanSubmitFixed=node.takes_demand(account),
            CanSubmitPriceSensitive=node.takes_demand(account),
            CanSubmitIncrement=node.takes_virtuals(account),
            CanSubmitDecrement=node.takes_virtuals(account),
        )
        for row in context.sandbox.store.rows(BID_NODES, account)
        if (node := nodes.get(row.node))
    ]
    return replies.BidNodes(BidNode=rows)


MESSAGES = (
    Query(
        requests.QueryNodeList,
        section="7.10",
        reply=replies.NodeList,
        answer=_node_list,
        description="Public: the world's pricing nodes",
    ),
    Query(
        requests.QueryBidNodes,
        section="7.1",
        reply=replies.BidNodes,
        answer=_bid_nodes,
        needs=[requests.DemandBid],
        description="Private: every node that the account has bid at",
    ),
)
