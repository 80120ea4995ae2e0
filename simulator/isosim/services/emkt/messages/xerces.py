"""Rewords libxml2's schema errors as Xerces words them, for the real gateway runs on Xerces.

Three of these sentences were recorded from the gateway: 2.4.a, 2.4.b and 2.1.
"""

import re
from collections.abc import Iterable
from typing import NamedTuple

from isosim.core.formats.safexml import Element, local_name, tag_of
from isosim.core.formats.schemas import Violation
from isosim.services.emkt.messages import reading
from isosim.services.emkt.messages.live_queries import LIVE_QUERIES
from isosim.services.emkt.messages.record import NAMESPACE, Shape
from isosim.services.emkt.messages.values import STRINGS, Simple

_SUBJECT = re.compile(r"Element '([^']*)'(?:, attribute '([^']*)')?: (.*)", re.DOTALL)
_STEP = re.compile(r"/([^/\[]+)(?:\[(\d+)\])?")
_FACET = re.compile(r"\[facet '(\w+)'\]")
_MAX_LIBXML2_LISTS = 10

_CONTENT = {
    "content type is empty": "cvc-complex-type.2.1: Element '{name}' must have no character or "
    "element information item [children], because the type's content type is empty.",
    "'element-only'": "cvc-complex-type.2.3: Element '{name}' cannot have character [children], "
    "because the type's content type is element-only.",
    "type definition is simple": "cvc-type.3.1.2: Element '{name}' is a simple type, so it must "
    "have no element information item [children].",
    "content type is a simple type": "cvc-complex-type.2.2: Element '{name}' must have no element "
    "[children], and the value must be valid.",
    "is not 'nillable'": "cvc-elt.3.1: Attribute 'http://www.w3.org/2001/XMLSchema-instance,nil' "
    "must not appear on element '{name}', because the {{nillable}} property of '{name}' is false.",
    "was 'nilled'": "cvc-elt.3.2.1: Element '{name}' cannot have character or element information "
    "[children], because 'http://www.w3.org/2001/XMLSchema-instance,nil' is specified.",
}


class Problem(NamedTuple):
    """One of libxml2's errors: where it is, and the `text` that says what is wrong."""

    element: Element
    attribute: str | None
    text: str

    @property
    def is_unexpected(self) -> bool:
        return self.text.startswith("This element is not expected")

    @property
    def is_incomplete(self) -> bool:
        return self.text.startswith("Missing child element")

    @property
    def is_unknown_attribute(self) -> bool:
        return bool(re.match(r"The attribute '[^']*' is not allowed", self.text))

    @property
    def is_bad_value(self) -> bool:
        return bool(self.facet) or "is not a valid value" in self.text

    @property
    def missing_attribute(self) -> str | None:
        found = re.match(r"The attribute '([^']*)' is required", self.text)
        return found[1] if found else None

    @property
    def facet(self) -> str | None:
        found = _FACET.match(self.text)
        return found[1] if found else None


def undeclared(element: Element) -> str:
    return f"cvc-elt.1.a: Cannot find the declaration of element '{_as_written(element)}'."


def unexpected(element: Element, expected: Iterable[str]) -> str:
    """`expected` holds tags, written "{namespace}Name"."""
    if listed := _listed(expected):
        return (
            "cvc-complex-type.2.4.a: Invalid content was found starting with element "
            f"'{_listed([tag_of(element)])}'. One of '{listed}' is expected."
        )
    return (
        "cvc-complex-type.2.4.d: Invalid content was found starting with element "
        f"'{_as_written(element)}'. No child element is expected at this point."
    )


def incomplete(element: Element, expected: Iterable[str]) -> str:
    return (
        f"cvc-complex-type.2.4.b: The content of element '{_as_written(element)}' is not "
        f"complete. One of '{_listed(expected)}' is expected."
    )


def parse(violation: Violation, root: Element) -> Problem | None:
    if parsed := _SUBJECT.match(violation.message):
        return Problem(_follow(violation.path, root), parsed[2], parsed[3])
    return None


