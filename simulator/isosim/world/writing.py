"""Writes a world as a file that loads back equal."""

from decimal import Decimal
from functools import cache
from typing import Any

import msgspec

from isosim.core.formats import yamlwriting
from isosim.world.model import World


def as_yaml(world: World) -> bytes:
    return yamlwriting.write(as_patch(world)).encode()


def as_json(world: World) -> bytes:
    return msgspec.json.format(msgspec.json.encode(as_patch(world)), indent=2) + b"\n"


def as_patch(world: World) -> dict[str, Any]:
    """What turns the empty world into this one.

    Every setting is given. A member of a collection leaves out the fields at their defaults.
    """
    patch: dict[str, Any] = _patch(world, World())
    return patch


def difference(before: Any, after: Any) -> Any:
    """The smallest patch that turns one world, or one of its parts, into another."""
    if isinstance(after, msgspec.Struct) and type(before) is type(after):
        before, after = msgspec.structs.asdict(before), msgspec.structs.asdict(after)
    elif not (isinstance(before, dict) and isinstance(after, dict)):
        return _patch(after, None)
    changed = {
        key: difference(before.get(key), item)
        for key, item in after.items()
        if item is not before.get(key) and item != before.get(key)
    }
    return {key: None for key in before if key not in after} | changed


def _patch(value: Any, base: Any) -> Any:
    """`base` is what the value will be merged into, if anything."""
    if isinstance(value, msgspec.Struct):
        config = value.__struct_config__
        tag = {config.tag_field: config.tag} if config.tag_field else {}
        defaults = _defaults(value.__class__) if base is None else {}
        return tag | {
            name: _patch(item, getattr(base, name, None))
            for name, item in msgspec.structs.asdict(value).items()
            if item != defaults.get(name, msgspec.NODEFAULT)
        }
    if isinstance(value, dict):
        base = base if isinstance(base, dict) else {}
        removed = {key: None for key in base if key not in value}
        return {key: _patch(item, base.get(key)) for key, item in value.items()} | removed
    if isinstance(value, tuple):
        return [_patch(item, None) for item in value]
    return msgspec.to_builtins(value, builtin_types=(Decimal,))


@cache
def _defaults(kind: type[msgspec.Struct]) -> dict[str, Any]:
    return {
        field.name: field.default
        if field.default_factory is msgspec.NODEFAULT
        else field.default_factory()
        for field in msgspec.structs.fields(kind)
    }
