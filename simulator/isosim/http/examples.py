"""Requests as values: the examples a service offers, and the files it recognises."""

import random
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, datetime

from isosim.world.model import World


@dataclass(frozen=True, kw_only=True)
class ExampleParams:
    """What an example is wanted for.

    Without a `day`, the example picks one that is open at `now`. It takes ids from `world`, for
    `user` if one is named, and raises `InputError` when the world has nothing suitable.
    """

    world: World
    now: datetime
    day: date | None = None
    user: str | None = None
    rng: random.Random = field(default_factory=lambda: random.Random(0))


@dataclass(frozen=True, kw_only=True)
class ExampleRequest:
    """A request, with a user who may send it and a time at which its dates are open.

    `after` holds requests that must be accepted first, in order, none later than this one.
    """

    method: str
    target: str
    user: str
    at: datetime
    body: bytes = b""
    content_type: str | None = None
    suffix: str = ".xml"
    after: Sequence["ExampleRequest"] = ()
    # The example's name, where the service knows it.
    name: str = ""

    def as_file(self) -> bytes:
        """The body, or the request line where there is none."""
        return self.body or f"{self.method} {self.target}\n".encode()
