"""Sandboxes in the database: a row for each record, in its origin, its present state or both."""

import sqlite3
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from datetime import datetime
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple, TypeAlias

import msgspec

from isosim.core.errors import InputError, StorageError
from isosim.core.store import Change, Key, Store, Table
from isosim.sandbox import restoring, state
from isosim.sandbox.database import worlds
from isosim.sandbox.database.file import File, Step, execute
from isosim.sandbox.persistence import Contents, StoredSandbox
from isosim.sandbox.sandbox import Declared
from isosim.world.model import World

_NEGATE_NUMBER = "UPDATE sandboxes SET number = -number WHERE number = ?"

# Where a record lies in a store. Only memory knows which row that is, so that the file does not
# depend on how a table is keyed or grouped.
Place: TypeAlias = tuple[Table[Any], Key, Key]
Numbers: TypeAlias = dict[Place, int]


class Row(NamedTuple):
    table: Table[Any]
    record: Any
    in_origin: bool
    in_present: bool

    @property
    def place(self) -> Place:
        return self.table, self.table.group(self.record), self.table.key(self.record)


class SqliteDatabase:
    def __init__(self, path: Path, declared: Declared) -> None:
        self._declared = declared
        self.file = File(path)
        self.worlds = worlds.Worlds()

    def load(self) -> Contents:
        try:
            return self._load(self.file.connection)
        except (InputError, msgspec.DecodeError, sqlite3.Error, TypeError) as error:
            raise self.file.open_error(error) from None

    def add(self, sandbox_id: str, origin: Store) -> "Rows":
        rows = _rows_of(origin, origin)

        def work(connection: sqlite3.Connection) -> Rows:
            added = connection.execute("INSERT INTO sandboxes (id) VALUES (?)", [sandbox_id])
            storage = Rows(self, added.lastrowid or 0)
            storage.note_numbers(storage.insert(connection, rows))
            return storage

        return self.file.write(work)

    def name_world(self, name: str, world: World) -> None:
        self.file.write(
            lambda connection: connection.execute(
                "INSERT INTO named_worlds VALUES (?, ?) "
                "ON CONFLICT (name) DO UPDATE SET world = excluded.world",
                [name, self.worlds.write(connection, world)],
            ).close()
        )

    def close(self) -> None:
        self.file.close()

    def _load(self, connection: sqlite3.Connection) -> Contents:
        known = worlds.read_all(connection)
        rows: defaultdict[int, dict[int, Row]] = defaultdict(dict)
        everything = connection.execute("SELECT * FROM records")
        for number, sandbox, in_origin, in_present, name, json, world in everything:
            table = restoring.table_named(self._declared, name)
            record = _decode(table, json, known, world)
            rows[sandbox][number] = Row(table, record, in_origin, in_present)
        sandboxes, unfinished = {}, list[Step]()
        listed = connection.execute("SELECT number, id FROM sandboxes ORDER BY abs(number)")
        for number, name in listed:
            own, storage = rows.pop(abs(number), {}), Rows(self, abs(number))
            storage.note_numbers(own)
            if number < 0:
                unfinished += storage.reset_steps()
                own = {n: row._replace(in_present=True) for n, row in own.items() if row.in_origin}
                storage = Rows(self, -number)
                storage.note_numbers(own)
            origin = restoring.store_of(
                self._declared, ((r.table, r.record) for r in own.values() if r.in_origin)
            )
            present = restoring.store_of(
                self._declared, ((r.table, r.record) for r in own.values() if r.in_present)
            )
            sandboxes[name] = StoredSandbox(origin, present, storage)
        named = connection.execute("SELECT name, world FROM named_worlds")
        contents = Contents(sandboxes, {name: _world(known, digest) for name, digest in named})
        # Any rows that are left belong to sandboxes whose deletion was cut short.
        self.file.finish([*unfinished, *map(_delete, rows.values())])
        return contents


