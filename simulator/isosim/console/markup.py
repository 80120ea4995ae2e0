"""Splits XML into indented rows and coloured parts. It need not be well-formed."""

import re
from collections.abc import Iterator
from typing import NamedTuple

_START_TAG = r"""<(?![/!?])(?:[^<>"']++|"[^<"]*+"|'[^<']*+')++>"""
_ROW = re.compile(
    r"<!--.*?(?:-->|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|<[!?][^<>]*+>"
    # An element that holds only text stays on one row.
    rf"|(?P<start>{_START_TAG})(?P<rest>(?<!/>)[^<]*+</[^<>]*+>)?"
    r"|(?P<end></[^<>]*+>)|[^\s][^<]*+",
    re.DOTALL,
)
_TAG = re.compile(r"(</?[^\s<>/!?]++)([^<>]*+)(>?)|<[!?][^>]*+>?")
_ATTRIBUTE = re.compile(r"""("[^"]*+"|'[^']*+')|/$|[^"'/]++|.""")
_MAX_DEPTH = 24


class Row(NamedTuple):
    """It began at `line` and `column`. `parent` is the index of the row that opens around it.

    `sibling` counts the elements before it in the same parent. It is None where no element starts.
    """

    text: str
    line: int
    column: int = 1
    depth: int = 0
    parent: int | None = None
    sibling: int | None = None


def rows(body: str) -> list[Row]:
    found: list[Row] = []
    opened: list[int] = []
    counts, line, line_start, reached = [0], 1, 0, 0
    for match in _ROW.finditer(body):
        if breaks := body.count("\n", reached, start := match.start()):
            line, line_start = line + breaks, body.rfind("\n", reached, start) + 1
        reached, index = start, None
        if match["end"] and opened:
            del opened[-1], counts[-1]
        elif match["start"]:
            index, counts[-1] = counts[-1], counts[-1] + 1
        depth, parent = min(len(opened), _MAX_DEPTH), opened[-1] if opened else None
        found.append(Row(match[0].rstrip(), line, start - line_start + 1, depth, parent, index))
        if match["start"] and not match["rest"] and not match[0].endswith("/>"):
            opened.append(len(found) - 1)
            counts.append(0)
    return found


def parts(text: str) -> Iterator[tuple[str, str]]:
    """A row's text in pieces, each with its kind: tag, attribute, value, comment, or none."""
    reached = 0
    for tag in _TAG.finditer(text):
        yield "", text[reached : tag.start()]
        reached = tag.end()
        if tag[1] is None:
            yield "comment", tag[0]
            continue
        yield "tag", tag[1]
        for part in _ATTRIBUTE.finditer(tag[2]):
            yield "value" if part[1] else "tag" if part[0] == "/" else "attribute", part[0]
        yield "tag", tag[3]
    yield "", text[reached:]
