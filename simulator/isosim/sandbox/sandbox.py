"""A sandbox: one test's own copy of the ISOs, with its clock, world, data and journal."""

import contextlib
import sys
import threading
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextvars import Token
from dataclasses import dataclass, field
from datetime import datetime
from itertools import chain
from typing import Any, Generic, TypeAlias, TypeVar, TypeVarTuple

from isosim.core import timetext
from isosim.core.clock import LATEST, Clock
from isosim.core.errors import ConflictError, InputError, StorageError
from isosim.core.formats.schemas import Schemas
from isosim.core.journal import Entry, Journal
from isosim.core.listing import unique
from isosim.core.rules import CURRENT, Overrides, Rule
from isosim.core.store import COUNTERS, Change, Holds, Store, Table
from isosim.sandbox import state
from isosim.sandbox.events import EVENTS, Event, EventQueue
from isosim.sandbox.persistence import SandboxStorage
from isosim.world import overrides
from isosim.world.model import World

# A counter, so that the clock still cannot go back once what was submitted is deleted.
_SUBMITTED = "submitted"

_T = TypeVar("_T")
_Arguments = TypeVarTuple("_Arguments")
EventHandler: TypeAlias = Callable[["Sandbox", str], None]
Listener: TypeAlias = tuple[object, Callable[..., None]]


class Signal(Generic[*_Arguments]):
    """A change that other services may react to, in the same transaction."""

    def calls(self, listener: Callable[["Sandbox", *_Arguments], None]) -> Listener:
        return self, listener


WORLD_CHANGED: Signal[()] = Signal()
CLOCK_REWOUND: Signal[()] = Signal()


@dataclass(frozen=True, kw_only=True)
class Declarations:
    """What one part of the simulator adds to a sandbox.

    `events` has the handler of each kind of timed event. A handler gets the event's subject, and
    runs in a transaction with `sandbox.now` at the event's time. Events of one instant run in
    order of kind, then subject. Kinds and table names are part of the snapshot format.
    """

    tables: Sequence[Table[Any]] = ()
    rules: Sequence[Rule] = ()
    events: Mapping[str, EventHandler] = field(default_factory=dict)
    listeners: Sequence[Listener] = ()


class Declared:
    """The declarations of all parts, by name."""

    def __init__(self, parts: Sequence[Declarations]) -> None:
        own: list[Table[Any]] = [COUNTERS, EVENTS, state.CLOCK, state.WORLD, state.PAST_WORLDS]
        self.tables = unique((t.name, t) for t in chain(own, *(p.tables for p in parts)))
        self.rules = unique((rule.id, rule) for part in parts for rule in part.rules)
        self.events = unique(event for part in parts for event in part.events.items())
        self.listeners = [listener for part in parts for listener in part.listeners]


