"""`isosim run`, and scenarios under pytest."""

import shlex
import sys

import pytest
from click.testing import CliRunner
from lxml import etree

from isosim.cli.main import main
from tests.support import programs

GOOD, BAD, MISSPELT = "- example: DemandBid", "- stored: emkt.DemandBid", "- clok: 11:00"


@pytest.fixture
def run(iso_server):
    return lambda *words: CliRunner().invoke(
        main, ["run", "--url", iso_server.url, *map(str, words)]
    )


def test_folder_is_run_and_reported(run, write, tmp_path):
    write(GOOD, "for_each: [{n: 1}, {n: 2}]\n", "a.isosim.yaml")
    bad = write(f'- say: "<&\\e>"\n{BAD}', name="deep/b.isosim.yaml")
    write(MISSPELT, name=".hidden/c.isosim.yaml")
    write(MISSPELT, name="world.yaml")
    result = run(tmp_path, "--junit", tmp_path / "out/results.xml")
    assert result.exit_code == 1
    assert "ok  07-15 09:00:00  example DemandBid" in result.stdout
    assert f"{bad}:6: " in result.stdout
    assert result.stdout.endswith("2 passed, 1 failed\n")
    report = etree.parse(tmp_path / "out/results.xml")
    assert report.xpath("//testsuite/@tests | //testsuite/@failures") == ["3", "1"]
    assert report.xpath("//testcase/@name") == ["Trial [n=1]", "Trial [n=2]", "Trial"]
    assert report.xpath("//testcase[failure]/@line") == ["6"]


def test_error_in_one_file_runs_none(run, write):
    result = run(write(GOOD, name="a.isosim.yaml"), bad := write(MISSPELT))
    assert (result.exit_code, result.stdout) == (2, "")
    assert f"{bad}:5: " in result.stderr


def test_check_runs_nothing(run, write):
    result = run("--check", write(BAD))
    assert (result.exit_code, result.stdout) == (0, "1 checked\n")


@pytest.mark.parametrize("name", ["resubmit", "emkt/resubmit", "emkt"])
def test_bundled_names(run, name):
    listed = run("--list", name).stdout
    assert "emkt/resubmit" in listed
    assert ("emkt/late-bid" in listed) == (name == "emkt")
    assert "tour" not in listed


@pytest.mark.parametrize(
    ("words", "said"),
    [
        ([], "Name a scenario"),
        (["tuor"], "Did you mean 'tour'?"),
        (["x" * 5000], "no such file"),
        (["tour", "--junit", "."], "directory"),
        (["tour", "--client", "no-such-program-anywhere"], "no program"),
    ],
)
def test_wrong_call(run, words, said):
    result = run(*words)
    assert (result.exit_code, result.stdout) == (2, "")
    assert said in result.stderr


def test_world_that_only_the_server_knows(run, write, iso_server):
    iso_server.load_world("scenario-desk", {"extends": "demo", "users": {"zephyr": {}}})
    result = run("--quiet", write("- login: zephyr", "world: scenario-desk\n"))
    assert (result.exit_code, result.stdout) == (0, "1 passed\n")


def test_pytest_collects_scenarios(write, tmp_path, iso_server):
    write("- run: client", "for_each: [{n: 1}, {n: 2}]\n", "a.isosim.yaml")
    bad, misspelt = write(BAD, name="b.isosim.yaml"), write(MISSPELT, name="c.isosim.yaml")
    result = programs.run(
        *(sys.executable, "-m", "pytest", "--continue-on-collection-errors"),
        *("-p", "no:locust", "-p", "no:schemathesis", f"--isosim-url={iso_server.url}"),
        f"--isosim-client={shlex.quote(sys.executable)} -c pass",
        cwd=tmp_path,
    )
    assert "1 failed, 2 passed, 1 error" in result.stdout
    assert f"{bad}:5: the number of emkt.DemandBid records" in result.stdout
    assert f"{misspelt}:5: " in result.stdout
    assert "a.isosim.yaml:6: the client sent no request" in result.stdout


def test_keep_leaves_a_failed_scenarios_sandbox_and_gives_its_url(run, write, iso_server):
    path, before = write(f"- example: INTSCH\n{BAD}"), len(iso_server.sandboxes())
    assert "console" not in run(path).stdout
    assert len(iso_server.sandboxes()) == before
    url = run(path, "--keep", "--quiet").stdout.split("See it in the console: ")[1].split()[0]
    with iso_server.existing(url.rpartition("/")[2]) as kept:
        assert (kept.url, kept.journal.last().operation) == (url, "INTSCH")
    alone = CliRunner().invoke(main, ["run", "--keep", str(path)])
    assert (alone.exit_code, "--url" in alone.stderr) == (2, True)
