"""Checks the fields whose type, such as `NodeId`, says that they refer to an entity."""

from collections.abc import Callable, Container
from functools import cache
from typing import TypeAlias

import msgspec
from msgspec import inspect

from isosim.core.typed import FieldError, FieldPath
from isosim.world.entities import Entities
from isosim.world.section import Section, must_exist

# Takes the kind of entity, a reference to one and its path. Returns the reference to use instead.
Visitor: TypeAlias = Callable[[str, str | int, FieldPath], str | int]


def problems(section: Section, world: Entities, path: FieldPath = ()) -> list[FieldError]:
    """The references in `section` to entities that `world` does not have."""
    known: dict[str, Container[object]] = {
        "account": world.accounts,
        "user": world.users,
        "node": world.nodes,
        "unit": world.units,
        "demand resource": world.demand_resources,
        "unit or demand resource": {*world.units, *world.demand_resources},
    }
    found: list[FieldError] = []

    def check(kind: str, reference: str | int, where: FieldPath) -> str | int:
        found.extend(must_exist(where, reference, known[kind], kind))
        return reference

    visit(msgspec.to_builtins(section), type(section), check, path)
    return found


def visit(value: object, kind: type[Section], visitor: Visitor, path: FieldPath = ()) -> object:
    """A copy of the plain `value`, meant as a `kind`, with `visitor` applied to each reference."""
    return _visit(value, _type_info(kind), path, visitor)


def _visit(value: object, info: inspect.Type, path: FieldPath, visitor: Visitor) -> object:
    match info, value:
        case inspect.Metadata(extra={"refers_to": kind}), str() | int():
            return value if isinstance(value, bool) else visitor(kind, value, path)
        case inspect.Metadata(), _:
            return _visit(value, info.type, path, visitor)
        case inspect.UnionType(), _:
            for member in info.types:  # Each leaves alone a value that is not of its shape.
                value = _visit(value, member, path, visitor)
        case inspect.StructType(), dict():
            return value | {
                field.name: _visit(value[field.name], field.type, (*path, field.name), visitor)
                for field in _fields_with_references(info.cls)
                if value.get(field.name) is not None
            }
        case inspect.DictType(), dict():
            members = (((*path, str(key)), key, item) for key, item in value.items())
            return {
                _visit(key, info.key_type, at, visitor): _visit(item, info.value_type, at, visitor)
                for at, key, item in members
            }
        case inspect.VarTupleType(), list() | tuple():
            return [_visit(item, info.item_type, path, visitor) for item in value]
    return value


_type_info = cache(inspect.type_info)


@cache
def _fields_with_references(kind: type[Section]) -> list[inspect.Field]:
    info = _type_info(kind)
    fields = info.fields if isinstance(info, inspect.StructType) else ()
    return [field for field in fields if _holds_references(field.type)]


def _holds_references(info: inspect.Type) -> bool:
    match info:
        case inspect.Metadata():
            return bool(info.extra) or _holds_references(info.type)
        case inspect.UnionType():
            return any(map(_holds_references, info.types))
        case inspect.DictType():
            return _holds_references(info.key_type) or _holds_references(info.value_type)
        case inspect.VarTupleType():
            return _holds_references(info.item_type)
    return isinstance(info, inspect.StructType) and any(
        _holds_references(field.type) for field in info.fields
    )
