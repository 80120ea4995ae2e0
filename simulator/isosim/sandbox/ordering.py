"""Keeps the order of a snapshot's mappings.

Replies list a world's nodes and units in the world's order, but JSON objects have none, and many
libraries sort their keys. So a snapshot spells out each order that is not the sorted one.
"""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any

import msgspec
from msgspec import Struct, inspect

from isosim.core.typed import FieldError, FieldPath


class Order(Struct, forbid_unknown_fields=True):
    """`ranks` gives each member's place among the sorted keys of the object at `path`."""

    path: FieldPath
    ranks: list[int]


def orders_in(value: Any, path: FieldPath) -> Iterator[Order]:
    if isinstance(value, Struct) and _can_hold_a_mapping(type(value)):
        by_place = value.__struct_config__.array_like
        first = int(value.__struct_config__.tag is not None)
        for index, item in enumerate(msgspec.structs.astuple(value)):
            step = first + index if by_place else value.__struct_encode_fields__[index]
            yield from orders_in(item, (*path, step))
    elif isinstance(value, dict):
        keys = list(msgspec.to_builtins(dict.fromkeys(value), str_keys=True))
        if (ascending := sorted(keys)) != keys:
            rank = {key: index for index, key in enumerate(ascending)}
            yield Order(path, [rank[key] for key in keys])
        for key, item in zip(keys, value.values(), strict=True):
            yield from orders_in(item, (*path, key))
    elif isinstance(value, list | tuple):
        for index, item in enumerate(value):
            yield from orders_in(item, (*path, index))


def reordered(document: dict[str, Any], orders: Sequence[Order]) -> dict[str, Any]:
    """A copy in which the objects have their members as they were saved."""
    copy: dict[str, Any] = msgspec.json.decode(msgspec.json.encode(document, order="sorted"))
    for index, order in enumerate(orders):
        mapping: Any = copy
        try:
            for step in order.path:
                mapping = mapping[step]
            keys = list(mapping.keys())
            for rank in order.ranks:
                mapping[keys[rank]] = mapping.pop(keys[rank])
        except (AttributeError, LookupError, TypeError):
            raise FieldError(("order", index), "this fits no object") from None
    return copy


@cache
def _can_hold_a_mapping(kind: type[Struct]) -> bool:
    """Most records cannot, and need not be looked into."""
    described = inspect.type_info(kind)  # Held, so that its parts keep their ids.
    pending: list[Any] = [described]
    seen = set()
    while pending:
        if isinstance(part := pending.pop(), inspect.DictType | inspect.AnyType):
            return True
        if id(part) not in seen:
            seen.add(id(part))
            if isinstance(part, inspect.Type | inspect.Field):
                pending += msgspec.structs.astuple(part)
            elif isinstance(part, tuple):
                pending += part
    return False
