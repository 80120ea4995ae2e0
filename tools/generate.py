"""Writes the files that follow from the code. A test fails while any of them is out of date.

Run it with `make generate`.
"""

import json
import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path

import msgspec

from isosim.control import blueprint as control
from isosim.control.declare import SANDBOX
from isosim.core import timetext
from isosim.core.rules import Rule, Severity
from isosim.http.examples import ExampleParams
from isosim.scenario import schema as scenario_schema
from isosim.services import CATALOG
from isosim.services.emkt.catalog import QUERIES, SUBMITS, rules_of
from isosim.services.emkt.deadlines import Window
from isosim.services.emkt.engine.submittal import AnySubmit
from isosim.services.emkt.messages.live_queries import LIVE_QUERIES
from isosim.world import loading
from isosim.world.model import World
from isosim.world.overrides import RuleIndex

ROOT = Path(__file__).resolve().parent.parent
EXAMPLES_AT = "2025-07-15 09:00"
_NOTICE = "<!-- Written by `make generate`. Edit the code, not this page. -->"


def generated() -> dict[str, bytes]:
    """By path from the project's root."""
    texts = {
        "docs/rules.md": "\n".join(_rules_page()),
        "docs/routes.md": "\n".join(_routes_page()),
        "docs/emkt/coverage.md": "\n".join(_coverage_page()),
        "schemas/world.schema.json": json.dumps(_world_schema(), indent=1),
        "schemas/rules.json": _rule_index(),
        "schemas/scenario.schema.json": scenario_schema.document().rstrip("\n"),
    }
    return {path: f"{text}\n".encode() for path, text in texts.items()} | dict(_requests())


def _requests() -> Iterator[tuple[str, bytes]]:
    for name, service in CATALOG.examples.items():
        params = ExampleParams(world=loading.load("demo"), now=timetext.parse_time(EXAMPLES_AT))
        sample = CATALOG.example(name, params)
        suffix = sample.suffix if sample.body else ".url"
        yield f"fixtures/requests/{service.name}/{name}{suffix}", sample.as_file()


def _rule_index() -> str:
    """A line for each rule and service."""
    index = RuleIndex.of(CATALOG.operations, CATALOG.rules.values())
    parts = (
        f' "{name}": {{\n'
        + ",\n".join(f'  "{key}": {json.dumps(part[key])}' for key in sorted(part))
        + "\n }"
        for name, part in msgspec.to_builtins(index).items()
    )
    return "{\n" + ",\n".join(parts) + "\n}"


def _world_schema() -> dict[str, object]:
    """A world file is a patch: any field may be null, and none is required."""
    schema = msgspec.json.schema(World)
    for definition in schema["$defs"].values():
        definition.pop("required", None)
    schema["$defs"]["World"]["properties"]["extends"] = {"type": "string"}
    return {"$schema": "https://json-schema.org/draft/2020-12/schema", **_as_patch(schema)}


def _as_patch(schema: dict[str, object]) -> dict[str, object]:
    def relaxed(key: str, value: object) -> object:
        if isinstance(value, list) and key == "anyOf":
            return [_as_patch(member) for member in value]
        if not isinstance(value, dict) or key == "default":
            return value
        if key == "$defs":
            return {name: _as_patch(each) for name, each in value.items()}
        if key == "properties":
            return {name: relaxed("additionalProperties", each) for name, each in value.items()}
        inner = _as_patch(value)
        return {"anyOf": [inner, {"type": "null"}]} if key == "additionalProperties" else inner

    patch = {key: relaxed(key, value) for key, value in schema.items() if key != "propertyNames"}
    if patch.get("format") == "decimal":
        return patch | {"type": ["number", "string"]}
    if "x-from-file" in patch or ("x-refers-to" in patch and patch.get("type") == "integer"):
        return {"anyOf": [patch, {"type": "string"}]}
    if isinstance(patch.get("additionalProperties"), dict):  # A table, or the name of its CSV.
        return patch | {"type": ["object", "string"]}
    return patch


def _table(heading: str, rows: Iterable[Iterable[str]]) -> Iterator[str]:
    yield f"| {heading} |"
    yield "|" + " --- |" * (heading.count("|") + 1)
    for row in rows:
        yield ("| " + " | ".join(cell.replace("|", "\\|") for cell in row) + " |")
    yield ""


def _template(text: str) -> str:
    return re.sub(r"\{(\w+)[^}]*\}", r"*\1*", text).replace("\n", " ").replace("<", "&lt;")


def _basis(rule: Rule) -> str:
    return f"{rule.basis}, warning" if rule.severity is Severity.WARNING else str(rule.basis)


def _fix(rule: Rule) -> str:
    reason = f" Cannot be relaxed: {rule.not_relaxable}." if rule.not_relaxable else ""
    return _template(rule.fix) + reason


