"""Looking at what a sandbox has stored."""

from typing import Any

import msgspec

from isosim.api.sandboxes import Records, TableSizes
from isosim.control.declare import SANDBOX, Routes
from isosim.core.errors import NotFoundError
from isosim.core.formats.text import require_name
from isosim.core.store import Holds, Table
from isosim.sandbox.sandbox import Sandbox
from isosim.sandbox.state import PAST_WORLDS
from isosim.services import CATALOG

routes = Routes("data")


@routes.add("GET", f"{SANDBOX}/data")
def count(sandbox: Sandbox) -> TableSizes:
    """Count the records of each table that holds any."""
    filled = (table for table in sandbox.store.tables() if table.name in visible_tables())
    return TableSizes({table.name: sum(1 for _ in sandbox.store.scan(table)) for table in filled})


@routes.add("GET", f"{SANDBOX}/data/<table>")
def read(sandbox: Sandbox, table: str) -> Records:
    """List a table's records, of every account, without leaving a trace in the journal."""
    tables = visible_tables()
    require_name("table", table, tables, NotFoundError)
    return Records([msgspec.to_builtins(record) for record in sandbox.store.scan(tables[table])])


def visible_tables() -> dict[str, Table[Any]]:
    shown = (t for t in CATALOG.tables.values() if t.holds is not Holds.BOOKKEEPING)
    return {table.name: table for table in shown if table is not PAST_WORLDS}
