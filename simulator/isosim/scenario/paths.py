"""Refuses an XPath, or a value to compare, that nothing in a document's outlines could match.

Such an XPath would pass wherever nothing is expected, whatever the document held.
"""

import difflib
import re
from collections.abc import Collection, Iterable, Sequence
from datetime import datetime
from decimal import Decimal
from typing import Any

from lxml import etree

from isosim.core.errors import InputError
from isosim.core.formats.safexml import Element, tag_of
from isosim.core.formats.text import suggest
from isosim.core.typed import at
from isosim.scenario import comparing, selecting
from isosim.scenario.errors import require_known
from isosim.scenario.model import Bounds, Expected, as_text, listed
from isosim.scenario.outlines import ANY, DAY, NUMBER, OPEN, TIME
from isosim.scenario.placeholders import UNKNOWN, is_unknown

_NAME = rf"(?:[^\W\d]|{UNKNOWN})[\w.{UNKNOWN}-]*"
_LITERAL = r"""'[^']*'|"[^"]*"|\.?\d[\d.]*(?:[eE][-+]?\d+)?"""
_TOKEN = re.compile(rf"{_LITERAL}|{_NAME}(?:\s*(?:\(|::))?|//|\.\.|[!<>]=|\S")
_ANYWHERE = "(//* | //@*)"
# An outline has one element of each name, so siblings are found by way of their parent.
_SIBLINGS = ("following-sibling::", "preceding-sibling::")
_ACROSS = ("following::", "preceding::")


def check(expression: str, outlines: Sequence[Element], expected: Expected = None) -> list[str]:
    """Returns the values that a plain path can select, or none where it can select any."""
    values = _values(_walk(expression, outlines), outlines)
    if isinstance(expected, Bounds) and expected.not_ is not None:
        _require_choice(as_text(expected.not_), values)
    return values


def check_filter(where: dict[str, Expected], record: Element) -> None:
    for expression, expected in where.items():
        with at("where", expression):
            values = check(expression, [record], expected)
            wanted = expected.one_of if isinstance(expected, Bounds) else expected
            for each in [] if wanted is None else listed(wanted):
                _require_value(each, values)


def refuse_misspelling(name: str, known: Iterable[str]) -> None:
    """For where any name is possible, so that only a slip of a letter or of case is refused."""
    letters = {_letters(each): each for each in known if abs(len(each) - len(name)) <= 1}
    for close in difflib.get_close_matches(_letters(name), letters, 1, 0.85):
        other = letters[close]
        if name != other and (close != _letters(name) or name.lower() == other.lower()):
            raise InputError(f"there is no {name!r} here. Did you mean {other!r}?")


def _letters(name: str) -> str:
    return re.sub(r"\d", "", name.lower())


def _walk(expression: str, outlines: Sequence[Element]) -> str:
    """Follows each path, predicates aside, and returns the last. UNKNOWN marks one it cannot."""
    contexts, path, compared, after_operand = ["."], "", "", False
    for written in _TOKEN.findall(expression):
        token = written if written[0] in "'\"" else "".join(written.split())
        start = path or f"{contexts[-1]}/"
        if token == "[":
            contexts.append(path or _ANYWHERE)
            path, after_operand = "", False
        elif token in ("]", ")"):
            path, after_operand = contexts.pop() if token == "]" else _ANYWHERE, True
        elif token in ("/", "//"):
            path, after_operand = path + token, False
        elif token in _SIBLINGS or token in _ACROSS:
            path = f"{start}../" if token in _SIBLINGS else "//"
        elif token == "@" or re.fullmatch(rf"{_NAME}::", token):
            path = start + token
        elif not after_operand and re.fullmatch(rf"{_NAME}|\*|\.\.?", token):
            path, after_operand = _step(start, token, outlines), True
        else:
            if compared and not path and token[0] in "'\"":
                _require_choice(token[1:-1], _values(compared, outlines))
            compared = path if after_operand and token in ("=", "!=") else ""
            path, after_operand = "", bool(re.fullmatch(_LITERAL, token))
    return path if after_operand else ""


def _step(start: str, name: str, outlines: Sequence[Element]) -> str:
    path = start + name
    if is_unknown(path) or "namespace::" in path:
        return UNKNOWN
    if _select(path, outlines):
        return path
    if name in ("*", ".", ".."):
        return UNKNOWN
    names = _names(f"{start}*", outlines)
    if OPEN in names:
        refuse_misspelling(name, names - {OPEN})
        return UNKNOWN
    parent = start.removesuffix("@")
    other = f"{parent}{name}" if start.endswith("@") else f"{parent}@{name}"
    if not start.endswith("::") and _select(other, outlines):
        hint = f" Write {other.removeprefix(parent)}"
    elif not start.endswith("::") and not parent.endswith("//") and name in _names("//*", outlines):
        hint = f" It is at {_place(_select(f'//{name}', outlines)[0])}"
    else:
        hint = suggest(name, sorted(names))
    raise InputError(f"there is no {name!r} here in the schema, so nothing can match.{hint}")


def _select(path: str, outlines: Sequence[Element]) -> list[Any]:
    return [node for outline in outlines for node in selecting.evaluate(outline, path)]


def _names(path: str, outlines: Sequence[Element]) -> set[str]:
    found = _select(path, outlines)
    return {tag_of(node) if isinstance(node, etree._Element) else node.attrname for node in found}


def _place(element: Element) -> str:
    return element.getroottree().getpath(element)


def _values(path: str, outlines: Sequence[Element]) -> list[str]:
    if not path or path == _ANYWHERE or is_unknown(path):
        return []
    found = _select(path, outlines)
    texts = [(node.text if isinstance(node, etree._Element) else node) or ANY for node in found]
    values = list(dict.fromkeys("\n".join(texts).splitlines()))
    return [] if ANY in values else values


def _require_choice(value: str, values: Collection[str]) -> None:
    """Numbers are left alone, since XPath and YAML both have several ways to write one."""
    if value and values and {NUMBER, DAY, TIME}.isdisjoint(values):
        number = comparing.ordered(value)
        if number is None or number not in map(comparing.ordered, values):
            require_known("value", value, values)


def _require_value(value: str, values: Collection[str]) -> None:
    _require_choice(value, values)
    read = comparing.ordered(value)
    moment = (TIME if ":" in value else DAY) if isinstance(read, datetime) else None
    kinds = [kind for kind in (NUMBER, DAY, TIME) if kind in values]
    fits = value in values or (NUMBER if isinstance(read, Decimal) else moment) in kinds
    if kinds and not fits and not is_unknown(value):
        raise InputError(f"this field holds {kinds[0].strip('()')}, so {value!r} can match nothing")