class Rows:
    """One sandbox's row numbers in the file. They are updated only after a write succeeds."""

    def __init__(self, database: SqliteDatabase, sandbox: int) -> None:
        self._database = database
        self._sandbox = sandbox
        self._origin: Numbers = {}
        self._present: Numbers = {}

    def write(self, changes: Sequence[Change]) -> None:
        final = {(change.table, change.group, change.key): change.after for change in changes}
        rows = [Row(p[0], record, False, True) for p, record in final.items() if record is not None]
        gone = {place: self._present[place] for place in final if place in self._present}

        def work(connection: sqlite3.Connection) -> dict[int, Row]:
            added = self.insert(connection, rows)
            hidden = [n for place, n in gone.items() if self._origin.get(place) == n]
            execute([_delete(self._not_in_origin(gone)), _set_present(hidden, False)], connection)
            return added

        added = self._database.file.write(work)
        for place in gone:
            del self._present[place]
        self.note_numbers(added)

    def reset(self) -> None:
        # While a reset is unfinished, the sandbox's number in the file is negative.
        self._write_all((_NEGATE_NUMBER, [(self._sandbox,)]), self.reset_steps())
        self._present = dict(self._origin)

    def reset_steps(self) -> list[Step]:
        hidden = [n for place, n in self._origin.items() if self._present.get(place) != n]
        return [
            _delete(self._not_in_origin(self._present)),
            _set_present(hidden, True),
            (_NEGATE_NUMBER, [(-self._sandbox,)]),
        ]

    def replace(self, origin: Store, present: Store) -> None:
        rows = _rows_of(origin, present)

        def work(connection: sqlite3.Connection) -> dict[int, Row]:
            added = self.insert(connection, rows)
            execute([self._delete_all()], connection)
            return added

        added = self._database.file.write(work)
        self._origin, self._present = {}, {}
        self.note_numbers(added)

    def remove(self) -> None:
        first = "DELETE FROM sandboxes WHERE number = ?", [(self._sandbox,)]
        self._write_all(first, [self._delete_all()])

    def _write_all(self, first: Step, rest: list[Step]) -> None:
        """In one transaction, or in several on a disk that has no room for one."""
        try:
            self._database.file.write(partial(execute, [first, *rest]))
        except StorageError:
            self._database.file.write_in_steps(first, rest)

    def insert(self, connection: sqlite3.Connection, rows: Sequence[Row]) -> dict[int, Row]:
        """Comes before any deleting, so that a world which stays in use is not written again."""
        (last,) = connection.execute("SELECT ifnull(max(number), 0) FROM records").fetchone()
        numbered = dict(enumerate(rows, last + 1))
        values = []
        for number, (table, record, in_origin, in_present) in numbered.items():
            json, world = _encode(table, record)
            digest = None if world is None else self._database.worlds.write(connection, world)
            values.append((number, self._sandbox, in_origin, in_present, table.name, json, digest))
        connection.executemany("INSERT INTO records VALUES (?, ?, ?, ?, ?, ?, ?)", values)
        return numbered

    def note_numbers(self, rows: Mapping[int, Row]) -> None:
        for number, row in rows.items():
            place = row.place
            if row.in_origin:
                self._origin[place] = number
            if row.in_present:
                self._present[place] = number

    def _not_in_origin(self, numbers: Numbers) -> list[int]:
        return [number for place, number in numbers.items() if self._origin.get(place) != number]

    def _delete_all(self) -> Step:
        return _delete({*self._origin.values(), *self._present.values()})


def _rows_of(origin: Store, present: Store) -> list[Row]:
    first, now = ({(t, id(r)): r for t in s.tables() for r in s.scan(t)} for s in (origin, present))
    return [Row(key[0], record, key in first, key in now) for key, record in (first | now).items()]


def _delete(numbers: Iterable[int]) -> Step:
    return "DELETE FROM records WHERE number = ?", [(n,) for n in sorted(numbers)]


def _set_present(numbers: Iterable[int], in_present: bool) -> Step:
    statement = f"UPDATE records SET in_present = {in_present:d} WHERE number = ?"
    return statement, [(n,) for n in numbers]


def _encode(table: Table[Any], record: Any) -> tuple[bytes, World | None]:
    if table is state.WORLD:
        return b"null", record
    if table is state.PAST_WORLDS:
        return msgspec.json.encode(record.until), record.world
    return msgspec.json.encode(record), None


def _decode(table: Table[Any], json: bytes, known: Mapping[str, World], digest: str) -> Any:
    try:
        if table is state.WORLD:
            return _world(known, digest)
        if table is state.PAST_WORLDS:
            return state.PastWorld(msgspec.json.decode(json, type=datetime), _world(known, digest))
        return msgspec.json.decode(json, type=table.record)
    except msgspec.DecodeError as error:
        raise InputError(f"a record of {table.name} cannot be read. {error}") from None


def _world(known: Mapping[str, World], digest: str) -> World:
    if digest not in known:
        raise InputError("a world is missing")
    return known[digest]