class Sandbox:
    """Use it inside `with sandbox:`, which locks it, reads its clock once and runs due events.

    `now` is the only time that simulator code reads. It stands still during a request.
    While it is locked, rules fire with its world's `overrides`.
    `horizon` is where the clock is heading while events run, and equals `now` otherwise.
    """

    def __init__(
        self,
        sandbox_id: str,
        origin: Store,
        declared: Declared,
        schemas: Schemas,
        allowed_hosts: frozenset[str] = frozenset(),
        present: Store | None = None,
    ) -> None:
        self.id = sandbox_id
        self.origin = origin
        self.declared = declared
        self.schemas = schemas
        # Hosts besides loopback that the simulator may call. In lower case, IPv6 without brackets.
        self.allowed_hosts = allowed_hosts
        # Each is called once, when the sandbox is next reset or deleted.
        self.on_end: set[Callable[[], None]] = set()
        # Counts resets and deletions. Code that adds to `on_end` without the lock compares it
        # before and after, to learn whether it was too late.
        self.generation = 0
        self._lock = threading.RLock()
        self._depth = 0
        self._storage: SandboxStorage | None = None
        self._unwritten: list[Change] = []
        self._entering = False
        self.overrides = Overrides({})
        self._outer_overrides: Token[Overrides | None] | None = None
        self._begin(present or origin.copy())

    def use_storage(self, storage: SandboxStorage) -> None:
        """From now on, a change counts only once it is on `storage`."""
        self._storage = storage
        self.store.on_commit = self._write

    def _write(self, changes: list[Change]) -> None:
        if self._storage is None:
            return
        try:
            self._storage.write(self._unwritten + changes)
        except StorageError:
            if not self._entering:
                raise
            # Timed events must run on a full disk too. They would run again after a restart, so
            # their changes may wait for the next write.
            self._unwritten += changes
        else:
            self._unwritten = []

    def _begin(self, store: Store) -> None:
        self.store = store
        store.on_commit = self._write if self._storage else None
        self._unwritten = []
        self.journal = Journal()
        self.deferred_tasks: dict[str, Callable[[], object]] = {}
        self._reload()
        self.now = self.horizon = self.clock.now()

    def _reload(self) -> None:
        self.clock, world = state.clock_and_world(self.store)
        self._use_world(world)
        self._event_queue = EventQueue(self.store)

    def _use_world(self, world: World) -> None:
        self.world, rules = world, self.declared.rules.values()
        self.overrides.by_rule = overrides.by_rule(world.rules, world.undocumented_forms, rules)

    def _count_lock(self) -> None:
        self._depth += 1
        if self._depth == 1:
            self.overrides.relaxed.clear()
            self._outer_overrides = CURRENT.set(self.overrides)

    def __enter__(self) -> "Sandbox":
        self._lock.acquire()
        self._count_lock()
        if self._depth == 1:
            self._entering = True
            try:
                self._catch_up(self.clock.now())
            except BaseException as error:
                self._entering = False
                self.__exit__(type(error))
                raise
            self._entering = False
        return self

    def __exit__(self, raised: type[BaseException] | None, *_: object) -> None:
        self._depth -= 1
        if self._outer_overrides and not self._depth:
            CURRENT.reset(self._outer_overrides)
        if raised is not None and not self._depth:
            # A transaction was undone, and may have held the clock, the world or events.
            self._reload()
            self.now = self.horizon = self.clock.now()
        self._lock.release()

    def run_if_idle(self, work: Callable[[], _T]) -> _T | None:
        """Runs `work` as inside `with sandbox:`, unless the lock is taken or an event is due."""
        if not self._lock.acquire(blocking=False):
            return None
        self._count_lock()
        try:
            now = self.clock.now()
            if self._event_queue.next_due(now):
                return None
            self.now = self.horizon = now
            return work()
        finally:
            self.__exit__(sys.exc_info()[0])

    @contextlib.contextmanager
    def one_commit(self) -> Iterator[None]:
        """Makes one transaction of those in the block. If it is undone, so are their tasks."""
        deferred_tasks = dict(self.deferred_tasks)
        try:
            with self.store.transaction():
                yield
        except BaseException:
            self.deferred_tasks = deferred_tasks
            raise

    def run_due_events(self) -> None:
        """For between requests that share one `with sandbox:`."""
        self._catch_up(self.now)

    def reset(self) -> None:
        if self._storage:
            self._storage.reset()
        self.end()
        self._begin(self.origin.copy())

    def start_from(self, origin: Store) -> None:
        """Replaces all data with `origin`, which is also what later resets return to."""
        if self._storage:
            self._storage.replace(origin, origin)
        self.origin = origin
        self.end()
        self._begin(origin.copy())

    def discard(self) -> None:
        """A request that is still under way may finish, but leaves nothing in the database."""
        if self._storage:
            self._storage.remove()
        self._storage = None
        self.end()

    def end(self) -> None:
        self.generation += 1
        with contextlib.suppress(KeyError):  # Another thread may take the last one out first.
            while self.on_end:
                self.on_end.pop()()

    def add_to_journal(self, entry: Entry) -> None:
        limits = self.world.limits
        self.journal.add(entry, limits.journal_entries, limits.journal_bytes)

    def has_submissions(self) -> bool:
        return self.store.count(_SUBMITTED) > 0

    def note_submission(self) -> None:
        if not self.has_submissions():
            self.store.next(_SUBMITTED)

    def set_clock(self, now: datetime, speed: float) -> None:
        """Move to `now`, running each event on the way at its own time."""
        if now > LATEST:
            raise InputError(f"The clock stops at {timetext.format_local(LATEST)}")
        if now < self.now:
            self._rewind(now)
        self._catch_up(now)
        self.clock = Clock.starting(now, speed)
        self.store.put(state.CLOCK, self.clock)

    def set_world(self, world: World) -> None:
        if self.store.get(state.PAST_WORLDS, self.now) is None:
            self.store.put(state.PAST_WORLDS, state.PastWorld(self.now, self.world))
        self.store.put(state.WORLD, world)
        self._use_world(world)
        self.notify(WORLD_CHANGED)

    def notify(self, signal: Signal[*_Arguments], *arguments: *_Arguments) -> None:
        for wanted, listener in self.declared.listeners:
            if wanted is signal:
                listener(self, *arguments)

    def world_at(self, instant: datetime) -> World:
        """The world as an event at `instant` saw it, or would have."""
        later = (past for past in self.store.rows(state.PAST_WORLDS) if past.until >= instant)
        return next((past.world for past in later), self.world)

    def schedule(self, kind: str, subject: str, at: datetime) -> None:
        """Replaces any pending event of this kind and subject. A past time means at once.

        Schedule an event only where there is work, so that idle time costs nothing.
        """
        self._event_queue.add(Event(kind, subject, max(at, self.now)))

    def cancel(self, kind: str, subject: str) -> None:
        self.store.delete(EVENTS, (kind, subject))

    def is_behind(self) -> bool:
        """Whether a running clock may have passed an event. Safe to ask without the lock."""
        return self._event_queue.may_be_due(self.clock.now())

    def defer(self, name: str, task: Callable[[], object]) -> None:
        """Run `task` once the lock is released, as calls out must. One per name is kept."""
        self.deferred_tasks[name] = task

    def run_deferred_tasks(self) -> None:
        while self.deferred_tasks:
            with self._lock:
                deferred_tasks, self.deferred_tasks = self.deferred_tasks, {}
            for task in deferred_tasks.values():
                task()

    def start_deferred_tasks(self) -> None:
        if self.deferred_tasks:
            threading.Thread(target=self.run_deferred_tasks, daemon=True).start()

    def _catch_up(self, horizon: datetime) -> None:
        self.horizon = horizon
        while (event := self._event_queue.next_due(horizon)) is not None:
            self.now = event.at
            # A fork's events run before it has a lock, and none has a journal entry for its notes.
            outer = CURRENT.set(Overrides(self.overrides.by_rule))
            try:
                with self.store.transaction():
                    self.cancel(event.kind, event.subject)
                    self.declared.events[event.kind](self, event.subject)
            finally:
                CURRENT.reset(outer)
        self.now = horizon

    def _rewind(self, now: datetime) -> None:
        if self.has_submissions():
            raise ConflictError(
                f"The clock cannot go back from {timetext.format_local(self.now)} to "
                f"{timetext.format_local(now)}: something has been submitted. Reset the sandbox, "
                "or fork it before moving on and return to the fork"
            )
        for table in self.store.tables():
            if table.holds is Holds.RESULTS:
                for record in list(self.store.scan(table)):
                    self.store.delete(table, table.key(record), table.group(record))
        self.now = self.horizon = now
        self.notify(CLOCK_REWOUND)
