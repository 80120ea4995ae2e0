"""A query's declaration, and the query that reads back a submitted message."""

from collections.abc import Callable, Iterable
from dataclasses import KW_ONLY, dataclass
from typing import Any

from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.submittal import Submittal
from isosim.services.emkt.messages import shapes
from isosim.services.emkt.messages.shapes import Node

QUERIES: dict[str, "Query"] = {}


@dataclass(eq=False)
class Query:
    """`answer` returns the content of the `reply` element: a dict by XML name, or a node.

    It may return a list of them, for a reply that repeats. It objects with `context.report`, and
    what it then returns is dropped. `description` says what it shows, to whom, and from when.
    """

    name: str
    _: KW_ONLY
    section: str
    reply: str
    answer: Callable[[QueryContext], Any]
    example: Callable[[ExampleBuilder], dict[str, Any]]
    description: str

    def __post_init__(self) -> None:
        self.shape = shapes.root("QueryRequest").child(self.name)
        self.reply_shape = shapes.root("QueryResponse").child(self.reply)
        QUERIES[self.name] = self


def read_back(
    submittal: Submittal,
    name: str | None = None,
    reply: str | None = None,
    adjust: Callable[[QueryContext, list[Node]], Iterable[Any]] | None = None,
) -> Query:
    """The query for what an account has submitted: by default QueryX, answered with XSet.

    It selects by `All`, `LocationName` or `PortfolioName`, and by any attribute that is part of
    the message's key. `adjust` may filter the messages found, or add to them.
    """
    name = name or f"Query{submittal.name}"
    shape = shapes.root("QueryRequest").child(name)
    matched = [key for key in submittal.key if key in shape.attributes]

    def answer(context: QueryContext) -> dict[str, Any]:
        found = _selected(submittal, context, matched)
        items = list(adjust(context, found)) if adjust else found
        return {next(iter(query.reply_shape.elements)): items}

    def example(builder: ExampleBuilder) -> dict[str, Any]:
        builder.needs.append(submittal.name)
        submitted = submittal.example(builder)
        asked = {key: submitted[key] for key in (*matched, "day") if key in shape.attributes}
        return asked | ({"All": {}} if "All" in shape.elements else {})

    query = Query(
        name,
        section=submittal.section,
        reply=reply or f"{submittal.name}Set",
        answer=answer,
        example=example,
        description=f"The account's own {submittal.name} messages",
    )
    return query


def _selected(submittal: Submittal, context: QueryContext, matched: list[str]) -> list[Node]:
    sent, kind, first = context.sent, submittal.location, submittal.key[:1]
    wanted = {key: getattr(sent, key) for key in matched if getattr(sent, key) is not None}
    if kind and first[0] in wanted:
        context.locate(kind, wanted[first[0]])
    chosen = context.locations(kind) if kind else None
    store, day = context.sandbox.store, sent.day if submittal.dated else None
    if submittal.key and len(wanted) == len(submittal.key):
        found = [submittal.get(store, context.account, day, *wanted.values())]
    elif chosen is not None and len(submittal.key) == 1:
        found = [
            submittal.get(store, context.account, day, location) for location in sorted(chosen)
        ]
    else:
        found = submittal.of_account(store, context.account, day)
    return [
        message
        for message in found
        if message is not None
        and (chosen is None or getattr(message, first[0]) in chosen)
        and all(getattr(message, key) == value for key, value in wanted.items())
    ]
