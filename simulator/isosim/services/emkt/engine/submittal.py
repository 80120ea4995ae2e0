"""A submit message's declaration, and the one procedure that applies any of them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from functools import cached_property
from typing import Any, TypeAlias

import msgspec

from isosim.core.store import Key, Record, Store, Table
from isosim.services.emkt import checks
from isosim.services.emkt.deadlines import Window
from isosim.services.emkt.engine.context import SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge, Merger
from isosim.services.emkt.messages import shapes
from isosim.services.emkt.messages.shapes import Node, Shape

Check: TypeAlias = Callable[[SubmitContext], None]

SUBMITS: dict[str, "Submit"] = {}
# Each is told of every message that passes its checks, inside the request's transaction.
AFTER_SUBMIT: list[Check] = []


@dataclass(eq=False)
class SubmitMessage(ABC):
    """What all submit messages declare. Their shape is the XSD's."""

    name: str
    _: KW_ONLY
    section: str
    example: Callable[[ExampleBuilder], dict[str, Any]]
    window: Window | None

    def __post_init__(self) -> None:
        self.shape: Shape = shapes.root("SubmitRequest").child(self.name)
        SUBMITS[self.name] = self

    @abstractmethod
    def apply(self, context: SubmitContext) -> None:
        """Checks the message and stores what it changes, reporting to `context`."""

    @property
    @abstractmethod
    def behaviour(self) -> str:
        """How it merges and deletes, in a sentence."""


@dataclass(eq=False, kw_only=True)
class Action(SubmitMessage):
    """A message that is a command rather than data to keep, such as creating a portfolio.

    `perform` does everything, the judging of `window` included.
    """

    perform: Check
    description: str

    def apply(self, context: SubmitContext) -> None:
        self.perform(context)

    @property
    def behaviour(self) -> str:
        return self.description


@dataclass(eq=False, kw_only=True)
class Submittal(SubmitMessage):
    """A message that is kept, one for each account, `key` and day. The first key is its location.

    - `empty`, `empty_part`: what an empty message, and an empty hour or segment, ask for.
    - `carries_forward`: it stays in effect on later days, until another replaces it.
    - `ignored`: elements that are accepted on submit and dropped.
    - `unique`: repeated elements whose section says that each id may come only once.
    - `initial`: what counts as stored before the first submit, given the submission.
    - `checks`: run after merging, unless the location is refused. They may replace `after`.
    """

    location: Locations | None
    merge: Merge
    key: tuple[str, ...] = ("location",)
    empty: Empty = Empty.DELETES
    empty_part: Empty = Empty.DELETES
    carries_forward: bool = False
    ignored: Collection[str] = ()
    unique: Collection[str] = ()
    initial: Callable[[SubmitContext], Node] | None = None
    checks: Sequence[Check] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        self.dated = "day" in self.shape.attributes
        # `data` is None where a delete has ended what an earlier day carried forward.
        fields: list[Any] = [
            ("account", str),
            ("day", date | None),
            ("key", tuple[*(self.shape.fields[name].annotation for name in self.key)]),  # type: ignore[misc]
            ("data", self.shape.record | None),
        ]
        record = msgspec.defstruct(f"Stored{self.name}", fields, bases=(Record,), frozen=True)
        self.table: Table[Any] = Table(
            f"emkt.{self.name}",
            record,
            group=(lambda r: (r.account, r.key))
            if self.carries_forward
            else lambda r: (r.account, r.day),
            key=(lambda r: r.day) if self.carries_forward else lambda r: r.key,
        )

    @cached_property
    def _merger(self) -> Merger:
        return Merger(self.name, self.merge, self.empty, self.empty_part, self.ignored, self.unique)

    @property
    def behaviour(self) -> str:
        carried = " It stays in effect on later days." if self.carries_forward else ""
        return f"{self.merge.value}. An empty message {self.empty.value}.{carried}"

    def get(self, store: Store, account: str, day: date | None, *key: Key) -> Node:
        """The message in effect on `day`, or None. `day` is None for a message without one."""
        if not self.carries_forward:
            stored = store.get(self.table, key, (account, day))
            return None if stored is None else stored.data
        earlier = [row for row in store.rows(self.table, (account, key)) if row.day <= day]
        if not earlier or earlier[-1].data is None:
            return None
        return msgspec.structs.replace(earlier[-1].data, day=day)

    def of_account(self, store: Store, account: str, day: date | None) -> list[Node]:
        """In key order."""
        if not self.carries_forward:
            return [row.data for row in store.rows(self.table, (account, day))]
        keys = (key for owner, key in store.groups(self.table) if owner == account)
        return [data for key in keys if (data := self.get(store, account, day, *key)) is not None]

    def of_everyone(self, store: Store, day: date | None) -> Iterator[tuple[str, Node]]:
        """Each message in effect on `day`, with its account."""
        for account, second in store.groups(self.table):
            if self.carries_forward:
                if (data := self.get(store, account, day, *second)) is not None:
                    yield account, data
            elif second == day:
                yield from ((account, data) for data in self.of_account(store, account, day))

    def apply(self, context: SubmitContext) -> None:
        store, sent = context.sandbox.store, context.sent
        context.key = key = tuple([getattr(sent, name) for name in self.key])
        day = sent.day if self.dated else None
        if self.location:
            context.resource = context.locate(self.location, key[0])
        located = self.location is None or context.resource is not None
        context.before = self.get(store, context.account, day, *key)
        if context.before is None and self.initial and located:
            context.before = self.initial(context)
        context.after = self._merger.message(context, context.before)
        if self.window:
            checks.check_window(context, self.name, self.window)
        if self.dated:
            checks.check_hours(context)
        for check in self.checks if located else ():
            check(context)
        if not context.refused:
            self._keep(context, day, key)

    def _keep(self, context: SubmitContext, day: date | None, key: Key) -> None:
        store, account, data = context.sandbox.store, context.account, context.after
        if data is None and self.initial and not self.carries_forward:
            # Stored empty, or the initial state would come back.
            data = self.shape.record(**dict(zip(self.key, key, strict=True)))
        if data is not None or (self.carries_forward and context.before is not None):
            store.put(self.table, self.table.record(account, day, key, data))
        elif not self.carries_forward:
            store.delete(self.table, key, (account, day))
