"""One way to pick values out of XML, JSON and CSV: XPath, without namespaces."""

import copy
import csv
import io
import json
import math
import re
from typing import Any

from lxml import etree

from isosim.core.errors import InputError
from isosim.core.formats import safexml, text
from isosim.core.formats.safexml import Element
from isosim.scenario.errors import require_known
from isosim.scenario.model import as_text
from isosim.scenario.placeholders import UNKNOWN

_QUOTED = re.compile(r"""'[^']*'|"[^"]*\"""")
_WORD = re.compile(r"(?<![\w.])([^\W\d][\w.-]*)\s*(\(|::|:)?")
_OPERATORS = ("and", "or", "div", "mod")
_FUNCTIONS = (
    *("boolean", "ceiling", "comment", "concat", "contains", "count", "false", "floor", "id"),
    *("lang", "last", "local-name", "name", "namespace-uri", "node", "normalize-space", "not"),
    *("number", "position", "processing-instruction", "round", "starts-with", "string"),
    *("string-length", "substring", "substring-after", "substring-before", "sum", "text"),
    *("translate", "true"),
)
_NOT_IN_A_NAME = re.compile(r"[^A-Za-z0-9_.-]")


def check(expression: str) -> None:
    expression = expression.replace(UNKNOWN, "1")
    # The library finds an unknown function or prefix only once a node leads to it.
    for word, after in _WORD.findall(_QUOTED.sub("''", expression)):
        if after == ":":
            raise InputError(f"leave out the prefix {word}:, since namespaces are ignored")
        if after == "(" and word not in _OPERATORS:
            require_known("XPath 1.0 function", word, _FUNCTIONS)
    evaluate(etree.Element("empty"), expression)


def evaluate(node: Element, expression: str) -> Any:
    try:
        return node.xpath(expression)
    except (etree.XPathError, ValueError) as error:
        raise InputError(f"this is not XPath 1.0: {error}") from None


def values(node: Element, expression: str) -> list[str]:
    result = evaluate(node, expression)
    return [_text_of(each) for each in (result if isinstance(result, list) else [result])]


def without_namespaces(root: Element) -> Element:
    bare = copy.deepcopy(root)
    for element in bare.iter("*"):
        element.tag = safexml.local_name(element)
    return bare


def read(body: bytes, content_type: str = "") -> Element:
    """The tree of a reply, or of a command's output."""
    written = text.for_display(body)
    try:
        if written.lstrip().startswith(("{", "[")):
            return from_json("json", json.loads(written, parse_float=str))
        if "csv" in content_type:
            rows = csv.reader(io.StringIO(written))
            return from_json("csv", {"row": [{"cell": row} for row in rows]})
        return without_namespaces(safexml.parse(body))
    except (ValueError, csv.Error, RecursionError) as error:
        raise InputError(f"XPath needs XML, JSON or CSV, and this is none: {error}") from None


def from_json(name: str, value: Any) -> Element:
    """A field is an element, repeated for each member of a list. A null is left out."""
    element = etree.Element(name)
    if isinstance(value, list):
        value = {"item": value}
    if not isinstance(value, dict):
        element.text = safexml.ILLEGAL.sub("\ufffd", as_text(value))
        return element
    for key, inner in value.items():
        tag = _NOT_IN_A_NAME.sub("_", key)
        tag = tag if re.match("[A-Za-z_]", tag) else f"_{tag}"
        members = inner if isinstance(inner, list) else [inner]
        element.extend(from_json(tag, member) for member in members if member is not None)
    return element


def _text_of(result: Any) -> str:
    if isinstance(result, float):
        # XPath adds in binary, where 0.1 and 0.2 do not make 0.3.
        return f"{result + 0:.15g}" if math.isfinite(result) else "NaN"
    if isinstance(result, etree._Element):
        return "".join(map(str, result.itertext())).strip()
    return as_text(result).strip()
