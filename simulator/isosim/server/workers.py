"""The threads that run whatever might be slow, so that the event loop keeps answering."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import Generic, TypeVar
from weakref import WeakKeyDictionary

from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox

T = TypeVar("T")
R = TypeVar("R")

_THREADS = 128
# No reply of a batch is sent before the last is ready.
_MAX_BATCH = 16


class Workers:
    def __init__(self) -> None:
        self._pool = ThreadPoolExecutor(_THREADS, "isosim")
        self._queues: WeakKeyDictionary[Sandbox, asyncio.Lock] = WeakKeyDictionary()
        self._catching_up: dict[Sandbox, asyncio.Task[None]] = {}

    async def run(self, work: Callable[[], T], sandbox: Sandbox | None = None) -> T:
        """A sandbox's requests queue here for one thread, so a busy one cannot fill the pool."""
        loop = asyncio.get_running_loop()
        if sandbox is None:
            return await loop.run_in_executor(self._pool, work)
        async with self.queue_of(sandbox):
            return await loop.run_in_executor(self._pool, work)

    def queue_of(self, sandbox: Sandbox) -> asyncio.Lock:
        return self._queues.setdefault(sandbox, asyncio.Lock())

    def run_due_events(self, registry: Registry) -> None:
        """Starts the events of running clocks, which must not wait for a request to come."""
        busy = {sandbox: task for sandbox, task in self._catching_up.items() if not task.done()}
        for sandbox in registry.all():
            if sandbox.clock.speed and sandbox not in busy and sandbox.is_behind():
                busy[sandbox] = asyncio.create_task(self.run(partial(_catch_up, sandbox), sandbox))
        self._catching_up = busy

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)


class Batches(Generic[T, R]):
    """Gives one thread the items that gathered while their sandbox's queue was busy."""

    def __init__(self, workers: Workers, work: Callable[[list[T]], list[R]]) -> None:
        self._workers = workers
        self._work = work
        self._gathering: dict[Sandbox, tuple[list[T], asyncio.Task[list[R]]]] = {}

    async def run(self, item: T, sandbox: Sandbox) -> R:
        if sandbox not in self._gathering:
            items: list[T] = []
            self._gathering[sandbox] = items, asyncio.create_task(self._run_batch(items, sandbox))
        items, task = self._gathering[sandbox]
        index = len(items)
        items.append(item)
        if len(items) == _MAX_BATCH:
            del self._gathering[sandbox]
        return (await task)[index]

    async def _run_batch(self, items: list[T], sandbox: Sandbox) -> list[R]:
        async with self._workers.queue_of(sandbox):
            if len(items) < _MAX_BATCH:
                del self._gathering[sandbox]
            return await self._workers.run(partial(self._work, items))


def _catch_up(sandbox: Sandbox) -> None:
    with sandbox:
        sandbox.start_deferred_tasks()
