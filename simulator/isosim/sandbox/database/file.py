"""The SQLite file: recognising it, locking out other servers, and writing to it."""

import contextlib
import os
import sqlite3
import threading
from collections import deque
from collections.abc import Callable, Sequence
from functools import partial
from io import FileIO
from pathlib import Path
from typing import Any, TypeAlias, TypeVar

from isosim import __version__
from isosim.core.errors import InputError, StorageError

T = TypeVar("T")

# A statement, and the numbers of the rows to run it for.
Step: TypeAlias = tuple[str, Sequence[tuple[int]]]

_MIN_LOG_BYTES, _MAX_LOG_BYTES = 2**17, 2**24
_ROWS_A_STEP = 4096

APPLICATION_ID = int.from_bytes(b"ISOS")

# The first turns format 1 into format 2, and so on. They run in one transaction. A new file is
# made in format 1 and goes through them too, so `_SCHEMA` never changes.
MIGRATIONS: list[Callable[[sqlite3.Connection], None]] = []

_SCHEMA = f"""
BEGIN EXCLUSIVE;
PRAGMA application_id = {APPLICATION_ID};
PRAGMA user_version = 1;
CREATE TABLE sandboxes (number INTEGER PRIMARY KEY, id TEXT NOT NULL UNIQUE);
CREATE TABLE records (
    number INTEGER PRIMARY KEY,
    sandbox INTEGER NOT NULL,
    in_origin INTEGER NOT NULL,  -- A reset brings it back.
    in_present INTEGER NOT NULL,
    table_name TEXT NOT NULL,
    json BLOB NOT NULL,
    world TEXT  -- The digest of the world that the record holds, if it holds one.
);
CREATE INDEX records_by_world ON records (world) WHERE world IS NOT NULL;
CREATE TABLE named_worlds (name TEXT PRIMARY KEY, world TEXT NOT NULL);
CREATE TABLE world_sections (
    world TEXT, name TEXT, section TEXT NOT NULL, PRIMARY KEY (world, name)
) WITHOUT ROWID;
CREATE INDEX worlds_by_section ON world_sections (section);
CREATE TABLE sections (digest TEXT PRIMARY KEY, json BLOB NOT NULL);

-- A world, and each of its sections, goes when its last user does.
CREATE VIEW used_worlds AS SELECT world FROM records UNION ALL SELECT world FROM named_worlds;
CREATE TRIGGER record_gone AFTER DELETE ON records WHEN old.world IS NOT NULL BEGIN
    DELETE FROM world_sections WHERE world = old.world
    AND NOT EXISTS (SELECT 1 FROM used_worlds WHERE world = old.world);
END;
CREATE TRIGGER name_moved AFTER UPDATE ON named_worlds BEGIN
    DELETE FROM world_sections WHERE world = old.world
    AND NOT EXISTS (SELECT 1 FROM used_worlds WHERE world = old.world);
END;
CREATE TRIGGER world_gone AFTER DELETE ON world_sections BEGIN
    DELETE FROM sections WHERE digest = old.section
    AND NOT EXISTS (SELECT 1 FROM world_sections WHERE section = old.section);
END;
COMMIT;
"""


def _extend(file: FileIO, size: int) -> None:
    """Takes room on the disk. SQLite ignores zeros after the end of a database or its log."""
    while (missing := size - os.fstat(file.fileno()).st_size) > 0:
        file.write(bytes(min(missing, 2**20)))


def execute(steps: Sequence[Step], connection: sqlite3.Connection) -> None:
    for step in steps:
        connection.executemany(*step)


def current_format() -> int:
    return 1 + len(MIGRATIONS)


