"""Requests as values: the examples a service offers, and the files it recognises."""

import random
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from enum import IntEnum, auto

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

    def writer_for(self, account: str | None) -> str | None:
        """A user who may submit for `account`, by preference one whose first account it is."""
        users = self.world.users
        able = [
            name
            for name in self.world.default_first(users)
            if account in users[name].accounts and not users[name].read_only
        ]
        return min(able, key=lambda name: users[name].accounts[0] != account, default=None)


class SendStage(IntEnum):
    """Of the files that are sent at one time, each may build on those of an earlier stage."""

    DEFINITION = auto()  # Such as a unit's list of schedules.
    DEFAULTS = auto()
    DETAILS = auto()
    MAIN = auto()  # Bids, energy offers, meter values, schedules and new transactions.
    ADDITION = auto()  # Such as a reserve offer.
    CHANGE = auto()
    QUERY = auto()


@dataclass(frozen=True, kw_only=True)
class Ordering:
    """Where a recognised file belongs among others.

    - `dated`: its dates chose its time. Any time suits a file that has none.
    - `opens`: the earliest time that suits it, if there is one.
    - `creates`: keys for something to which the ISO gives an id.
    - `changes`: the keys of such a thing that it changes, the most telling first.
    - `renumbered`: given the reply that created that thing, the request with the id in it.
    """

    stage: SendStage = SendStage.MAIN
    dated: bool = False
    opens: datetime | None = None
    creates: Sequence[Hashable] = ()
    changes: Sequence[Hashable] = ()
    renumbered: Callable[["ExampleRequest", str], "ExampleRequest"] | None = None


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
    # The account that a recognised file belongs to, where that is known.
    account: str | None = None
    ordering: Ordering = Ordering()

    def as_file(self) -> bytes:
        """The body, or the request line where there is none."""
        return self.body or f"{self.method} {self.target}\n".encode()
