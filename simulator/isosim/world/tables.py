"""Reads one table of a world, such as its units, from CSV."""

from collections.abc import Iterator
from typing import NamedTuple

from msgspec import inspect

from isosim.core.errors import InputError, warn
from isosim.core.formats import csvtable
from isosim.core.formats.csvtable import Row, simplified
from isosim.core.formats.text import suggest
from isosim.core.typed import FieldError, FieldPath, merge_patch
from isosim.world import cells, traversal

_NOTES = ("note", "notes", "comment", "comments", "remark", "remarks")


class _Column(NamedTuple):
    """`fields` leads from a member of the table to the value. It is empty for a `value` column."""

    position: int
    heading: str
    fields: tuple[str, ...]
    info: inspect.Type


class CsvTable:
    """`members` is the table as a world file would have it at `path`.

    A cell that cannot be read is in `errors`, and stays in `members` as text.
    """

    def __init__(self, data: bytes, name: str, info: inspect.DictType, path: FieldPath) -> None:
        self._name, self._info, self.path = name, info, path
        self._table = csvtable.read(data, "id")
        self._rows: dict[str, Row] = {}
        self.errors: list[FieldError] = []
        self.members: dict[str, object] = {}
        self._columns = list(self._read_headings())
        self._key = next(column for column in self._columns if column.fields == ("id",))
        self._columns.remove(self._key)
        if self.errors:  # Every row would repeat them.
            return
        for row in self._table.rows:
            if problem := self._table.row_problem(row):
                self._report(row, None, problem)
            else:
                self._read_row(row)
        if not self._table.rows:
            warn(f"{name}: this table has headings but no rows")

    def source_of(self, path: FieldPath) -> str | None:
        """The file, row and column that gave the value at `path`, if this table did."""
        inside = path[len(self.path) :]
        if path[: len(self.path)] != self.path or not inside or inside[0] not in self._rows:
            return None
        fitting = (c for c in self._columns if inside[1 : len(c.fields) + 1] == c.fields)
        column = max(fitting, key=lambda c: len(c.fields), default=None)
        return self._source(self._rows[str(inside[0])], column.heading if column else None)

    def _source(self, row: Row, heading: str | None) -> str:
        column = "" if heading is None else f", column {heading!r}"
        return f"{self._name}:{row.line}: row {row.number}{column}"

    def _report(self, row: Row, heading: str | None, problem: str, path: FieldPath = ()) -> None:
        self.errors.append(FieldError(path, problem, self._source(row, heading)))

    def _read_headings(self) -> Iterator[_Column]:
        headings, seen = self._table.headings, set()
        for position, heading in enumerate(headings.cells):
            filled = (row for row in self._table.rows if any(row.cells[position : position + 1]))
            if heading.startswith("#") or not (heading or any(filled)):
                continue
            try:
                fields, info = self._field_of(heading)
            except InputError as error:
                if heading.lower() in _NOTES:
                    warn(f"{self._source(headings, heading)}: this is no field, so it is skipped")
                else:
                    self._report(headings, heading or f"#{position + 1}", str(error))
                continue
            if fields in seen:
                self._report(headings, heading, "an earlier column has this heading too")
            seen.add(fields)
            yield _Column(position, heading, fields, info)

    def _field_of(self, heading: str) -> tuple[tuple[str, ...], inspect.Type]:
        """A heading such as "schedules.1.name" leads through fields and keys."""
        info, fields = self._info.value_type, list[str]()
        if simplified(heading) == "id":
            return ("id",), self._info.key_type
        if not traversal.fields_of(info):
            if simplified(heading) != "value":
                raise InputError("this table has the columns id and value")
            return (), info
        for part in heading.split("."):
            known = {simplified(name): name for name in traversal.fields_of(info)}
            fields.append(known.get(simplified(part), part.strip()))
            if (inner := traversal.member_type(info, fields[-1])) is None:
                raise InputError(
                    f"there is no such field.{suggest(part, known.values())} "
                    "A column is skipped if its heading starts with #"
                )
            info = inner
        return tuple(fields), info

    def _read_row(self, row: Row) -> None:
        written = dict(enumerate(row.cells))
        if not (key := written.get(self._key.position)):
            self._report(row, self._key.heading, "every row needs an id")
            return
        key = str(self._value(row, self._key, key, (*self.path, key)))
        if earlier := self._rows.get(key):
            self._report(row, self._key.heading, f"row {earlier.number} has the id {key} too")
            return
        member: object = {}
        for column in self._columns:
            if cell := written.get(column.position):
                value = self._value(row, column, cell, (*self.path, key, *column.fields))
                for name in reversed(column.fields):
                    value = {name: value}
                member = merge_patch(member, value)
        self._rows[key], self.members[key] = row, member

    def _value(self, row: Row, column: _Column, cell: str, path: FieldPath) -> object:
        try:
            return cells.value(cell, column.info, self._table.delimiter)
        except InputError as error:
            self._report(row, column.heading, str(error), path)
            return cell
