"""Validates a large document in time that is in proportion to its size.

For each error, lxml works out a path by counting the element's earlier siblings. A long file with
one mistake in every row would take hours. Validation while parsing builds no paths, so that finds
the first errors, and only the tree up to them is validated for their lines and paths.
"""

import copy
from itertools import islice
from typing import Any

from lxml import etree

from isosim.core.formats.safexml import Element, line_of

_CHUNK_BYTES = 16 * 1024
_FEW_ELEMENTS = 2000
_IS_LARGE = etree.XPath(f"boolean(descendant::*[{_FEW_ELEMENTS}])")


class _Discard:
    """A parser's target that builds nothing."""

    def close(self) -> None:
        return None


def errors(
    schema: etree.XMLSchema, root: Element, size: int | None = None
) -> list[tuple[str, int | None, str]]:
    """The message, line and path of all a small document's errors, or of a large one's first."""
    count, checked = None, root
    if (size is None or size > _CHUNK_BYTES) and _IS_LARGE(root):
        if (found := _first_errors(schema, root)) is None:
            return []
        # Cutting the tree short makes errors of its own, which come after the real ones.
        count, checked = found[0], _shortened(root, found[1])
    if schema.validate(checked):
        return []
    log: list[etree._LogEntry] = list(schema.error_log)
    # A copy forgets line numbers past 65,535.
    return [
        (e.message, e.line or line_of(element_at(root, e.path or "")), e.path or "")
        for e in log[:count]
    ]


def element_at(root: Element, path: str) -> Element:
    """The element at an error's path, whose first step is the root. Failing that, the root."""
    prefixes = {prefix: name for prefix, name in root.nsmap.items() if prefix}
    try:
        found = root.xpath("/".join([".", *path.split("/")[2:]]), namespaces=prefixes)
    except etree.XPathError:
        return root
    return found[0] if isinstance(found, list) and found else root


def _first_errors(schema: etree.XMLSchema, root: Element) -> tuple[int | None, int] | None:
    """How many errors the first flawed chunk has, and how many elements start by its end."""
    data = etree.tostring(root, encoding="utf-8", with_tail=False)
    parser: Any = etree.XMLParser(schema=schema, target=_Discard())  # type: ignore[call-overload]
    try:
        for end in range(_CHUNK_BYTES, len(data) + _CHUNK_BYTES, _CHUNK_BYTES):
            parser.feed(data[end - _CHUNK_BYTES : end])
            if count := len(parser.feed_error_log.filter_from_errors()):
                return count, data.count(b"<", 0, end) - data.count(b"</", 0, end + 1)
        parser.close()
    except etree.XMLSyntaxError:
        return None, len(data)
    return (None, len(data)) if parser.feed_error_log.filter_from_errors() else None


def _shortened(root: Element, elements: int) -> Element:
    """A copy with only the first `elements`."""
    short = copy.deepcopy(root)
    kept = next(islice(short.iter(), elements, None), None)
    if kept is not None:
        del kept[:]
    while kept is not None and (parent := kept.getparent()) is not None:
        del parent[parent.index(kept) + 1 :]
        kept = parent
    return short
