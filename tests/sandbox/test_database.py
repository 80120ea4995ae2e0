import os
import shutil
import sqlite3
from contextlib import closing
from datetime import UTC, datetime

import pytest

import isosim
from isosim import SimulatorError
from isosim.core.errors import InputError
from isosim.sandbox.database import file
from tests.support import emkt, wire
from tests.support.keeping import NOW, bid, bids, on_database, submit, transaction_id

WALL = datetime(2026, 3, 2, tzinfo=UTC).timestamp()
LARGE = {
    "extends": "demo",
    "nodes": {str(10**10 + n): {"name": f"BUS {n}", "type": "Bus"} for n in range(3000)},
}


@pytest.fixture
def path(tmp_path):
    return tmp_path / "team #1?.sqlite"


def sql(path, statement):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(statement).fetchall()


def connection_of(server):
    return server.registry._database.file.connection


def pragma(server, statement):
    return connection_of(server).execute(f"PRAGMA {statement}").fetchone()[0]


def test_sandboxes_come_back_with_their_origins(path):
    with on_database(path) as server:
        assert (pragma(server, "journal_mode"), pragma(server, "synchronous")) == ("wal", 2)
        first = server.sandbox(NOW, id="first")
        last_id = transaction_id(bid(first, 1))
        fork = first.fork(id="fork")
        bid(fork, 2)
        bid(fork, 3, hour=8)
        fork.clock.advance("1h")
        server.sandbox(id="gone").delete()
        first.fork(id="emptied").restore(server.sandbox(NOW, id="empty").snapshot())
    with on_database(path) as server:
        assert [s.id for s in server.sandboxes()] == [
            "default",
            "first",
            "fork",
            "emptied",
            "empty",
        ]
        assert transaction_id(bid(server.existing("first"), 9)) == last_id + 1
        fork = server.existing("fork")
        assert (bids(fork), fork.clock.now().hour) == ({(51291, 7): 2, (51291, 8): 3}, 10)
        assert bids(server.existing("emptied")) == {}
        fork.reset()
    with on_database(path) as server:
        fork = server.existing("fork")
        assert (bids(fork), fork.clock.now().hour) == ({(51291, 7): 1}, 9)
        transaction_id(submit(fork, emkt.demand_bid(hours=[])))
    with on_database(path) as server:
        assert bids(server.existing("fork")) == {}


@pytest.mark.skipif(os.name != "posix", reason="File modes are Unix's")
def test_only_its_owner_may_read_it(path):
    with on_database(path):
        assert {each.stat().st_mode & 0o777 for each in path.parent.iterdir()} == {0o600}


def test_a_world_is_written_once_shared_again_and_dropped_with_its_last_user(path):
    with on_database(path) as server:
        small = pragma(server, "page_count")
        server.load_world("large", LARGE)
        once = pragma(server, "page_count")
        for number in range(10):
            bid(server.sandbox(NOW, "large", id=f"s{number}"), 1)
        server.existing("s0").world.patch(seed=9)
        assert pragma(server, "page_count") - once < (once - small) / 2
    with on_database(path) as server:
        patched, *others = (server.registry.get(f"s{number}").world for number in range(10))
        assert all(world is server.registry.world("large") for world in others)
        assert (patched.seed, patched.nodes is others[0].nodes) == (9, True)
        server.load_world("large", "demo")
        for number in range(1, 10):
            server.existing(f"s{number}").delete()
    with on_database(path) as server:
        assert len(server.existing("s0").world.get()["nodes"]) > 3000
        server.existing("s0").delete()
    assert sql(path, "SELECT count(DISTINCT world) FROM world_sections") == [(1,)]
    assert sql(path, "SELECT count(*) FROM sections") == sql(
        path, "SELECT count(*) FROM world_sections"
    )


def test_a_running_clock_runs_on_while_the_server_is_down(path, monkeypatch):
    monkeypatch.setattr("time.time", lambda: WALL)
    with on_database(path) as server:
        fast = server.sandbox(NOW, id="fast")
        fast.tags.create(
            "T",
            ["MISO", "PJM"],
            [("2025-07-17 13:00", "2025-07-17 14:00", 9)],
            at="2025-07-16 09:00",
        )
        fast.control.call("PUT", "/clock", {"speed": 60})
    monkeypatch.setattr("time.time", lambda: WALL + 3600)
    with on_database(path) as server:
        assert server.existing().clock.now().timestamp() == WALL + 3600
        fast = server.existing("fast")
        assert (fast.clock.now().day, fast.tags.get("T").status) == (17, "Confirmed")


