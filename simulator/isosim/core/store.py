"""Tables of immutable records, changed only in a transaction."""

from collections.abc import Callable, Iterator, Mapping, Sequence
from enum import Enum
from typing import Any, Generic, TypeVar

from msgspec import Struct

R = TypeVar("R")

# A key is built of str, int, bool, date and datetime, alone or in tuples. The keys of one table
# must sort against each other, and so must its groups.
Key = Any


class Record(Struct, frozen=True, gc=False):
    """The base of stored records. Fields hold scalars, tuples and other records."""


class Holds(Enum):
    """What a table's records are, which decides what moving the clock back does to them."""

    SUBMISSIONS = "submissions"  # Sent by a client. The clock cannot move back past them.
    TEST_INPUT = "test input"  # Set by the test, such as e-Tags and pinned prices. Kept.
    RESULTS = "results"  # Worked out as time passed. Dropped.
    BOOKKEEPING = "bookkeeping"  # Logins, counters and the like. Kept, and not journalled.


def _ungrouped(_record: object) -> None:
    return None


class Table(Generic[R]):
    """Declares a table. Its name and record type are part of the snapshot format.

    `group` names the records that are read together, such as an account's day, so that reading
    them costs the same however much else is stored. `key` is unique within a group.
    """

    def __init__(
        self,
        name: str,
        record: type[R],
        *,
        key: Callable[[R], Key],
        group: Callable[[R], Key] = _ungrouped,
        holds: Holds = Holds.SUBMISSIONS,
    ) -> None:
        self.name = name
        self.record = record
        self.key = key
        self.group = group
        self.holds = holds


class Change(Struct, frozen=True, gc=False):
    """`before` is None for a new record and `after` is None for a deleted one."""

    table: Table[Any]
    group: Key
    key: Key
    before: Any
    after: Any


class Counter(Record, frozen=True):
    name: str
    value: int


COUNTERS = Table("counters", Counter, key=lambda c: c.name, holds=Holds.BOOKKEEPING)

_NOTHING: Mapping[Key, Any] = {}


class Store:
    """One sandbox's data. Not thread-safe: the sandbox's lock guards it."""

    __slots__ = ("_log", "_tables", "on_commit")

    def __init__(self) -> None:
        self._tables: dict[Table[Any], dict[Key, dict[Key, Any]]] = {}
        self._log: list[Change] | None = None
        # Told of each transaction's changes before they count. Raising undoes them.
        self.on_commit: Callable[[list[Change]], None] | None = None

    def get(self, table: Table[R], key: Key, group: Key = None) -> R | None:
        record: R | None = self._tables.get(table, _NOTHING).get(group, _NOTHING).get(key)
        return record

    def rows(self, table: Table[R], group: Key = None) -> list[R]:
        """One group's records, in key order."""
        records = self._tables.get(table, _NOTHING).get(group, _NOTHING)
        return [records[key] for key in sorted(records)] if records else []

    def has(self, table: Table[Any], group: Key = None) -> bool:
        """Whether the group has any record."""
        return group in self._tables.get(table, _NOTHING)

    def groups(self, table: Table[Any]) -> list[Key]:
        return sorted(self._tables.get(table, _NOTHING))

    def scan(self, table: Table[R]) -> Iterator[R]:
        """Every record, in group and key order."""
        for group in self.groups(table):
            yield from self.rows(table, group)

    def tables(self) -> list[Table[Any]]:
        """The tables that hold something, by name."""
        return sorted((t for t, groups in self._tables.items() if groups), key=lambda t: t.name)

    def put(self, table: Table[R], record: R) -> None:
        self._change(table, table.group(record), table.key(record), record)

    def put_all(self, table: Table[R], group: Key, records: Sequence[R]) -> None:
        """Like `put` for each of `records`, which must all belong to `group`."""
        if self._log is None:
            raise _outside_transaction(table)
        new = dict(zip(map(table.key, records), records, strict=True))
        held = self._tables.get(table, _NOTHING).get(group, _NOTHING)
        self._log += [
            Change(table, group, key, before, record)
            for key, record in new.items()
            if (before := held.get(key)) is not record
        ]
        if new:
            self._tables.setdefault(table, {}).setdefault(group, {}).update(new)

    def delete(self, table: Table[Any], key: Key, group: Key = None) -> None:
        """Deleting what is not there does nothing."""
        self._change(table, group, key, None)

    def count(self, counter: str) -> int:
        found = self.get(COUNTERS, counter)
        return found.value if found else 0

    def next(self, counter: str, step: int = 1) -> int:
        """1, 2, 3 and so on. A rolled-back transaction uses up no number."""
        value = self.count(counter) + step
        self._change(COUNTERS, None, counter, Counter(counter, value))
        return value

    def transaction(self) -> "Transaction":
        """Writes inside the `with` block are seen at once, and undone if it raises. It nests."""
        return Transaction(self)

    def copy(self) -> "Store":
        """An independent store that shares the records themselves."""
        other = Store()
        other._tables = {
            table: {group: dict(records) for group, records in groups.items()}
            for table, groups in self._tables.items()
        }
        return other

    def _change(self, table: Table[Any], group: Key, key: Key, record: Any) -> None:
        if self._log is None:
            raise _outside_transaction(table)
        before = self._write(table, group, key, record)
        if before is not record:
            self._log.append(Change(table, group, key, before, record))

    def _write(self, table: Table[Any], group: Key, key: Key, record: Any) -> Any:
        groups = self._tables.get(table)
        if groups is None:
            groups = self._tables[table] = {}
        records = groups.get(group)
        if records is None:
            records = groups[group] = {}
        if record is None:
            before = records.pop(key, None)
            if not records:
                del groups[group]
        else:
            before = records.get(key)
            records[key] = record
        return before


def _outside_transaction(table: Table[Any]) -> RuntimeError:
    return RuntimeError(f"{table.name} can only be changed in a transaction")


class Transaction:
    """After the block, `changes` lists what it wrote: nothing, if it was undone."""

    __slots__ = ("_outer", "_store", "changes")

    def __init__(self, store: Store) -> None:
        self._store = store
        self._outer: list[Change] | None = None
        self.changes: list[Change] = []

    def __enter__(self) -> "Transaction":
        self._outer, self._store._log = self._store._log, self.changes
        return self

    def __exit__(self, raised: type[BaseException] | None, *_: object) -> None:
        store = self._store
        store._log = self._outer
        if raised is not None:
            self.undo()
        elif self._outer is not None:
            self._outer.extend(self.changes)
        elif self.changes and store.on_commit is not None:
            try:
                store.on_commit(self.changes)
            except BaseException:
                self.undo()
                raise

    def undo(self) -> None:
        """Take back everything written so far in this transaction."""
        while self.changes:
            change = self.changes.pop()
            self._store._write(change.table, change.group, change.key, change.before)
