"""`exec --learn`, `serve --learn` and `world learn`, as a company's first day with isosim."""

import sys
from pathlib import Path

import psutil
import pytest
from click.testing import CliRunner

import isosim
from isosim.cli.main import main
from isosim.world import loading
from tests.support import emkt, nsi, programs
from tests.support.learning import NOW, offer

CLIENT = [sys.executable, Path(__file__).with_name("zephyr_client.py")]


def execute(folder, *options, arguments=("sent",)):
    options = "--now", NOW, "--strict", *options
    return programs.isosim("exec", *options, "--", *CLIENT, *arguments, cwd=folder)


def cli(*arguments):
    return CliRunner().invoke(main, list(map(str, arguments)), catch_exceptions=False)


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    folder = tmp_path_factory.mktemp("zephyr")
    return folder, execute(folder, "--learn", "mine.yaml")


def test_a_companys_client_is_never_refused_with_no_file_beforehand(first_run):
    folder, result = first_run
    assert result.returncode == 0, result.stderr
    assert "isosim: 12 requests" in result.stderr
    assert "  units: 70000001, 70000002\n" in result.stderr
    assert "pa55word" not in (folder / "mine.yaml").read_text() + result.stderr
    world = loading.load(folder / "mine.yaml")
    units = {number: (unit.kind, unit.max_mw) for number, unit in world.units.items()}
    assert units == {70000001: ("wind", 150), 70000002: ("storage", 40)}
    meters = {number: meter.five_minute for number, meter in world.powermeter.meters.items()}
    assert meters == {8801: False, 8802: True}
    assert (list(world.users), world.nsi.readers) == (["zephyr.bot"], {"zephyr.bot": ("ZPHR",)})


def test_it_is_never_refused_in_the_learnt_world_until_it_mistypes_an_id(first_run):
    folder, _ = first_run
    result = execute(folder, "--world", "mine.yaml")
    assert result.returncode == 0, result.stderr
    result = execute(folder, "--world", "mine.yaml", arguments=("mistyped", "70000010"))
    assert result.returncode == 1
    assert "Location is not valid: 70000010" in result.stderr
    assert "--learn" in result.stderr


def test_its_saved_files_alone_give_the_same_world(first_run, tmp_path):
    folder, output = first_run[0], tmp_path / "files.yaml"
    who = "--account", "ZEPH", "--user", "zephyr.bot"
    result = cli("world", "learn", folder / "sent", "-o", output, *who)
    assert (result.exit_code, result.stdout) == (0, "11 files: 11 accepted\n"), result.output
    assert loading.load(output) == loading.load(folder / "mine.yaml")
    before = output.read_text()
    assert "nothing new" in cli("world", "learn", folder / "sent", "-o", output).stderr
    assert output.read_text() == before


def test_a_live_run_then_names_the_login_and_account_that_the_files_lack(first_run, tmp_path):
    folder, output = first_run[0], tmp_path / "files.yaml"
    result = cli("world", "learn", folder / "sent", "-o", output)
    assert "in place of isosim-first-user" in result.stderr
    assert execute(tmp_path, "--learn", output).returncode == 0
    assert loading.load(output) == loading.load(folder / "mine.yaml")


def test_as_may_name_a_user_who_is_still_to_be_learnt(tmp_path):
    result = execute(tmp_path, "--learn", "mine.yaml", "--as", "desk-7")
    assert result.returncode == 0, result.stderr
    world = loading.load(tmp_path / "mine.yaml")
    assert (world.nextt.customers[60777].users, world.default_user) == (("desk-7",), "desk-7")


def test_a_refused_file_is_reported_and_the_others_are_learnt(tmp_path):
    for name, message in (("good.xml", offer(7001)), ("bad.xml", offer(7002, 50, 40))):
        (tmp_path / name).write_text(emkt.envelope("SubmitRequest", message))
    (tmp_path / "ours.xml").write_text(nsi.payload().replace("MISO", "ZPHR"))
    result = cli("world", "learn", tmp_path, "-o", tmp_path / "mine.yaml", "--user", "zephyr")
    assert result.exit_code == 1
    assert "emkt.offer-not-rising" in result.stdout
    assert "3 files: 2 accepted, 1 refused" in result.stdout
    world = loading.load(tmp_path / "mine.yaml")
    assert (list(world.units), world.nsi.readers) == ([7001], {"zephyr": ("ZPHR",)})


def test_a_server_that_is_killed_has_lost_nothing(tmp_path):
    with isosim.Simulator(NOW, learn=tmp_path / "mine.yaml") as server:
        body = emkt.envelope("SubmitRequest", offer(7001))
        assert server.existing().request("POST", emkt.SUBMIT, body, user="zephyr").rules == []
        psutil.Process(server.pid).kill()
    assert list(loading.load(tmp_path / "mine.yaml").units) == [7001]


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        ("serve --learn mine.yaml --host 0.0.0.0 --token long-enough-token", "loopback"),
        ("serve --learn mine.yaml --world demo", "extends: demo"),
        ("exec --learn mine.yaml --world demo -- client", "extends: demo"),
        ("serve --learn missing/mine.yaml", "no folder missing"),
        ("serve --learn mine.json", "one YAML file"),
        ("serve --learn .", "one YAML file"),
        ("world learn . -o mine.yaml", "No request file"),
        ("world learn . -o mine.yaml --user a/b", "64 letters"),
    ],
)
def test_a_wrong_call_names_its_cause_and_writes_nothing(tmp_path, monkeypatch, arguments, cause):
    monkeypatch.chdir(tmp_path)
    monkeypatch.delattr("isosim.server.ports.listen")  # No port may open if a check is lost.
    result = cli(*arguments.split())
    assert (result.exit_code, list(tmp_path.iterdir())) == (2, [])
    assert cause in result.stderr


def test_a_server_that_does_not_learn_has_nothing_to_save(boxes):
    with pytest.raises(isosim.SimulatorError, match="--learn"):
        boxes.control.call("POST", "/learning/save")
