"""Writes XML laid out as PJM's own replies are."""

from collections.abc import Iterable, Iterator
from datetime import datetime, timedelta
from typing import TypeAlias

from isosim.core import safexml, timetext
from isosim.services.powermeter.messages.xml_uploads import NAMESPACE
from isosim.services.powermeter.service import Series

CONTENT_TYPE = "application/xml"

# A name with its text or its children. With None, the element is left out.
Node: TypeAlias = tuple[str, "str | int | Iterable[Node] | None"]

_DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n'
_INDENT = "    "


def document(root: str, children: Iterable[Node], *, qualified: bool = True) -> bytes:
    """Only the root is ever in PJM's namespace."""
    name, namespace = (f"pm:{root}", f' xmlns:pm="{NAMESPACE}"') if qualified else (root, "")
    lines: list[str] = []
    _write(children, _INDENT, lines)
    body = f">\n{''.join(lines)}</{name}>" if lines else "/>"
    return f"{_DECLARATION}<{name}{namespace}{body}\n".encode()


def intervals(
    series: Series, step: timedelta, name: str = "intervalValue", quantity: str = "mw"
) -> Iterator[Node]:
    for start, value in series.items():
        yield name, (*period(start, start + step), (quantity, f"{value:f}"))


def period(start: datetime, end: datetime) -> tuple[Node, Node]:
    return ("startDate", timetext.iso(start)), ("endDate", timetext.iso(end))


def _write(nodes: Iterable[Node], indent: str, lines: list[str]) -> None:
    for name, content in nodes:
        if isinstance(content, str | int):
            lines.append(f"{indent}<{name}>{safexml.escape(str(content))}</{name}>\n")
        elif content is not None:
            lines.append(f"{indent}<{name}>\n")
            before = len(lines)
            _write(content, indent + _INDENT, lines)
            if len(lines) == before:
                lines[-1] = f"{indent}<{name}/>\n"
            else:
                lines.append(f"{indent}</{name}>\n")
