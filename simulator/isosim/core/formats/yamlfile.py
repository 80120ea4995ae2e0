"""Reads YAML 1.2 (and so JSON) into plain values, and notes the line of each.

libyaml does the parsing. Values are built here from its events, because PyYAML's own loaders
follow YAML 1.1, where `NO` is false and `12:00` is 720, and limit neither depth nor aliases.
"""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import yaml

from isosim.core.errors import InputError
from isosim.core.formats import text
from isosim.core.typed import FieldError, FieldPath, listed_errors

MAX_LEVELS = 64
MAX_ALIASED_VALUES = 200_000

_WORDS = {"": None, "~": None, "null": None, "true": True, "false": False}
# A number with a leading zero stays text, so that an id such as 007 is not changed.
_INTEGER = re.compile(r"[-+]?(0|[1-9][0-9]{0,30})")
_FLOAT = re.compile(r"[-+]?((0|[1-9][0-9]{0,30})(\.[0-9]*)?|\.[0-9]+)([eE][-+]?[0-9]{1,2})?")

# libyaml refuses JSON's surrogate escapes, and takes three characters for line breaks that are
# text in YAML 1.2. It gets each as the noncharacter U+FDD0 and a code, which is undone afterwards.
_TO_MASK = re.compile(r"\\u(?i:(d[89a-f][0-9a-f]{2}|fdd0))|[\x7f-\x9f\u2028\u2029\ufdd0]")
_MASKED = re.compile(r"(\\ufdd0|\ufdd0)([0-9a-fA-F]{4})")
# libyaml also refuses `{a:}`. It gets a space after the colon, at the cost of parsing again.
_TIGHT_COLON = "found unexpected ':'"
_MAX_TIGHT_COLONS = 20


@dataclass
class Document:
    """A file's value. Keys are always text, as in JSON. So are dates and times."""

    name: str
    value: Any = None
    lines: dict[FieldPath, int] = field(default_factory=dict)
    # The keys that have nothing after them, which YAML reads as null. True for one in braces.
    bare_keys: dict[FieldPath, bool] = field(default_factory=dict)

    def line(self, path: FieldPath) -> int:
        """The line of the value at `path`, or of the nearest thing that holds it."""
        while path and path not in self.lines:
            path = path[:-1]
        return self.lines.get(path, 1)

    def error(self, error: FieldError) -> InputError:
        return InputError(listed_errors(map(self.describe, error.each())))

    def describe(self, error: FieldError) -> str:
        return str(error) if error.source else f"{self.name}:{self.line(error.path)}: {error}"


def plain_scalar(written: str) -> bool | int | float | str | None:
    """The value of an unquoted scalar."""
    if written.lower() in _WORDS:
        return _WORDS[written.lower()]
    if _INTEGER.fullmatch(written):
        return int(written)
    return float(written) if _FLOAT.fullmatch(written) else written


def read(path: Path, scalar: Callable[[str], object] = plain_scalar) -> Document:
    """`scalar` gives the value of each unquoted scalar."""
    try:
        return parse(path.read_bytes(), str(path), scalar)
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None


def parse(data: bytes, name: str, scalar: Callable[[str], object] = plain_scalar) -> Document:
    try:
        source = _TO_MASK.sub(_mask, text.decode(data).text)
    except InputError as error:
        raise InputError(f"{name}: {error}") from None
    repairs = 0
    while True:
        try:
            return _Builder(name, source, scalar).build()
        except yaml.reader.ReaderError as error:
            line = source.encode().count(b"\n", 0, error.position) + 1
            raise InputError(f"{name}:{line}: {error.reason}") from None
        except yaml.MarkedYAMLError as error:
            offset = error.problem_mark.index if error.problem_mark else 0
            if error.problem != _TIGHT_COLON or repairs == _MAX_TIGHT_COLONS:
                raise _syntax_error(name, source, offset, str(error.problem)) from None
            source, repairs = f"{source[: offset + 1]} {source[offset + 1 :]}", repairs + 1


def _mask(found: re.Match[str]) -> str:
    return f"\\ufdd0{found[1]}" if found[1] else f"\ufdd0{ord(found[0]):04x}"


def _unmask(written: str) -> str:
    """Outside double quotes an escape is ordinary text. UTF-16 joins the halves of a pair."""
    halves = _MASKED.sub(lambda m: f"\\u{m[2]}" if len(m[1]) > 1 else chr(int(m[2], 16)), written)
    return halves.encode("utf-16-le", "surrogatepass").decode("utf-16-le", "surrogatepass")


