"""Runs a request in a world that has first adopted the names in it.

The names count only if the request is then accepted. Each service's `learning.py` finds them.
"""

import contextlib
import threading
from collections.abc import Callable, Mapping, Sequence
from time import perf_counter

import msgspec

from isosim.core.errors import InputError, warn
from isosim.core.journal import Outcome
from isosim.core.rules import Refusal
from isosim.core.settling import take_relaxed
from isosim.core.store import Change, Store
from isosim.http import rules
from isosim.http.call import Call
from isosim.http.faults.running import ViewResult
from isosim.http.service import Service
from isosim.sandbox import state
from isosim.sandbox.sandbox import WORLD_CHANGED, Sandbox
from isosim.world import loading, writing
from isosim.world.learning import file as world_file
from isosim.world.learning.draft import WorldDraft, renamed, renamed_values
from isosim.world.learning.file import WorldFile
from isosim.world.model import World

_View = Callable[[], ViewResult]
# A file that takes longer to write is not written after every request.
_QUICK_SAVE_SECONDS = 0.1


class Learner:
    """What all the sandboxes of one simulator have learnt, starting from a world or its file.

    While `enabled` is false, requests teach nothing but still see what was learnt.
    `log` gets the lines of a report on each request that teaches something.
    """

    def __init__(self, start: World | WorldFile, log: Callable[[str], None] | None = None) -> None:
        self._log = log
        self.enabled = True
        self.file = start if isinstance(start, WorldFile) else None
        self._start = start.world if isinstance(start, WorldFile) else start
        self._learnt = WorldDraft(self._start, self.file.guesses if self.file else {}, 0)
        self._renamed: dict[str, str] = {}
        # By sandbox: its store, which a reset replaces, and the learnt world as it last saw it.
        self._seen: dict[str, tuple[Store, World]] = {}
        self._pending: tuple[WorldDraft, World] | None = None
        self._lock = threading.RLock()
        self._save_seconds = 0.0
        self._save_timer: threading.Timer | None = None

    @property
    def world(self) -> World:
        return self._learnt.world

    def as_yaml(self, extends: str) -> str:
        """The text of a file that `extends` the world from which learning started."""
        learnt = self.world, self._learnt.guesses
        return world_file.updated(world_file.new_text(extends), (self._start, {}), learnt)

    def report(self) -> list[str]:
        """What was learnt, as a line for each table."""
        return world_file.describe(self._start, self.world)

    def save(self) -> None:
        """Brings the file up to date, or raises `InputError`."""
        with self._lock:
            if self._save_timer:
                self._save_timer.cancel()
                self._save_timer = None
            if self.file:
                started = perf_counter()
                self.file.save(self.world, self._learnt.guesses)
                self._save_seconds = perf_counter() - started

    def answer(
        self, service: Service, call: Call, view: _View, with_faults: Callable[[_View], ViewResult]
    ) -> ViewResult:
        """`with_faults` runs a view, and may undo it or run it twice."""
        sandbox = call.sandbox
        with self._lock:
            self._pending = None
            try:
                self._catch_up(sandbox)
                learns = self.enabled and service.learn
                result = with_faults((lambda: self._run(service, call, view)) if learns else view)
            finally:
                _reload_world(sandbox)
            self._keep_pending(sandbox)
        return result

    def _run(self, service: Service, call: Call, view: _View) -> ViewResult:
        sandbox, self._pending = call.sandbox, None
        _reload_world(sandbox)
        before = sandbox.world
        with sandbox.store.transaction() as transaction:
            try:
                draft = self._read(service, call, before)
                learnt = self._adopt(sandbox, before, draft)
            except InputError as error:
                call.findings.append(rules.NOT_LEARNT.finding(problem=str(error)))
                return view()
            if draft.world == before and draft.guesses == self._learnt.guesses:
                return view()
            reply, changes = view()
            if call.outcome is Outcome.REJECTED:
                transaction.undo()
                return reply, []
            if call.outcome is Outcome.PARTIAL:
                draft = self._read(service, call, before, changes)
                learnt = _with_changes(self.world, before, draft.world)
                sandbox.store.put(state.WORLD, draft.world)
                _change_past_worlds(sandbox.store, sandbox.world, draft.world)
            self._pending = draft, learnt
            return reply, changes

    def _read(
        self, service: Service, call: Call, world: World, stored: Sequence[Change] | None = None
    ) -> WorldDraft:
        draft = WorldDraft(world, self._learnt.guesses, self._learnt.names)
        draft.stored = stored
        with contextlib.suppress(Refusal):  # The view will refuse it in the same way.
            if service.learn:
                service.learn(msgspec.structs.replace(call, findings=[]), draft)
        take_relaxed()  # The view finds them again.
        return draft

    def _adopt(self, sandbox: Sandbox, before: World, draft: WorldDraft) -> World:
        """Changes the sandbox's world, and returns the learnt one with the same changes."""
        if draft.world == before:
            return self.world
        learnt = _with_changes(self.world, before, draft.world)
        if before != self.world:
            _with_changes(before, before, draft.world)  # Only to check it.
        _set_world(sandbox, draft.world, draft.renamed)
        return learnt

    def _keep_pending(self, sandbox: Sandbox) -> None:
        if self._pending is None or sandbox.world != self._pending[0].world:
            return
        draft, learnt = self._pending
        if self._log:
            with contextlib.suppress(OSError):  # Nobody reads the output any more.
                for line in world_file.describe(self.world, learnt):
                    self._log(line)
        self._learnt = WorldDraft(learnt, draft.guesses, draft.names)
        self._seen[sandbox.id] = sandbox.store, learnt
        for old, new in draft.renamed.items():
            self._renamed = renamed_values(self._renamed, old, new)
        if self._save_seconds <= _QUICK_SAVE_SECONDS:
            self._save_or_warn()
        elif self._save_timer is None:
            self._save_timer = threading.Timer(4 * self._save_seconds, self._save_or_warn)
            self._save_timer.daemon = True
            self._save_timer.start()

    def _save_or_warn(self) -> None:
        try:
            self.save()
        except InputError as error:
            warn(str(error))

    def _catch_up(self, sandbox: Sandbox) -> None:
        """Gives a sandbox what was learnt in others, or before it was reset."""
        store, seen = self._seen.get(sandbox.id, (None, self._start))
        seen = seen if store is sandbox.store else self._start
        if seen is not self.world:
            # A world of the sandbox's own may not go with what was learnt.
            with contextlib.suppress(InputError), sandbox.store.transaction():
                world = _with_changes(sandbox.world, seen, self.world)
                _set_world(sandbox, world, self._renamed)
            self._seen[sandbox.id] = sandbox.store, self.world


