"""Warns of forms that XML and the schema accept, but the specification does not allow."""

import re
from collections.abc import Iterator

from lxml import etree

from isosim.core.formats.safexml import XSI, Element, is_nil, local_name, place_of
from isosim.core.rules import Finding
from isosim.services.emkt import rules
from isosim.services.emkt.messages import reading
from isosim.services.emkt.messages.record import Shape
from isosim.services.emkt.messages.values import XML_SPACE, Simple, Spelling

OLD_HTTP = "a version of HTTP before 1.1"

_VERSION = re.compile(rb"""<\?xml\s+version\s*=\s*["']([^"']*)[^>]*>""")
_MARKUP = re.compile(rb"<!--.*?-->|<!\[CDATA\[.*?]]>|<\?([^\s?]+)", re.DOTALL)
_LONE_RETURN = re.compile(rb"\r(?!\n)")
_WITH_SCHEMA_LOCATION = etree.XPath(
    "(//*[@xsi:schemaLocation or @xsi:noNamespaceSchemaLocation])[1]", namespaces={"xsi": XSI[1:-1]}
)


def warning(line: int | None, form: str, remedy: str) -> Finding:
    return rules.UNDOCUMENTED_FORM.finding(line, form=form, remedy=remedy)


def of_document(data: bytes, envelope: Element) -> Iterator[Finding]:
    """`data` is well-formed UTF-8. Searching its bytes first keeps the usual request quick."""
    declaration = _VERSION.match(data)
    if declaration and declaration[1] != b"1.0":
        form = f"XML version {declaration[1][:20].decode()}"
        yield warning(1, form, 'Begin with <?xml version="1.0"?> (4.3.1)')
    start = declaration.end() if declaration else 0
    if data.find(b"?", start) >= 0 and (
        found := next((each for each in _MARKUP.finditer(data, start) if each[1]), None)
    ):
        line, name = _line_at(data, found), found[1].decode()[:40]
        column = len(data[: found.end()].rpartition(b"\n")[2].decode())
        form = f"the processing instruction <?{name}?> at line {line}, column {column}"
        yield warning(line, form, "Remove it (SOAP 1.1, section 3)")
    if b"\r" in data and (found := _LONE_RETURN.search(data)):
        form = "a line that ends in CR alone"
        yield warning(_line_at(data, found), form, "End lines with LF or CRLF (4.3.1)")
    if b"L" in data and b"chemaLocation" in data:  # One byte is much quicker to look for.
        for element in _WITH_SCHEMA_LOCATION(envelope):
            form = f"a schema location on {local_name(element)}"
            yield warning(place_of(element), form, "Remove the attribute before sending (4.6)")


def of_envelope(envelope: Element, parts: list[Element], payload: Element) -> Iterator[Finding]:
    """`parts` are its Body, and the Header before it if there is one."""
    header, body = parts[0], parts[-1]
    if header is not body and (len(header) or _is_text(header.text)):
        yield warning(place_of(header), "a SOAP Header with content", "Leave it empty or out (4.4)")
    for parent, texts in (
        (envelope, (envelope.text, header.tail, body.tail)),
        (body, (body.text, payload.tail)),
    ):
        for text in texts:
            if text and _is_text(text):
                form = f"the text {text.strip(XML_SPACE)[:40]!r} in the SOAP {local_name(parent)}"
                yield warning(place_of(parent), form, "Remove it (4.4)")
                break
    for name in envelope.keys():  # noqa: SIM118 - iterating an element gives its children
        if not name.startswith("{") and name != "encodingStyle":
            form = f"the attribute {name[:40]} on the SOAP Envelope"
            remedy = "Remove it, or give it a namespace (SOAP 1.1, section 4)"
            yield warning(place_of(envelope), form, remedy)
            break


def of_values(payload: Element) -> list[Finding]:
    """The first of each odd spelling in a payload whose messages have all been read."""
    found: dict[Spelling, Finding] = {}
    for element, name, kind, text in _values(reading.ROOTS[local_name(payload)], payload):
        odd = kind.parsed.check(text) if kind.parsed.check else None
        if odd and odd not in found:
            form = f"{odd.problem} ({name} is {text[:40]!r})"
            found[odd] = odd.rule.finding(place_of(element), form=form, remedy=odd.remedy)
    return list(found.values())


def _values(kind: Shape | Simple, element: Element) -> Iterator[tuple[Element, str, Simple, str]]:
    """Each attribute and text in `element`, at any depth, with its name and type."""
    if isinstance(kind, Shape):
        for name, declared in kind.attributes.items():
            if isinstance(declared.type, Simple) and (text := element.get(name)) is not None:
                yield element, name, declared.type, text
        for child in element:
            yield from _values(kind.elements[local_name(child)].type, child)
    simple = kind.text if isinstance(kind, Shape) else kind
    if simple and element.text and not is_nil(element):
        yield element, local_name(element), simple, element.text


def _is_text(text: str | None) -> bool:
    return bool(text and text.strip(XML_SPACE))


def _line_at(data: bytes, found: re.Match[bytes]) -> int:
    return data.count(b"\n", 0, found.start()) + 1
