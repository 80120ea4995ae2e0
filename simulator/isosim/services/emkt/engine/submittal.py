"""A submit message's declaration, and the one procedure that applies any of them."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Collection, Iterator, Sequence
from dataclasses import KW_ONLY, dataclass
from datetime import date
from typing import Any, Generic, TypeAlias, TypeVar, cast

import msgspec

from isosim.core.rules import Rule
from isosim.core.store import Key, Record, Store, Table
from isosim.services.emkt import checks
from isosim.services.emkt.deadlines import Window
from isosim.services.emkt.engine.context import Dated, SubmitContext
from isosim.services.emkt.engine.example_builder import ExampleBuilder
from isosim.services.emkt.engine.locations import Locations
from isosim.services.emkt.engine.merging import Empty, Merge, Merger
from isosim.services.emkt.messages.record import XmlRecord

M = TypeVar("M", bound=XmlRecord)
R = TypeVar("R")
Check: TypeAlias = Callable[[SubmitContext[M, R]], None]

# Attributes that say where, when or in which segment or transaction the other fields hold.
_PLACING = frozenset(
    {"location", "day", "schedule", "hour", "isDuplicateHour", "minute", "id", "TransactionID"}
)


@dataclass(eq=False)
class SubmitMessage(ABC, Generic[M, R]):
    """What all submit messages declare. `record` is the type generated for its element.

    `rules` are those that its own checks can fire, for the catalogue and the coverage page.
    `moves_results` are the fields that the clearing reads, each by its name at any depth, or by a
    part of its path such as "Emergency/maxMW". An element stands for all that is in it.
    `ignored` are the elements that are accepted and dropped.
    """

    record: type[M]
    _: KW_ONLY
    section: str
    example: Callable[[ExampleBuilder], M]
    window: Window | None
    rules: Sequence[Rule] = ()
    moves_results: Collection[str] = ()
    ignored: Collection[str] = ()

    def __post_init__(self) -> None:
        self.name, self.shape = self.record.__name__, self.record.shape
        for named in self.moves_results:
            if not self.fields_under([named]):
                raise TypeError(f"{self.name} has no {named}")

    def fields_under(self, names: Collection[str]) -> list[str]:
        """The paths of the values that those names cover, without those that only place a value."""
        covered = (p for p in self.shape.paths() if any(f"/{n}/" in f"/{p}/" for n in names))
        return [path for path in covered if path.rpartition("/")[2] not in _PLACING]

    @abstractmethod
    def apply(self, context: SubmitContext[M, R]) -> None:
        """Checks the message and stores what it changes, reporting to `context`."""

    @property
    @abstractmethod
    def behaviour(self) -> str:
        """How it merges and deletes, in a sentence."""


AnySubmit: TypeAlias = SubmitMessage[Any, Any]


@dataclass(eq=False, kw_only=True)
class Action(SubmitMessage[M, None]):
    """A message that is a command rather than data to keep, such as creating a portfolio.

    `perform` does everything, including checking `window`.
    """

    perform: Check[M, None]
    description: str

    def apply(self, context: SubmitContext[M, None]) -> None:
        self.perform(context)

    @property
    def behaviour(self) -> str:
        return self.description


@dataclass(eq=False, kw_only=True)
class Submittal(SubmitMessage[M, R]):
    """A message that is stored, one for each account, `key` and day.

    - `key`: the attributes that tell such messages apart. The first is the location.
    - `empty`, `empty_part`: what an empty message, and an empty hour or segment, ask for.
    - `carries_forward`: it stays in effect on later days, until another replaces it.
    - `unique`: repeated elements whose section says that each key may come only once.
    - `initial`: what counts as stored before the first submit.
    - `checks`: run after merging, unless the location is refused. They may replace `after`.
    """

    location: Locations[R] | None
    merge: Merge
    key: tuple[str, ...] = ("location",)
    empty: Empty = Empty.DELETES
    empty_part: Empty = Empty.DELETES
    carries_forward: bool = False
    unique: Collection[str] = ()
    initial: Callable[[SubmitContext[M, R]], M] | None = None
    checks: Sequence[Check[M, R]] = ()

    def __post_init__(self) -> None:
        super().__post_init__()
        if unknown := {*self.key, *self.ignored, *self.unique} - self.shape.names():
            raise TypeError(f"{self.name} has no {', '.join(sorted(unknown))}")
        self.dated = "day" in self.shape.attributes
        # `data` is None where a delete has ended what an earlier day carried forward.
        fields: list[Any] = [
            ("account", str),
            ("day", date | None),
            ("key", tuple[*(self.shape.record.__annotations__[name] for name in self.key)]),  # type: ignore[misc]
            ("data", self.record | None),
        ]
        row = msgspec.defstruct(f"Stored{self.name}", fields, bases=(Record,), frozen=True)
        self.table: Table[Any] = Table(
            f"emkt.{self.name}",
            row,
            group=(lambda r: (r.account, r.key))
            if self.carries_forward
            else lambda r: (r.account, r.day),
            key=(lambda r: r.day) if self.carries_forward else lambda r: r.key,
        )

    @property
    def behaviour(self) -> str:
        carried = " It stays in effect on later days." if self.carries_forward else ""
        return f"{self.merge.value}. An empty message {self.empty.value}.{carried}"

    def get(self, store: Store, account: str, day: date | None, *key: Key) -> M | None:
        """The message in effect on `day`, which is None for a message without one."""
        data: M | None
        if not self.carries_forward:
            stored = store.get(self.table, key, (account, day))
            data = None if stored is None else stored.data
            return data
        earlier = [row for row in store.rows(self.table, (account, key)) if row.day <= day]
        data = earlier[-1].data if earlier else None
        return None if data is None else msgspec.structs.replace(data, day=day)

    def of_account(self, store: Store, account: str, day: date | None) -> list[M]:
        """In key order."""
        if not self.carries_forward:
            return [row.data for row in store.rows(self.table, (account, day))]
        keys = (key for owner, key in store.groups(self.table) if owner == account)
        return [data for key in keys if (data := self.get(store, account, day, *key)) is not None]

    def of_everyone(self, store: Store, day: date | None) -> Iterator[tuple[str, M]]:
        """Each message in effect on `day`, with its account."""
        for account, second in store.groups(self.table):
            if self.carries_forward:
                if (data := self.get(store, account, day, *second)) is not None:
                    yield account, data
            elif second == day:
                yield from ((account, data) for data in self.of_account(store, account, day))

    def apply(self, context: SubmitContext[M, R]) -> None:
        sent = context.sent
        key, day = tuple([getattr(sent, name) for name in self.key]), getattr(sent, "day", None)
        context.key, located = key, self.location is None
        if self.location and (resource := context.locate(self.location, key[0])) is not None:
            context.resource, located = resource, True
        context.before = self.get(context.sandbox.store, context.account, day, *key)
        if context.before is None and self.initial and located:
            context.before = self.initial(context)
        merger = Merger(context, self.merge, self.empty, self.empty_part, self.ignored, self.unique)
        context.after = merger.message(context.before, sent)
        if self.dated:
            dated = cast("SubmitContext[Dated, R]", context)
            if self.window:
                checks.check_window(dated, self.name, self.window)
            checks.check_hours(dated)
        for check in self.checks if located else ():
            check(context)
        if not context.refused:
            self._keep(context, day, key)

    def _keep(self, context: SubmitContext[M, R], day: date | None, key: Key) -> None:
        store, account, data = context.sandbox.store, context.account, context.after
        if data is None and self.initial and not self.carries_forward:
            # Stored empty, or the initial state would come back.
            data = self.record(**dict(zip(self.key, key, strict=True)))
        if data is not None or (self.carries_forward and context.before is not None):
            store.put(self.table, self.table.record(account, day, key, data))
        elif not self.carries_forward:
            store.delete(self.table, key, (account, day))


@dataclass(frozen=True)
class AfterRequest(Generic[M, R]):
    """A check that only warns, and runs once every message of an accepted request is stored.

    It sees what the other messages sent, whatever their order. `rules` are those it can fire.
    """

    message: SubmitMessage[M, R]
    check: Check[M, R]
    rules: Sequence[Rule]


AnyAfterRequest: TypeAlias = AfterRequest[Any, Any]
