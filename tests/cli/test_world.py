import json

import pytest

from isosim.world import loading
from tests.support import manual
from tests.support.programs import isosim, need, run

UNUSUAL = """\
extends: demo
description: "Ünï \\U0001F50C: \\"a\\"\\n\\t# b"
accounts: {"007": {name: "null"}}
generation: {weather_points: {PHL: null}, interface_units: []}
schedules: {fuel_types: {Coal: null}}
business_days: {holidays: [2025-12-26]}
bidding: {factor_sum_tolerance: "0.12345678901234567891"}
"""


@pytest.mark.parametrize("form", [[], ["--json"]])
@pytest.mark.parametrize("name", [*loading.bundled_names(), "unusual.yaml"])
def test_what_is_shown_loads_back_equal(cli, tmp_path, monkeypatch, name, form):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "unusual.yaml").write_text(UNUSUAL, encoding="utf-8")
    (tmp_path / "shown").write_bytes(cli("world", "show", name, *form).stdout_bytes)
    assert loading.load("shown") == loading.load(name)
    assert loading.from_object(loading.to_object(loading.load(name))) == loading.load(name)


def test_show_gives_the_demo_with_its_default_settings(cli):
    shown = cli("world", "show").stdout
    assert "  51291: {name: AECO, type: Zone}\n" in shown
    assert '  day_ahead_close: "11:00"\n' in shown
    assert "demo " in cli("world", "show", "--list").stdout


def test_a_seed_gives_the_same_bytes_in_any_process():
    first, second = (isosim("world", "generate", env={"PYTHONHASHSEED": n}) for n in "12")
    assert (first.returncode, first.stderr) == (0, "")
    assert first.stdout == second.stdout


def test_the_files_name_picks_json(cli, tmp_path):
    cli("world", "generate", "--accounts", 3, "-o", tmp_path / "w.json")
    assert len(json.loads((tmp_path / "w.json").read_text())["accounts"]) == 3


@pytest.mark.parametrize(
    ("arguments", "problem"),
    [
        (["generate", "--accounts", 1], "from 2 to 20,000 accounts"),
        (["generate", "--nodes", 10**9], "from 30 to 500,000 nodes"),
        (["generate", "--seed", -1], "A seed is from 0"),
        (["generate", "-o", "no/such/folder.yaml"], "No such file"),
        (["show", "dmeo"], "Did you mean 'demo'"),
    ],
)
def test_a_wrong_call_names_its_cause(cli, arguments, problem):
    result = cli("world", *arguments)
    assert (result.exit_code, problem in result.output) == (2, True)


def test_the_documented_commands_work(tmp_path):
    script = manual.blocks("docs/generated-worlds.md", "sh")[0]
    result = run(need("bash"), "-euc", script, cwd=tmp_path)
    assert (result.returncode, "accepted by emkt" in result.stdout) == (0, True), result.stderr
