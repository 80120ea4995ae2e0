"""Outlines: trees with one of every element and attribute that a document can have.

An outline's text, or attribute value, has a line for each value that can stand there, or for a kind
of value such as `NUMBER`. Without one, any value can.
"""

import copy
from collections.abc import Iterable, Iterator
from functools import cache
from pathlib import Path

from lxml import etree
from msgspec import inspect

from isosim.api.journal import Entry
from isosim.control.routes.data import visible_tables
from isosim.core.formats.safexml import Element, local_name, tag_of
from isosim.core.resources import bundled
from isosim.scenario.model import as_text
from isosim.services import CATALOG

# An element that stands for those whose names no schema gives, such as the keys of a mapping.
OPEN = "_open"
ANY, NUMBER, DAY, TIME = "(any)", "(a number)", "(a day)", "(a time)"

_OPEN_LEVELS = 8
_KINDS = {
    inspect.IntType: NUMBER,
    inspect.FloatType: NUMBER,
    inspect.DecimalType: NUMBER,
    inspect.DateType: DAY,
    inspect.DateTimeType: TIME,
    inspect.BoolType: "true\nfalse",
}
_SCHEMAS = {
    "emkt": "emkt/emkt.xsd",
    "nextt": "nextt/nextt.xsd",
    "nsi": "nsi/checkout.xsd",
    "powermeter": "powermeter/powermeter.xsd",
}
# The replies that have no XSD.
_OTHER_REPLIES = {
    "emkt": "<Envelope><Header/><Body><faultcode/><faultstring/>"
    "<Fault><faultcode/><faultstring/><detail/></Fault></Body></Envelope>",
    "powermeter": "<UploadResults><uploadResult><meterAccountID/><zoneID/><uploadStatus>Success\n"
    "Failure</uploadStatus><uploadStatusDescription/></uploadResult></UploadResults>",
    "inschedule": "<uploadResponse><timestamp/><filename/><successful>true\nfalse</successful>"
    "<results><result><type/><lineNumber/><message/></result></results></uploadResponse>",
    "sso": "<json><tokenId/><successUrl/><realm/><result/><code/><reason/><message/></json>",
}
_CSV = "<csv><row><cell/></row></csv>"
_REFUSALS = ("Error", "SUBMITTAL_RESULT", "UploadResults", "uploadResponse")


def of_reply(service: str, reply: Element, *, accepted: bool) -> list[Element]:
    """An accepted request has its own kind of reply, or a refusal. Any other may have any."""
    roots = [copy.deepcopy(root) for root in _replies(service)]
    if not roots:
        return of_unknown(reply)
    if accepted:
        roots = [root for root in roots if root.tag in (reply.tag, *_REFUSALS)]
        for path in ("Body/*[*]", "Body/QueryResponse/*"):
            came = {element.tag for element in _elements(reply, path)}
            for element in (e for root in roots for e in _elements(root, path)):
                if came and element.tag not in (*came, *_REFUSALS, "Fault"):
                    _elements(element, "..")[0].remove(element)
    return including(roots, reply)


def of_record(table: str) -> Element:
    return of_type("record", visible_tables()[table].record)


def of_entry() -> Element:
    entry = of_type("entry", Entry)
    for rule in entry.iterfind("findings/rule"):
        rule.text = "\n".join(CATALOG.rules)
    return entry


def of_unknown(document: Element) -> list[Element]:
    """For a document that has no schema, such as a command's output."""
    (root,) = including([], document)
    for element in list(root.iter()):
        _open(element)
    return [root]


def of_type(name: str, kind: object) -> Element:
    """The outline of what `selecting.from_json` makes of a value of this type."""
    root = etree.Element(name)
    _add_type(root, inspect.type_info(kind), in_list=True, within=())
    return root


def under(name: str, outline: Element) -> Element:
    root = etree.Element(name)
    root.append(outline)
    return root


def including(roots: list[Element], document: Element) -> list[Element]:
    """Adds the names that `document` has: a fault can send a body of its own."""
    if not any(root.tag == document.tag for root in roots):
        roots = [*roots, etree.Element(document.tag)]
    _add_document(next(root for root in roots if root.tag == document.tag), document)
    return roots


def _elements(node: Element, expression: str) -> list[Element]:
    found = node.xpath(expression)
    return [e for e in found if isinstance(e, etree._Element)] if isinstance(found, list) else []


