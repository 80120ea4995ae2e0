"""Turns nodes, or dicts with the same names, into XML in the schema's order."""

from collections.abc import Mapping
from typing import Any

import msgspec

from isosim.services.emkt.messages.shapes import Shape
from isosim.services.emkt.messages.values import Simple


class Written(str):
    """Elements that `write` has already made, which stand in for one item of a reply."""

    __slots__ = ()


def write(name: str, shape: Shape, content: Any, indent: str | None = None) -> str:
    """None is left out. With `indent`, each element gets its own line, starting with that text."""
    parts: list[str] = []
    _write(parts, name, shape, content, "" if indent is None else f"\n{indent}")
    return "".join(parts)


def _write(parts: list[str], name: str, kind: Shape | Simple, content: Any, margin: str) -> None:
    if type(content) is Written:
        parts.append(content)
        return
    if isinstance(kind, Simple):
        parts.append(f"{margin}<{name}>{kind.write(content)}</{name}>")
        return
    values = _by_name(kind, content)
    parts.append(f"{margin}<{name}{_attributes(kind, values)}")
    if kind.text:
        parts.append(f">{kind.text.write(values['value'])}</{name}>")
        return
    parts.append(">")
    opened, deeper = len(parts), margin and f"{margin}  "
    for field in kind.elements.values():
        if (value := values.get(field.name)) is not None:
            for item in value if field.repeated else (value,):
                _write(parts, field.name, field.type, item, deeper)
    if len(parts) == opened:
        parts[-1] = "/>"
    else:
        parts.append(f"{margin}</{name}>")


def _by_name(shape: Shape, content: Any) -> Mapping[str, Any]:
    if not isinstance(content, dict):
        return msgspec.structs.asdict(content)
    if unknown := content.keys() - shape.fields.keys():
        raise KeyError(f"{shape.name} has no {', '.join(sorted(unknown))}")
    return content


def _attributes(shape: Shape, values: Mapping[str, Any]) -> str:
    written = ""
    for name, field in shape.attributes.items():
        value = values.get(name)
        if value is None or (name == "isDuplicateHour" and not value):
            continue
        if isinstance(field.type, Simple):
            written += f' {name}="{field.type.write(value)}"'
    return written
