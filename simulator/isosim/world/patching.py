"""Applies a merge patch to a world, and finds all that is wrong with the result in one pass."""

import re
from collections.abc import Iterator
from itertools import islice
from typing import Any

import msgspec
from msgspec import inspect

from isosim.core import typed
from isosim.core.typed import MAX_ERRORS, FieldError, FieldPath, ManyFieldsError, MissingFieldError
from isosim.world import references, traversal
from isosim.world.model import FORMAT, World
from isosim.world.prices.model import with_priced_nodes

# Each round mends one level of a value, and the deepest in a world is less than this.
_MAX_ROUNDS = 12


def apply(base: World, patch: dict[str, Any], earlier: list[FieldError]) -> World:
    """Raises `ManyFieldsError`, which begin with those found `earlier`."""
    written = patch.get("format", FORMAT)
    if isinstance(written, int) and written > FORMAT:
        raise FieldError(("format",), f"this isosim reads world format {FORMAT}. Upgrade it")
    patch = with_priced_nodes(patch, base.nodes)
    resolver = references.Resolver(base, patch)
    resolved = resolver.resolve(patch, World)
    removals = set(null_paths(patch))
    errors = [*earlier, *(error for error in resolver.errors if error.path not in removals)]
    errors += filter(None, map(_unknown_removal, sorted(removals)))
    touched = [name for name in patch if name in World.__struct_fields__]
    before = msgspec.json.decode(msgspec.json.encode({n: getattr(base, n) for n in touched}))
    _spell_out_levels(before.get("rules"), resolved)
    changed = _convert(typed.merge_patch(before, resolved), errors)
    if changed is not None:
        world = msgspec.structs.replace(base, **{name: getattr(changed, name) for name in touched})
        found = world.problems() if resolver.removes_entities else world.section_problems()
        errors += islice((error for error in found if not _follows(error, errors)), MAX_ERRORS)
        if not errors:
            return world
    raise ManyFieldsError(errors)


def _spell_out_levels(before: Any, patch: Any) -> None:
    """`warn` is short for {level: warn}, so it merges with a rule's text."""
    if not (isinstance(before, dict) and isinstance(patch.get("rules"), dict)):
        return
    rules = patch["rules"] = dict(patch["rules"])
    for rule_id in before.keys() & rules.keys():
        for short, long in ((before, rules), (rules, before)):
            if isinstance(short[rule_id], str) and isinstance(long[rule_id], dict):
                short[rule_id] = {"level": short[rule_id]}


def null_paths(patch: dict[str, Any], path: FieldPath = ()) -> Iterator[FieldPath]:
    for key, value in patch.items():
        if value is None:
            yield (*path, key)
        elif isinstance(value, dict):
            yield from null_paths(value, (*path, key))


def _unknown_removal(path: FieldPath) -> FieldError | None:
    """YAML reads {max_mw: 1,500} as a second key, 500, whose null would remove nothing."""
    holder = traversal.member_type(traversal.type_info(World), *path[:-1])
    fields = traversal.fields_of(holder) if holder else {}
    if not fields or path[-1] in fields:
        return None
    return FieldError(path, typed.no_such_field(str(path[-1]), fields))


def _convert(value: Any, errors: list[FieldError]) -> World | None:
    """Adds each type error, and converts the rest so that the other checks can still run.

    A faulty value is left out. A required field then gets a placeholder, or its holder goes too.
    """
    filled: set[FieldPath] = set()
    for attempt in range(_MAX_ROUNDS):
        try:
            return typed.convert(value, World)
        except FieldError:
            found = list(islice(typed.problems(value, World), MAX_ERRORS))
        if not attempt:
            errors += [error for error in found if not _repeats(error, errors)]
        if len(found) == MAX_ERRORS:
            break
        for error in reversed(found):  # Last first, so that positions in lists stay right.
            if isinstance(error, MissingFieldError) and (place := error.field_path) not in filled:
                filled.add(place)
                value = _replaced(value, place, _placeholder(place))
            else:
                value = _replaced(value, error.path, None)
    return None


def _placeholder(path: FieldPath) -> object:
    info = traversal.member_type(traversal.type_info(World), *path)
    match traversal.alternatives(info)[0] if info else None:
        case inspect.LiteralType(values=values):
            return values[-1]
        case inspect.StrType():
            return f"?{hash(path) % 10**6}"  # Unlike any other, since some must differ.
    return 1


def _replaced(value: Any, path: FieldPath, new: object) -> Any:
    """A copy with `new` at `path`. None deletes what is there."""
    if not path:
        return new
    if isinstance(value, list) and isinstance(index := path[0], int) and index < len(value):
        item = _replaced(value[index], path[1:], new)
        return [*value[:index], *([] if item is None else [item]), *value[index + 1 :]]
    if not isinstance(value, dict):
        return value
    copy = dict(value)
    if (item := _replaced(copy.pop(path[0], None), path[1:], new)) is not None:
        copy[path[0]] = item
    return copy


def _repeats(error: FieldError, errors: list[FieldError]) -> bool:
    """Whether this value has an error already, such as a name that is no node and no number."""
    if isinstance(error, MissingFieldError):
        return False
    path = error.path[:-1] if error.path and isinstance(error.path[-1], int) else error.path
    return any(other.path == path for other in errors)


def _follows(error: FieldError, errors: list[FieldError]) -> bool:
    """Whether `error` may be the result of a value that was left out or has a placeholder."""
    for other in errors[:MAX_ERRORS]:
        path = other.field_path if isinstance(other, MissingFieldError) else other.path
        if path and error.path[: len(path)] == path[: len(error.path)]:
            return True
    return bool(errors and re.search(r"'\?[0-9]+'", error.problem))
