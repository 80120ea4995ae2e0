"""A whole sandbox as one JSON document."""

import hashlib
from collections.abc import Callable, Iterator, Sequence
from datetime import UTC, datetime
from typing import Annotated, Any, TypeAlias

import msgspec
from msgspec import Meta, Struct

from isosim import __version__
from isosim.core import calendar
from isosim.core.clock import LATEST, Clock
from isosim.core.errors import InputError
from isosim.core.store import Store, Table
from isosim.core.typed import FieldError, convert
from isosim.sandbox import ordering, restoring, state
from isosim.sandbox.sandbox import Declared
from isosim.world.model import World

Document: TypeAlias = dict[str, Any]

# The first turns format 1 into format 2, and so on. Add one, and its like for the database, when a
# table, a field, an event kind or a world setting is renamed, removed or given another meaning.
MIGRATIONS: list[Callable[[Document], Document]] = []

_Instant: TypeAlias = Annotated[datetime, Meta(tz=True)]
_OUTSIDE_TABLES = (state.CLOCK, state.WORLD, state.PAST_WORLDS)


class EarlierWorld(Struct, forbid_unknown_fields=True):
    until: _Instant
    world: Any


class Snapshot(Struct, kw_only=True, forbid_unknown_fields=True):
    """`isosim` is the release that wrote it. `checksum` covers all the other fields."""

    format: int
    isosim: str
    checksum: str = ""
    now: _Instant
    world: Any
    past_worlds: list[EarlierWorld]
    tables: dict[str, list[Any]]
    order: list[ordering.Order] = []


def current_format() -> int:
    return 1 + len(MIGRATIONS)


def take(store: Store, now: datetime) -> Snapshot:
    snapshot = Snapshot(
        format=current_format(),
        isosim=__version__,
        now=now,
        world=state.clock_and_world(store)[1],
        past_worlds=[EarlierWorld(p.until, p.world) for p in store.rows(state.PAST_WORLDS)],
        tables={t.name: list(store.scan(t)) for t in store.tables() if t not in _OUTSIDE_TABLES},
    )
    snapshot.order = list(ordering.orders_in(snapshot, ()))
    snapshot.checksum = checksum(snapshot)
    return snapshot


def checksum(snapshot: Snapshot | Document) -> str:
    """Neither spacing nor the order of fields counts, so any JSON library may carry a snapshot."""
    content = restoring.plain(snapshot)
    content.pop("checksum", None)
    return f"sha256:{hashlib.sha256(msgspec.json.encode(content, order='sorted')).hexdigest()}"


def restore(declared: Declared, document: Document, known: Sequence[World] = ()) -> Store:
    """The store of a frozen sandbox. It shares with the `known` worlds whatever is the same."""
    written = _format_of(document)
    intact = document.get("checksum") == checksum(document)
    if not intact and written < current_format():
        raise _altered()
    try:
        if intact:
            orders = convert(document.get("order", []), list[ordering.Order], ("order",))
            document = ordering.reordered(document, orders)
        for migrate in MIGRATIONS[written - 1 :]:
            document = migrate(document)
        store = restoring.store_of(declared, _records(declared, _outline(document), list(known)))
    except InputError as error:
        raise InputError(f"The snapshot is damaged: {error}") from None
    # Last, since the checks above can say where the damage is. They cannot see all of it: records
    # of the right types may still contradict each other.
    if not intact:
        raise _altered()
    return store


def _outline(document: Document) -> Snapshot:
    try:
        return msgspec.convert(document, Snapshot)
    except msgspec.ValidationError:
        return convert(document, Snapshot)  # Slower, but it names the field and the fix.


def _altered() -> InputError:
    return InputError(
        "The snapshot is damaged: its checksum does not match, so it was changed after it was "
        "saved. Load the original, and make changes through the control API"
    )


def _format_of(document: Document) -> int:
    written = document.get("format")
    if type(written) is not int or written < 1:
        raise InputError("This is not a snapshot: it has no `format` number")
    if written > current_format():
        raise InputError(
            f"The snapshot has format {written}, which is newer than the format "
            f"{current_format()} that isosim {__version__} reads. Upgrade isosim"
        )
    return written


def _records(
    declared: Declared, snapshot: Snapshot, known: list[World]
) -> Iterator[tuple[Table[Any], Any]]:
    if not calendar.start_of(calendar.FIRST_DAY) <= snapshot.now <= LATEST:
        raise FieldError(("now",), "no clock can show this time")
    yield state.CLOCK, Clock(snapshot.now.astimezone(UTC))
    known.append(restoring.shared(restoring.read_world(snapshot.world, ("world",)), known))
    yield state.WORLD, known[-1]
    for index, past in enumerate(snapshot.past_worlds):
        world = restoring.read_world(past.world, ("past_worlds", index, "world"))
        known.append(restoring.shared(world, known))
        yield state.PAST_WORLDS, state.PastWorld(past.until, known[-1])
    for name, rows in snapshot.tables.items():
        table = restoring.table_named(declared, name)
        if table in _OUTSIDE_TABLES:
            raise FieldError(("tables", name), "this does not belong among the tables")
        for index, row in enumerate(rows):
            try:
                yield table, msgspec.convert(row, table.record, str_keys=True)
            except msgspec.ValidationError as error:
                raise FieldError(("tables", name, index), str(error)) from None
