"""A least-recently-used cache of the results that were worked out on demand."""

import threading
from collections import OrderedDict
from collections.abc import Callable, Hashable
from typing import Generic, TypeVar

from isosim.world.model import World

T = TypeVar("T")


class ResultCache(Generic[T]):
    """For results without bids. They follow from the world's market and seed, and from `key`.

    With `inputs`, the units that run by default, they follow from the rest of the world too.
    """

    def __init__(self, size: int) -> None:
        self._size = size
        self._lock = threading.Lock()
        # An entry holds its world, so that no other can come to have the same id.
        self._known: OrderedDict[Hashable, tuple[World, T]] = OrderedDict()

    def get(self, world: World, key: Hashable, inputs: Hashable, work_out: Callable[[], T]) -> T:
        whole = id(world if inputs else world.market), world.seed, key, inputs
        with self._lock:
            if (found := self._known.get(whole)) is not None:
                self._known.move_to_end(whole)
                return found[1]
        result = work_out()
        with self._lock:
            self._known[whole] = world, result
            if len(self._known) > self._size:
                self._known.popitem(last=False)
        return result
