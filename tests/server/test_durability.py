"""A real server on a database, killed under load or left without room."""

import itertools
import json
import os
import random
import signal
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import pytest

import isosim
from isosim import SimulatorError
from tests.support import emkt, wire
from tests.support.keeping import NOW, bid, bids, submit, transaction_id
from tests.support.programs import environment

ROUNDS = 20
NODES = [(51291, 51292), (51293, 51295), (51296, 51297), (51298, 51299)]


class Bidder:
    """Each submit puts the next number in every hour of two nodes, so half of one would show."""

    def __init__(self, sandbox_id, nodes):
        self.sandbox_id, self.nodes = sandbox_id, nodes
        self.sent = 0
        self.acknowledged = []

    def body(self, number):
        return "".join(emkt.demand_bid(f"{number / 10:.1f}", node) for node in self.nodes)

    def work(self, sandbox):
        while True:
            self.sent += 1
            try:
                reply = submit(sandbox, self.body(self.sent))
            except SimulatorError:
                return
            self.acknowledged.append((self.sent, transaction_id(reply)))

    def check(self, sandbox, since):
        stored = [mw for (node, _), mw in bids(sandbox).items() if node in self.nodes]
        assert stored in ([n / 10] * 48 for n in (self.acknowledged[-1][0], self.sent))
        for number, given in self.acknowledged[since:]:
            asked = emkt.envelope("QueryByTransaction", f"<TransactionID>{given}</TransactionID>")
            assert (
                self.body(number)
                in sandbox.request("POST", emkt.BY_TRANSACTION, asked, user="acme").text
            )


@pytest.fixture
def launcher(tmp_path):
    options = [f"--db={tmp_path}/team.sqlite", f"--ready-file={tmp_path}/ready", f"--now={NOW}"]
    script = Path(__file__).with_name("forking_launcher.py")
    command = [sys.executable, script, "serve", "--port=0", "--stop-with-stdin", *options]
    variables = environment(TMPDIR=str(tmp_path))
    with subprocess.Popen(
        command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0, env=variables
    ) as process:
        yield process


@pytest.mark.skipif(not hasattr(os, "fork"), reason="It needs fork and SIGKILL")
def test_kill_9_loses_no_acknowledged_submit_and_leaves_none_half_done(launcher, tmp_path):
    bidders = [
        Bidder(*pair) for pair in zip(["default", "default", "other", "other"], NODES, strict=True)
    ]
    dice, ready_file, marks = random.Random(9), tmp_path / "ready", None
    for number in range(ROUNDS + 1):
        launcher.stdin.write(b"\n")
        wire.eventually(ready_file.exists)
        ready = json.loads(ready_file.read_text())
        ready_file.unlink()
        with isosim.connect(ready["url"]) as server, ThreadPoolExecutor(len(bidders)) as pool:
            try:
                if number == 0:
                    server.sandbox(NOW, id="other")
                sandboxes = [server.existing(bidder.sandbox_id) for bidder in bidders]
                for bidder, sandbox, mark in zip(bidders, sandboxes, marks or (), strict=False):
                    bidder.check(sandbox, since=0 if number == ROUNDS else mark)
                marks = [len(bidder.acknowledged) for bidder in bidders]
                working = list(map(pool.submit, (b.work for b in bidders), sandboxes))
                for bidder, mark in zip(bidders, marks, strict=True):
                    wire.eventually(lambda b=bidder, m=mark: len(b.acknowledged) > m)
                time.sleep(dice.uniform(0, 0.05))
            finally:
                os.kill(ready["pid"], signal.SIGKILL)
            for work in working:
                work.result()
        assert int(launcher.stdout.readline()) == -signal.SIGKILL
    ids = [(b.sandbox_id, given) for b in bidders for _, given in b.acknowledged]
    assert len(set(ids)) == len(ids)


@pytest.mark.skipif(sys.platform != "linux", reason="It limits another process's file size")
def test_a_file_that_cannot_grow_refuses_the_submit_and_keeps_the_rest(tmp_path):
    import resource

    with isosim.Simulator(NOW, db=tmp_path / "team.sqlite") as server:
        default = server.existing()
        _, hard = before = resource.prlimit(server.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(server.pid, resource.RLIMIT_FSIZE, (400_000, hard))
        replies = (
            submit(default, emkt.demand_bid(mw, hours=[7]), " " * 20_000) for mw in range(1, 200)
        )
        accepted = len(list(itertools.takewhile(lambda reply: reply.status == 200, replies)))
        default.journal.assert_rejected(rule="http.not-stored")
        assert bids(default) == {(51291, 7): accepted}
        resource.prlimit(server.pid, resource.RLIMIT_FSIZE, before)
        transaction_id(bid(default, 5, hour=8))
        assert server.log() == ""
    with isosim.Simulator(db=tmp_path / "team.sqlite") as server:
        assert bids(server.existing()) == {(51291, 7): accepted, (51291, 8): 5}


@pytest.mark.skipif(sys.platform != "linux", reason="It limits another process's file size")
@pytest.mark.parametrize("action", ["reset", "delete"])
def test_reset_and_delete_make_room_when_the_file_cannot_grow(tmp_path, action):
    import resource

    with isosim.Simulator(NOW, db=tmp_path / "team.sqlite") as server:
        full, other = server.sandbox(NOW, id="full"), server.existing()
        _, hard = resource.prlimit(server.pid, resource.RLIMIT_FSIZE)
        resource.prlimit(server.pid, resource.RLIMIT_FSIZE, (400_000, hard))
        while (reply := submit(full, emkt.demand_bid(1), " " * 5000)).status == 200:
            pass
        assert reply.rules == ["http.not-stored"]
        getattr(full, action)()
        transaction_id(bid(other, 5))
    with isosim.Simulator(db=tmp_path / "team.sqlite") as server:
        assert bids(server.existing()) == {(51291, 7): 5}
        assert len(server.sandboxes()) == (2 if action == "reset" else 1)
        if action == "reset":
            assert bids(server.existing("full")) == {}
