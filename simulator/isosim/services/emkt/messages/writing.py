"""Turns records into XML, in the schema's order."""

from collections.abc import Iterator
from typing import TypeVar

from msgspec.structs import asdict

from isosim.services.emkt.messages.record import Shape, XmlRecord
from isosim.services.emkt.messages.values import Simple

_Row = TypeVar("_Row", bound=XmlRecord, covariant=True)


class CachedRows(tuple[_Row, ...]):
    """Repeated elements that many replies share. Their XML is written once, without indents."""

    _xml: str | None = None

    def xml(self, name: str) -> str:
        self._xml = self._xml or "".join(write(name, row.shape, row) for row in self)
        return self._xml


def write(name: str, shape: Shape, record: XmlRecord, indent: str | None = None) -> str:
    """None is left out. With `indent`, each element gets its own line, starting with that text."""
    return "".join(pieces(name, shape, record, "" if indent is None else f"\n{indent}"))


def pieces(name: str, shape: Shape, record: XmlRecord, margin: str = "") -> Iterator[str]:
    """The XML a little at a time. Repeated elements are taken only as they are written."""
    values = asdict(record)
    tag = f"{margin}<{name}"
    for key, declared in shape.attributes.items():
        value = values.get(key)
        is_shown = value if key == "isDuplicateHour" else value is not None
        if is_shown and isinstance(declared.type, Simple):
            tag += f' {key}="{declared.type.write(value)}"'
    if shape.text:
        yield f"{tag}>{shape.text.write(values['value'])}</{name}>"
        return
    text = opening = f"{tag}>"
    deeper = margin and f"{margin}  "
    for key, declared in shape.elements.items():
        if (value := values.get(key)) is None:
            continue
        kind = declared.type
        if isinstance(kind, Simple):
            for item in value if declared.repeated else (value,):
                text += f"{deeper}<{key}>{kind.write(item)}</{key}>"
        elif type(value) is CachedRows:
            text += value.xml(key)
        else:
            for item in value if declared.repeated else (value,):
                if text:
                    yield text
                    text = ""
                yield from pieces(key, kind, item, deeper)
    yield f"{tag}/>" if text == opening else f"{text}{margin}</{name}>"
