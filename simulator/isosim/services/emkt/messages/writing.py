"""Turns records into XML, in the schema's order."""

from typing import TypeVar

from msgspec.structs import asdict

from isosim.services.emkt.messages.record import Shape, XmlRecord
from isosim.services.emkt.messages.values import Simple

_Row = TypeVar("_Row", bound=XmlRecord, covariant=True)


class CachedRows(tuple[_Row, ...]):
    """Repeated elements that many replies share. Their XML is written once, without indents."""

    xml: str | None = None


def write(name: str, shape: Shape, record: XmlRecord, indent: str | None = None) -> str:
    """None is left out. With `indent`, each element gets its own line, starting with that text."""
    parts: list[str] = []
    _write(parts, name, shape, record, "" if indent is None else f"\n{indent}")
    return "".join(parts)


def _write(parts: list[str], name: str, shape: Shape, record: XmlRecord, margin: str) -> None:
    values = asdict(record)
    tag = f"{margin}<{name}"
    for key, declared in shape.attributes.items():
        value = values.get(key)
        is_shown = value if key == "isDuplicateHour" else value is not None
        if is_shown and isinstance(declared.type, Simple):
            tag += f' {key}="{declared.type.write(value)}"'
    if shape.text:
        parts.append(f"{tag}>{shape.text.write(values['value'])}</{name}>")
        return
    parts.append(f"{tag}>")
    opened, deeper = len(parts), margin and f"{margin}  "
    for key, declared in shape.elements.items():
        if type(value := values.get(key)) is CachedRows:
            value.xml = value.xml or "".join(write(key, row.shape, row) for row in value)
            parts.append(value.xml)
        elif value is not None:
            for item in value if declared.repeated else (value,):
                if isinstance(declared.type, Simple):
                    parts.append(f"{deeper}<{key}>{declared.type.write(item)}</{key}>")
                else:
                    _write(parts, key, declared.type, item, deeper)
    if len(parts) == opened:
        parts[-1] = f"{tag}/>"
    else:
        parts.append(f"{margin}</{name}>")
