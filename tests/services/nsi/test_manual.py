from lxml import etree

from tests.support import manual
from tests.support.nsi import flows, texts


def run_page(page, server, folder):
    return manual.run_shell("".join(manual.blocks(page, "sh")), server, folder)


def test_nsi_shell_examples(iso_server, tmp_path):
    printed = run_page("docs/nsi.md", iso_server, tmp_path)
    before, after = (etree.parse(tmp_path / name) for name in ("before.xml", "after.xml"))
    assert flows(before) == flows(after) == [("PJM", 100)]
    assert texts(before, "verifiedMatch") + texts(after, "verifiedMatch") == ["false", "true"]
    assert '"outcome":"accepted","findings":[]' in printed


def test_etags_shell_examples(iso_server, tmp_path):
    last = run_page("docs/etags.md", iso_server, tmp_path).rpartition('{"name"')[2]
    assert '"status":"Confirmed"' in last
    assert '"mw":40' in last


def test_python_examples(iso_server):
    examples = {}
    for page in ("docs/etags.md", "docs/nsi.md"):
        exec("".join(manual.blocks(page, "python")), examples)
    tests = [test for name, test in examples.items() if name.startswith("test_")]
    assert len(tests) == 3
    for test in tests:
        with iso_server.sandbox() as iso:
            test(*(iso, iso_server)[: test.__code__.co_argcount])
