import json
from datetime import timedelta

import pytest

import isosim
from isosim import SimulatorError
from isosim.app import registry_of
from isosim.sandbox import snapshots
from tests.support.keeping import NOW, bid, bids, transaction_id

SEVEN = {(51291, 7): 42}


@pytest.fixture
def saved(box):
    bid(box, 42)
    box.tags.create(
        "T", ["MISO", "PJM"], [("2025-07-15 13:00", "2025-07-15 14:00", 9)], at="2025-07-15 12:00"
    )
    box.world.patch(seed=3)
    return box.snapshot()


def test_data_logins_and_counters_carry_on(boxes, box):
    first = transaction_id(bid(box, 42))
    cookie = {"Cookie": f"pjmauth={box.login('bolt')}"}
    with boxes.sandbox(snapshot=box.snapshot()) as restored:
        assert restored.journal.entries() == []
        assert (
            restored.request(
                "GET", "/powermeter/rest/secure/download/xml/meteraccounts", headers=cookie
            ).status
            != 401
        )
        assert bids(restored) == SEVEN
        assert transaction_id(bid(restored, 5, hour=8)) == first + 1
        assert bids(box) == SEVEN
        restored.reset()
        assert bids(restored) == SEVEN
        with pytest.raises(SimulatorError, match="cannot go back"):
            restored.clock.set("2025-07-14 09:00")


def test_the_control_api_creates_from_a_snapshot_and_runs_its_events(boxes, saved):
    made = boxes.control.call("POST", "/sandboxes", {"snapshot": saved, "now": "2025-07-15 12:00"})
    with boxes.existing(made["id"]) as restored:
        assert (bids(restored), restored.tags.get("T").status) == (SEVEN, "Confirmed")


@pytest.mark.parametrize("other", [{"world": "demo"}, {"from": "default"}])
def test_a_snapshot_stands_alone(boxes, saved, other):
    with pytest.raises(SimulatorError, match="neither world nor from"):
        boxes.control.call("POST", "/sandboxes", {"snapshot": saved} | other)


def test_only_restore_replaces_a_sandbox(boxes, box, saved):
    bid(box, 1, hour=9)
    with pytest.raises(SimulatorError, match="already a sandbox"):
        boxes.sandbox(snapshot=saved, id=box.id)
    assert len(bids(box)) == 2
    box.restore(saved)
    box.reset()
    assert bids(box) == SEVEN


def test_a_running_clock_is_restored_frozen_where_it_was_saved(boxes, box):
    box.control.call("PUT", "/clock", {"speed": 3600})
    before, snapshot, after = box.clock.now(), box.snapshot(), box.clock.now()
    with boxes.sandbox(snapshot=snapshot) as restored:
        assert before <= restored.clock.now() <= after
        assert (restored.clock.speed(), box.clock.speed()) == (0, 3600)


def test_a_setting_of_null_is_not_replaced_by_its_default(boxes, box):
    snapshot = box.snapshot()
    snapshot["world"]["sso"]["login_minutes"] = None
    snapshot["checksum"] = snapshots.checksum(snapshot)
    with boxes.sandbox(snapshot=snapshot) as restored:
        assert restored.world.get() == snapshot["world"]


def test_restored_sandboxes_share_their_world():
    app = isosim.create_app(now=NOW)
    server, registry = isosim.connect(app), registry_of(app)
    server.sandbox(snapshot=server.existing().snapshot(), id="same")
    server.existing().world.patch(seed=5)
    patched = server.existing().snapshot()
    server.existing().reset()
    for name in ("a", "b"):
        server.sandbox(snapshot=patched, id=name)
    assert registry.get("same").world is registry.default_world
    assert registry.get("a").world is registry.get("b").world
    assert registry.get("a").world.nodes is registry.default_world.nodes


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_file_may_be_laid_out_and_encoded_anew(boxes, box, tmp_path, encoding):
    bid(box, 42)
    box.faults.status(503, user="bolt", probability=1.0)
    text = json.dumps(box.snapshot(), indent=2, sort_keys=True).replace(": 1.0,", ": 1,")
    (tmp_path / "s.json").write_text(text, encoding=encoding, newline="\r\n")
    with boxes.sandbox(snapshot=tmp_path / "s.json") as restored:
        assert bids(restored) == SEVEN


