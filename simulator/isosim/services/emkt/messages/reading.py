"""Relates a request's elements to our record types, for line numbers and for users' schemas."""

from collections.abc import Iterator

from isosim.core.formats.safexml import Element, line_of, local_name, tag_of
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import NAMESPACE, Shape, XmlRecord
from isosim.services.emkt.messages.values import XSI, DateRangeError, Simple, is_nil

ROOTS = {
    root.__name__: root.shape
    for root in (requests.SubmitRequest, requests.QueryRequest, requests.QueryByTransaction)
}


def elements_by_record(record: XmlRecord, element: Element) -> dict[int, Element]:
    """The element that `record` and each record in it was read from, by the record's `id()`."""
    found = {id(record): element}
    for name, declared in record.shape.elements.items():
        if isinstance(declared.type, Shape) and (value := getattr(record, name)) is not None:
            items = value if declared.repeated else [value]
            sources = element.iterchildren(f"{{{NAMESPACE}}}{name}")
            for item, source in zip(items, sources, strict=False):
                found |= elements_by_record(item, source)
    return found


def unreadable(kind: Shape | Simple, element: Element) -> Iterator[tuple[int | None, str]]:
    """What our records cannot hold, in an element that a user's own schema has accepted."""
    shape = kind if isinstance(kind, Shape) else Shape(kind.name, text=kind)
    name, line = local_name(element), line_of(element)
    attributes = {str(k): str(v) for k, v in element.items() if not str(k).startswith(XSI)}
    present = {*attributes, *map(local_name, element)}
    for missing in (f for f in shape.fields.values() if f.required and f.name not in present):
        yield line, f"{name} without {missing.name}"
    for key, text in attributes.items():
        if key not in shape.attributes or not _reads(shape.attributes[key].type, text):
            yield line, f"{key}={text!r} on {name}"
    if shape.text and not _reads(shape.text, element.text or ""):
        yield line, f"{element.text or ''!r} in {name}"
    for child in element:
        field = shape.elements.get(tag_of(child).removeprefix(f"{{{NAMESPACE}}}"))
        if field is None or not tag_of(child).startswith("{"):
            yield line_of(child), f"{local_name(child)} in {name}"
        elif not field.repeated and element.find(tag_of(child)) is not child:
            yield line_of(child), f"more than one {field.name} in {name}"
        elif not (field.nillable and is_nil(child)):
            yield from unreadable(field.type, child)


def _reads(kind: Shape | Simple, text: str) -> bool:
    try:
        return isinstance(kind, Simple) and kind.parsed[text] is not None
    except DateRangeError:
        return True  # Refused later, as a market day that does not exist.
    except (ValueError, ArithmeticError):
        return False
