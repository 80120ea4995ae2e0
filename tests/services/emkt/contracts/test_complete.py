import runpy
from pathlib import Path

from isosim.services.emkt.catalog import SUBMITS


def test_every_submit_has_a_case():
    files = (path for path in Path(__file__).parent.glob("test_*.py") if path != Path(__file__))
    found = (thing for path in files for thing in runpy.run_path(str(path)).values())
    cases = [case for thing in found for case in getattr(thing, "CASES", ())]
    deletes = {name for name in SUBMITS for case in cases if f"<{name}>" in (case.delete or "")}
    assert {case.name for case in cases} | deletes == set(SUBMITS)
