"""A query's declaration, and the query that reads back a submitted message."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import Any, Generic, TypeAlias, TypeVar

from isosim.core.rules import Rule
from isosim.services.emkt.engine.context import QueryContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.submittal import M, R, Submittal
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import XmlRecord

Q = TypeVar("Q", bound=XmlRecord)


@dataclass(eq=False)
class Query(Generic[Q]):
    """`record` and `reply` are the types generated for the query's element and the reply's.

    `answer` returns the reply, a list of them where it repeats, or None once it has reported an
    error. `description` says what it shows, to whom, and from when. `rules` are those that
    `answer` can fire. Without an `example`, the example is `for_all`. `needs` are the submit
    messages whose examples must be accepted first.
    """

    record: type[Q]
    _: KW_ONLY
    section: str
    reply: type[XmlRecord]
    answer: Callable[[QueryContext[Q]], XmlRecord | Sequence[XmlRecord] | None]
    description: str
    example: Callable[[ExampleBuilder], Q] | None = None
    needs: Sequence[type[XmlRecord]] = ()
    rules: Sequence[Rule] = ()

    def __post_init__(self) -> None:
        self.name = self.record.__name__

    def build_example(self, builder: ExampleBuilder) -> Q:
        builder.needs += self.needs
        return self.example(builder) if self.example else for_all(self.record, builder.day)


AnyQuery: TypeAlias = Query[Any]


def for_all(record: type[Q], day: date, **values: object) -> Q:
    """A query for `All` on `day`, where it has that element and that attribute."""
    values |= {"day": day, "All": requests.Empty()}
    return record(**{name: value for name, value in values.items() if name in record.shape.fields})


def read_back(
    submittal: Submittal[M, R],
    record: type[Q],
    reply: type[XmlRecord],
    adjust: Callable[[QueryContext[Q], list[M]], Iterable[XmlRecord]] | None = None,
) -> Query[Q]:
    """The query for what an account has submitted. `reply` holds a list of the messages.

    It selects by `All`, `LocationName` or `PortfolioName`, and by any attribute that is part of
    the message's key. `adjust` may filter the messages found, or add to them.
    """
    matched = [key for key in submittal.key if key in record.shape.attributes]

    def answer(context: QueryContext[Q]) -> XmlRecord:
        found = _selected(submittal, context, matched)
        items = list(adjust(context, found)) if adjust else found
        return reply(**{next(iter(reply.shape.elements)): items})

    def example(builder: ExampleBuilder) -> Q:
        submitted = submittal.example(builder)
        return for_all(record, builder.day, **{name: getattr(submitted, name) for name in matched})

    return Query(
        record,
        section=submittal.section,
        reply=reply,
        answer=answer,
        example=example,
        needs=[submittal.record],
        description=f"The account's own {submittal.name} messages",
    )


def _selected(submittal: Submittal[M, R], context: QueryContext[Q], matched: list[str]) -> list[M]:
    sent, kind, first = context.sent, submittal.location, submittal.key[:1]
    wanted = {key: value for key in matched if (value := getattr(sent, key)) is not None}
    if kind and first[0] in wanted:
        context.locate(kind, wanted[first[0]])
    chosen = context.locations(kind) if kind else None
    store, account = context.sandbox.store, context.account
    day = getattr(sent, "day", None) if submittal.dated else None
    if submittal.key and len(wanted) == len(submittal.key):
        found = [submittal.get(store, account, day, *wanted.values())]
    elif chosen is not None and len(submittal.key) == 1:
        found = [submittal.get(store, account, day, location) for location in sorted(chosen)]
    else:
        found = [*submittal.of_account(store, account, day)]
    return [
        message
        for message in found
        if message is not None
        and (chosen is None or getattr(message, first[0]) in chosen)
        and all(getattr(message, key) == value for key, value in wanted.items())
    ]