def _syntax_error(name: str, source: str, offset: int, problem: str) -> InputError:
    if source[offset : offset + 1] == "\t":
        problem = "a tab cannot stand here. Indent with spaces"
    elif problem == _TIGHT_COLON:
        problem = "put a space after the colon"
    line = source.count("\n", 0, offset) + 1
    return InputError(f"{name}:{line}: {problem.removeprefix('did not find ')}")


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


class _Builder:
    """Builds one document, counting its values and levels as if every alias were written out."""

    def __init__(self, name: str, source: str, scalar: Callable[[str], object]) -> None:
        self.document = Document(name)
        self.events: Iterator[yaml.Event] = yaml.parse(source, yaml.CBaseLoader)
        self.scalar = scalar
        self.is_masked = "\ufdd0" in source or "\\ufdd0" in source
        # Each anchor's value, with how many values and levels that has.
        self.anchors: dict[str | None, tuple[object, int, int]] = {}
        self.values = self.aliased = self.deepest = 0

    def build(self) -> Document:
        for event in self.events:
            if isinstance(event, yaml.DocumentStartEvent):
                first = next(self.events)
                if not self.values:
                    self.document.lines[()] = _line(first)
                    self.document.value = self.value(first, ())
                elif not isinstance(first, yaml.ScalarEvent) or first.value:
                    raise self.error(event, "a file holds one document. Remove this ---")
        return self.document

    def error(self, event: yaml.Event, problem: str) -> InputError:
        return InputError(f"{self.document.name}:{_line(event)}: {problem}")

    def reach(self, event: yaml.Event, level: int) -> None:
        if level > self.deepest:
            if level > MAX_LEVELS:
                raise self.error(event, f"values are nested deeper than {MAX_LEVELS} levels")
            self.deepest = level

    def value(self, event: yaml.Event, path: FieldPath, in_braces: bool = False) -> object:
        if isinstance(event, yaml.AliasEvent):
            return self.alias(event, len(path))
        before, deepest = self.values, self.deepest
        self.values, self.deepest = before + 1, 0
        self.reach(event, len(path))
        built: object
        if isinstance(event, yaml.ScalarEvent):
            built = written = _unmask(event.value) if self.is_masked else event.value
            if not event.style and event.tag != "tag:yaml.org,2002:str":
                built = self.scalar(written)
                if not written and path and isinstance(path[-1], str):
                    self.document.bare_keys[path] = in_braces
        elif isinstance(event, yaml.MappingStartEvent):
            built = self.mapping(path, bool(event.flow_style))
        else:
            built = self.sequence(path)
        if isinstance(event, yaml.NodeEvent) and event.anchor:
            self.anchors[event.anchor] = (built, self.values - before, self.deepest - len(path))
        self.reach(event, deepest)
        return built

    def alias(self, event: yaml.AliasEvent, level: int) -> object:
        if event.anchor not in self.anchors:
            raise self.error(event, f"*{event.anchor} names no earlier anchor")
        built, size, height = self.anchors[event.anchor]
        self.reach(event, level + height)
        self.values += size
        self.aliased += size
        if self.aliased > MAX_ALIASED_VALUES:
            raise self.error(event, f"aliases expand to more than {MAX_ALIASED_VALUES:,} values")
        return built

    def sequence(self, path: FieldPath) -> list[object]:
        built: list[object] = []
        while not isinstance(event := next(self.events), yaml.SequenceEndEvent):
            self.document.lines[here := (*path, len(built))] = _line(event)
            built.append(self.value(event, here))
        return built

    def mapping(self, path: FieldPath, in_braces: bool) -> dict[str, object]:
        built: dict[str, Any] = {}
        while not isinstance(event := next(self.events), yaml.MappingEndEvent):
            if not isinstance(event, yaml.ScalarEvent):
                problem = "a key must be plain text. Quote a value that starts with {"
                raise self.error(event, problem)
            if (key := _unmask(event.value) if self.is_masked else event.value) in built:
                raise self.error(event, f"{key!r} appears twice")
            self.document.lines[here := (*path, key)] = _line(event)
            built[key] = self.value(next(self.events), here, in_braces)
        return {**built.pop("<<"), **built} if isinstance(built.get("<<"), dict) else built