def test_options_change_only_what_the_default_sandbox_resets_to(path, tmp_path):
    (world := tmp_path / "world.yaml").write_text("{extends: demo, seed: 5}")
    with on_database(path, now=NOW) as server:
        bid(server.existing(), 1)
    for options in ({}, {"now": NOW, "world": "demo"}):
        with on_database(path, **options) as server:
            assert server.registry.deferred_options == []
    with on_database(path, now="2025-08-01 12:00", world=world) as server:
        assert server.registry.deferred_options == ["--now", "--world"]
        assert server.sandbox().world.get()["seed"] == 5
    with on_database(path) as server:
        default = server.existing()
        assert (bids(default), default.clock.now().month, default.world.get()["seed"] == 5) == (
            {(51291, 7): 1},
            7,
            False,
        )
        default.reset()
        assert (default.tables(), default.clock.now().month, default.world.get()["seed"]) == (
            {},
            8,
            5,
        )


def test_a_full_disk_refuses_the_submit_and_keeps_the_rest(path):
    with on_database(path, now=NOW) as server:
        default = server.existing()
        accepted = transaction_id(bid(default, 1))
        pragma(server, f"max_page_count = {pragma(server, 'page_count')}")
        refused = submit(default, emkt.demand_bid(2), " " * 50_000)
        assert (refused.status, refused.rules) == (503, ["http.not-stored"])
        assert "disk is full" in refused.text
        for steer in (
            lambda: server.sandbox(world=LARGE),
            lambda: server.load_world("large", LARGE),
            lambda: default.world.patch(nodes=LARGE["nodes"]),
        ):
            with pytest.raises(SimulatorError, match="disk is full") as failed:
                steer()
            assert failed.value.status == 503
        assert (len(server.sandboxes()), bids(default)) == (1, {(51291, 7): 1})
        assert len(default.world.get()["nodes"]) < 3000
        pragma(server, "max_page_count = 100000")
        assert transaction_id(bid(default, 3, hour=8)) == accepted + 1
        server.load_world("large", LARGE)
    with on_database(path) as server:
        assert bids(server.existing()) == {(51291, 7): 1, (51291, 8): 3}
        assert len(server.registry.world("large").nodes) > 3000


def test_time_passes_while_nothing_can_be_written(path, monkeypatch):
    with on_database(path, now=NOW) as server:
        default = server.existing()
        default.tags.create(
            "T",
            ["MISO", "PJM"],
            [("2025-07-15 13:00", "2025-07-15 14:00", 9)],
            at="2025-07-15 09:30",
        )
        default.login("acme")
        monkeypatch.setattr("time.time", lambda: WALL)
        default.control.call("PUT", "/clock", {"speed": 1})
        connection_of(server).execute("PRAGMA query_only = 1")
        monkeypatch.setattr("time.time", lambda: WALL + 3600)
        assert default.tags.get("T").status == "Confirmed"
        assert bid(default, 1).rules == ["http.not-stored"]
        for steer in (default.reset, lambda: default.clock.advance("5h")):
            with pytest.raises(SimulatorError, match="could not be written"):
                steer()
        assert default.clock.now().hour == 10
        connection_of(server).execute("PRAGMA query_only = 0")
        default.tags.curtail("T", 4)
    with on_database(path) as server:
        assert [part.mw for part in server.existing().tags.get("T").profile] == [4]


def test_a_request_that_outlives_its_sandbox_leaves_nothing(path):
    with on_database(path) as server:
        old = server.registry.get(server.sandbox(NOW, id="reused").id)
        server.existing("reused").delete()
        bid(server.sandbox(NOW, id="reused"), 1)
        with old, old.store.transaction():
            old.store.next("stray")
        server.registry.reset(old)
        server.registry.delete(old)
    with on_database(path) as server:
        assert bids(server.existing("reused")) == {(51291, 7): 1}
        assert server.registry.get("reused").store.count("stray") == 0


def ours(*statements):
    def make(path):
        with on_database(path, now=NOW) as server:
            bid(server.existing(), 1)
        for statement in statements:
            sql(path, statement)

    return make


def cut_short(path):
    ours()(path)
    path.write_bytes(path.read_bytes()[: 4096 * 5])


def another_program_that_crashed(path):
    with closing(sqlite3.connect(live := path.with_name("live"))) as connection:
        connection.executescript("PRAGMA journal_mode = WAL; CREATE TABLE notes (text)")
        for suffix in ("", "-wal"):
            shutil.copy(f"{live}{suffix}", f"{path}{suffix}")


