"""The JSON Schema of a scenario file, for editors."""

import json
from typing import Any

import msgspec

from isosim.scenario.model import STEPS, Scenario, Step

_VARIABLE = {"$ref": "#/$defs/Variable"}


def document() -> str:
    (root, *steps), types = msgspec.json.schema_components([Scenario, Step, *STEPS.values()])
    for name, definition in types.items():
        for key, field in definition.get("properties", {}).items():
            if name != "Scenario" and not _takes_any_text(field):
                definition["properties"][key] = {"anyOf": [field, _VARIABLE]}
    types["Step"]["required"] = ["say"]
    types["Scenario"]["properties"]["steps"]["items"] = {"anyOf": steps}
    types["Variable"] = {"type": "string", "pattern": r"^\$\([^()]+\)$"}
    schema = {"$schema": "https://json-schema.org/draft/2020-12/schema", **root, "$defs": types}
    return json.dumps(schema, indent=1)


def _takes_any_text(field: dict[str, Any]) -> bool:
    return any(member.get("type") == "string" for member in field.get("anyOf", [field]))
