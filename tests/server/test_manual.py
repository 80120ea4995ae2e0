"""The examples in the pages on connecting and on faults."""

import sys

import pytest

from tests.support import manual, programs


def test_the_pytest_examples_pass(server, tmp_path):
    programs.need("curl")
    for page in ("connecting", "faults"):
        (example,) = manual.blocks(f"docs/{page}.md", "python")
        (tmp_path / f"test_{page}.py").write_text(example)
    options = ["-q", "-p", "isosim.client.pytest_plugin", "--isosim-url", server.url]
    variables = {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"}
    result = programs.run(sys.executable, "-m", "pytest", *options, cwd=tmp_path, env=variables)
    assert "2 passed" in result.stdout, result.stdout + result.stderr


@pytest.mark.parametrize(
    ("page", "printed"),
    [
        ("connecting", '{"tokenId":"'),
        ("faults", "2  delay seconds=0.2 up_to=2 on operation=submit"),
    ],
)
def test_the_shell_examples_work(server, tmp_path, page, printed):
    server.existing().reset()
    (script,) = (block for block in manual.blocks(f"docs/{page}.md", "sh") if "curl " in block)
    script = script.replace("https://127.0.0.1:8151", server.https_url)
    assert printed in manual.run_shell(script, server, tmp_path)