@pytest.mark.parametrize(
    ("make", "reason"),
    [
        (lambda path: path.write_text("Dear diary"), "not an isosim database"),
        (lambda path: path.write_text("x"), "not an isosim database"),
        (lambda path: path.write_text("a,b\n" * 5000), "not an isosim database"),
        (lambda path: sql(path, "CREATE TABLE notes (text)"), "not an isosim database"),
        (another_program_that_crashed, "not an isosim database"),
        (ours("PRAGMA user_version = 999"), "format 999, which is newer.*Upgrade"),
        (cut_short, "is damaged"),
        (ours("DROP TABLE sections"), "is damaged: no such table"),
        (ours("DELETE FROM sections"), "is damaged: a world lacks"),
        (
            ours("DELETE FROM records WHERE table_name = 'clock'"),
            "is damaged: a sandbox has no clock",
        ),
        (ours("UPDATE records SET table_name = 'x' WHERE table_name = 'counters'"), "no table 'x'"),
        (
            ours("UPDATE records SET json = '{}' WHERE table_name = 'counters'"),
            "record of counters",
        ),
    ],
)
def test_an_unusable_file_is_refused_untouched(path, make, reason):
    make(path)
    before = {each: each.read_bytes() for each in path.parent.iterdir()}
    with pytest.raises(InputError, match=reason):
        isosim.create_app(db=path)
    assert {each: each.read_bytes() for each in path.parent.iterdir()} == before


def test_a_missing_folder_is_named(tmp_path):
    with pytest.raises(InputError, match=r"Cannot open the database .*nowhere.*No such file"):
        isosim.create_app(db=tmp_path / "nowhere" / "team.sqlite")


def test_a_second_server_is_refused_in_this_process_and_in_another(path):
    ours()(path)
    with on_database(path) as server:
        with pytest.raises(InputError, match="in use by another server"):
            isosim.create_app(db=path)
        with pytest.raises(SimulatorError, match="in use by another server"):
            isosim.Simulator(db=path)
        transaction_id(bid(server.existing(), 2))
    with isosim.Simulator(db=path, now="2025-08-01") as server:
        assert wire.stored_mw(server.existing()) == [2]
        assert "Reset it to apply --now" in server.log()
    assert list(path.parent.iterdir()) == [path]


def test_an_older_format_is_migrated_wholly_or_not_at_all(path, monkeypatch):
    def rename(connection):
        connection.execute("UPDATE sandboxes SET id = 'older'")

    ours()(path)
    earlier, before = file.MIGRATIONS, sql(path, "PRAGMA user_version")[0][0]
    monkeypatch.setattr(file, "MIGRATIONS", [*earlier, rename, lambda c: c.execute("DROP TABLE x")])
    with pytest.raises(InputError, match="no such table: x"):
        isosim.create_app(db=path)
    assert sql(path, "SELECT id FROM sandboxes") == [("default",)]
    monkeypatch.setattr(file, "MIGRATIONS", [*earlier, rename])
    with on_database(path) as server:
        assert bids(server.existing("older")) == {(51291, 7): 1}
    assert sql(path, "PRAGMA user_version") == [(before + 1,)]


@pytest.mark.parametrize("restarts", [False, True])
@pytest.mark.parametrize("action", ["reset", "delete"])
def test_a_reset_or_delete_that_is_cut_short_is_finished_later(path, action, restarts):
    with on_database(path, now=NOW) as server:
        first = server.sandbox(NOW, id="first")
        bid(first, 1)
        fork = first.fork(id="fork")
        bid(fork, 2)
        bid(fork, 3, hour=8)

        def keep_records(verb, table, *_):
            is_refused = (verb, table) == (sqlite3.SQLITE_DELETE, "records")
            return sqlite3.SQLITE_DENY if is_refused else sqlite3.SQLITE_OK

        connection_of(server).set_authorizer(keep_records)
        getattr(fork, action)()
        connection_of(server).set_authorizer(None)
        if not restarts:
            server.sandbox(NOW, id="later")
    with on_database(path) as server:
        fork = server.existing("fork") if action == "reset" else server.sandbox(NOW, id="fork")
        bid(fork, 4, hour=9)
    with on_database(path) as server:
        kept = {(51291, 7): 1} if action == "reset" else {}
        assert bids(server.existing("fork")) == kept | {(51291, 9): 4}
    assert (
        sql(path, "SELECT * FROM records WHERE sandbox NOT IN (SELECT number FROM sandboxes)") == []
    )
