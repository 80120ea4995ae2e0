"""Relates a request's elements to our record types, for line numbers and for users' schemas."""

from typing import NamedTuple

from isosim.core.formats.safexml import XSI, Element, is_nil, line_of, local_name, tag_of
from isosim.core.formats.unknown_parts import has_text
from isosim.services.emkt.generated import requests
from isosim.services.emkt.messages.record import NAMESPACE, Shape, XmlRecord
from isosim.services.emkt.messages.values import DateRangeError, Simple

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


class Unknown(NamedTuple):
    """A part of a request that our records cannot hold. Unless it is `extra`, it replaces or
    leaves out something that they do hold."""

    line: int | None
    what: str
    extra: bool


def remove_unknown(payload: Element) -> list[Unknown]:
    """Leaves what can be read, of a request that our own schema has not accepted."""
    found: list[Unknown] = []
    _prune(ROOTS[local_name(payload)], payload, found)
    return found


def _prune(kind: Shape | Simple, element: Element, found: list[Unknown]) -> bool:
    """Whether the element can stay. One that has lost all its content would ask for a delete."""
    shape = kind if isinstance(kind, Shape) else Shape(kind.name, text=kind)
    name, line, had_children = local_name(element), line_of(element), len(element)
    for key, text in [(str(k), str(v)) for k, v in element.items() if not str(k).startswith(XSI)]:
        if key not in shape.attributes:
            found.append(Unknown(line, f"{key}={text!r} on {name}", extra=True))
        elif not _reads(shape.attributes[key].type, text):
            found.append(Unknown(line, f"{name} with {key}={text!r}", extra=False))
            return False
    if not shape.text and has_text(element):
        found.append(Unknown(line, f"The text in {name}", extra=True))
    seen = set()
    for child in list(element):
        tag, each = tag_of(child), local_name(child)
        field = shape.elements.get(each) if tag == f"{{{NAMESPACE}}}{each}" else None
        if field is None or (not field.repeated and each in seen):
            what = f"{'Another ' if field else ''}{each} in {name}"
            found.append(Unknown(line_of(child), what, extra=True))
        elif (field.nillable and is_nil(child)) or _prune(field.type, child, found):
            seen.add(each)
            continue
        element.remove(child)
    present = {*map(str, element.keys()), *seen}
    missing = [f.name for f in shape.fields.values() if f.required and f.name not in present]
    if shape.text and not _reads(shape.text, element.text or ""):
        problem = f"{name} with the value {element.text or ''!r}"
    elif missing and name not in ROOTS:
        problem = f"{name} without {missing[0]}"
    else:
        return bool(shape.text or not shape.elements or len(element) or not had_children)
    found.append(Unknown(line, problem, extra=False))
    return False


def _reads(kind: Shape | Simple, text: str) -> bool:
    try:
        value = kind.parsed[text] if isinstance(kind, Simple) else None
        return value in range(60) if kind.name == "MinuteType" else value is not None
    except DateRangeError:
        return True  # Refused later, as a market day that does not exist.
    except (ValueError, ArithmeticError):
        return False
