"""Puts the contents of the files that a world names in place of their names.

The caller does this before it sends a world anywhere: a server reads no file for a request. A file
can stand for any table, as CSV, and for any value whose type is marked with `section.from_file`.
"""

import os
from collections.abc import Mapping
from pathlib import Path
from typing import Any

from msgspec import inspect

from isosim.core.errors import InputError
from isosim.core.typed import FieldError, FieldPath, ManyFieldsError, MissingFieldError
from isosim.world import traversal
from isosim.world.model import World
from isosim.world.tables import CsvTable

_TABLE_SUFFIXES = (".csv", ".tsv", ".txt", ".xlsx", ".xls")


def _may_be_file(info: inspect.Type) -> bool:
    if isinstance(info, inspect.Metadata):
        return "read_file" in (info.extra or ())
    return isinstance(info, inspect.DictType)


_FILES = traversal.Traversal(_may_be_file)


class NamedFiles:
    """The files that one world or patch names, relative to `folder`. None allows no file."""

    def __init__(self, folder: Path | None) -> None:
        self._folder = folder
        self._tables: list[CsvTable] = []
        self._unreadable: list[FieldError] = []
        self._lost_tables: list[FieldError] = []
        self._lost_paths: list[FieldPath] = []
        self.paths: list[Path] = []

    def inline(self, value: Mapping[str, Any]) -> dict[str, Any]:
        """A table that cannot be read counts as empty. It and faulty rows are left for `errors`."""
        inlined = _FILES.map(dict(value), traversal.type_info(World), (), self._read)
        if self._unreadable:
            raise ManyFieldsError(self._unreadable)
        assert isinstance(inlined, dict)
        return inlined

    @property
    def errors(self) -> list[FieldError]:
        return [*self._lost_tables, *(error for table in self._tables for error in table.errors)]

    def may_follow(self, error: FieldError) -> bool:
        """Whether `error` may only come from the lack of a table that could not be read."""
        lost = self._lost_paths
        is_lacking = "this world has no" in error.problem or (
            isinstance(error, MissingFieldError) and any(error.path[: len(p)] == p for p in lost)
        )
        return bool(lost) and is_lacking

    def located(self, error: FieldError) -> FieldError:
        """`error` with its file, row and column, if its value came from a table."""
        sources = (table.source_of(error.path) for table in self._tables)
        return FieldError(
            error.path, error.problem, error.source or next(filter(None, sources), "")
        )

    def _read(self, value: object, info: inspect.Type, path: FieldPath) -> object:
        name = os.fspath(value) if isinstance(value, os.PathLike) else value
        is_table = isinstance(info, inspect.DictType)
        if is_table and isinstance(value, dict) and isinstance(value.get("<<"), str):
            others = dict(value)
            rows = self._read(others.pop("<<"), info, path)
            return union(rows, others) if isinstance(rows, dict) else value
        if not isinstance(name, str) or (is_table and not name.lower().endswith(_TABLE_SUFFIXES)):
            return value
        if self._folder is None:
            problem = (
                f"{name!r} names a file, and the server reads none. Send its contents instead: "
                "`isosim world show FILE` prints a world with its files written out"
            )
        else:
            self.paths.append(file := self._folder / name)
            try:
                return self._contents(file, info, path)
            except OSError as error:
                problem = f"{file}: {error.strerror}"
            except (InputError, ValueError) as error:
                problem = f"{file}: {error}"
            if is_table:
                self._lost_tables.append(FieldError(path, problem))
                self._lost_paths.append(path)
                return {}
        self._unreadable.append(FieldError(path, problem))
        return value

    def _contents(self, file: Path, info: inspect.Type, path: FieldPath) -> object:
        if isinstance(info, inspect.Metadata) and info.extra:
            return info.extra["read_file"](file.read_bytes(), file.name)
        assert isinstance(info, inspect.DictType)
        self._tables.append(table := CsvTable(file.read_bytes(), str(file), info, path))
        if table.errors and not table.members:
            self._lost_paths.append(path)
        return table.members


def union(first: Any, second: Any) -> Any:
    """Like a merge patch, but nulls are kept: they are meant for the world being extended."""
    if not (isinstance(first, dict) and isinstance(second, dict)):
        return second
    return first | {key: union(first.get(key), value) for key, value in second.items()}


def inlined(value: Mapping[str, Any], folder: Path) -> dict[str, Any]:
    """A world or a patch that is ready to send to a server."""
    files = NamedFiles(folder)
    whole = files.inline(value)
    if files.errors:
        raise ManyFieldsError(files.errors)
    return whole
