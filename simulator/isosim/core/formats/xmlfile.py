"""Writes XML with one element on each line."""

import io
from collections.abc import Iterable, Iterator, Mapping
from decimal import Decimal
from typing import TypeAlias

from isosim.core.formats.safexml import escape, escape_attribute

# A name with its text or its children. With None, the element is left out.
Node: TypeAlias = tuple[str, "str | int | Decimal | Iterable[Node] | None"]

CONTENT_TYPE = "application/xml; charset=utf-8"

_MAX_LINES_HELD = 256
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
    lines = [f'<?xml version="1.0" encoding="UTF-8"{flag}?>\n']

    def element(name: str, opening: str, nodes: Iterable[Node], margin: str) -> None:
        inner, is_empty = margin + step, True
        lines.append(f"{margin}<{opening}>\n")
        for child, content in _renaming(nodes, renamed) if renamed else nodes:
            if content is None:
                continue
            is_empty = False
            if isinstance(content, str):
                # Nearly all text needs no escaping, and this is the quickest way to tell.
                has_markup = "&" in content or "<" in content or ">" in content
                text = escape(content) if has_markup or not content.isprintable() else content
                lines.append(f"{inner}<{child}>{text}</{child}>\n")
            elif isinstance(content, _NUMBERS):
                lines.append(f"{inner}<{child}>{_digits(content)}</{child}>\n")
            else:
                element(child, child, content, inner)
            if len(lines) > _MAX_LINES_HELD:
                out.write("".join(lines).encode())
                lines.clear()
        if is_empty:
            lines[-1] = f"{margin}<{opening}/>\n"
        else:
            lines.append(f"{margin}</{name}>\n")

    root = renamed.get(root, root)
    written = "".join(f' {name}="{escape_attribute(text)}"' for name, text in attributes.items())
    element(root, root + written, children, "")
    out.write("".join(lines).encode())
    return out.getvalue()


def _renaming(nodes: Iterable[Node], renamed: Mapping[str, str]) -> Iterator[Node]:
    return ((renamed.get(name, name), content) for name, content in nodes)


def _digits(number: int | Decimal) -> str:
    """Without an exponent. `str` is several times quicker than a format, and seldom gives one."""
    text = str(number)
    return f"{number:f}" if "E" in text else text
