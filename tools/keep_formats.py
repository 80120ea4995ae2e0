"""Writes the files that every later release must open: `python -m tools.keep_formats FOLDER`.

Run it once for each new format, into a new folder under tests/formats. Those files never change.
"""

import gzip
import json
import sqlite3
import sys
from contextlib import closing
from pathlib import Path

from isosim.client.sandbox import Sandbox
from isosim.client.simulator import Simulator
from isosim.services import CATALOG
from isosim.world import loading, writing
from tools import filling

SANDBOX = "kept"
NAMED_WORLD = "team"


def keep(folder: Path) -> list[str]:
    """Returns the names of the tables that stayed empty."""
    folder.mkdir(parents=True, exist_ok=True)
    database = folder / "database.sqlite"
    (folder / "world.yaml").write_bytes(writing.as_yaml(loading.load("demo")))
    with Simulator(now=filling.NOW, db=database) as server:
        server.load_world(NAMED_WORLD, {"extends": "demo", "seed": 7})
        sandbox = filling.fill(server, SANDBOX)
        snapshot = sandbox.snapshot(folder / "snapshot.json")
        with sandbox.fork() as full, server.sandbox(now=sandbox.clock.now()) as empty:
            expected = {"now": snapshot["now"], "tables": full.tables()}
            expected["replies"] = _replies(full, empty)
    (folder / "expected.json.gz").write_bytes(gzip.compress(json.dumps(expected).encode(), mtime=0))
    with closing(sqlite3.connect(database)) as connection:
        connection.execute("VACUUM")
    return sorted(
        CATALOG.tables.keys() - snapshot["tables"].keys() - {"clock", "world", "past_worlds"}
    )


def _replies(full: Sandbox, empty: Sandbox) -> list[dict[str, object]]:
    """Only replies that show stored data. What is worked out afresh is free to improve."""
    return [
        {"question": question._asdict(), "body": answer[1].decode()}
        for question in filling.questions(filling.all_examples())
        if (answer := question.ask(full))[0] == 200 and answer != question.ask(empty)
    ]


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    if (Path(sys.argv[1]) / "database.sqlite").exists():
        sys.exit(f"{sys.argv[1]} is already filled, and a released format's files never change")
    print("Tables without a record:", ", ".join(keep(Path(sys.argv[1]))) or "none")
