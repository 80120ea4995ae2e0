"""Takes out of a document what isosim cannot store, although a user's own schema may allow it."""

from collections.abc import Collection, Iterator, Mapping
from typing import NamedTuple

from isosim.core.formats.safexml import XSI, Element, is_nil, local_name, place_of
from isosim.core.rules import Finding, Rule

_MAX_WARNINGS = 100


class Layout(NamedTuple):
    """What a reader stores: each element's children, and which may repeat. It has no attribute."""

    children: Mapping[str, Collection[str]]
    repeating: Collection[str]


def remove(root: Element, layout: Layout, rule: Rule) -> list[Finding]:
    """A warning for each part that is unknown or wrongly repeated. `rule` may quote {element}."""
    found = list(_remove(root, layout))[:_MAX_WARNINGS]
    return [rule.finding(line, element=what) for line, what in found]


def has_text(parent: Element) -> bool:
    """Whether there is text between its children."""
    return any(text and not text.isspace() for text in (parent.text, *(c.tail for c in parent)))


def _remove(parent: Element, layout: Layout) -> Iterator[tuple[int | None, str]]:
    name = local_name(parent)
    for attribute in map(str, parent.keys()):
        if not attribute.startswith(XSI):
            del parent.attrib[attribute]
            yield place_of(parent), f"The attribute {attribute.rpartition('}')[2]} of {name}"
    allowed = {*layout.children.get(name, ())}
    if allowed and has_text(parent):
        yield place_of(parent), f"The text in {name}"
    for child in list(parent):
        if (each := local_name(child)) in allowed:
            yield from _remove(child, layout)
            if each not in layout.repeating:
                allowed.remove(each)
        else:
            parent.remove(child)
            if not is_nil(child):
                yield child.sourceline, each
