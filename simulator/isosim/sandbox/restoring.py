"""The checks that a sandbox passes on its way back from a snapshot or the database."""

from collections.abc import Iterable
from typing import Any

import msgspec

from isosim.core import typed
from isosim.core.errors import InputError
from isosim.core.store import Store, Table
from isosim.core.typed import FieldError, FieldPath
from isosim.sandbox import state
from isosim.sandbox.events import EVENTS
from isosim.sandbox.sandbox import Declared
from isosim.world.model import World


def table_named(declared: Declared, name: str) -> Table[Any]:
    if name not in declared.tables:
        raise InputError(f"this isosim has no table {name!r}")
    return declared.tables[name]


def read_world(value: object, path: FieldPath) -> World:
    """Not as a patch, in which a null or a missing member would bring a default back."""
    world = typed.convert(value, World, path)
    for problem in world.problems():
        raise FieldError((*path, *problem.path), problem.problem)
    return world


def store_of(declared: Declared, records: Iterable[tuple[Table[Any], Any]]) -> Store:
    store = Store()
    with store.transaction():
        for table, record in records:
            try:
                group, key = table.group(record), table.key(record)
            except (AttributeError, OverflowError, TypeError, ValueError):
                raise InputError(f"a record of {table.name} has no usable key") from None
            if store.get(table, key, group) is not None:
                raise InputError(f"{table.name} holds the same record twice")
            store.put(table, record)
    if not {state.CLOCK, state.WORLD} <= set(store.tables()):
        raise InputError("a sandbox has no clock or no world")
    for event in store.rows(EVENTS):
        if event.kind not in declared.events:
            raise InputError(f"this isosim has no event of the kind {event.kind!r}")
    return store


def shared(world: World, known: Iterable[World]) -> World:
    """An equal world that reuses the sections of the `known` worlds, to save memory."""
    worlds = list({id(each): each for each in known}.values())
    sections = {
        name: _equal_section(getattr(world, name), (getattr(each, name) for each in worlds))
        for name in World.__struct_fields__
    }
    for each in worlds:
        if all(getattr(each, name) is section for name, section in sections.items()):
            return each
    return World(**sections)


def plain(value: object) -> Any:
    """JSON values, in which 1.0 is 1: JSON's many writers do not tell the two apart."""
    return _PLAIN.decode(msgspec.json.encode(value))


def _number(text: str) -> float:
    number = float(text)
    return int(number) if number.is_integer() and abs(number) < 2**53 else number


_PLAIN = msgspec.json.Decoder(float_hook=_number)


def _equal_section(section: Any, candidates: Iterable[Any]) -> Any:
    # Equality alone overlooks the order of a mapping and the places of a decimal.
    for candidate in {id(each): each for each in candidates}.values():
        if candidate == section and _written(candidate) == _written(section):
            return candidate
    return section


def _written(section: object) -> bytes:
    return msgspec.json.encode(plain(section))
