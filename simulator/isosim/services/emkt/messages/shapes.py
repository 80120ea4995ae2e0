"""Reads our XSD into shapes, each with a record type whose fields bear the XML names.

It understands the part of XML Schema that `schemas/emkt` uses, and fails on anything else.
"""

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from functools import cache, cached_property
from pathlib import Path
from typing import Any, TypeAlias

import msgspec
from lxml import etree

from isosim.core.formats.safexml import Element, local_name
from isosim.core.resources import bundled
from isosim.core.store import Record
from isosim.services.emkt.messages.values import BUILT_IN, Simple

NAMESPACE = "http://emkt.pjm.com/emkt/xml"
SCHEMA = "emkt/emkt.xsd"

# An element's content, as an instance of its shape's record type. An absent value is None, and a
# repeated element is a tuple. The text of an element that also has attributes is `value`.
Node: TypeAlias = Any

# The attributes that tell repeated elements apart, in sorting order.
_IDENTIFYING = (
    "hour",
    "isDuplicateHour",
    "minute",
    "id",
    "schedule",
    "location",
    "name",
    "interval",
)


@dataclass(frozen=True)
class Field:
    name: str
    type: "Simple | Shape"
    required: bool = False
    repeated: bool = False
    nillable: bool = False
    default: Any = None
    in_choice: bool = False

    @property
    def annotation(self) -> Any:
        kind: Any = self.type.record if isinstance(self.type, Shape) else self.type.python_type
        return tuple[kind, ...] if self.repeated else kind | None


@dataclass(eq=False)
class Shape:
    name: str
    attributes: dict[str, Field] = field(default_factory=dict)
    elements: dict[str, Field] = field(default_factory=dict)
    text: Simple | None = None

    @cached_property
    def fields(self) -> dict[str, Field]:
        text = {"value": Field("value", self.text)} if self.text else {}
        return self.attributes | self.elements | text

    @cached_property
    def record(self) -> type[Any]:
        fields = [
            (f.name, f.annotation, () if f.repeated else f.default) for f in self.fields.values()
        ]
        return msgspec.defstruct(
            self.name, fields, bases=(Record,), frozen=True, omit_defaults=True
        )

    @cached_property
    def identity(self) -> tuple[str, ...]:
        return tuple(name for name in _IDENTIFYING if name in self.attributes)

    @cached_property
    def content(self) -> tuple[Field, ...]:
        """The fields that do not identify it."""
        return tuple(field for name, field in self.fields.items() if name not in self.identity)

    def child(self, name: str) -> "Shape":
        found = self.elements[name].type
        if not isinstance(found, Shape):
            raise TypeError(f"{name} in {self.name} has a simple type")
        return found


@cache
def root(name: str) -> Shape:
    """The shape of "SubmitRequest", "QueryRequest", "QueryResponse" or another root element."""
    schema = _schema()
    found = schema.type_of(schema.definitions["element", name])
    if not isinstance(found, Shape):
        raise TypeError(f"{name} has a simple type")
    return found


@cache
def _schema() -> "_Schema":
    return _Schema(bundled("schemas") / SCHEMA)


def _parts(definition: Element) -> Iterator[Element]:
    return (part for part in definition.iterchildren("*") if local_name(part) != "annotation")


class _Schema:
    def __init__(self, path: Path) -> None:
        self.definitions: dict[tuple[str, str], Element] = {}
        self._types: dict[str, Simple | Shape] = {}
        self._include(path, set())

    def _include(self, path: Path, seen: set[Path]) -> None:
        seen.add(path)
        for part in _parts(etree.parse(str(path)).getroot()):
            if local_name(part) != "include":
                self.definitions[local_name(part), part.get("name", "")] = part
            elif (other := path.parent / part.get("schemaLocation", "")) not in seen:
                self._include(other, seen)

    def type_of(self, declaration: Element) -> Simple | Shape:
        if name := declaration.get("type"):
            return self._named(name)
        return self._build(next(_parts(declaration)), declaration.get("name", ""))

    def _named(self, name: str) -> Simple | Shape:
        if name.removeprefix("xs:") in BUILT_IN:
            return Simple(name[3:], name[3:], {})
        if name not in self._types:
            kind = "simpleType" if ("simpleType", name) in self.definitions else "complexType"
            self._types[name] = self._build(self.definitions[kind, name], name)
        return self._types[name]

    def _build(self, definition: Element, name: str) -> Simple | Shape:
        if local_name(definition) == "complexType":
            shape = Shape(name)
            self._fill(shape, definition, Field("", shape, required=True))
            return shape
        restriction = next(_parts(definition))
        base = self._named(restriction.get("base", ""))
        if not isinstance(base, Simple):
            raise TypeError(f"{name} must restrict a simple type")
        facets = [(local_name(facet), facet.get("value", "")) for facet in _parts(restriction)]
        choices = tuple(value for facet, value in facets if facet == "enumeration")
        return Simple(name, base.base, base.facets | dict(facets), choices or base.choices)

    def _fill(self, shape: Shape, parent: Element, around: Field) -> None:
        """`around` says how the groups around `parent` may be left out or repeated."""
        for part in _parts(parent):
            kind = local_name(part)
            here = replace(
                around,
                required=around.required and part.get("minOccurs") != "0" and kind != "choice",
                repeated=around.repeated or part.get("maxOccurs", "1") != "1",
                in_choice=around.in_choice or kind == "choice",
            )
            if kind == "element":
                shape.elements[part.get("name", "")] = self._field(part, here)
            elif kind == "attribute":
                use = Field("", shape, required=part.get("use") == "required")
                shape.attributes[part.get("name", "")] = self._field(part, use)
            elif kind in ("group", "attributeGroup"):
                self._fill(shape, self.definitions[kind, part.get("ref", "")], here)
            elif kind == "extension":
                self._inherit(shape, self._named(part.get("base", "")))
                self._fill(shape, part, here)
            elif kind in ("sequence", "choice", "all", "simpleContent", "complexContent"):
                self._fill(shape, part, here)
            else:
                raise TypeError(f"{shape.name} uses xs:{kind}, which shapes cannot express")

    def _field(self, declaration: Element, occurs: Field) -> Field:
        kind, default = self.type_of(declaration), declaration.get("default")
        return replace(
            occurs,
            name=declaration.get("name", ""),
            type=kind,
            nillable=declaration.get("nillable") == "true",
            default=kind.by_text[default] if default and isinstance(kind, Simple) else None,
        )

    @staticmethod
    def _inherit(shape: Shape, base: Simple | Shape) -> None:
        if isinstance(base, Simple):
            shape.text = base
        else:
            shape.attributes |= base.attributes
            shape.elements |= base.elements
            shape.text = base.text