def _child(parent: Element, name: str) -> Element:
    found = next(parent.iterchildren(name), None)
    return etree.SubElement(parent, name) if found is None else found


def _allow(node: Element, values: Iterable[object]) -> None:
    node.text = "\n".join([*(node.text or "").splitlines(), *map(as_text, values)])


def _open(node: Element) -> None:
    for _ in range(_OPEN_LEVELS):
        node = _child(node, OPEN)


def _add_document(outline: Element, element: Element) -> None:
    for name in set(element.keys()) - set(outline.keys()):
        outline.set(name, "")
    for child in element.iterchildren("*"):
        _add_document(_child(outline, tag_of(child)), child)


def _add_type(node: Element, info: inspect.Type, in_list: bool, within: tuple[type, ...]) -> None:
    match info:
        case inspect.Metadata() | inspect.UnionType():
            for member in info.types if isinstance(info, inspect.UnionType) else [info.type]:
                _add_type(node, member, in_list, within)
        case inspect.StructType() | inspect.DataclassType() | inspect.TypedDictType() if (
            info.cls not in within
        ):
            for field in info.fields:
                _add_type(_child(node, field.encode_name), field.type, False, (*within, info.cls))
            if isinstance(info, inspect.StructType) and info.tag_field:
                _allow(_child(node, info.tag_field), [info.tag])
        case inspect.StructType() | inspect.DataclassType() | inspect.AnyType():
            _open(node)
        case inspect.DictType():
            _add_type(_child(node, OPEN), info.value_type, False, within)
        case inspect.CollectionType() | inspect.TupleType() | inspect.NamedTupleType():
            for member in _members(info):
                _add_type(_child(node, "item") if in_list else node, member, True, within)
        case _:
            _allow(node, _values(info))


def _members(
    info: inspect.CollectionType | inspect.TupleType | inspect.NamedTupleType,
) -> Iterable[inspect.Type]:
    if isinstance(info, inspect.NamedTupleType):
        return [field.type for field in info.fields]
    return info.item_types if isinstance(info, inspect.TupleType) else [info.item_type]


def _values(info: inspect.Type) -> Iterable[object]:
    if isinstance(info, inspect.LiteralType):
        return info.values
    if isinstance(info, inspect.EnumType):
        return [member.value for member in info.cls]
    return [] if isinstance(info, inspect.NoneType) else [_KINDS.get(type(info), ANY)]


@cache
def _replies(service: str) -> list[Element]:
    roots = list(_Schema(_SCHEMAS[service]).roots()) if service in _SCHEMAS else []
    others = [_OTHER_REPLIES[service]] if service in _OTHER_REPLIES else []
    others += [_CSV] * (service in ("inschedule", "powermeter"))
    parsed = [etree.fromstring(other) for other in others]
    if service != "emkt":
        return roots + parsed
    _child(parsed[0], "Body").extend(roots)
    return parsed


class _Schema:
    """One of our XSDs, with the files that it includes."""

    def __init__(self, name: str) -> None:
        self.definitions: dict[tuple[str, str], Element] = {}
        self._include(bundled("schemas") / name, set())

    def _include(self, path: Path, seen: set[Path]) -> None:
        seen.add(path)
        for part in etree.parse(str(path)).getroot().iterchildren("*"):
            kind = local_name(part)
            if kind != "include":
                self.definitions["type" if "Type" in kind else kind, part.get("name", "")] = part
            elif (other := path.parent / part.get("schemaLocation", "")) not in seen:
                self._include(other, seen)

    def roots(self) -> Iterator[Element]:
        for (kind, name), definition in self.definitions.items():
            if kind == "element":
                self._fill(root := etree.Element(name), definition)
                yield root

    def _fill(self, node: Element, definition: Element) -> None:
        named = definition.get("type") or definition.get("base") or ""
        if (base := self.definitions.get(("type", named.rpartition(":")[2]))) is not None:
            self._fill(node, base)
        for part in definition.iterchildren("*"):
            kind = local_name(part)
            if reference := part.get("ref"):
                part = self.definitions[kind, reference.rpartition(":")[2]]
            if kind == "element":
                self._fill(_child(node, part.get("name", "")), part)
            elif kind == "attribute":
                self._fill(values := etree.Element("values"), part)
                node.set(part.get("name", ""), values.text or "")
            elif kind == "enumeration":
                _allow(node, [part.get("value")])
            else:
                self._fill(node, part)
