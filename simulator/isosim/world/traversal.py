"""Walks plain values together with the types that they are meant to have."""

from collections.abc import Callable
from functools import cache
from typing import TypeAlias

from msgspec import inspect

from isosim.core.typed import FieldPath

TypeTest: TypeAlias = Callable[[inspect.Type], bool]
Visitor: TypeAlias = Callable[[object, inspect.Type, FieldPath], object]

type_info = cache(inspect.type_info)


class Traversal:
    """Visits the values and keys whose type passes a test, and skips all that can hold none."""

    def __init__(self, is_wanted: TypeTest) -> None:
        self._is_wanted = is_wanted
        self._fields: dict[type, list[inspect.Field]] = {}

    def map(self, value: object, info: inspect.Type, path: FieldPath, visitor: Visitor) -> object:
        """A copy of `value` with what `visitor` returns in place of each visited value.

        The items of a list share the list's path.
        """
        if self._is_wanted(info) and (visited := visitor(value, info, path)) is not value:
            return visited
        match info, value:
            case inspect.Metadata(), _:
                return self.map(value, info.type, path, visitor)
            case inspect.UnionType(), _:
                for member in info.types:  # Each leaves alone a value that is not of its shape.
                    value = self.map(value, member, path, visitor)
            case inspect.StructType(), dict():
                return value | {
                    field.name: self.map(item, field.type, (*path, field.name), visitor)
                    for field in self._wanted_fields(info)
                    if (item := value.get(field.name)) is not None
                }
            case inspect.DictType(), dict():
                mapped = {}
                for key, item in value.items():
                    here = (*path, str(key))
                    name = str(self.map(key, info.key_type, here, visitor))
                    mapped[name] = self.map(item, info.value_type, here, visitor)
                return mapped
            case inspect.VarTupleType(), list() | tuple():
                return [self.map(item, info.item_type, path, visitor) for item in value]
        return value

    def _wanted_fields(self, info: inspect.StructType) -> list[inspect.Field]:
        if info.cls not in self._fields:
            self._fields[info.cls] = [field for field in info.fields if self._holds(field.type)]
        return self._fields[info.cls]

    def _holds(self, info: inspect.Type) -> bool:
        match info:
            case _ if self._is_wanted(info):
                return True
            case inspect.Metadata():
                return self._holds(info.type)
            case inspect.UnionType():
                return any(map(self._holds, info.types))
            case inspect.DictType():
                return self._holds(info.key_type) or self._holds(info.value_type)
            case inspect.VarTupleType():
                return self._holds(info.item_type)
        return isinstance(info, inspect.StructType) and bool(self._wanted_fields(info))


def alternatives(info: inspect.Type) -> list[inspect.Type]:
    """The members of a union, or else the type itself, without annotations."""
    if isinstance(info, inspect.Metadata):
        return alternatives(info.type)
    if isinstance(info, inspect.UnionType):
        return [each for member in info.types for each in alternatives(member)]
    return [info]


def fields_of(info: inspect.Type) -> dict[str, inspect.Type]:
    """The fields of a struct, or of all the structs in a union. Empty for any other type."""
    fields: dict[str, inspect.Type] = {}
    for each in alternatives(info):
        if isinstance(each, inspect.StructType):
            fields |= {each.tag_field: inspect.StrType()} if each.tag_field else {}
            fields |= {field.name: field.type for field in each.fields}
    return fields


def member_type(info: inspect.Type, *path: str | int) -> inspect.Type | None:
    """The type at `path` inside a value of this type, or None if there is no such place."""
    if not path:
        return info
    inner = fields_of(info).get(str(path[0]))
    for each in alternatives(info):
        if isinstance(each, inspect.DictType):
            inner = each.value_type
        elif isinstance(each, inspect.VarTupleType) and isinstance(path[0], int):
            inner = each.item_type
    return member_type(inner, *path[1:]) if inner else None
