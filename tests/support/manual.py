"""Runs the examples in the docs."""

import re

from tests.support.programs import ROOT, need, run

DOCUMENTED_URL = "http://127.0.0.1:8150"


def blocks(page, language):
    """The fenced blocks of one language in a page, such as "docs/nsi.md"."""
    text = (ROOT / page).read_text(encoding="utf-8")
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.MULTILINE | re.DOTALL)


def run_shell(script, server, folder):
    """Run documented commands against `server`, and return what they print."""
    need("curl")
    script = script.replace(DOCUMENTED_URL, server.url)
    result = run(need("bash"), "-euc", script, cwd=folder, env={"ISOSIM_URL": server.url})
    assert result.returncode == 0, result.stdout + result.stderr
    return result.stdout
