"""Turns valid elements into nodes, and finds the way back for line numbers."""

from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, Final

from isosim.core.formats.safexml import Element, line_of, local_name
from isosim.services.emkt.messages import compiled
from isosim.services.emkt.messages.shapes import NAMESPACE, Field, Node, Shape
from isosim.services.emkt.messages.values import DateRangeError, Simple

_XSI = "{http://www.w3.org/2001/XMLSchema-instance}"


class _Nil:
    def __repr__(self) -> str:
        return "NIL"

    def __bool__(self) -> bool:
        return False


# What `xsi:nil="true"` reads as. Merging turns it into None, so it is never stored.
NIL: Final = _Nil()


@cache
def reader(shape: Shape) -> Callable[[Element], Node]:
    """Raises `DateRangeError`."""
    return compiled.reader(shape, _field_reader)


def _field_reader(field: Field) -> Callable[[Element], Any]:
    if isinstance(field.type, Shape):
        read = reader(field.type)
    else:
        by_text, default = field.type.by_text, field.default

        def read(element: Element) -> Any:
            text = element.text
            return default if text is None and default is not None else by_text[text or ""]

    if field.nillable:
        return lambda element: NIL if _is_nil(element) else read(element)
    return read


def _is_nil(element: Element) -> bool:
    return element.get(f"{_XSI}nil", "").strip() in ("true", "1")


def elements_by_node(shape: Shape, node: Node, element: Element) -> dict[int, Element]:
    """The element that each node under `node` was read from, by the node's `id()`."""
    found = {id(node): element}
    for name, field in shape.elements.items():
        value = getattr(node, name)
        if isinstance(field.type, Shape) and value is not None:
            sources = element.iterchildren(f"{{{NAMESPACE}}}{name}")
            for item, source in zip(value if field.repeated else [value], sources, strict=False):
                if item is not NIL:
                    found |= elements_by_node(field.type, item, source)
    return found


def unreadable(kind: Shape | Simple, element: Element) -> Iterator[tuple[int | None, str]]:
    """What our shapes cannot hold, in an element that a user's own schema has accepted."""
    shape = kind if isinstance(kind, Shape) else Shape(kind.name, text=kind)
    name, line = local_name(element), line_of(element)
    attributes = {str(k): str(v) for k, v in element.items() if not str(k).startswith(_XSI)}
    present = {*attributes, *map(local_name, element)}
    for missing in (f for f in shape.fields.values() if f.required and f.name not in present):
        yield line, f"{name} without {missing.name}"
    for key, text in attributes.items():
        if key not in shape.attributes or not _reads(shape.attributes[key].type, text):
            yield line, f"{key}={text!r} on {name}"
    if shape.text and not _reads(shape.text, element.text or ""):
        yield line, f"{element.text or ''!r} in {name}"
    for child in element:
        field = shape.elements.get(str(child.tag).removeprefix(f"{{{NAMESPACE}}}"))
        if field is None or not str(child.tag).startswith("{"):
            yield line_of(child), f"{local_name(child)} in {name}"
        elif not field.repeated and element.find(child.tag) is not child:
            yield line_of(child), f"more than one {field.name} in {name}"
        elif not (field.nillable and _is_nil(child)):
            yield from unreadable(field.type, child)


def _reads(kind: Shape | Simple, text: str) -> bool:
    try:
        return isinstance(kind, Simple) and kind.by_text[text] is not None
    except DateRangeError:
        return True  # Refused later, as a market day that does not exist.
    except (ValueError, ArithmeticError):
        return False
