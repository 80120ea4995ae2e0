"""Validates XML against our own XSDs, or against a user's copies of the official ones."""

import threading
from functools import cache
from pathlib import Path
from typing import NamedTuple

from lxml import etree

from isosim.core.errors import InputError
from isosim.core.formats import largexml
from isosim.core.formats.safexml import Element, place_of
from isosim.core.resources import bundled

_XS = "{http://www.w3.org/2001/XMLSchema}"


class Violation(NamedTuple):
    """In libxml2's words. `path` is an XPath to the element at fault."""

    message: str
    line: int | None
    path: str

    def place(self, root: Element) -> int | None:
        """Its line, with the element for the console to mark."""
        place = place_of(largexml.element_at(root, self.path))
        return place if place == self.line else self.line


class Validator:
    """One schema, which any thread may use. With `root`, it knows no other top-level element."""

    def __init__(self, path: Path, root: str | None = None) -> None:
        self.path = path
        self._root = root
        self._lock = threading.Lock()
        # An lxml schema keeps its error log on itself, so each validation borrows its own.
        self._idle = [self._compile()]

    def violations(self, root: Element, size: int | None = None) -> list[Violation]:
        """`size` is the document's in bytes. Knowing that it is short saves counting elements."""
        with self._lock:
            schema = self._idle.pop() if self._idle else self._compile()
        try:
            return [Violation(*error) for error in largexml.errors(schema, root, size)]
        finally:
            self._idle.append(schema)

    def _compile(self) -> etree.XMLSchema:
        document = _read(self.path)
        for element in document.findall(f"{_XS}element"):
            if self._root not in (None, element.get("name")):
                document.getroot().remove(element)
        try:
            return etree.XMLSchema(document)
        except etree.XMLSchemaParseError as error:
            raise InputError(f"{self.path}: this is not a usable XML schema: {error}") from None


class Schemas:
    """Picks the schema for a root element: the user's if `folder` has one for it, else ours."""

    def __init__(self, folder: Path | None = None) -> None:
        self._official = {} if folder is None else _by_root(folder)

    def official(self, root_tag: str) -> Validator | None:
        """`root_tag` is written "{namespace}Name"."""
        return self._official.get(root_tag)


@cache
def ours(name: str, root: str | None = None) -> Validator:
    """`name` is a path below `schemas/`.

    Naming the `root` element saves compiling the others. For a repeated choice of elements, libxml2
    takes time in proportion to the cube of their number.
    """
    return Validator(bundled("schemas") / name, root)


def _read(path: Path) -> etree._ElementTree:
    try:
        return etree.parse(str(path), etree.XMLParser(no_network=True, resolve_entities=False))
    except (OSError, etree.XMLSyntaxError) as error:
        raise InputError(f"{path}: this is not a usable XML schema: {error}") from None


def _by_root(folder: Path) -> dict[str, Validator]:
    files = sorted(path.resolve() for path in folder.rglob("*") if path.suffix.lower() == ".xsd")
    if not files:
        raise InputError(f"{folder}: there is no .xsd file in this folder")
    roots = {path: _read(path).getroot() for path in files}

    def parts(path: Path, seen: frozenset[Path]) -> set[Path]:
        names = (node.get("schemaLocation", "") for node in roots[path].findall(f"{_XS}include"))
        direct = {(path.parent / name).resolve() for name in names} & (roots.keys() - seen)
        return {path}.union(*(parts(part, seen | {path}) for part in direct))

    wholes = {path: parts(path, frozenset()) for path in files}
    validators: dict[str, Validator] = {}
    for path, included in wholes.items():
        if not any(included < other for other in wholes.values()):
            validator, namespace = Validator(path), roots[path].get("targetNamespace", "")
            for element in (e for part in included for e in roots[part].findall(f"{_XS}element")):
                validators[f"{{{namespace}}}{element.get('name')}".removeprefix("{}")] = validator
    return validators
