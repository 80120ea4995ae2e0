"""Which elements and attributes our schemas allow in which, whether or not a reply has them."""

from collections.abc import Iterator, Mapping
from functools import cache

from lxml import etree

from isosim.compare.documents import Node
from isosim.core.formats.safexml import Element, local_name
from isosim.core.resources import bundled


@cache
def of(service: str) -> Mapping[str, set[str]]:
    """By an element's name, the names of its children. An attribute's begins with @."""
    files = sorted((bundled("schemas") / service).glob("*.xsd"))
    roots = [etree.parse(file).getroot() for file in files]
    named = {
        (local_name(part), part.get("name", "")): part
        for root in roots
        for part in root.iterchildren("{*}complexType", "{*}group", "{*}attributeGroup")
    }
    children: dict[str, set[str]] = {}
    for root in roots:
        for element in root.iter("{*}element"):
            content = named.get(("complexType", _bare(element.get("type"))), element)
            children.setdefault(element.get("name", ""), set()).update(_names(content, named))
    return children


def _names(part: Element, named: Mapping[tuple[str, str], Element]) -> Iterator[str]:
    for child in part.iterchildren("{*}*"):
        kind = local_name(child)
        if kind in ("element", "attribute"):
            yield "@" * (kind == "attribute") + _bare(child.get("name") or child.get("ref"))
            continue
        yield from _names(child, named)
        key = ("complexType" if child.get("base") else kind, child.get("base") or child.get("ref"))
        if (referred := named.get((key[0], _bare(key[1])))) is not None:
            yield from _names(referred, named)


def _bare(name: str | None) -> str:
    return (name or "").rpartition(":")[2]


def of_stub(recorded: Node, stub: Node) -> Mapping[str, set[str]]:
    """A stub's reply has no schema. Whatever the ISO lists where the stub lists nothing is data."""
    filled = {node.name for node in stub.walk() if node.children}
    children: dict[str, set[str]] = {}
    for node in recorded.walk():
        if node.name not in filled:
            children.setdefault(node.name, set()).update(child.name for child in node.children)
    return children
