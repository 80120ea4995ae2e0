import pytest

from isosim.core.errors import InputError
from isosim.world import loading

MINE = """\
extends: demo
emkt:
  day_ahead_close: 12:00
accounts:
  NO: {name: Énergie Nord}
users:
  acme: {password: 007}
  acme-ro: {read_only: null}
"""


@pytest.fixture
def load(tmp_path):
    def load(content, name="mine.yaml"):
        (tmp_path / name).write_bytes(content.encode() if isinstance(content, str) else content)
        return loading.load(tmp_path / name)

    return load


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"])
@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
def test_a_world_extends_another_however_it_was_saved(load, encoding, newline):
    world = load(MINE.replace("\n", newline).encode(encoding))
    assert (world.emkt.day_ahead_close, world.emkt.results_post) == ("12:00", "13:30")
    assert world.accounts["NO"].name == "Énergie Nord"
    assert (world.users["acme"].password, world.users["acme"].accounts) == ("007", ("ACME",))
    assert not world.users["acme-ro"].read_only
    assert world.nodes is loading.load("demo").nodes


def test_extends_finds_a_file_beside_this_one(load):
    load("extends: demo\nseed: 5", "base.yaml")
    assert load("extends: base.yaml\ndescription: x").seed == 5


def test_anchors_and_merge_keys(load):
    world = load("users:\n  a: &u {password: p}\n  b: {<<: *u, read_only: true}")
    assert (world.users["b"].password, world.users["b"].read_only) == ("p", True)


BOMB = "a0: &a0 [x]\n" + "".join(f"a{n + 1}: &a{n + 1} [{f'*a{n},' * 10}]\n" for n in range(9))


@pytest.mark.parametrize(
    ("content", "complaint"),
    [
        (
            "seed: 1\nemkt:\n  day_ahed_close: 12:00",
            "3: emkt.day_ahed_close: there is no such field. Did you mean 'day_ahead_close'?",
        ),
        (
            "nodes:\n  1: {name: A, type: Zone}\n  2:\n    name: B\n    type: zone",
            "5: nodes.2.type: 'zone' is not allowed. Did you mean 'Zone'?",
        ),
        ("nodes:\n  1: {name: A}", "2: nodes.1: this needs the field `type`"),
        ("nodes:\n  AECO: {name: A, type: Zone}", "2: nodes.AECO: this key is not valid"),
        ("users:\n  a:\n    accounts: [X]", "3: users.a.accounts: this world has no account 'X'"),
        (
            "users:\n  a: {password: 1234}",
            "2: users.a.password: 1234 must be text. Put it in quotes",
        ),
        ("emkt: {day_ahead_close: 25:00}", "1: emkt.day_ahead_close: '25:00' is not allowed"),
        ("emkt: {offer_price_cap: 1e999999}", "1: emkt.offer_price_cap: this number is too large"),
        ("emkt: {offer_price_cap: NaN}", "1: emkt.offer_price_cap: this number is too large"),
        ("\nformat: 2", "2: format: this isosim reads world format 1"),
        ("\nextends: dmeo", "2: extends: "),
        ("extends: mine.yaml", "1: extends: these worlds extend each other in a circle"),
        ("seed: 1\nseed: 2", "2: 'seed' appears twice"),
        ("users:\n\ta: {}", "2: a tab cannot stand here"),
        ("seed: [1\nb: 2", "2: expected ','"),
        ("seed: 1\n---\nseed: 2", "2: a file holds one document"),
        ("", "1: a world is a mapping"),
        ("a: " + "[" * 100 + "]" * 100, "1: values are nested deeper than 64 levels"),
        (BOMB, "6: aliases expand to more than 200,000 values"),
        (b"\x00\x00\x00\x01", " This is not text"),
    ],
    ids=lambda value: repr(value)[:30],
)
def test_a_bad_world_names_the_file_line_and_field(load, content, complaint):
    with pytest.raises(InputError) as raised:
        load(content)
    assert f"mine.yaml:{complaint}" in str(raised.value)


def test_a_folder_is_one_world_and_errors_name_the_right_file(tmp_path):
    (tmp_path / "a.yaml").write_text("accounts: {A: {}}\nusers: {u: {accounts: [A]}}")
    (tmp_path / "b.yaml").write_text("users: {v: {accounts: [A]}}")
    assert list(loading.load(tmp_path).users) == ["u", "v"]
    (tmp_path / "a.yaml").write_text("accounts: {A: {}}\nusers: {u: {accounts: [B]}}")
    with pytest.raises(InputError, match=r"a\.yaml:2: users\.u\.accounts"):
        loading.load(tmp_path)


@pytest.mark.parametrize("name", loading.bundled_names())
def test_a_bundled_world_survives_json(name):
    world = loading.load(name)
    assert loading.from_object(loading.to_object(world)) == world
