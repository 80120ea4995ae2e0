"""Requests that wait for the database share a commit, and are answered only after it."""

import asyncio
from concurrent.futures import ThreadPoolExecutor

import pytest
from lxml import etree

import isosim
from isosim.app import registry_of
from isosim.core.errors import StorageError
from isosim.sandbox.database.file import File
from isosim.server.dispatch import Client, Dispatch
from isosim.server.requests import RequestReader
from isosim.server.workers import Workers
from tests.support import emkt, wire
from tests.support.keeping import NOW, bids, on_database

NODE = 51291
CLIENT = Client("127.0.0.1", 80, secure=False, certificate=None, tunnel=None)


class Rig:
    """A sandbox on a database, to which bids can be sent so that they all wait at once."""

    def __init__(self, path):
        self.path, app = path, isosim.create_app(db=path)
        self.registry, self.workers = registry_of(app), Workers()
        self.dispatch, self.box = Dispatch(app, self.workers), isosim.connect(app).sandbox(NOW)
        self.token = self.box.login("acme")
        self.connection = self.registry._database.file.connection
        self.statements = []
        self.connection.set_trace_callback(self.statements.append)

    def send(self, *mw_by_hour):
        reader = RequestReader()
        for hour, mw in enumerate(mw_by_hour, 1):
            body = emkt.envelope("SubmitRequest", emkt.demand_bid(mw, hours=[hour]))
            reader.feed(
                f"POST /s/{self.box.id}{emkt.SUBMIT} HTTP/1.1\r\nHost: localhost\r\n"
                f"Cookie: pjmauth={self.token}\r\nContent-Type: text/xml\r\n"
                f"Content-Length: {len(body)}\r\n\r\n{body}".encode()
            )

        async def at_once():
            routed = (self.dispatch.route(request, CLIENT) for request in reader.requests)
            return await asyncio.gather(*map(self.dispatch.answer_on_worker, routed))

        return asyncio.run(at_once())

    def refuse_rows(self, condition):
        self.connection.execute(
            f"CREATE TEMP TRIGGER full BEFORE INSERT ON records WHEN {condition} "
            "BEGIN SELECT RAISE(FAIL, 'no room'); END"
        )

    def outcomes(self):
        return [entry.outcome for entry in self.box.journal.entries(operation="submit")]

    def after_restart(self):
        self.registry.close()
        with on_database(self.path) as server:
            return bids(server.existing(self.box.id))


@pytest.fixture
def rig(tmp_path):
    made = Rig(tmp_path / "team.sqlite")
    yield made
    made.workers.close()
    made.registry.close()


def ids(replies):
    return [etree.fromstring(reply.body).findtext(".//{*}TransactionID") for reply in replies]


def test_waiting_bids_share_one_commit_and_a_refused_one_spoils_none(rig):
    first, refused, last = ids(rig.send(10, "many", 30))
    assert (refused, int(last)) == (None, int(first) + 1)
    assert rig.statements.count("COMMIT") == 1
    assert rig.outcomes() == ["accepted", "rejected", "accepted"]
    assert rig.after_restart() == {(NODE, 1): 10, (NODE, 3): 30}


@pytest.mark.parametrize(("count", "commits"), [(16, 1), (17, 2)])
def test_a_commit_is_shared_by_at_most_16_requests(rig, count, commits):
    given = list(map(int, ids(rig.send(*[7] * count))))
    assert given == list(range(given[0], given[0] + count))
    assert rig.statements.count("COMMIT") == commits


def test_a_failed_group_commit_acknowledges_nothing(rig):
    rig.send(5)
    rig.refuse_rows("true")
    replies = rig.send(10, 20, 30)
    answers = [(reply.status, dict(reply.headers)["X-Isosim-Rule"]) for reply in replies]
    assert answers == [(503, "http.not-stored")] * 3
    assert rig.outcomes() == ["accepted", "rejected", "rejected", "rejected"]
    assert bids(rig.box) == rig.after_restart() == {(NODE, 1): 5}


def test_only_the_bid_that_cannot_be_stored_is_refused(rig):
    rig.refuse_rows("CAST(new.json AS TEXT) LIKE '%777.7%'")
    replies = rig.send(10, 777.7, 30)
    assert [reply.status for reply in replies] == [200, 503, 200]
    first, last = map(int, ids(replies[::2]))
    assert last == first + 1
    assert rig.outcomes() == ["accepted", "rejected", "accepted"]
    assert bids(rig.box) == rig.after_restart() == {(NODE, 1): 10, (NODE, 3): 30}


def test_a_fault_counts_each_request_once_although_the_commit_is_tried_twice(rig):
    rig.box.faults.add("status", status=502, times=1)
    rig.refuse_rows("CAST(new.json AS TEXT) LIKE '%777.7%'")
    assert [reply.status for reply in rig.send(10, 777.7, 30)] == [502, 503, 200]


@pytest.mark.parametrize(
    ("names", "commits", "stored"), [("abc", 1, "abc"), ("aab", 2, "ab")], ids=["all", "one fails"]
)
def test_writes_that_wait_for_the_file_share_a_commit(tmp_path, names, commits, stored):
    def add(name):
        def work(connection):
            connection.execute("INSERT INTO sandboxes (id) VALUES (?)", [name])
            return name

        try:
            return file.write(work)
        except StorageError:
            return ""

    file, statements = File(tmp_path / "team.sqlite"), []
    file.connection.set_trace_callback(statements.append)
    with ThreadPoolExecutor(len(names)) as pool:
        with file._lock:
            acknowledged = pool.map(add, names)
            wire.eventually(lambda: len(file._waiting) == len(names))
        assert "".join(sorted(acknowledged)) == stored
    assert statements.count("COMMIT") == commits
    assert sorted(file.connection.execute("SELECT id FROM sandboxes")) == [(n,) for n in stored]
    file.close()
