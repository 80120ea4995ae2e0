"""Finds which constraint of our XSD a request broke, and the basis that the XSD marks it with.

The comment at the top of `schemas/emkt/emkt.xsd` describes the marks.
"""

from collections.abc import Iterator, Sequence
from functools import cache

from lxml import etree

from isosim.core.formats.safexml import Element, local_name
from isosim.core.resources import bundled
from isosim.core.rules import Basis
from isosim.services.emkt.messages.record import NAMESPACE, SCHEMA
from isosim.services.emkt.messages.xerces import Problem

MARKS = "urn:isosim:basis"
_PARTICLES = ("element", "group", "sequence", "choice", "all")


def basis_of(problem: Problem, root: Element) -> Basis:
    element, text = problem.element, problem.text
    if problem.is_unexpected:
        return _unexpected(element, root)
    declaration = _declaration(element, root)
    if problem.is_incomplete:
        return _incomplete(declaration, {local_name(child) for child in element})
    if name := problem.missing_attribute:
        return _marked("use", declaration, *_members(declaration, "attribute", name))
    if problem.is_unknown_attribute:
        return _unknown_name(declaration, problem.attribute or "")
    if problem.is_bad_value:
        if problem.attribute:
            declaration = next(_members(declaration, "attribute", problem.attribute), declaration)
        return _marked(problem.facet or "base", declaration, *_types(declaration))
    if "content type" in text or "type definition is simple" in text:
        return _marked("content", declaration)
    return Basis.ASSUMED  # Such as xsi:nil: 4.9.5 does not say which elements take it.


def _unexpected(element: Element, root: Element) -> Basis:
    """Its name is unknown, it comes too often, another is missing, or their order is wrong."""
    parent, name = element.getparent(), local_name(element)
    if parent is None or element.tag != f"{{{NAMESPACE}}}{name}":
        return Basis.SPECIFIED  # 4.5
    outer = _declaration(parent, root)
    declaration = next(_members(outer, "element", name), None)
    if declaration is None:
        return _unknown_name(outer, name)
    earlier = [local_name(sibling) for sibling in element.itersiblings("*", preceding=True)]
    if str(earlier.count(name)) == declaration.get("maxOccurs", "1"):
        return _marked("maxOccurs", declaration)
    for choice in _members(outer, "choice"):
        used = {name, *earlier} & _names(choice)
        if name in used and not any(used <= _names(branch) for branch in _particles(choice)):
            return _marked("maxOccurs", choice)
    return _incomplete(outer, {local_name(child) for child in parent})


def _unknown_name(declaration: Element, name: str) -> Basis:
    types = list(_types(declaration))
    if any(name in each.get(f"{{{MARKS}}}doubtful", "").split() for each in types):
        return Basis.ASSUMED
    return _marked("names", *types)


def _incomplete(declaration: Element, present: set[str]) -> Basis:
    """If nothing is missing then the order is at fault, which the specification never binds."""
    content = [particle for each in _types(declaration) for particle in _particles(each)]
    missing = next(_missing(content, present), None)
    if missing is None:
        return Basis.ASSUMED
    own = _marked("minOccurs", missing)
    return _marked("choice", declaration, default=own) if local_name(missing) == "choice" else own


def _missing(particles: Sequence[Element], present: set[str]) -> Iterator[Element]:
    for particle in particles:
        used, inner = present & _names(particle), _particles(particle)
        if not used and particle.get("minOccurs") == "0":
            continue
        if not used and local_name(particle) in ("element", "choice"):
            yield particle
        elif local_name(particle) == "choice":
            yield from _missing([each for each in inner if used <= _names(each)][-1:], present)
        else:
            yield from _missing(inner, present)


def _marked(constraint: str, *places: Element, default: Basis = Basis.SPECIFIED) -> Basis:
    """The first of `places` that marks the constraint decides."""
    for place in places:
        for basis in Basis:
            if constraint in place.get(f"{{{MARKS}}}{basis}", "").split():
                return basis
    return default


@cache
def _definitions() -> dict[tuple[str, str], Element]:
    files = (bundled("schemas") / SCHEMA).parent.glob("*.xsd")
    parts = (part for file in files for part in etree.parse(str(file)).getroot().iterchildren("*"))
    return {(local_name(part), part.get("name", "")): part for part in parts}


def _declaration(element: Element, root: Element) -> Element:
    parent = element.getparent()
    if element is root or parent is None:
        return _definitions()["element", local_name(element)]
    outer = _declaration(parent, root)
    return next(_members(outer, "element", local_name(element)), outer)


def _types(declaration: Element) -> Iterator[Element]:
    """The type of an element or attribute, then the types that it derives from."""
    yield from declaration.iterchildren("{*}complexType", "{*}simpleType")
    name = declaration.get("type")
    while name:
        found = _definitions().get(("simpleType", name), _definitions().get(("complexType", name)))
        if found is None:
            return
        yield found
        name = next((base for part in found.iter("*") if (base := part.get("base"))), None)


def _children(part: Element) -> Iterator[Element]:
    """Those of the group that `part` refers to, if it is a reference."""
    if name := part.get("ref"):
        part = _definitions()[local_name(part), name]
    return iter(()) if local_name(part) == "element" else part.iterchildren("*")


def _descendants(part: Element) -> Iterator[Element]:
    yield part
    for child in _children(part):
        yield from _descendants(child)


def _members(declaration: Element, kind: str, name: str | None = None) -> Iterator[Element]:
    """The elements, attributes or choices that a declared element's type holds."""
    parts = (part for each in _types(declaration) for part in _descendants(each))
    return (part for part in parts if local_name(part) == kind and part.get("name") == name)


def _particles(part: Element) -> list[Element]:
    return [child for child in _children(part) if local_name(child) in _PARTICLES]


def _names(particle: Element) -> set[str]:
    return {p.get("name", "") for p in _descendants(particle) if local_name(p) == "element"}
