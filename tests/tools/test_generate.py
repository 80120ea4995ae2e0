import json
import re

import jsonschema
import pytest

from isosim.core.formats import yamlfile
from tests.support.programs import ROOT
from tools import generate, generate_records


def test_generated_files_are_current():
    wanted = generate.generated() | generate_records.generated()
    kept = {p.relative_to(ROOT).as_posix() for p in (ROOT / "fixtures/requests").glob("*/*")}
    stale = [
        n
        for n, content in wanted.items()
        if not (ROOT / n).exists() or (ROOT / n).read_bytes() != content
    ]
    assert stale + sorted(kept - wanted.keys()) == [], "Run `make generate`"


def test_the_coverage_page_lists_every_rule_of_up_to_transactions():
    source = (ROOT / "simulator/isosim/services/emkt/families/up_to.py").read_text("utf-8")
    page = (ROOT / "docs/emkt/coverage.md").read_text("utf-8")
    (row,) = (line for line in page.splitlines() if line.startswith("| UpToTransaction |"))
    rules = re.findall(r'id="emkt\.(.*)"', source)
    assert len(rules) == 10
    assert [rule for rule in rules if f"`{rule}`" not in row] == []


def test_the_world_schema_takes_the_bundled_files_and_no_misspelling():
    validator = jsonschema.Draft202012Validator(
        json.loads((ROOT / "schemas/world.schema.json").read_text())
    )
    for path in (ROOT / "fixtures/worlds").rglob("*.yaml"):
        validator.validate(yamlfile.read(path).value)
    validator.validate(
        {"extends": "demo", "users": {"bolt": None}, "units": {"90000001": {"max_mw": 5}}}
    )
    with pytest.raises(jsonschema.ValidationError):
        validator.validate({"emkt": {"day_ahed_close": "12:00"}})


def test_the_coverage_page_sorts_a_messages_fields_by_their_use():
    page = (ROOT / "docs/emkt/coverage.md").read_text("utf-8")
    assert (
        "| `PRDHourlyDaily` | `MaxMW`, `MinMW` | `UpResponseRate`, `DownResponseRate` |  |" in page
    )
    assert "| `DSRScheduleOfferUpdate` | `OfferSegment` |  | `slope` |" in page
