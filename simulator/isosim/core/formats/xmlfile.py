"""Writes XML with one element on each line."""

import io
from collections.abc import Iterable, Mapping
from decimal import Decimal
from typing import TypeAlias

from isosim.core.formats.safexml import escape, escape_attribute

# A name with its text or its children. With None, the element is left out.
Node: TypeAlias = tuple[str, "str | int | Decimal | Iterable[Node] | None"]

CONTENT_TYPE = "application/xml; charset=utf-8"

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
        inner, pending = margin + step, f"{margin}<{opening}>\n"
        for given, content in nodes:
            if content is None:
                continue
            child = renamed.get(given, given)
            if isinstance(content, str):
                line = f"{pending}{inner}<{child}>{_escaped(content)}</{child}>\n"
                out.write(line.encode())
            elif isinstance(content, int | Decimal):
                out.write(f"{pending}{inner}<{child}>{Decimal(content):f}</{child}>\n".encode())
            else:
                out.write(pending.encode())
                element(child, child, content, inner)
            pending = ""
        out.write((f"{margin}<{opening}/>\n" if pending else f"{margin}</{name}>\n").encode())

    root = renamed.get(root, root)
    written = "".join(f' {name}="{escape_attribute(text)}"' for name, text in attributes.items())
    element(root, root + written, children, "")
    return out.getvalue()


def _escaped(text: str) -> str:
    """Nearly all text needs no escaping, and this is the quickest way to tell."""
    is_plain = text.isprintable() and "&" not in text and "<" not in text and ">" not in text
    return text if is_plain else escape(text)