def reword(problem: Problem, root: Element) -> str | None:
    """None where Xerces's sentence is not known."""
    element, text, name = problem.element, problem.text, _as_written(problem.element)
    if problem.is_unexpected:
        return unexpected(element, _expected(text, _type_of(element.getparent(), root)))
    if problem.is_incomplete:
        return incomplete(element, _expected(text, _type_of(element, root)))
    if missing := problem.missing_attribute:
        return f"cvc-complex-type.4: Attribute '{missing}' must appear on element '{name}'."
    if problem.is_unknown_attribute:
        return (
            f"cvc-complex-type.3.2.2: Attribute '{problem.attribute}' is not allowed to appear in "
            f"element '{name}'."
        )
    if problem.is_bad_value:
        return _bad_value(problem, _type_of(element, root))
    known = (sentence.format(name=name) for sign, sentence in _CONTENT.items() if sign in text)
    return next(known, None)


def _bad_value(problem: Problem, kind: object) -> str:
    element, attribute, facet = problem.element, problem.attribute, problem.facet
    if isinstance(kind, Shape):
        kind = kind.attributes[attribute].type if attribute in kind.attributes else kind.text
    simple = kind if isinstance(kind, Simple) else Simple("#AnonType", "anySimpleType", STRINGS)
    value = (element.get(attribute, "") if attribute else element.text or "").strip()[:200]
    if facet is None:
        base = "integer" if simple.base in ("int", "long") else simple.base
        return f"cvc-datatype-valid.1.2.1: '{value}' is not a valid value for '{base}'."
    if facet == "enumeration":
        choices = problem.text.rpartition("set {")[2].removesuffix("}.").replace("'", "")
        return (
            f"cvc-enumeration-valid: Value '{value}' is not facet-valid with respect to "
            f"enumeration '[{choices}]'. It must be a value from the enumeration."
        )
    limit = re.findall(r"'([^']*)'", problem.text)[-1]
    if facet.endswith("Digits"):
        part = value.partition(".")[2].rstrip("0") if facet == "fractionDigits" else value
        digits = f"{facet.removesuffix('Digits')} digits"
        return (
            f"cvc-{facet}-valid: Value '{value}' has {sum(map(str.isdigit, part))} {digits}, but "
            f"the number of {digits} has been limited to {limit}."
        )
    length = f" with length = '{len(value)}'" if facet.lower().endswith("length") else ""
    return (
        f"cvc-{facet}-valid: Value '{value}'{length} is not facet-valid with respect to {facet} "
        f"'{limit}' for type '{simple.name}'."
    )


def _expected(problem: str, parent: object) -> list[str]:
    """libxml2 names ten elements at most, and in an order of its own. Xerces names them all."""
    tags = re.findall(r"[^\s,]+", problem.partition("( ")[2].rpartition(" )")[0])
    names = [tag.rpartition("}")[2] for tag in tags]
    if not isinstance(parent, Shape) or not names or not parent.elements.keys() >= set(names):
        return tags
    fields = list(parent.elements.values())
    if parent.name == "QueryRequest":
        names = list(dict.fromkeys([*LIVE_QUERIES, *parent.elements]))
    elif len(names) < _MAX_LIBXML2_LISTS:
        names = [field.name for field in fields if field.name in names]
    else:
        onward = fields[min(n for n, field in enumerate(fields) if field.name in names) :]
        last = next((n for n, field in enumerate(onward) if field.required), len(onward))
        names = [field.name for field in onward[: last + 1]]
    return [f"{{{NAMESPACE}}}{name}" for name in names]


def _follow(path: str, root: Element) -> Element:
    """The element at one of libxml2's paths, whose steps are `*[2]` or `prefix:Name[2]`."""
    element = root
    for step, position in _STEP.findall(path)[1:]:
        alike = [child for child in element if step in ("*", _as_written(child))]
        if int(position or 1) > len(alike):
            break
        element = alike[int(position or 1) - 1]
    return element


def _type_of(element: Element | None, root: Element) -> Shape | Simple | None:
    if element is None or element is root:
        return reading.ROOTS[local_name(root)]
    parent = _type_of(element.getparent(), root)
    field = parent.elements.get(local_name(element)) if isinstance(parent, Shape) else None
    return field.type if field else None


def _as_written(element: Element) -> str:
    prefix = getattr(element, "prefix", None)
    return f"{prefix}:{local_name(element)}" if prefix else local_name(element)


def _listed(tags: Iterable[str]) -> str:
    names = ", ".join(re.sub(r"^\{(.*)\}", r'"\1":', tag) for tag in tags)
    return f"{{{names}}}" if names else ""
