"""Builds worlds from names, files, folders and patches."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import msgspec

from isosim.core import typed
from isosim.core.errors import InputError, NotFoundError
from isosim.core.formats import yamlfile
from isosim.core.formats.text import suggest
from isosim.core.resources import bundled
from isosim.core.typed import FieldError
from isosim.world.model import FORMAT, World

_SUFFIXES = (".yaml", ".yml", ".json")


def bundled_names() -> list[str]:
    return sorted(_bundled_paths())


@cache
def bundled_world(name: str) -> World:
    paths = _bundled_paths()
    if name not in paths:
        raise NotFoundError(f"There is no world named {name!r}.{suggest(name, paths)}")
    return _from_path(paths[name], ())


def load(name_or_path: str | Path) -> World:
    """A bundled world by name, a file, or a folder whose files together make one world."""
    return _resolve(name_or_path, Path(), ())


def from_object(value: Any, named: Callable[[str], World] = bundled_world) -> World:
    """A world from plain values. Its `extends` can only be a name: no file is ever read."""
    if not isinstance(value, dict):
        raise FieldError((), "a world is a mapping of fields, such as `extends: demo`")
    patch = dict(value)
    parent = patch.pop("extends", None)
    if parent is None:
        return patched(World(), patch)
    if not isinstance(parent, str):
        raise FieldError(("extends",), "this must name one world")
    return patched(named(parent), patch)


def patched(base: World, patch: dict[str, Any]) -> World:
    """`base` with a merge patch applied. The sections that it does not touch stay shared."""
    written = patch.get("format", FORMAT)
    if isinstance(written, int) and written > FORMAT:
        raise FieldError(("format",), f"this isosim reads world format {FORMAT}. Upgrade it")
    touched = [name for name in patch if name in World.__struct_fields__]
    before = {name: to_object(getattr(base, name)) for name in touched}
    unknown = {name: True for name in patch if name not in touched}
    changed = typed.convert(typed.merge_patch(before, patch) | unknown, World)
    world = msgspec.structs.replace(base, **{name: getattr(changed, name) for name in touched})
    for problem in world.problems():
        raise problem
    return world


def to_object(world_or_part: object) -> Any:
    """Plain JSON values, which `from_object` reads back to an equal world."""
    value = msgspec.json.decode(msgspec.json.encode(world_or_part))
    if isinstance(world_or_part, World):
        _note_removals(value, msgspec.to_builtins(World(), str_keys=True))
    return value


def _note_removals(value: Any, default: Any) -> None:
    """A member that the empty world has would come back, unless a null removes it."""
    if isinstance(value, dict) and isinstance(default, dict):
        for key, member in default.items():
            _note_removals(value.setdefault(key, None), member)


@cache
def _bundled_paths() -> dict[str, Path]:
    return {path.stem: path for path in (bundled("fixtures") / "worlds").iterdir()}


def _resolve(name_or_path: str | Path, beside: Path, chain: tuple[Path, ...]) -> World:
    if isinstance(name_or_path, str) and name_or_path in _bundled_paths():
        return bundled_world(name_or_path)
    path = beside / name_or_path
    if not path.exists():
        hint = "" if path.suffix else suggest(str(name_or_path), _bundled_paths())
        raise NotFoundError(f"{path}: there is no such file, and no world of that name.{hint}")
    return _from_path(path, chain)


def _from_path(path: Path, chain: tuple[Path, ...]) -> World:
    files = sorted(p for p in path.iterdir() if p.suffix in _SUFFIXES) if path.is_dir() else [path]
    if not files:
        raise InputError(f"{path}: this folder holds no YAML or JSON file")
    documents = [yamlfile.read(file) for file in files]
    value: dict[str, Any] = {}
    for document in documents:
        if not isinstance(document.value, dict):
            problem = FieldError((), "a world is a mapping, such as `extends: demo`")
            raise document.error(problem)
        value = _union(value, document.value)

    def parent(name: str) -> World:
        if path.resolve() in chain:
            raise FieldError(("extends",), "these worlds extend each other in a circle")
        try:
            return _resolve(name, files[0].parent, (*chain, path.resolve()))
        except NotFoundError as error:
            raise FieldError(("extends",), str(error)) from None

    try:
        return from_object(value, parent)
    except FieldError as error:
        raise _source_of(error, documents).error(error) from None


def _union(first: Any, second: Any) -> Any:
    """Like a merge patch, but nulls are kept: they are meant for the world being extended."""
    if not (isinstance(first, dict) and isinstance(second, dict)):
        return second
    return first | {key: _union(first.get(key), value) for key, value in second.items()}


def _source_of(error: FieldError, documents: list[yamlfile.Document]) -> yamlfile.Document:
    prefixes = [error.path[: n + 1] for n in range(len(error.path))]
    return max(reversed(documents), key=lambda d: sum(prefix in d.lines for prefix in prefixes))
