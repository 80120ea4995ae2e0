"""The learnt world's file, and its user's edits."""

import pytest

from isosim.core.errors import InputError, InputWarning
from isosim.world import loading
from tests.support.emkt import DAY
from tests.support.learning import offer

WIND = f'<QueryWindForecast day="{DAY}"><LocationName>7001</LocationName></QueryWindForecast>'
COMPANY = "extends: base\naccounts: {ZEPH: {}}\nusers: {zephyr: {accounts: [ZEPH]}}\n"
OWN_UNIT = "name: RIDGE, account: ZEPH, node: PECO, max_mw: 90, kind: wind"


def test_the_file_is_short_and_marks_its_guesses(learning):
    learning.submit(offer(7001, 50), account="ZEPH")
    assert [line for line in learning.text.splitlines() if not line.startswith("#")] == [
        "extends: base",
        "users:",
        "  zephyr: {any_password: true, accounts: [ZEPH]}",
        "accounts:",
        "  ZEPH: {}",
        "units:",
        "  7001: {name: UNIT 7001, account: ZEPH, node: 1, max_mw: 50, "
        "schedules: {1: {name: SCHED1}}, kind: steam}  # guess: kind=steam?, max_mw=50, node=1?",
    ]


def test_a_later_run_revises_guesses_but_not_what_was_edited(learning):
    learning.submit(offer(7001, 50))
    edited = learning.text.replace("max_mw: 50", "max_mw: 75").replace(
        "node=1?", "node=1?  # Ann's"
    )
    learning.start(f"# Our fleet\n{edited}# The end")
    learning.query(WIND)
    assert learning.submit(offer(7001, 400)) == ["emkt.beyond-resource-size"]
    unit = learning.world.units[7001]
    assert (unit.kind, unit.max_mw) == ("wind", 75)
    assert all(comment in learning.text for comment in ("# Our fleet\n", "# Ann's\n", "# The end"))


def test_a_guess_whose_comment_is_deleted_stays(learning):
    learning.submit(offer(7001, 50))
    learning.start(learning.text.replace("  # guess: kind=steam?, max_mw=50, node=1?", ""))
    learning.query(WIND)
    assert learning.world.units[7001].kind == "steam"


def test_an_edit_made_while_learning_is_kept(learning):
    learning.submit(offer(7001))
    learning.file.write_text(learning.text.replace("UNIT 7001", "RIDGE") + "seed: 5  # Ours\n")
    learning.submit(offer(7002))
    world = learning.world
    assert (world.units[7001].name, world.seed, list(world.units)) == ("RIDGE", 5, [7001, 7002])


@pytest.mark.parametrize(
    "units",
    [
        "units:  # Ours\n    7001: {%s}\n",
        "units: {7001: {%s}}  # Ours\n",
        "units: {\n  7001: {%s},  # Ours\n}\nseed: 1",
        "units:\n  # Ours\n  '7001':\n    <<: {%s}\n\n...\n",
        "units:\n  7000: &usual {%s}  # Ours\n  7001: {<<: *usual, name: B}\n",
        "units:\n  7000: &usual {%s}  # Ours\n  7001: *usual\n",
        "units:\n  7001: {%s}\ndescription: |  # Ours\n  Été\n  中\n",
    ],
)
@pytest.mark.parametrize(("encoding", "newline"), [("utf-8", "\n"), ("utf-16", "\r\n")])
def test_a_file_in_any_style_is_added_to(learning, units, encoding, newline):
    text = f"# Café 😀\n{COMPANY}{units % OWN_UNIT}"
    learning.start(text.replace("\n", newline).encode(encoding))
    assert learning.submit(offer(7001) + offer(7002) + offer(7003)) == []
    assert learning.submit(offer(7002, 60), user="night", account="ZEPH") == []
    assert learning.world == learning.learner.world
    assert learning.world.fallback_user() == "zephyr"
    assert all(comment in learning.text for comment in ("# Ours", "# Café 😀"))
    assert learning.file.read_bytes().count(newline.encode()) == learning.text.count("\n")
    learning.start()
    learning.submit(offer(7002, 70) + offer(7001, 95))
    assert [learning.world.units[number].max_mw for number in (7001, 7002, 7003)] == [90, 70, 50]


def test_a_table_in_a_csv_file_stays_there(learning):
    table = learning.file.with_name("units.csv")
    table.write_text(rows := "id,name,account,node,max_mw,kind\n7001,RIDGE,ZEPH,PECO,90,wind\n")
    learning.start(f"{COMPANY}units: units.csv  # From the asset register\n")
    assert learning.submit(offer(7001)) == learning.submit(offer(7002)) == []
    assert "units:  # From the asset register\n  <<: units.csv\n" in learning.text
    assert (table.read_text(), learning.world.units[7001].name) == (rows, "RIDGE")
    assert learning.replay() == []


def test_what_cannot_be_edited_in_place_is_saved_beside_the_file(learning):
    text = f"{COMPANY}units:\n  7001: &usual {{{OWN_UNIT}}}\n  7002: *usual\n"
    learning.start(text)
    with pytest.warns(InputWarning, match="mine.learnt.yaml"):
        assert learning.submit(offer(7001)) == []
    assert learning.text == text
    assert loading.load(learning.file.with_name("mine.learnt.yaml")) == learning.learner.world


def test_a_failed_write_leaves_the_old_file_and_is_made_up_for(learning, monkeypatch):
    def full(_):
        raise OSError(28, "No space left on device")

    learning.submit(offer(7001))
    before = learning.text
    with monkeypatch.context() as patch:
        patch.setattr("os.fsync", full)
        with pytest.warns(InputWarning, match="No space left"):
            assert learning.submit(offer(7002)) == []
    assert (learning.text, list(learning.file.parent.iterdir())) == (before, [learning.file])
    learning.learner.save()
    assert list(learning.world.units) == [7001, 7002]


def test_a_faulty_file_is_reported_and_left_alone(learning):
    with pytest.raises(InputError, match=r"mine.yaml:2: .*unitz"):
        learning.start("extends: base\nunitz: {}\n")
    assert learning.text == "extends: base\nunitz: {}\n"


@pytest.mark.parametrize("text", ["", "# Ours\n", "# Ours"])
def test_a_file_without_values_starts_from_base(learning, text):
    learning.start(text)
    assert learning.submit(offer()) == []
    assert learning.text.startswith(f"{text.strip()}\n".lstrip())
    assert learning.replay() == []
