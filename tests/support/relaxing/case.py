"""A request that breaks one rule, and a way to read it back."""

from collections.abc import Callable
from dataclasses import dataclass, field


@dataclass
class Case:
    """`shows` is in what `read` returns only once the request of `send` has been accepted.

    Without `read`, it is in what `send` returns.
    """

    send: Callable
    shows: str
    read: Callable | None = None
    before: Callable = lambda box: None
    world: dict = field(default_factory=dict)


def at(time, then=lambda box: None):
    return lambda box: (then(box), box.clock.set(time))