def _with_changes(world: World, before: World, after: World) -> World:
    """`world`, changed as `before` was to give `after`. Raises `InputError` if that is invalid."""
    patch = msgspec.json.decode(msgspec.json.encode(writing.difference(before, after)))
    return loading.patched(world, patch) if patch else world


def _set_world(sandbox: Sandbox, world: World, names: Mapping[str, str]) -> None:
    """Unlike a patch of the world, this holds for the past too: what was learnt always existed."""
    store = sandbox.store
    for table in store.tables() if names else ():
        for record in list(store.scan(table)):
            if (new := renamed(record, names)) is not record:
                store.delete(table, table.key(record), table.group(record))
                store.put(table, new)
    _change_past_worlds(store, sandbox.world, world)
    store.put(state.WORLD, world)
    sandbox.world = world
    sandbox.notify(WORLD_CHANGED)


def _change_past_worlds(store: Store, before: World, after: World) -> None:
    for past in store.rows(state.PAST_WORLDS):
        with contextlib.suppress(InputError):  # The change refers to something that came later.
            world = _with_changes(past.world, before, after)
            store.put(state.PAST_WORLDS, state.PastWorld(past.until, world))


def _reload_world(sandbox: Sandbox) -> None:
    """After a transaction that held a new world was undone."""
    sandbox.world = state.clock_and_world(sandbox.store)[1]
