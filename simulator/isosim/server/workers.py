"""Runs a request inline when it is quick, and on a thread when it is not."""

import asyncio
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar
from weakref import WeakKeyDictionary

from isosim.sandbox.registry import Registry
from isosim.sandbox.sandbox import Sandbox

T = TypeVar("T")

_THREADS = 128
_TICK_SECONDS = 0.05


class Workers:
    def __init__(self) -> None:
        self._pool = ThreadPoolExecutor(_THREADS, "isosim")
        self._turns: WeakKeyDictionary[Sandbox, asyncio.Lock] = WeakKeyDictionary()

    async def run(self, work: Callable[[], T], sandbox: Sandbox | None = None) -> T:
        """A sandbox's requests queue here for one thread, so a busy one cannot fill the pool."""
        loop = asyncio.get_running_loop()
        if sandbox is None:
            return await loop.run_in_executor(self._pool, work)
        async with self._turns.setdefault(sandbox, asyncio.Lock()):
            return await loop.run_in_executor(self._pool, work)

    async def drive_clocks(self, registry: Registry) -> None:
        """Runs the events of running clocks on time, even while no request comes."""
        busy: dict[Sandbox, asyncio.Task[None]] = {}
        while True:
            await asyncio.sleep(_TICK_SECONDS)
            busy = {sandbox: task for sandbox, task in busy.items() if not task.done()}
            for sandbox in registry.all():
                if sandbox.clock.speed and sandbox not in busy and sandbox.is_behind():
                    busy[sandbox] = asyncio.create_task(self.run(_catching_up(sandbox), sandbox))

    def close(self) -> None:
        self._pool.shutdown(wait=False, cancel_futures=True)


def _catching_up(sandbox: Sandbox) -> Callable[[], None]:
    def work() -> None:
        with sandbox:
            sandbox.start_deferred_tasks()

    return work
