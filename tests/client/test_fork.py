"""A forked child can use its parent's handles, and its exit takes nothing from the parent."""

import sys

import pytest

from tests.support import programs

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs fork")

SCRIPT = """
import os, pathlib, sys
import isosim

with isosim.Simulator() as server, server.sandbox(now="2025-07-10 09:00") as parents:
    key = pathlib.Path(parents.env()["ISOSIM_CLIENT_KEY"])
    boxes = {day: server.sandbox(now=f"2025-07-{day} 09:00") for day in (11, 12, 13)}
    for day, box in boxes.items():
        if os.fork() == 0:
            sys.exit(any(box.clock.now().day != day for _ in range(100)))
    print([os.wait()[1] for _ in boxes], parents.clock.now().day, key.exists(), repr(server.log()))

    # This child holds the server's standard input open until the parent has ended.
    reading, writing = os.pipe()
    if os.fork() == 0:
        os.close(writing)
        os.read(reading, 1)
        os._exit(0)
print(server._process.returncode, key.exists())
"""


def test_forked_children_share_no_connection_and_remove_nothing():
    result = programs.run(sys.executable, "-c", SCRIPT)
    assert (result.stdout, result.stderr) == ("[0, 0, 0] 10 True ''\n0 False\n", "")
