"""Writes XML with one element on each line."""

import io
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import TypeAlias

from isosim.core.formats.safexml import escape, escape_attribute

# A name with its text or its children. With None, the element is left out.
Node: TypeAlias = tuple[str, "str | int | Decimal | Iterable[Node] | None"]

CONTENT_TYPE = "application/xml; charset=utf-8"

_NUMBERS = (int, Decimal)
_NONE: Mapping[str, str] = {}


def write(
    root: str,
    children: Iterable[Node],
    attributes: Mapping[str, str] = _NONE,
    *,
    indent: int = 2,
    standalone: bool = False,
    renamed: Mapping[str, str] = _NONE,
) -> bytes:
    """UTF-8. `attributes` are the root's, and `renamed` gives names to write in place of others.

    Children are read as they are written, so that generators keep a long reply small.
    """
    out, step = io.BytesIO(), " " * indent
    flag = ' standalone="yes"' if standalone else ""
    out.write(f'<?xml version="1.0" encoding="UTF-8"{flag}?>\n'.encode())

    def element(name: str, opening: str, nodes: Iterable[Node], margin: str) -> None:
        inner, lines, is_empty = margin + step, f"{margin}<{opening}>\n", True
        for given, content in nodes:
            if content is None:
                continue
            child, is_empty = renamed.get(given, given) if renamed else given, False
            if isinstance(content, str):
                # Nearly all text needs no escaping, and this is the quickest way to tell.
                has_markup = "&" in content or "<" in content or ">" in content
                text = escape(content) if has_markup or not content.isprintable() else content
                lines += f"{inner}<{child}>{text}</{child}>\n"
            elif isinstance(content, _NUMBERS):
                lines += f"{inner}<{child}>{Decimal(content):f}</{child}>\n"
            else:
                out.write(lines.encode())
                lines = ""
                element(child, child, content, inner)
        last = f"{margin}<{opening}/>\n" if is_empty else f"{lines}{margin}</{name}>\n"
        out.write(last.encode())

    root = renamed.get(root, root)
    written = "".join(f' {name}="{escape_attribute(text)}"' for name, text in attributes.items())
    element(root, root + written, children, "")
    return out.getvalue()
