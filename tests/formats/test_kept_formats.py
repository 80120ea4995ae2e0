"""Every release opens what earlier ones wrote. If this fails, add a migration: the files stay."""

import gzip
import json
import shutil
from datetime import datetime
from pathlib import Path

import pytest

from isosim.sandbox import snapshots
from isosim.sandbox.database import file
from tests.support.keeping import NOW, bid, on_database, transaction_id
from tools.filling import CURTAILED_TAG, Question
from tools.keep_formats import NAMED_WORLD, SANDBOX

FOLDERS = sorted(Path(__file__).parent.glob("v[0-9]*"))


@pytest.fixture(params=FOLDERS, ids=lambda folder: folder.name)
def folder(request):
    return request.param


def check(sandbox, folder):
    expected = json.loads(gzip.decompress((folder / "expected.json.gz").read_bytes()))
    assert sandbox.clock.now() == datetime.fromisoformat(expected["now"])
    assert sandbox.tables() == expected["tables"]
    assert len(expected["replies"]) > 50
    for reply in expected["replies"]:
        status, body = Question(**reply["question"]).ask(sandbox)
        assert (status, body.decode()) == (200, reply["body"]), reply["question"]
    sandbox.clock.advance("72h")
    assert [part.mw for part in sandbox.tags.get(CURTAILED_TAG).profile] == [100, 40]


def test_the_present_formats_are_kept():
    assert f"v{max(snapshots.current_format(), file.current_format())}" in [f.name for f in FOLDERS]


def test_the_world(boxes, folder):
    with boxes.sandbox(NOW, folder / "world.yaml") as sandbox:
        transaction_id(bid(sandbox, 1))
        assert sandbox.world.get()["units"]["90000001"]["account"] == "ACME"


def test_the_snapshot(boxes, folder):
    with boxes.sandbox(snapshot=folder / "snapshot.json") as sandbox:
        check(sandbox, folder)


def test_the_database(folder, tmp_path):
    with on_database(shutil.copyfile(folder / "database.sqlite", tmp_path / "copy")) as server:
        assert server.sandbox(world=NAMED_WORLD).world.get()["seed"] == 7
        sandbox = server.existing(SANDBOX)
        check(sandbox, folder)
        sandbox.reset()
        assert sandbox.tables() == {}
