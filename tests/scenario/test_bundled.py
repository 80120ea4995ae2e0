"""The scenarios that ship, the documented ones and the schema."""

import json
import re

import jsonschema
import pytest

from isosim.core.formats import yamlfile
from isosim.scenario import library, reading, reports, running, schema
from tests.support import manual
from tests.support.programs import ROOT

BUNDLED = library.bundled_files()
SCHEMA = ROOT / "schemas/scenario.schema.json"


def assert_passes(path, server):
    for case in reading.read(path):
        result = running.play(case, server)
        assert result.failure is None, reports.failure_text(result)


@pytest.mark.parametrize("name", BUNDLED)
def test_bundled_scenario_passes(name, iso_server):
    assert_passes(BUNDLED[name], iso_server)


@pytest.mark.parametrize("index", range(len(manual.blocks("docs/scenarios.md", "yaml"))))
def test_documented_scenario_passes(index, iso_server, tmp_path):
    path = tmp_path / "documented.isosim.yaml"
    path.write_text(manual.blocks("docs/scenarios.md", "yaml")[index], encoding="utf-8")
    assert_passes(path, iso_server)


def test_documented_command(iso_server, tmp_path):
    (tmp_path / "late.isosim.yaml").write_text(manual.blocks("docs/scenarios.md", "yaml")[0])
    (script,) = manual.blocks("docs/scenarios.md", "sh")
    assert manual.run_shell(script, iso_server, tmp_path).endswith("1 passed\n")


def test_tour_is_accepted_by_every_service(iso_server, tmp_path):
    services = ("emkt", "powermeter", "inschedule", "nextt", "nsi")
    more = "".join(f"  - journal: {{service: {name}, outcome: accepted}}\n" for name in services)
    path = tmp_path / "tour.isosim.yaml"
    path.write_text(BUNDLED["tour"].read_text("utf-8") + more, encoding="utf-8")
    assert_passes(path, iso_server)


def test_changed_expectation_fails_at_its_line(iso_server, tmp_path):
    text = BUNDLED["emkt/resubmit"].read_text("utf-8")
    path = tmp_path / "changed.isosim.yaml"
    path.write_text(text.replace("[100, 95]", "[100, 96]"), encoding="utf-8")
    failure = running.play(reading.read(path)[0], iso_server).failure
    assert "[100, 95]" in text.splitlines()[failure.line - 1]
    assert re.search(r"expected: \[100, 96]\s+actual: +\[100.0, 95.0]", failure.message)


def test_schema_is_current():
    assert SCHEMA.read_text("utf-8") == f"{schema.document()}\n", "Run `make generate`"


@pytest.fixture(scope="module")
def validator():
    return jsonschema.Draft202012Validator(json.loads(SCHEMA.read_bytes()))


def test_schema_takes_every_scenario(validator):
    for path in [*BUNDLED.values(), ROOT / "tests/formats/v1/scenario.isosim.yaml"]:
        validator.validate(yamlfile.read(path).value)


@pytest.mark.parametrize(
    "step",
    [{}, {"clok": "11:00"}, {"journal": "all", "expect": {"count": "one"}}, {"run": "a b"}],
)
def test_schema_refuses_a_bad_step(validator, step):
    top = {"format": 1, "title": "T", "start": "2025-07-15"}
    assert validator.is_valid(top | {"steps": [{"say": "x"}]})
    assert not validator.is_valid(top | {"steps": [step]})
