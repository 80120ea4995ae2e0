"""Builds worlds from names, files, folders and patches."""

from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any

import msgspec
from msgspec import inspect

from isosim.core.errors import InputError, NotFoundError, warn
from isosim.core.formats import yamlfile
from isosim.core.formats.text import require_name, suggest
from isosim.core.resources import bundled
from isosim.core.typed import COMMA_ADVICE, FieldError, FieldPath, ManyFieldsError, listed_errors
from isosim.world import patching, traversal
from isosim.world.files import NamedFiles, union
from isosim.world.model import World

_SUFFIXES = (".yaml", ".yml", ".json")
_WORLD = traversal.type_info(World)
_NUMBERS = inspect.DecimalType | inspect.FloatType


def bundled_names() -> list[str]:
    return sorted(_bundled_paths())


@cache
def bundled_world(name: str) -> World:
    paths = _bundled_paths()
    require_name("world named", name, paths, NotFoundError)
    return _from_path(paths[name], ())


def load(name_or_path: str | Path) -> World:
    """A bundled world by name, a file, or a folder whose files together make one world."""
    return _resolve(name_or_path, Path(), ())


def from_object(
    value: Any, named: Callable[[str], World] = bundled_world, folder: Path | None = None
) -> World:
    """A world from plain values. `named` finds the world that it `extends`.

    The files that it names are relative to `folder`. Without one, no file is ever read.
    """
    if not isinstance(value, dict):
        raise FieldError((), "a world is a mapping of fields, such as `extends: demo`")
    files = NamedFiles(folder)
    return _extended(files.inline(value), named, files)


def patched(base: World, patch: dict[str, Any]) -> World:
    """`base` with a merge patch applied. The sections that it does not touch stay shared."""
    return patching.apply(base, NamedFiles(None).inline(patch), [])


def _extended(value: dict[str, Any], named: Callable[[str], World], files: NamedFiles) -> World:
    parent = value.pop("extends", None)
    if not isinstance(parent, str | None):
        raise FieldError(("extends",), "this must name one world")
    base = World() if parent is None else named(parent)
    try:
        return patching.apply(base, value, files.errors)
    except FieldError as error:
        own = (each for each in error.each() if not files.may_follow(each))
        raise ManyFieldsError([files.located(each) for each in own]) from None


def check_bare_keys(document: yamlfile.Document, inside: FieldPath = ()) -> None:
    """Warns of each key without a value in the world at `inside`, since that removes the key."""
    for path, in_braces in document.bare_keys.items():
        if len(path) <= len(inside) or path[: len(inside)] != inside:
            continue
        key, holder = str(path[-1]), traversal.member_type(_WORLD, *path[len(inside) : -1])
        if not (member := holder and traversal.member_type(holder, key)):
            continue  # There is no such field, which is an error.
        if in_braces and ":" in key:
            raise FieldError(path, "put a space after the colon")
        if in_braces and key.replace(".", "", 1).isdecimal() and isinstance(member, _NUMBERS):
            raise FieldError(path, f"this key has no value. {COMMA_ADVICE}")
        problem = (
            "this key has no value, which removes it and all that it holds. "
            "Write `null` if that is meant, or else give it a value, such as {}"
        )
        warn(document.describe(FieldError(path, problem)))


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
    paths = sorted(p for p in path.iterdir() if p.suffix in _SUFFIXES) if path.is_dir() else [path]
    if not paths:
        raise InputError(f"{path}: this folder holds no YAML or JSON file")
    documents, files = _read_all(paths), NamedFiles(paths[0].parent)

    def parent(name: str) -> World:
        if path.resolve() in chain:
            raise FieldError(("extends",), "these worlds extend each other in a circle")
        files.paths.append(paths[0].parent / name)
        try:
            return _resolve(name, paths[0].parent, (*chain, path.resolve()))
        except NotFoundError as error:
            raise FieldError(("extends",), str(error)) from None

    try:
        value: dict[str, Any] = {}
        for document in documents:
            check_bare_keys(document)
            value = union(value, files.inline(document.value))
        world = _extended(value, parent, files)
    except FieldError as error:
        located = [(_source_of(each, documents), each) for each in error.each()]
        located.sort(key=lambda pair: (pair[0].name, pair[0].line(pair[1].path)))
        raise InputError(listed_errors(d.describe(each) for d, each in located)) from None
    if path.is_dir():
        _warn_of_skipped(path, [*paths, *files.paths])
    return world


def _read_all(paths: list[Path]) -> list[yamlfile.Document]:
    documents, errors = [], []
    for path in paths:
        try:
            documents.append(document := yamlfile.read(path))
            if not isinstance(document.value, dict):
                raise document.error(
                    FieldError((), "a world is a mapping, such as `extends: demo`")
                )
        except InputError as error:
            errors.append(str(error))
    if errors:
        raise InputError(listed_errors(errors))
    return documents


def _warn_of_skipped(folder: Path, used: list[Path]) -> None:
    resolved = {each.resolve() for each in used}
    used_or_above = resolved.union(*(each.parents for each in resolved))
    for entry in sorted(folder.iterdir()):
        if entry.resolve() not in used_or_above and not entry.name.startswith("."):
            warn(
                f"{entry}: this is skipped. A world's folder is read for its own .yaml, .yml and "
                ".json files, and the files that they name"
            )


def _source_of(error: FieldError, documents: list[yamlfile.Document]) -> yamlfile.Document:
    prefixes = [error.path[: n + 1] for n in range(len(error.path))]
    return max(reversed(documents), key=lambda d: sum(prefix in d.lines for prefix in prefixes))
