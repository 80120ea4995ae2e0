"""Portfolios (chapter 9): an account's named lists of locations, for use in queries."""

from collections.abc import Iterable

from isosim.core.rules import Basis, Rule
from isosim.services.emkt import rules
from isosim.services.emkt.engine.context import QueryContext, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import DEMAND_RESOURCE, PRICING_NODE, UNIT, Locations
from isosim.services.emkt.engine.query import Query
from isosim.services.emkt.engine.submittal import Action
from isosim.services.emkt.generated import replies, requests
from isosim.services.emkt.records import PORTFOLIOS, Portfolio

_KINDS: dict[str, Locations[object]] = {
    "Demand": PRICING_NODE,
    "Generator": UNIT,
    "LoadResponse": DEMAND_RESOURCE,
}

PORTFOLIO_EXISTS = Rule(
    id="emkt.portfolio-exists",
    basis=Basis.SPECIFIED,
    source=rules.spec("9.1.3"),
    text="Portfolio already exists: {name}",
    fix='Create is the default action. Use action="Replace" or "AddTo", or another name.',
)
PORTFOLIO_MIXED = Rule(
    id="emkt.portfolio-mixed",
    basis=Basis.SPECIFIED,
    source=rules.spec("9.1.3"),
    text="A {kind} location cannot be added to the {held} portfolio {name}",
    fix="A portfolio holds one type of location. Make another for this type.",
    not_relaxable="a portfolio is stored with one type for all its locations",
)


def _perform(context: SubmitContext[requests.Portfolios, None]) -> None:
    store, account = context.sandbox.store, context.account
    for order in context.sent.Portfolio:
        stored = store.get(PORTFOLIOS, order.name, account)
        is_listed = order.name in context.world.bidding.portfolios.get(account, ())
        if order.action == "Create" and stored is not None:
            context.report(PORTFOLIO_EXISTS, order, name=order.name)
        if order.action != "Create" and stored is None and not is_listed:
            basis = Basis.SPECIFIED if order.action in ("Remove", "Replace") else Basis.ASSUMED
            context.report(rules.UNKNOWN_PORTFOLIO.based_on(basis), order, name=order.name)
        elif order.action == "Remove":
            store.delete(PORTFOLIOS, order.name, account)
        elif not (order.action == "Create" and stored and context.refused):
            kept = stored if order.action in ("AddTo", "RemoveFrom") else None
            store.put(PORTFOLIOS, _changed(context, account, kept, order))


def _changed(
    context: SubmitContext[requests.Portfolios, None],
    account: str,
    kept: Portfolio | None,
    order: requests.PortfolioAction,
) -> Portfolio:
    kind = kept.kind if kept else None
    locations = dict.fromkeys(kept.locations if kept else ())
    for location in order.Location:
        if order.action == "RemoveFrom" and location.type == kind and location.name in locations:
            del locations[location.name]  # Even one that the world has since lost.
        elif location.type not in _KINDS:  # Only a user's own schema allows another.
            what = f"Location with type={location.type!r}"
            context.report(rules.ELEMENT_IGNORED, location, element=what)
        elif context.locate(_KINDS[location.type], location.name, location) is None:
            continue
        elif order.action == "RemoveFrom":
            continue  # It is not a member. 9.1.3 refuses another type only when it is added.
        elif kind not in (None, location.type):
            context.report(
                PORTFOLIO_MIXED, location, kind=location.type, held=kind, name=order.name
            )
        else:
            kind = location.type
            locations[location.name] = None
    return Portfolio(account, order.name, kind if locations else None, tuple(locations))


def _answer(context: QueryContext[requests.QueryPortfolios]) -> replies.Portfolios:
    name = context.sent.PortfolioName
    # 9.2.3 lists no error for an unknown name, and lets the reply be empty.
    found = [
        p for p in context.sandbox.store.rows(PORTFOLIOS, context.account) if name in (None, p.name)
    ]
    rows = [replies.Portfolio(name=p.name, Location=_members(p.locations, p.kind)) for p in found]
    return replies.Portfolios(Portfolio=rows)


def _members(locations: Iterable[str], kind: str | None) -> tuple[requests.PortfolioLocation, ...]:
    return tuple(requests.PortfolioLocation(name=each, type=kind) for each in locations if kind)


def _example(builder: ExampleBuilder) -> requests.Portfolios:
    nodes = PRICING_NODE.open_to(builder.params.world, builder.account)
    zones = [location for location, node in nodes.items() if node.takes_demand(builder.account)]
    order = requests.PortfolioAction(name="Eastern load", Location=_members(zones[:3], "Demand"))
    return requests.Portfolios(Portfolio=(order,))


MESSAGES = (
    Action(
        requests.Portfolios,
        section="9.1",
        window=None,
        perform=_perform,
        description="Create, Replace, Remove, AddTo and RemoveFrom, applied in order.",
        rules=[PORTFOLIO_EXISTS, PORTFOLIO_MIXED],
        example=_example,
    ),
    Query(
        requests.QueryPortfolios,
        section="9.2",
        reply=replies.Portfolios,
        answer=_answer,
        needs=[requests.Portfolios],
        description="The account's portfolios",
    ),
)
