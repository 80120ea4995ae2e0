"""The threads that run whatever might be slow, so that the event loop keeps answering."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import partial
from typing import TypeVar
from weakref import WeakKeyDictionary

from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox

T = TypeVar("T")

_THREADS = 128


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
        async with self._queues.setdefault(sandbox, asyncio.Lock()):
            return await loop.run_in_executor(self._pool, work)

    def run_due_events(self, registry: Registry) -> None:
        """Starts the events of running clocks, which must not wait for a request to come."""
        busy = {sandbox: task for sandbox, task in self._catching_up.items() if not task.done()}
        for sandbox in registry.all():
            if sandbox.clock.speed and sandbox not in busy and sandbox.is_behind():
                busy[sandbox] = asyncio.create_task(self.run(partial(_catch_up, sandbox), sandbox))
        self._catching_up = busy

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)


def _catch_up(sandbox: Sandbox) -> None:
    with sandbox:
        sandbox.start_deferred_tasks()
