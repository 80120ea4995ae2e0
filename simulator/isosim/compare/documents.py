"""XML, JSON and CSV bodies as one kind of tree, without prefixes, indentation or quoting."""

import csv
import io
import json
import re
from collections.abc import Iterator
from datetime import UTC, datetime
from decimal import Decimal
from functools import lru_cache

from msgspec import Struct

from isosim.core.formats import safexml
from isosim.core.formats.safexml import Element

NUMBER = re.compile(r"[+-]?(?:[0-9]{1,3}(?:,[0-9]{3})+|[0-9]+)(?:\.([0-9]*))?")
TIME = re.compile(
    r"(?:[0-9]{4}-[0-9]{2}-[0-9]{2}|[0-9]{1,2}[-/]\w{1,3}[-/][0-9]{4})[T ]"
    r"[0-9]{1,2}:[0-9]{2}(?::[0-9]{2}(?:\.[0-9]+)?)?(?:Z|[+-][0-9]{2}:?[0-9]{2}| E[DS]T)?"
)
_DAY = re.compile(r"[0-9]{1,2}[-/]\w{1,3}[-/][0-9]{4}|[0-9]{4}-[0-9]{2}")
_KEY_HEADINGS = ("Section", "Item", "Meter Account ID", "Hour Ending", "Interval Ending")
_MAX_LEVELS = 100


class Node(Struct, eq=False):
    """An element, a JSON member or a CSV row or cell. An attribute is a child named "@name"."""

    name: str
    value: str = ""
    children: list["Node"] = []
    namespace: str = ""

    def walk(self) -> Iterator["Node"]:
        yield self
        for child in self.children:
            yield from child.walk()

    def find(self, *names: str) -> list["Node"]:
        return [node for node in self.walk() if node.name in names]

    def get(self, name: str) -> str:
        """The value of the first child of this name, or ""."""
        return next((child.value for child in self.children if child.name == name), "")


@lru_cache(65536)
def canonical(value: str) -> object:
    """Equal for two spellings of one number, instant or truth value."""
    if NUMBER.fullmatch(value):
        return Decimal(value.replace(",", ""))
    if TIME.fullmatch(value):
        try:
            time = datetime.fromisoformat(value)
            return time.astimezone(UTC) if time.tzinfo else time
        except (ValueError, OverflowError):
            return value
    return {"true": Decimal(1), "false": Decimal(0)}.get(value, value)


def from_xml(body: bytes) -> Node | None:
    try:
        return _element(safexml.parse(body, _MAX_LEVELS))
    except safexml.XmlError:
        return None


def _element(element: Element) -> Node:
    namespace, _, name = safexml.tag_of(element).rpartition("}")
    children = [
        Node("@" + key.rpartition("}")[2], value.strip())
        for key, value in sorted(element.items())
        if not key.startswith(safexml.XSI) and not key.endswith("}encodingStyle")
    ]
    children += [_element(child) for child in element if isinstance(child.tag, str)]
    return Node(name, (element.text or "").strip(), children, namespace[1:])


def from_json(text: str) -> Node | None:
    try:
        return _member("JSON", json.loads(text, parse_float=str, parse_int=str), _MAX_LEVELS)
    except (ValueError, RecursionError):
        return None


def _member(name: str, value: object, levels: int) -> Node:
    if not isinstance(value, dict | list):
        return Node(name, value if isinstance(value, str) else json.dumps(value))
    members = value.items() if isinstance(value, dict) else (("item", each) for each in value)
    return Node(name, "", [_member(key, each, levels - 1) for key, each in members if levels])


def rows_of(text: str) -> list[list[str]]:
    try:
        rows = [[cell.strip() for cell in row] for row in csv.reader(io.StringIO(text))]
    except csv.Error:
        return []
    return [row for row in rows if any(row)]


def is_heading(row: list[str]) -> bool:
    """Of three or more names. The list of companies has rows of names that end in Y or N."""
    has_data = any(NUMBER.fullmatch(cell) or _DAY.fullmatch(cell) for cell in row)
    return len(row) > 2 and not has_data and row[-1] not in ("Y", "N")


def from_csv(text: str) -> Node:
    """A row's `id` joins its first cell and those that say which day or interval it is for."""
    table, headings, day = Node("CSV"), list[str](), ""
    for row in rows_of(text):
        if is_heading(row):
            headings = row
        elif len(row) == 2 and row[0] == "Date":
            day = row[1]
        else:
            names = [*headings, *(f"column {n + 1}" for n in range(len(headings), len(row)))]
            cells = [Node(name, cell) for name, cell in zip(names, row, strict=False)]
            keys = (c.value for c in cells if c.name in _KEY_HEADINGS or _DAY.fullmatch(c.value))
            key = Node("id", " ".join(dict.fromkeys([row[0], day, *keys])))
            table.children.append(Node("row", "", [key, *(c for c in cells if c.value)]))
    return table
