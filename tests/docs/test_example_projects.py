"""Runs a copy of each project in `examples/`, by the commands that the manual gives."""

import re
import shutil
from pathlib import Path

import pytest

import isosim
from tests.support.programs import ROOT, need, run

# Each project's program, and what its test runner prints when its three tests pass.
PROJECTS = {
    "pytest": ("pytest", "3 passed"),
    "junit": ("javac", "3 tests successful"),
    "node": ("node", "pass 3"),
}
MANUAL = (ROOT / "docs/other-languages.md").read_text(encoding="utf-8")


def commands(project):
    """That of its tests, and that of its drill adapter."""
    return re.search(rf"/examples/{project}\) \|.*\| `(.+)` \| `(.+)` \|", MANUAL).groups()


@pytest.mark.parametrize("project", PROJECTS)
def test_its_tests_and_drills_pass(project, tmp_path, iso_server):
    program, passed = PROJECTS[project]
    need(program)
    jars = (Path("/usr/share/java", name) for name in ("gson.jar", "junit-jupiter-api.jar"))
    if project == "junit" and not all(map(Path.exists, jars)):
        pytest.skip("junit5 or libgoogle-gson-java is not installed")
    folder = shutil.copytree(ROOT / "examples" / project, tmp_path / project)
    tests, adapter = commands(project)
    result = run(need("sh"), "-c", tests, cwd=folder)
    assert (result.returncode, passed in result.stdout) == (0, True), result.stdout + result.stderr
    drills = ("long-day", "short-day", "lost-reply-emkt")
    result = run("isosim", "run", *drills, "--url", iso_server.url, "--client", adapter, cwd=folder)
    assert result.stdout.endswith("3 passed\n"), result.stdout + result.stderr


def test_a_fixture_joins_a_server_that_has_a_token_as_in_the_compose_file():
    need("node")
    with isosim.Simulator(token="choose-one") as server:
        env = {"ISOSIM_SERVER": server.url, "ISOSIM_TOKEN": "choose-one"}
        result = run(*commands("node")[0].split(), cwd=ROOT / "examples/node", env=env)
        assert "pass 3" in result.stdout, result.stdout
        assert [sandbox.id for sandbox in server.sandboxes()] == ["default"]
