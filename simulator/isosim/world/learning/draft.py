"""A world while one request adds its names to it."""

from collections.abc import Collection, Mapping, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from msgspec import Struct, structs

from isosim.core.errors import InputError
from isosim.core.store import Change
from isosim.core.typed import FieldPath
from isosim.world.learning.guesses import Guesses, key_of, quoted
from isosim.world.model import World

T = TypeVar("T")

MAX_NAMES = 10_000


class WorldDraft:
    """A `member` is the path of one unit, meter or the like, such as ("units", 7).

    Nothing here is checked: the world is validated once, when the request has been read.
    `names` counts what has been adopted since learning began.
    """

    def __init__(self, world: World, guesses: Guesses, names: int) -> None:
        self.world = world
        self.guesses = dict(guesses)
        self.names = names
        self.renamed: dict[str, str] = {}
        # Set when a request that was accepted only in part is read again: what it stored.
        self.stored: Sequence[Change] | None = None

    def add(
        self,
        member: FieldPath,
        value: object,
        inferred: Collection[str] = (),
        defaults: Collection[str] = (),
    ) -> None:
        """Adopts a name. The request suggests the `inferred` fields, and nothing the `defaults`."""
        self._count()
        self.set(member, value)
        for field in (*inferred, *defaults):
            self._mark(member, field, "?" if field in defaults else "")

    def append(self, path: FieldPath, item: object, initial: Sequence[object] = ()) -> None:
        """Adopts a name into a list, unless it is there. A missing list starts as `initial`."""
        items = _at(self.world, path)
        if item not in (items := initial if items is None else items):
            self._count()
            self.set(path, (*items, item))

    def set(self, path: FieldPath, value: object) -> None:
        self.world = _replaced(self.world, path, value)

    def remove(self, member: FieldPath) -> None:
        self.set(member, None)
        self.guesses.pop(key_of(member), None)

    def revise(self, member: FieldPath, field: str, value: object) -> None:
        """Replaces a guess with one that the request suggests. What the user wrote stays."""
        if self.is_guess(member, field):
            self.set((*member, field), value)
            self._mark(member, field, "")

    def enlarge(self, member: FieldPath, field: str, size: Decimal) -> None:
        """A guessed size is the largest that any request has needed."""
        is_default = self.is_default(member, field)
        if is_default or (self.is_guess(member, field) and size > self._value(member, field)):
            self.revise(member, field, plain_number(size))

    def rename(self, table: str, placeholder: str, name: str) -> None:
        """Gives an invented account or user its real name, or merges it with one of that name."""
        if _at(self.world, (table, name)) is not None:
            self.remove((table, placeholder))
        self.guesses.pop((table, placeholder), None)
        self.world = renamed(self.world, {placeholder: name})
        self.guesses = renamed(self.guesses, {placeholder: name})
        self.renamed = renamed_values(self.renamed, placeholder, name)

    def is_learnt(self, member: FieldPath) -> bool:
        """Whether anything about it is still a guess."""
        return any(self.is_guess(member, field) for field in self.guesses.get(key_of(member), ()))

    def is_guess(self, member: FieldPath, field: str) -> bool:
        guess = self.guesses.get(key_of(member), {}).get(field)
        return guess is not None and guess.rstrip("?") == quoted(self._value(member, field))

    def is_default(self, member: FieldPath, field: str) -> bool:
        return self.is_guess(member, field) and self.guesses[key_of(member)][field].endswith("?")

    def _value(self, member: FieldPath, field: str) -> Any:
        if field == "id":
            return None if _at(self.world, member) is None else member[-1]
        return _at(self.world, (*member, field))

    def _mark(self, member: FieldPath, field: str, sign: str) -> None:
        key, guess = key_of(member), quoted(self._value(member, field)) + sign
        self.guesses[key] = self.guesses.get(key, {}) | {field: guess}

    def _count(self) -> None:
        self.names += 1
        if self.names > MAX_NAMES:
            raise InputError(f"one run learns at most {MAX_NAMES:,} names")


def plain_number(number: Decimal) -> Decimal:
    """Without trailing zeros, so that it reads back from a file as it is quoted in a comment."""
    return Decimal(f"{number.normalize():f}")


def renamed_values(names: Mapping[str, str], old: str, new: str) -> dict[str, str]:
    return {key: new if value == old else value for key, value in names.items()} | {old: new}


def renamed(value: T, names: Mapping[str, str]) -> T:
    """A copy of a world or a record with these names replaced, or itself if it has none of them.

    A placeholder's name is unusual enough that any text equal to it refers to it.
    """
    old: Any = value
    new: Any = value
    if type(old) is str:
        new = names.get(old, old)
    elif isinstance(old, Struct):
        fields = renamed(structs.asdict(old), names)
        new = structs.replace(old, **fields)
    elif isinstance(old, dict):
        new = {renamed(key, names): renamed(item, names) for key, item in old.items()}
    elif type(old) is tuple:
        new = tuple(renamed(item, names) for item in old)
    return value if new == old else new


def _at(holder: Any, path: FieldPath) -> Any:
    for key in path:
        holder = holder.get(key) if isinstance(holder, dict) else getattr(holder, str(key), None)
    return holder


def _replaced(holder: Any, path: FieldPath, value: object) -> Any:
    if not path:
        return value
    key = path[0]
    inner = _replaced(_at(holder, path[:1]), path[1:], value)
    if isinstance(holder, Struct):
        return structs.replace(holder, **{str(key): inner})
    members = {**(holder or {}), key: inner}
    if inner is None:
        del members[key]
    return members