def _rules_page() -> Iterator[str]:
    yield f"{_NOTICE}\n# Rules\n"
    yield "Every refusal and warning comes from one of these. [Fidelity](fidelity.md) explains the"
    yield "bases. Words in italics are placeholders, filled in when a rule fires. A world can"
    yield "[override](overrides.md) a rule, and relax any error that does not say otherwise.\n"
    groups: dict[str, list[Rule]] = defaultdict(list)
    for rule_id in sorted(CATALOG.rules):
        groups[rule_id.partition(".")[0]].append(CATALOG.rules[rule_id])
    for group, rules in groups.items():
        yield f"## {group}\n"
        yield from _table(
            "Rule | Basis | Text | Fix | Source",
            ([f"`{r.id}`", _basis(r), _template(r.text), _fix(r), r.source] for r in rules),
        )


def _routes_page() -> Iterator[str]:
    yield f"{_NOTICE}\n# Control API routes\n"
    yield "All are below `/_isosim`, and `…` is `/sandboxes/<id>`."
    yield "[Control API](control-api.md) has the overview.\n"
    yield from _table(
        "Request | Effect",
        (
            [f"`{r.method} {r.path.replace(SANDBOX, '…')}`", (r.view.__doc__ or "").split("\n")[0]]
            for routes in control.ROUTES
            for r in routes.declared
        ),
    )


def _section_order(section: str) -> list[int]:
    return [int(number) for number in re.findall(r"\d+", section)]


def _own_rules(message: AnySubmit) -> str:
    rules = sorted(rules_of(message), key=lambda rule: rule.id)
    return ", ".join(f"`{r.id.removeprefix('emkt.')}` ({_basis(r)})" for r in rules)


def _deadline(window: Window) -> str:
    bases = [str(window.close_basis)]
    if window.pauses:
        bases.append(f"pause {window.pause_basis}")
    if window.specified_opening_days:
        bases.append(f"opening {window.specified_opening_days} days ahead specified")
    return f"{window.description} ({'; '.join(bases)})"


def _field_uses(message: AnySubmit) -> Iterator[str]:
    every = message.fields_under(message.shape.fields)
    moving = message.fields_under(message.moves_results)
    dropped = message.fields_under(message.ignored)
    for chosen in (moving, [path for path in every if path not in moving + dropped], dropped):
        names = dict.fromkeys(_short_name(path, set(every) - set(chosen)) for path in chosen)
        yield ", ".join(f"`{name}`" for name in names)


def _short_name(path: str, others: set[str]) -> str:
    """The outermost element of `path` that holds none of `others`. Hours are not named."""
    parts = path.split("/")
    first = int(parts[0].endswith("Hourly"))
    for end in range(first + 1, len(parts)):
        if not any(other.split("/")[:end] == parts[:end] for other in others):
            return "/".join(parts[first:end])
    return "/".join(parts[first:])


def _coverage_page() -> Iterator[str]:
    yield f"{_NOTICE}\n# Markets Gateway coverage\n"
    yield "Sections are those of PJM's External Interface Specification, revision 83. Rule ids"
    yield "begin with `emkt.`, and [Rules](../rules.md#emkt) has their texts.\n"
    yield f"## Submits ({len(SUBMITS)})\n"
    yield "Each is also held to the schema, ownership, its deadline and the hours of its day."
    yield "When a message opens is assumed, unless its deadline says otherwise.\n"
    yield from _table(
        "Message | Section | Deadline | A resubmit | Its own rules",
        (
            [
                m.name,
                m.section,
                _deadline(m.window) if m.window else "none",
                m.behaviour,
                _own_rules(m),
            ]
            for m in sorted(SUBMITS.values(), key=lambda m: (_section_order(m.section), m.name))
        ),
    )
    yield "## Fields that move results\n"
    yield "A field moves results if its value can change an award, a price or a unit's dispatch."
    yield "[The market](../market.md) says how. A field that is only stored is checked and read"
    yield "back, and start-up costs and times also show in [composite offers](reports.md). An"
    yield "element stands for all that is in it. Locations, days, hours, schedule numbers and"
    yield "segment and transaction ids are left out: they place the other fields. Deleting a"
    yield "schedule from `UnitSchedules` or `DSRSchedules` withdraws its offers.\n"
    yield from _table(
        "Message | Moves results | Only stored | Dropped",
        ([f"`{name}`", *_field_uses(SUBMITS[name])] for name in sorted(SUBMITS)),
    )
    yield f"## Queries ({len(QUERIES)})\n"
    yield from _table(
        "Query | Section | Reply | What it shows",
        ([name, q.section, q.reply.__name__, q.description] for name, q in sorted(QUERIES.items())),
    )
    missing = sorted(set(LIVE_QUERIES) - set(QUERIES))
    yield f"## Not modelled ({len(missing)})\n"
    yield "PJM's gateway listed these in October 2023, but the specification omits them."
    yield "Each gets the error `emkt.not-modelled`.\n"
    yield from (f"- {name}" for name in missing)


def main() -> None:
    files = generated()
    for stale in (ROOT / "fixtures" / "requests").glob("*/*"):
        stale.unlink()
    for name, content in files.items():
        (ROOT / name).parent.mkdir(parents=True, exist_ok=True)
        (ROOT / name).write_bytes(content)


if __name__ == "__main__":
    main()
