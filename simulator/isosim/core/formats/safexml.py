"""Reads XML that anybody may have sent, and writes text into XML."""

import re
import threading
from enum import Enum
from functools import cache, partial
from typing import TypeAlias

from lxml import etree

from isosim.core.formats import xmlencoding
from isosim.core.formats.charsets import EncodingError
from isosim.core.formats.content import Content
from isosim.core.rules import ElementLine

Element: TypeAlias = etree._Element

XSI = "{http://www.w3.org/2001/XMLSchema-instance}"

ILLEGAL = re.compile("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_TEXT = str.maketrans({"&": "&amp;", "<": "&lt;", ">": "&gt;", "\r": "&#13;"})
_ATTRIBUTE = _TEXT | str.maketrans({'"': "&quot;", "\n": "&#10;", "\t": "&#9;"})
_MANY_ELEMENTS = 1_000_000
_FEWEST_BYTES_EACH = 16
_PROLOG = re.compile(r"(?:\s|<\?.*?\?>|<!--.*?-->)*+<!DOCTYPE", re.DOTALL)


class Flaw(Enum):
    MALFORMED = "malformed"
    DOCTYPE = "doctype"
    TOO_DEEP = "too deep"


class XmlError(ValueError):
    def __init__(self, flaw: Flaw, message: str, line: int | None) -> None:
        super().__init__(message)
        self.flaw = flaw
        self.line = line


class _Parsers(threading.local):
    """An lxml parser serves one thread at a time."""

    def __init__(self) -> None:
        self.parser = etree.XMLParser(
            encoding="utf-8",
            resolve_entities=False,
            no_network=True,
            load_dtd=False,
            remove_comments=True,
            remove_pis=True,
            collect_ids=False,
        )


_parsers = _Parsers()


def decode(source: bytes | Content) -> bytes:
    """The document in UTF-8."""
    try:
        return xmlencoding.to_utf8(
            Content(source, None, []) if isinstance(source, bytes) else source
        )
    except EncodingError as error:
        raise XmlError(Flaw.MALFORMED, str(error), error.line) from None


def parse(source: bytes | Content, max_levels: int | None = None) -> Element:
    """The root element, without comments or processing instructions."""
    root = parse_utf8(decode(source), max_levels)
    if max_levels is not None:
        check_depth(root, max_levels)
    return root


def parse_utf8(data: bytes, max_levels: int | None) -> Element:
    """Parses what `decode` gave, without counting levels: `max_levels` only words an error.

    Use it where a schema bounds the depth, and call `check_depth` if the schema refuses the data.
    """
    _check_element_count(data)
    try:
        root = etree.fromstring(data, _parsers.parser)
    except etree.XMLSyntaxError as error:
        raise _explain(data, error, max_levels) from None
    if root.getroottree().docinfo.internalDTD is not None:
        raise _doctype(data)
    return root


def check_depth(root: Element, max_levels: int) -> None:
    found = _first_below(max_levels)(root)
    if isinstance(found, list) and found:
        raise _too_deep(max_levels, line_of(found[0]))


def tag_of(element: Element) -> str:
    """Written "{namespace}Name"."""
    return str(element.tag)


def local_name(element: Element) -> str:
    return str(element.tag).rpartition("}")[2]


def is_nil(element: Element) -> bool:
    return element.get(f"{XSI}nil", "").strip() in ("true", "1")


def line_of(element: Element) -> int | None:
    return element.sourceline


def place_of(element: Element) -> ElementLine | None:
    """Its line, for a finding from which the console is to mark the element itself."""
    line = element.sourceline
    return None if line is None else ElementLine(line, partial(_position, element))


def _position(element: Element) -> tuple[int, ...]:
    parent = element.getparent()
    return (0,) if parent is None else (*_position(parent), parent.index(element))


def escape(text: str) -> str:
    """For element content. Characters that XML cannot carry become U+FFFD."""
    return ILLEGAL.sub("\ufffd", text).translate(_TEXT)


def escape_attribute(text: str) -> str:
    """For an attribute value in double quotes."""
    return ILLEGAL.sub("\ufffd", text).translate(_ATTRIBUTE)


def _check_element_count(data: bytes) -> None:
    """An element takes some 200 bytes of memory, however short its tag."""
    if len(data) > _MANY_ELEMENTS:
        most = max(_MANY_ELEMENTS, len(data) // _FEWEST_BYTES_EACH)
        if data.count(b"<") - data.count(b"</") > most:
            message = f"There are more elements than the limit of {most:,} for a body of this size"
            raise XmlError(Flaw.MALFORMED, message, 1)


@cache
def _first_below(levels: int) -> etree.XPath:
    return etree.XPath(f"({'/*' * (levels + 1)})[1]")


def _explain(data: bytes, error: etree.XMLSyntaxError, max_levels: int | None) -> XmlError:
    if _PROLOG.match(_head(data)):
        return _doctype(data)
    message = str(error.msg or "The document is empty")
    if "Excessive depth" in message:
        return _too_deep(max_levels, error.lineno)
    return XmlError(Flaw.MALFORMED, message, error.lineno or 1)


def _head(data: bytes) -> str:
    return data[:65536].decode(errors="ignore")


def _doctype(data: bytes) -> XmlError:
    line = _head(data).partition("<!DOCTYPE")[0].count("\n") + 1
    return XmlError(Flaw.DOCTYPE, "A DOCTYPE is not allowed", line)


def _too_deep(max_levels: int | None, line: int | None) -> XmlError:
    limit = f"the limit of {max_levels} levels" if max_levels else "the limit"
    message = f"Elements are nested deeper than {limit} (limits.xml_levels)"
    return XmlError(Flaw.TOO_DEEP, message, line)
