"""Sixty-four clients at once: on a server, on one with a database, and on a threaded WSGI host."""

import sys
import threading
from concurrent.futures import ThreadPoolExecutor
from datetime import timedelta

import pytest

import isosim
from tests.support import emkt
from tests.support.keeping import NOW, bids, on_database, submit, transaction_id

CLIENTS = 64
NODES = (51291, 51292, 51293, 51295)
# A body this long is handled on a thread, and a shorter one on the event loop.
PADDING = " " * 140_000


@pytest.fixture(scope="module", params=["memory", "database", "wsgi"])
def host(request, tmp_path_factory):
    path = tmp_path_factory.mktemp("many") / "team.sqlite"
    if request.param == "wsgi":
        interval = sys.getswitchinterval()
        sys.setswitchinterval(1e-4)
        yield isosim.connect(isosim.create_app())
        sys.setswitchinterval(interval)
        return
    with isosim.Simulator(db=path if request.param == "database" else None) as server:
        yield server
        assert server.log() == ""
        held = {sandbox.id: sandbox.snapshot() for sandbox in server.sandboxes()[1:]}
    if request.param == "database":
        with on_database(path) as reopened:
            assert {sandbox.id: sandbox.snapshot() for sandbox in reopened.sandboxes()[1:]} == held


def together(client):
    gate = threading.Barrier(CLIENTS)

    def start(number):
        gate.wait()
        return client(number)

    with ThreadPoolExecutor(CLIENTS) as pool:
        return list(pool.map(start, range(CLIENTS)))


def own_cell(number):
    """Eight clients of each account merge their hours into each node's one bid."""
    return ("acme", "bolt")[number % 2], NODES[number // 2 % 4], 1 + number // 8


def send(sandbox, number, mw, padded=False):
    user, node, hour = own_cell(number)
    return submit(sandbox, emkt.demand_bid(mw, node, hours=[hour]), PADDING * padded, user=user)


def test_one_sandbox_loses_no_update_and_keeps_accounts_apart(host):
    shared = host.sandbox(NOW)

    def client(number):
        mine, (user, node, hour), ids = host.existing(shared.id), own_cell(number), []
        for step in range(3):
            ids.append(
                transaction_id(
                    send(mine, number, 100 * step + number + 1, (number + step) % 3 == 0)
                )
            )
            if step == number % 3:
                mine.clock.advance("1s")
        seen = bids(mine, user)
        assert seen[node, hour] == 201 + number
        assert {(mw - 1) % 2 for mw in seen.values()} == {number % 2}
        return ids

    start = shared.clock.now()
    ids = sorted(given for each in together(client) for given in each)
    assert ids == list(range(ids[0], ids[0] + 3 * CLIENTS))
    assert shared.clock.now() - start == timedelta(seconds=CLIENTS)
    for side, user in enumerate(("acme", "bolt")):
        assert bids(shared, user) == {own_cell(n)[1:]: 201 + n for n in range(side, CLIENTS, 2)}


def test_many_sandboxes_leak_neither_data_nor_time_nor_errors(host):
    def client(number):
        mine, (user, node, hour) = host.sandbox(NOW), own_cell(number)
        first = transaction_id(send(mine, number, 999))
        mine.clock.advance("3h")
        assert send(mine, number, 1).rules == ["emkt.market-closed"]
        mine.reset()
        assert bids(mine, user) == {}
        mine.clock.advance(timedelta(minutes=number + 1))
        refused = send(mine, number, f"wrong{number}x", padded=True)
        assert f"wrong{number}x" in refused.text
        assert refused.text.count("wrong") == refused.text.count(f"wrong{number}x")
        assert transaction_id(send(mine, number, number + 1, padded=number % 2)) == first
        assert bids(mine, user) == {(node, hour): number + 1}
        now = mine.clock.now()
        assert (now.hour - 9) * 60 + now.minute == number + 1
        assert [entry.user for entry in mine.journal.entries()] == [user] * 5
        if number % 2:
            mine.delete()

    together(client)


def test_resets_and_forks_never_show_half_a_submit(host):
    with host.sandbox(NOW) as seed:
        token = seed.login("acme")  # In the origin, so that it outlasts each reset.
        shared = seed.fork()

    def whole(sandbox):
        sandbox._tokens["acme"] = token
        stored = list(bids(sandbox).values())
        assert stored in ([], stored[:1] * 96)

    def client(number):
        mine = host.existing(shared.id)
        for step in range(2):
            whole(mine)
            match (number + step) % 8:
                case 0:
                    mine.reset()
                case 1:
                    with mine.fork() as fork:
                        whole(fork)
                case 2:
                    mine.clock.advance("1s")
                case 3 if step:
                    with host.sandbox(snapshot=mine.snapshot()) as restored:
                        whole(restored)
                case kind:
                    every_node = (emkt.demand_bid(number + 1, node) for node in NODES)
                    transaction_id(submit(mine, *every_node, PADDING * (kind % 2)))

    together(client)
    whole(shared)


def test_one_of_many_gets_a_contested_id(host):
    def client(_):
        try:
            return host.sandbox(NOW, id="contested").id
        except isosim.SimulatorError as error:
            return error.status

    results = together(client)
    assert (results.count("contested"), results.count(409)) == (1, CLIENTS - 1)