class File:
    """Holds SQLite's exclusive lock until it is closed or the process ends, however it ends."""

    def __init__(self, path: Path) -> None:
        self.path = path
        self._lock = threading.RLock()
        self._pending: list[Step] = []
        # Each write that waits for the lock, with a list for its result.
        self._waiting: deque[tuple[Callable[[sqlite3.Connection], object], list[Any]]] = deque()
        try:
            self._check_read_only()
            self.connection = sqlite3.connect(
                path.absolute(), timeout=0, isolation_level=None, check_same_thread=False
            )
            with contextlib.ExitStack() as unless_opened:
                unless_opened.callback(self.connection.close)
                self._prepare()
                unless_opened.pop_all()
        except OSError as error:
            raise InputError(f"Cannot open the database {path}: {error.strerror}") from None
        except sqlite3.Error as error:
            raise self.open_error(error) from None

    def write(self, work: Callable[[sqlite3.Connection], T]) -> T:
        """Runs `work` in a transaction, perhaps more than once, and returns when that is on disk.

        Writes that wait for the file share one commit. If that fails, each is tried alone.
        """
        result: list[T] = []
        self._waiting.append((work, result))
        with self._lock:
            if not result:
                self._write_waiting()
            return result[0] if result else self._write(work)

    def write_in_steps(self, first: Step, rest: Sequence[Step]) -> None:
        """For deleting on a full disk, where one large transaction would not fit in the log.

        `first` must be enough for a restart to know of the change, and to do the rest.
        """
        with self._lock:
            self._write(partial(execute, [first]))
            self.finish(rest)

    def finish(self, steps: Sequence[Step]) -> None:
        """Runs `steps` now, or else before the next write."""
        with self._lock, contextlib.suppress(sqlite3.Error, OSError):
            self._pending += steps
            self._finish_pending()

    def close(self) -> None:
        with self._lock:
            self.connection.close()
            self._raw.close()

    def open_error(self, error: Exception) -> InputError:
        code = getattr(error, "sqlite_errorcode", sqlite3.SQLITE_CORRUPT) & 0xFF
        if code == sqlite3.SQLITE_BUSY:
            return InputError(
                f"The database {self.path} is in use by another server or program. "
                "Stop that one, or choose another file"
            )
        if code == sqlite3.SQLITE_NOTADB:
            return self._not_ours()
        if code in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_ERROR):
            return InputError(f"The database {self.path} is damaged: {error}")
        return InputError(f"Cannot open the database {self.path}: {error}")

    def _write_waiting(self) -> None:
        batch = [self._waiting.popleft() for _ in range(len(self._waiting))]
        if len(batch) > 1:
            with contextlib.suppress(StorageError):
                values = self._write(lambda connection: [work(connection) for work, _ in batch])
                for (_, result), value in zip(batch, values, strict=True):
                    result.append(value)

    def _write(self, work: Callable[[sqlite3.Connection], T]) -> T:
        try:
            self._finish_pending()
            return self._commit_making_room(work)
        except (sqlite3.Error, OSError, UnicodeError) as error:
            reason = error.strerror if isinstance(error, OSError) else error
            raise StorageError(f"The database could not be written: {reason}") from error

    def _commit(self, work: Callable[[sqlite3.Connection], T]) -> T:
        self.connection.execute("BEGIN IMMEDIATE")
        with self.connection:
            result = work(self.connection)
            # A commit goes to the log. Unless the file has room for it too, the log could never
            # be emptied on a full disk, and then not even a deletion could be written.
            (pages,) = self.connection.execute("PRAGMA page_count").fetchone()
            _extend(self._raw, pages * self._page_bytes)
        return result

    def _commit_making_room(self, work: Callable[[sqlite3.Connection], T]) -> T:
        try:
            return self._commit(work)
        except (sqlite3.OperationalError, OSError):
            # The log may have taken the last of the room. The first commit after a checkpoint
            # cuts it down to the size limit.
            self.connection.execute(f"PRAGMA journal_size_limit = {_MIN_LOG_BYTES}")
            self.connection.execute("PRAGMA wal_checkpoint(RESTART)")
            self.connection.execute(f"PRAGMA user_version = {current_format()}")
            self.connection.execute(f"PRAGMA journal_size_limit = {_MAX_LOG_BYTES}")
            return self._commit(work)

    def _finish_pending(self) -> None:
        """Each transaction takes as many rows as the log has room for."""
        size = _ROWS_A_STEP
        while self._pending:
            statement, rows = self._pending[0]
            try:
                self._commit_making_room(partial(execute, [(statement, rows[:size])]))
            except (sqlite3.OperationalError, OSError):
                if not (size := size // 2):
                    raise
            else:
                self._pending[:1] = [(statement, rows[size:])] if rows[size:] else []

    def _check_read_only(self) -> None:
        """Opening a file in the ordinary way would replay its log, even if it is not ours."""
        if not self.path.exists():
            self.path.touch(0o600)  # It will hold passwords.
        elif not self.path.is_file():
            raise self._not_ours()
        elif self.path.stat().st_size:
            uri = f"{self.path.absolute().as_uri()}?immutable=1"
            with contextlib.closing(sqlite3.connect(uri, uri=True)) as reader:
                try:
                    self._format(reader)
                except sqlite3.DatabaseError as error:
                    # A file that was left in mid-checkpoint is whole only together with its log.
                    if error.sqlite_errorcode != sqlite3.SQLITE_CORRUPT:
                        raise

    def _prepare(self) -> None:
        connection = self.connection
        connection.execute("PRAGMA locking_mode = EXCLUSIVE")
        connection.execute("PRAGMA synchronous = FULL")
        if connection.execute("PRAGMA page_count").fetchone() == (0,):
            # Before the log is switched on, so that the file itself says whose it is.
            connection.executescript(_SCHEMA)
        written = self._format(connection)
        (integrity,) = connection.execute("PRAGMA quick_check(1)").fetchone()
        if integrity != "ok":
            raise self.open_error(ValueError(" ".join(integrity.split())))
        connection.execute("PRAGMA journal_mode = WAL")
        connection.execute(f"PRAGMA journal_size_limit = {_MAX_LOG_BYTES}")
        # Some builds overwrite every freed page, which takes as much room as storing it did.
        connection.execute("PRAGMA secure_delete = FAST")
        (self._page_bytes,) = connection.execute("PRAGMA page_size").fetchone()
        # Open until the connection closes, since closing any handle drops a process's locks.
        self._raw = self.path.open("ab", buffering=0)
        self._commit(lambda _: self._migrate(written))
        if written < current_format():
            connection.execute("PRAGMA wal_checkpoint(TRUNCATE)")
        log = Path(f"{self.path.resolve()}-wal")
        with contextlib.suppress(OSError), log.open("ab", buffering=0) as raw_log:
            _extend(raw_log, _MIN_LOG_BYTES)

    def _migrate(self, written: int) -> None:
        for reached, migrate in enumerate(MIGRATIONS[written - 1 :], written + 1):
            migrate(self.connection)
            self.connection.execute(f"PRAGMA user_version = {reached}")

    def _format(self, connection: sqlite3.Connection) -> int:
        (owner,) = connection.execute("PRAGMA application_id").fetchone()
        written: int = connection.execute("PRAGMA user_version").fetchone()[0]
        if owner != APPLICATION_ID or written < 1:
            raise self._not_ours()
        if written > current_format():
            raise InputError(
                f"The database {self.path} has format {written}, which is newer than the format "
                f"{current_format()} that isosim {__version__} reads. Upgrade isosim"
            )
        return written

    def _not_ours(self) -> InputError:
        return InputError(f"{self.path} is not an isosim database. Choose another file")
