"""Follows the recipe for a new gateway message, in a copy of the source."""

import re
import shutil
import sys

from tests.support.manual import blocks
from tests.support.programs import ROOT, need, run

PAGE = "docs/extending.md"


def insert(path, after, addition):
    changed, count = re.subn(after, lambda found: found[0] + addition, path.read_text(), count=1)
    assert count == 1
    path.write_text(changed)


def test_the_recipe_gives_a_message_that_is_checked_stored_and_read_back(tmp_path):
    for folder in ("simulator", "schemas", "fixtures", "tools"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    *elements, types = blocks(PAGE, "xml")
    xsd, gateway = tmp_path / "schemas/emkt/bids.xsd", tmp_path / "simulator/isosim/services/emkt"
    for group, element in zip(("Submits", "Queries", "Replies"), elements, strict=True):
        insert(xsd, rf'"Bid{group}">\s*<xs:choice>', element)
    insert(xsd, "</xs:group>", types)
    (gateway / "families/backup_supply.py").write_text(*blocks(PAGE, "python"))
    insert(gateway / "catalog.py", r"emkt.families import \(", "backup_supply,")
    insert(gateway / "catalog.py", r"_LISTED: .* = \[", "*backup_supply.MESSAGES,")
    script = f"{sys.executable} -m tools.generate_records\n{blocks(PAGE, 'sh')[0]}"
    script += "sed -E 's/<MW>[0-9.]+/<MW>500.1/' supply.xml > over.xml\nisosim check over.xml"

    copy = {"PYTHONPATH": str(tmp_path / "simulator")}
    result = run(need("bash"), "-euc", script, cwd=tmp_path, env=copy)

    read_back, _, refused = result.stdout.partition("over.xml")
    assert "<BackupSupplySet>" in read_back, result.stdout + result.stderr
    assert re.search("<MW>[0-9.]+</MW>", (tmp_path / "supply.xml").read_text())[0] in read_back
    assert (result.returncode, "emkt.backup-supply-limit" in refused) == (1, True)