def edit(path, value):
    def apply(snapshot):
        *parents, last = path
        for name in parents:
            snapshot = snapshot[name]
        snapshot[last] = value(snapshot[last]) if callable(value) else value

    return apply


@pytest.mark.parametrize(
    ("damage", "reason"),
    [
        (dict.clear, "not a snapshot"),
        (edit(["format"], "1"), "not a snapshot"),
        (edit(["format"], 0), "not a snapshot"),
        (edit(["format"], 999), "format 999, which is newer.*Upgrade"),
        (lambda snapshot: snapshot.pop("world"), "needs the field `world`"),
        (edit(["extra"], 1), "extra: there is no such field"),
        (edit(["now"], "2025-07-15T09:00:00"), "now: .*timezone"),
        (edit(["now"], "0001-01-01T00:00:00+14:00"), "now: no clock"),
        (edit(["now"], "9999-12-31T23:00:00Z"), "now: no clock"),
        (edit(["tables"], []), "tables: Expected `object`"),
        (edit(["tables", "emkt.Nothing"], [{}]), "no table 'emkt.Nothing'"),
        (edit(["tables", "clock"], []), "tables.clock: this does not belong"),
        (edit(["tables", "counters", 0, "value"], "one"), r"tables.counters\[0\]: Expected `int`"),
        (
            edit(["tables", "counters"], lambda rows: rows * 2),
            "counters holds the same record twice",
        ),
        (edit(["tables", "events", 0, "kind"], "doom"), "no event of the kind 'doom'"),
        (
            edit(["world", "users", "acme", "accounts"], ["GONE"]),
            "world.users.acme.accounts: .*no account 'GONE'",
        ),
        (edit(["world", "seed"], -1), "world.seed"),
        (edit(["past_worlds", 0, "world"], 7), r"past_worlds\[0\].world"),
        (edit(["tables", "events", 0, "at"], "2025-07-15T12:00:00"), "checksum"),
        (edit(["tables", "events", 0, "subject"], "another"), "checksum"),
        (edit(["tables", "emkt.DemandBid", 0, "data"], None), "checksum"),
        (edit(["tables", "emkt.ledger"], []), "checksum"),
        (edit(["checksum"], ""), "checksum"),
    ],
)
def test_damage_is_refused_with_its_reason_and_changes_nothing(boxes, box, saved, damage, reason):
    intact = box.snapshot()
    damage(saved)
    for attempt in (
        lambda: boxes.sandbox(snapshot=saved, id="damaged"),
        lambda: box.restore(saved),
    ):
        with pytest.raises(SimulatorError, match=reason) as refused:
            attempt()
        assert refused.value.status == 400
    assert "damaged" not in [sandbox.id for sandbox in boxes.sandboxes()]
    assert box.snapshot() == intact


def leaves(value, path=()):
    if isinstance(value, dict | list):
        for key, item in value.items() if isinstance(value, dict) else enumerate(value):
            yield from leaves(item, (*path, key))
    else:
        yield path


def test_no_edit_of_a_record_gets_through(boxes, saved):
    text, values = (
        json.dumps(saved),
        [[[]], "NaN", 10**30, "0001-01-01T00:00:00+23:00", "1e999999", 1e308],
    )
    for number, path in enumerate(leaves(saved["tables"], ("tables",))):
        damaged = json.loads(text)
        edit(path, values[number % len(values)])(damaged)
        with pytest.raises(SimulatorError, match="snapshot is damaged"):
            boxes.sandbox(snapshot=damaged)


def test_a_truncated_file_is_named(boxes, box, tmp_path):
    box.snapshot(file := tmp_path / "cut.json")
    file.write_bytes(file.read_bytes()[:-20])
    with pytest.raises(SimulatorError, match=r"cut\.json: .*not JSON.*truncated"):
        boxes.sandbox(snapshot=file)


def test_an_older_format_is_migrated(monkeypatch):
    def an_hour_on(document):
        return document | {"now": "2025-07-15T14:00:00Z"}

    server = isosim.connect(isosim.create_app(now=NOW))
    old = server.existing().snapshot()
    monkeypatch.setattr(snapshots, "MIGRATIONS", [*snapshots.MIGRATIONS, an_hour_on])
    restored = server.sandbox(snapshot=old)
    assert restored.clock.now() - server.existing().clock.now() == timedelta(hours=1)
    assert restored.snapshot()["format"] == old["format"] + 1
