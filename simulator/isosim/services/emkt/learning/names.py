"""Learns pricing nodes, weather points, interface areas and portfolios."""

from typing import Any

from isosim.core.store import Store
from isosim.services.emkt.engine.locations import PRICING_NODE, Locations, number_of
from isosim.services.emkt.families.distribution_factors import AGGREGATE, BUS
from isosim.services.emkt.families.interface_pricing import INTERFACE_AREA
from isosim.services.emkt.families.units.weather import WEATHER_POINT
from isosim.services.emkt.families.up_to import SINK, SOURCE
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import XmlRecord
from isosim.services.emkt.records import PORTFOLIOS
from isosim.world.generation import InterfaceArea
from isosim.world.grid import Node
from isosim.world.learning.draft import WorldDraft


def adopt_location(
    draft: WorldDraft, account: str, kind: Locations[Any], location: str, sent: XmlRecord
) -> None:
    if kind in (PRICING_NODE, SOURCE, SINK, AGGREGATE, BUS):
        if (number := number_of(location)) >= 0:
            adopt_node(draft, number)
            _revise_node(draft, number, kind, sent)
    elif kind.get(draft.world, location) is not None:
        return
    elif kind is WEATHER_POINT:
        draft.add(("generation", "weather_points", location), location)
    elif kind is INTERFACE_AREA:
        draft.add(("generation", "interface_areas", location), InterfaceArea(account=account))


def adopt_node(draft: WorldDraft, number: int) -> None:
    if number not in draft.world.nodes:
        node = Node(name=f"NODE {number}", type="Aggregate")
        draft.add(("nodes", number), node, defaults=["type"])


def _revise_node(draft: WorldDraft, number: int, kind: Locations[Any], sent: XmlRecord) -> None:
    """A learnt node takes the bids that it is sent."""
    member = "nodes", number
    if not draft.is_guess(member, "type"):
        return
    node = draft.world.nodes[number]
    if kind is BUS and draft.is_default(member, "type"):
        draft.revise(member, "type", "Bus")
    elif kind is AGGREGATE and draft.is_default(member, "type"):
        draft.revise(member, "type", "Aggregate")
    elif isinstance(sent, requests.DemandBid) and node.demand is None:
        draft.set((*member, "demand"), True)
    elif isinstance(sent, requests.VirtualBid) and node.virtuals is None:
        draft.set((*member, "virtuals"), True)
    elif (
        isinstance(sent, requests.UpToTransaction) and number not in draft.world.bidding.up_to_nodes
    ):
        draft.set(("bidding", "up_to_nodes", number), True)  # In case it turns out to be a bus.


def adopt_portfolios(
    draft: WorldDraft, store: Store, account: str, sent: XmlRecord, created: set[str]
) -> None:
    """Those that the client made at PJM long ago. `created` are those that this request makes."""
    used = []
    if isinstance(sent, requests.Portfolios):
        created.update(order.name for order in sent.Portfolio if order.action == "Create")
        used = [order.name for order in sent.Portfolio]
    elif "PortfolioName" in sent.shape.elements and not isinstance(sent, requests.QueryPortfolios):
        used = [getattr(sent, "PortfolioName")]  # noqa: B009 - many types of query have it
    for name in used:
        if name and name not in created and store.get(PORTFOLIOS, name, account) is None:
            draft.append(("bidding", "portfolios", account), name)
